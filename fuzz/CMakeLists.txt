# The targets, for the tests that replay stored inputs and, with CP1610_FUZZ, for libFuzzer.

file(GLOB target_sources CONFIGURE_DEPENDS targets/*.c)
add_library(fuzz_targets STATIC fuzz.c ${target_sources})
target_include_directories(fuzz_targets PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(fuzz_targets PUBLIC machine_helpers cp1610_tools)

add_test_group(fuzz ${PROJECT_SOURCE_DIR}/tests/fuzz fuzz_targets)

if(CP1610_FUZZ)
    add_executable(fuzzer main.c)
    target_link_libraries(fuzzer PRIVATE fuzz_targets)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
