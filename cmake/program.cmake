# The cp1610 program, and the layers between it and the library, which tests link too.

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(program_packages REQUIRED IMPORTED_TARGET libpng jansson libedit)
if(CP1610_WINDOW)
    pkg_check_modules(sdl2 IMPORTED_TARGET sdl2)
endif()

cp1610_sources(tool_sources host debug)
add_library(cp1610_tools STATIC ${tool_sources})
target_compile_definitions(cp1610_tools PUBLIC _XOPEN_SOURCE=700)
target_link_libraries(cp1610_tools PUBLIC cp1610 Threads::Threads)

cp1610_sources(command_sources cli)
list(FILTER command_sources EXCLUDE REGEX "/src/cli/main\\.c$")
if(NOT sdl2_FOUND)
    list(FILTER command_sources EXCLUDE REGEX "/src/cli/window/")
endif()
add_library(cp1610_commands STATIC ${command_sources})
target_link_libraries(cp1610_commands PUBLIC cp1610_tools PkgConfig::program_packages m)
if(sdl2_FOUND)
    target_compile_definitions(cp1610_commands PUBLIC CP1610_HAS_WINDOW)
    target_link_libraries(cp1610_commands PUBLIC PkgConfig::sdl2)
endif()

add_executable(cp1610_program ${PROJECT_SOURCE_DIR}/src/cli/main.c)
set_target_properties(cp1610_program PROPERTIES OUTPUT_NAME cp1610)
target_link_libraries(cp1610_program PRIVATE cp1610_commands)
