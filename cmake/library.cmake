# cp1610::cpu is the processor alone and cp1610::cp1610 the whole library. Both are static;
# cp1610::cpu_shared and cp1610::cp1610_shared are made from the same objects.

cp1610_sources(cpu_sources src/isa src/cpu)
list(APPEND cpu_sources ${PROJECT_SOURCE_DIR}/src/base/common.c)
cp1610_sources(other_sources src/base src/image src/asm src/disasm src/machine)
list(REMOVE_ITEM other_sources ${cpu_sources})

# The translator is for x86-64, under Windows or a system with mmap.
if(CP1610_TRANSLATOR)
    include(CheckCSourceCompiles)
    check_c_source_compiles("
        #if !(defined(__x86_64__) || defined(_M_X64)) || defined(_M_ARM64EC) || defined(__ILP32__)
        #error
        #elif !defined(_WIN32)
        #include <sys/mman.h>
        #endif
        int main(void) { return 0; }" CP1610_HOST_CAN_TRANSLATE)
endif()
if(CP1610_TRANSLATOR AND CP1610_HOST_CAN_TRANSLATE)
    add_compile_definitions(CP1610_TRANSLATOR)
else()
    list(FILTER cpu_sources EXCLUDE REGEX "/src/cpu/native/[^/]*$")
endif()

# Each file of firmware/ becomes the list of its bytes, for #include "firmware/NAME.inc".
file(GLOB firmware_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/firmware/*)
foreach(name IN LISTS firmware_files)
    set(generated ${PROJECT_BINARY_DIR}/generated/${name}.inc)
    add_custom_command(
        OUTPUT ${generated}
        COMMAND ${CMAKE_COMMAND} -DINPUT=${PROJECT_SOURCE_DIR}/${name} -DOUTPUT=${generated}
                -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
        DEPENDS ${PROJECT_SOURCE_DIR}/${name} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
        VERBATIM)
    list(APPEND firmware_lists ${generated})
endforeach()
add_custom_target(cp1610_firmware DEPENDS ${firmware_lists})

add_library(cp1610_cpu_objects OBJECT ${cpu_sources})
if(CP1610_SWITCH_DISPATCH)
    target_compile_definitions(cp1610_cpu_objects PRIVATE CP1610_SWITCH_DISPATCH)
endif()

# Intel's Skylake family is slow at a branch that crosses a multiple of 32 bytes, and the fast loop
# is little but branches. The first spelling is gcc's and the second clang's. A handler that begins
# at such a multiple wins back what the padding costs on AMD's Zen.
include(CheckCCompilerFlag)
foreach(flag -Wa,-mbranches-within-32B-boundaries -mbranches-within-32B-boundaries)
    string(MAKE_C_IDENTIFIER cp1610_takes${flag} is_taken)
    if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|amd64|AMD64" AND NOT APPLE AND NOT CP1610_SANITIZE)
        check_c_compiler_flag(${flag} ${is_taken})
    endif()
    if(${is_taken})
        target_compile_options(cp1610_cpu_objects PRIVATE ${flag} -falign-functions=32)
        break()
    endif()
endforeach()

add_library(cp1610_other_objects OBJECT ${other_sources})
target_include_directories(cp1610_other_objects PRIVATE ${PROJECT_BINARY_DIR}/generated)
add_dependencies(cp1610_other_objects cp1610_firmware)

# Adds the static library `target` and its shared twin, from the object libraries named after `file`.
function(cp1610_library target name file)
    list(TRANSFORM ARGN REPLACE "(.+)" "$<TARGET_OBJECTS:\\1>" OUTPUT_VARIABLE objects)
    add_library(${target} STATIC ${objects})
    add_library(${target}_shared SHARED ${objects})
    # On Windows a shared library has an archive too, which needs a name of its own.
    set_target_properties(${target}_shared PROPERTIES VERSION ${version} SOVERSION ${major_version}
                          ARCHIVE_OUTPUT_NAME ${file}-shared)
    foreach(suffix "" _shared)
        add_library(cp1610::${name}${suffix} ALIAS ${target}${suffix})
        set_target_properties(${target}${suffix} PROPERTIES OUTPUT_NAME ${file}
                              EXPORT_NAME ${name}${suffix})
        target_include_directories(${target}${suffix}
                                   INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
    endforeach()
endfunction()

cp1610_library(cp1610_cpu cpu cp1610-cpu cp1610_cpu_objects)
cp1610_library(cp1610 cp1610 cp1610 cp1610_cpu_objects cp1610_other_objects)

set(library_targets cp1610 cp1610_shared cp1610_cpu cp1610_cpu_shared)
set(object_targets cp1610_cpu_objects cp1610_other_objects)
set_property(TARGET ${object_targets} APPEND PROPERTY COMPILE_DEFINITIONS CP1610_BUILDING_SHARED)

# An embedding project compiles only what it links.
if(NOT top_level AND NOT CP1610_INSTALL)
    set_target_properties(${library_targets} ${object_targets} PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
