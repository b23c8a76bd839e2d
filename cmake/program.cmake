# The cp1610 program, and the layers between it and the library, which tests link too.

find_package(PkgConfig REQUIRED)
pkg_check_modules(tool_packages REQUIRED IMPORTED_TARGET libpng jansson)
set(has_window FALSE)
if(CP1610_WINDOW)
    pkg_check_modules(sdl2 sdl2)
    set(has_window ${sdl2_FOUND})
endif()

# Only the host layer sees more of the system than ISO C.
file(GLOB host_sources CONFIGURE_DEPENDS src/host/*.c)
add_library(cp1610_host STATIC ${host_sources})
target_link_libraries(cp1610_host PUBLIC cp1610)
if(WIN32)
    cp1610_sources(system_sources src/host/windows)
else()
    cp1610_sources(system_sources src/host/posix)
    find_package(Threads REQUIRED)
    if(APPLE) # which has libedit, but does not tell pkg-config
        set(libedit edit)
    else()
        pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)
        set(libedit PkgConfig::libedit)
    endif()
    set(posix_definitions _DEFAULT_SOURCE _DARWIN_C_SOURCE _FILE_OFFSET_BITS=64)
    set_source_files_properties(${system_sources} PROPERTIES COMPILE_DEFINITIONS "${posix_definitions}")
    target_link_libraries(cp1610_host PRIVATE Threads::Threads ${libedit} ${CMAKE_DL_LIBS})
endif()
target_sources(cp1610_host PRIVATE ${system_sources})

cp1610_sources(tool_sources src/report src/program src/debugger src/profiler src/tester src/player)
add_library(cp1610_tools STATIC ${tool_sources})
target_link_libraries(cp1610_tools PUBLIC cp1610_host PkgConfig::tool_packages m)

cp1610_sources(command_sources apps/cli)
list(FILTER command_sources EXCLUDE REGEX "/apps/cli/main\\.c$")
if(NOT has_window)
    list(FILTER command_sources EXCLUDE REGEX "/apps/cli/window/")
endif()
add_library(cp1610_commands STATIC ${command_sources})
target_link_libraries(cp1610_commands PUBLIC cp1610_tools)
target_include_directories(cp1610_commands PUBLIC ${PROJECT_SOURCE_DIR}/apps)
if(has_window)
    # SDL2 is not linked: apps/cli/window/sdl.c loads it, by name or else from where it was found.
    target_compile_definitions(cp1610_commands PUBLIC CP1610_HAS_WINDOW
                               PRIVATE CP1610_SDL_FOLDER="${sdl2_LIBDIR}")
    target_include_directories(cp1610_commands SYSTEM PUBLIC ${sdl2_INCLUDE_DIRS})
endif()

add_executable(cp1610_program ${PROJECT_SOURCE_DIR}/apps/cli/main.c)
set_target_properties(cp1610_program PROPERTIES OUTPUT_NAME cp1610)
target_link_libraries(cp1610_program PRIVATE cp1610_commands)
