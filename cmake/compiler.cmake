# The language, warnings and sanitizers of every target, and how a folder's sources are found.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(top_level)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include_directories(${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    # Members left out of an initialiser are zero by design here.
    add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes
                        -Wmissing-prototypes -Wvla -Wundef -Wno-missing-field-initializers)
    if(CP1610_WERROR)
        add_compile_options(-Werror)
    endif()
endif()

# Lets one public function be inlined in another, as it is in code that is not for sharing.
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
    add_compile_options(-fno-semantic-interposition)
endif()

if(MINGW)
    # gcc 12 would check its built-in printf against Microsoft's old formats, whatever the headers say.
    add_compile_options(-fno-builtin-printf -fno-builtin-fprintf -fno-builtin-snprintf)
    # As much stack as other systems give, which the limits on nesting assume.
    add_link_options(LINKER:--stack,8388608)
endif()

if(CP1610_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
    add_compile_definitions(CP1610_SANITIZE)
    add_link_options(-fsanitize=address,undefined)
endif()

if(CP1610_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Sets `variable` to the C files in and below the named folders.
function(cp1610_sources variable)
    list(TRANSFORM ARGN REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/\\1/*.c")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
    set(${variable} ${sources} PARENT_SCOPE)
endfunction()
