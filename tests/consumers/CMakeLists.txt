# Someone else's project, which takes cp1610 as it is installed or, given ARCHIVE, from its source.
cmake_minimum_required(VERSION 3.16)
project(consumer LANGUAGES C CXX)

if(ARCHIVE)
    if(POLICY CMP0135)
        cmake_policy(SET CMP0135 NEW)
    endif()
    include(FetchContent)
    FetchContent_Declare(cp1610 URL ${ARCHIVE})
    FetchContent_MakeAvailable(cp1610)
else()
    find_package(cp1610 1.0 REQUIRED)
endif()

if(CMAKE_BUILD_TYPE OR CMAKE_PROJECT_VERSION OR CMAKE_C_STANDARD OR CMAKE_C_VISIBILITY_PRESET)
    message(FATAL_ERROR "A setting of cp1610's has reached the project that uses it")
endif()

add_executable(cpu_alone ../../examples/embed.c)
target_link_libraries(cpu_alone PRIVATE cp1610::cpu${SUFFIX})

if(NOT CPU_ALONE)
    add_executable(whole whole.cpp)
    target_link_libraries(whole PRIVATE cp1610::cp1610${SUFFIX})
endif()
