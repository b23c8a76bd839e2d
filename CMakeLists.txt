cmake_minimum_required(VERSION 3.16)

file(STRINGS include/cp1610/common.h version_line REGEX "define CP1610_VERSION")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(cp1610 VERSION ${version} LANGUAGES C
        DESCRIPTION "Simulator and tools for the CP1610 processor and the Intellivision")

# A project that embeds this one gets the libraries alone, which need no other package.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(CP1610_PROGRAM "Build the cp1610 program" ${top_level})
option(CP1610_TESTS "Build the tests, examples and benchmark" OFF)
option(CP1610_WINDOW "Give 'cp1610 play' its window, if SDL2 is found" ON)
option(CP1610_SWITCH_DISPATCH "Dispatch with a switch even where threading is possible" OFF)
option(CP1610_WERROR "Treat warnings as errors" OFF)
option(CP1610_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/compiler.cmake)
include(cmake/library.cmake)
if(CP1610_PROGRAM)
    include(cmake/program.cmake)
endif()
if(CP1610_TESTS)
    enable_testing()
    add_subdirectory(tests)
    if(CP1610_PROGRAM)
        add_executable(bench bench/bench.c bench/baseline.c)
        target_link_libraries(bench PRIVATE cp1610_tools m)
    endif()
endif()
