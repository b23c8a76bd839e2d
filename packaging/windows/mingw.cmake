# A toolchain file: builds for 64-bit Windows with mingw-w64.

set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)

list(APPEND CMAKE_FIND_ROOT_PATH /usr/x86_64-w64-mingw32)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)

# This header is the same for every system.
set(CP1610_LIBRETRO_HEADERS /usr/include/libretro-common CACHE PATH "")

# What is built needs only Windows' own DLLs. Of its two C runtimes this takes the Universal one,
# whose printf is C99's and writes to a console in whole pieces.
set(CMAKE_C_FLAGS_INIT "-D_UCRT -D__MSVCRT_VERSION__=0xE00")
foreach(kind EXE SHARED MODULE)
    set(CMAKE_${kind}_LINKER_FLAGS_INIT "-static \"-specs=${CMAKE_CURRENT_LIST_DIR}/ucrt.specs\"")
endforeach()
