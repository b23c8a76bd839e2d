# CPack's settings: a Debian package of all that is installed, and an archive of the source.

set(CPACK_PACKAGE_VERSION ${version})
set(CPACK_PACKAGE_CONTACT "The cp1610 authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY ${description})
string(JOIN "\n" CPACK_PACKAGE_DESCRIPTION
       "One program assembles, runs, plays, debugs, profiles and unit-tests code for"
       "General Instrument's CP1610. The C library and its headers come with it.")
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/packaging/debian.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
if(has_window)
    # dpkg-shlibdeps cannot see a library that is loaded at run time. Only `play` needs it.
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libsdl2-2.0-0)
endif()

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME cp1610-${version})
string(REGEX REPLACE "[][.+*?^$()|]" "\\\\\\0" root_pattern ${PROJECT_SOURCE_DIR})
string(REGEX REPLACE "[][.+*?^$()|]" "\\\\\\0" build_pattern ${PROJECT_BINARY_DIR})
set(CPACK_SOURCE_IGNORE_FILES
    "^${build_pattern}/"
    "^${root_pattern}/(build[^/]*|\\.git|\\.cache)(/|$)"
    "^${root_pattern}/(.*/)?node_modules(/|$)"
    "\\.(actual|diff)\\.png$")

include(CPack)
