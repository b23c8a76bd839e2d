# The libretro core, cp1610_libretro, wherever libretro.h is found.

find_path(CP1610_LIBRETRO_HEADERS libretro.h PATH_SUFFIXES libretro-common
          DOC "The folder that holds libretro.h")
if(NOT CP1610_LIBRETRO_HEADERS)
    return()
endif()

cp1610_sources(libretro_sources apps/libretro)
add_library(cp1610_core OBJECT ${libretro_sources})
target_include_directories(cp1610_core PRIVATE ${PROJECT_SOURCE_DIR}/apps)
target_include_directories(cp1610_core SYSTEM PUBLIC ${CP1610_LIBRETRO_HEADERS})
target_link_libraries(cp1610_core PUBLIC cp1610_tools)

add_library(cp1610_libretro MODULE)
set_target_properties(cp1610_libretro PROPERTIES PREFIX "")
target_link_libraries(cp1610_libretro PRIVATE cp1610_core)
if(APPLE)
    set_target_properties(cp1610_libretro PROPERTIES SUFFIX .dylib)
    target_link_options(cp1610_libretro PRIVATE LINKER:-dead_strip_dylibs)
elseif(NOT WIN32)
    # It needs none of the tools' packages, and shows the host only its retro_ functions.
    target_link_options(cp1610_libretro PRIVATE LINKER:--as-needed,--exclude-libs,ALL)
endif()
configure_file(apps/libretro/cp1610_libretro.info.in cp1610_libretro.info @ONLY)
