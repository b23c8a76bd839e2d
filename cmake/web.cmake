# The playground's two WebAssembly programs, which apps/web/build turns into a page.

# Of the library only the objects are built, but its shared targets have to be allowed to exist.
set_property(GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS TRUE)
set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
include(cmake/library.cmake)
set_target_properties(${library_targets} PROPERTIES EXCLUDE_FROM_ALL ON)
set_source_files_properties(src/base/escape.c PROPERTIES HEADER_FILE_ONLY ON)

file(GLOB host_sources CONFIGURE_DEPENDS src/host/*.c)
cp1610_sources(tool_sources src/host/browser src/report src/program src/debugger/engine
               src/debugger/commands src/player)
list(FILTER tool_sources EXCLUDE REGEX "(json|png)[^/]*\\.c$")

# An archive, so that a file which nothing here calls may need what a browser lacks.
list(TRANSFORM object_targets REPLACE "(.+)" "$<TARGET_OBJECTS:\\1>" OUTPUT_VARIABLE objects)
add_library(cp1610_tools STATIC ${host_sources} ${tool_sources} ${objects})

# With -O at the link, clang would run wasm-opt wherever that is installed.
function(cp1610_wasm name)
    list(TRANSFORM ARGN REPLACE "(.+)" "apps/web/wasm/\\1.c")
    add_executable(${name} ${ARGN})
    set_target_properties(${name} PROPERTIES SUFFIX .wasm)
    target_include_directories(${name} PRIVATE apps)
    target_link_libraries(${name} PRIVATE cp1610_tools)
    target_link_options(${name} PRIVATE -O0 -mexec-model=reactor
                        LINKER:--export-table,--strip-all,--stack-first,-z,stack-size=4194304)
endfunction()

cp1610_wasm(player play controls game)
cp1610_wasm(playground play controls workbench views source products)
