# cp1610::cpu is the processor alone; cp1610::cp1610 is the whole library.

cp1610_sources(cpu_sources isa cpu)
list(APPEND cpu_sources ${PROJECT_SOURCE_DIR}/src/base/common.c)
cp1610_sources(other_sources base image asm disasm machine)
list(REMOVE_ITEM other_sources ${cpu_sources})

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
    list(APPEND other_sources ${generated})
endforeach()

add_library(cp1610_cpu_objects OBJECT ${cpu_sources})
if(CP1610_SWITCH_DISPATCH)
    target_compile_definitions(cp1610_cpu_objects PRIVATE CP1610_SWITCH_DISPATCH)
endif()

add_library(cp1610_other_objects OBJECT ${other_sources})
target_include_directories(cp1610_other_objects PRIVATE ${PROJECT_BINARY_DIR}/generated)

add_library(cp1610_cpu STATIC $<TARGET_OBJECTS:cp1610_cpu_objects>)
add_library(cp1610 STATIC $<TARGET_OBJECTS:cp1610_cpu_objects>
                          $<TARGET_OBJECTS:cp1610_other_objects>)
add_library(cp1610::cpu ALIAS cp1610_cpu)
add_library(cp1610::cp1610 ALIAS cp1610)
foreach(library cp1610_cpu cp1610)
    target_include_directories(${library}
                               INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()
