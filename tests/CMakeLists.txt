# Each FOLDER/test_NAME.c is a cmocka program and each cli/test_NAME.sh a script; ctest calls them
# FOLDER.NAME. Other C files beside a test are its helpers, and those in support/ are everyone's.

find_package(PkgConfig REQUIRED)
pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)

# Optimising the tests themselves would take longer than it saves.
add_compile_options(-O0)
if(MINGW) # where cmocka's header has its messages checked against Microsoft's old formats
    add_compile_options(-Wno-format)
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC PROJECT_ROOT="${PROJECT_SOURCE_DIR}"
                                               ${posix_definitions})
target_link_libraries(test_support PUBLIC PkgConfig::cmocka m)

# Adds the tests of `folder` as `group`.NAME, linked with `library`.
function(add_test_group group folder library)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c)
    set(helpers ${sources})
    list(FILTER sources INCLUDE REGEX "/test_[^/]*\\.c$")
    list(FILTER helpers EXCLUDE REGEX "/test_[^/]*\\.c$")
    set(libraries test_support ${library})
    if(helpers)
        add_library(${group}_helpers STATIC ${helpers})
        target_link_libraries(${group}_helpers PUBLIC ${libraries})
        set(libraries ${group}_helpers)
    endif()
    foreach(source IN LISTS sources)
        string(REGEX REPLACE ".*/test_(.*)\\.c$" "${group}.\\1" name ${source})
        add_executable(${name} ${source})
        target_link_libraries(${name} PRIVATE ${libraries})
        add_test(NAME ${name} COMMAND ${name})
    endforeach()
endfunction()

add_test_group(isa isa cp1610_cpu)
add_test_group(cpu cpu cp1610_cpu)

# The same tests with the switch, where threading is the usual dispatcher. These files stay out of
# the linter's list of commands, which has each of them already.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|amd64|aarch64|arm64" AND NOT (CP1610_SANITIZE OR WIN32))
    set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)
    add_library(cpu_with_switch STATIC ${cpu_sources})
    target_compile_definitions(cpu_with_switch PRIVATE CP1610_SWITCH_DISPATCH)
    target_compile_options(cpu_with_switch PRIVATE -O1)
    add_test_group(cpu_switch cpu cpu_with_switch)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

foreach(folder base image asm disasm machine)
    add_test_group(${folder} ${folder} cp1610)
endforeach()

add_executable(embed ${PROJECT_SOURCE_DIR}/examples/embed.c)
target_link_libraries(embed PRIVATE cp1610::cpu)
add_test(NAME examples.embed COMMAND embed)
# MVII, six turns of 8 + 11 + 8 + 9 less the 2 of a branch not taken, and HLT.
set_tests_properties(examples.embed PROPERTIES
                     PASS_REGULAR_EXPRESSION "^Hello\nHalted after 226 cycles\n$")

add_executable(cartridge ${PROJECT_SOURCE_DIR}/examples/cartridge.c)
target_link_libraries(cartridge PRIVATE cp1610::cp1610)
add_test(NAME examples.cartridge COMMAND cartridge)
set_tests_properties(examples.cartridge PROPERTIES PASS_REGULAR_EXPRESSION " is 5050\n$")

add_executable(relay cross/relay.c)
target_link_libraries(relay PRIVATE machine_helpers)

# Adds the scripts of `folder`, with any further arguments for add_test.
function(add_script_group folder)
    file(GLOB scripts CONFIGURE_DEPENDS ${folder}/test_*.sh)
    foreach(script IN LISTS scripts)
        string(REGEX REPLACE ".*/test_(.*)\\.sh$" "${folder}.\\1" name ${script})
        add_test(NAME ${name} COMMAND bash ${script} ${ARGN})
        set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77
                             ENVIRONMENT "CP1610=$<TARGET_FILE:cp1610_program>;STAND_IN=$<TARGET_FILE:stand_in>")
    endforeach()
endfunction()

if(CP1610_PROGRAM)
    add_executable(stand_in stand_in/intybasic.c)
    foreach(folder host report program player)
        add_test_group(${folder} ${folder} cp1610_tools)
    endforeach()
    foreach(folder debugger profiler tester)
        add_test_group(${folder} ${folder} program_helpers)
    endforeach()
    add_test_group(cli cli cp1610_commands)
    add_script_group(cli)
    # The playground's C runs only in a browser, but this lets the compiler and the linter see it.
    cp1610_sources(web_sources apps/web/wasm)
    add_library(web_objects OBJECT ${web_sources})
    target_include_directories(web_objects PRIVATE ${PROJECT_SOURCE_DIR}/apps)
    add_executable(make_vectors ${PROJECT_SOURCE_DIR}/apps/vectors/main.c)
    target_link_libraries(make_vectors PRIVATE cp1610_tools)
    add_script_group(vectors)
    if(WIN32 AND CMAKE_CROSSCOMPILING)
        add_script_group(windows)
    endif()
    # These build other projects, so they run only when asked for with `ctest -C package`.
    add_script_group(package CONFIGURATIONS package)
endif()

if(TARGET cp1610_libretro)
    add_test_group(libretro libretro cp1610_core)
    target_link_libraries(libretro.core PRIVATE cp1610_core)
    add_script_group(libretro CONFIGURATIONS retroarch)
endif()
