# What `cmake --install` puts in place. Nothing installed names the prefix, so the tree can move.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cp1610)
set(data_folder ${CMAKE_INSTALL_DATADIR})
set(made ${PROJECT_BINARY_DIR}/packaging)

install(TARGETS ${library_targets} EXPORT cp1610 INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/cp1610 TYPE INCLUDE)

install(EXPORT cp1610 NAMESPACE cp1610:: FILE cp1610-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(${made}/cp1610-config-version.cmake VERSION ${version}
                                 COMPATIBILITY SameMajorVersion)
install(FILES packaging/cp1610-config.cmake ${made}/cp1610-config-version.cmake
        DESTINATION ${package_folder})

function(cp1610_install_pkg_config name summary)
    file(RELATIVE_PATH up ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
    string(REGEX REPLACE "/$" "" up ${up})
    file(RELATIVE_PATH libraries ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
    file(RELATIVE_PATH headers ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
    configure_file(packaging/library.pc.in ${made}/${name}.pc @ONLY)
    install(FILES ${made}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
cp1610_install_pkg_config(cp1610 "${description}")
cp1610_install_pkg_config(cp1610-cpu "The CP1610 processor alone")

# Laid out as in the source tree, which keeps the links between them whole.
set(doc_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/cp1610)
install(FILES README.md LICENSE DESTINATION ${doc_folder})
install(DIRECTORY docs examples DESTINATION ${doc_folder}
        REGEX "\\.(actual|diff)\\.png$" EXCLUDE)

if(CP1610_PROGRAM)
    install(TARGETS cp1610_program)
    install(FILES packaging/completion.bash DESTINATION ${data_folder}/bash-completion/completions
            RENAME cp1610)
    install(FILES packaging/completion.zsh DESTINATION ${data_folder}/zsh/site-functions
            RENAME _cp1610)
    install(DIRECTORY editors/vscode DESTINATION ${data_folder}/cp1610
            REGEX "/(node_modules|tsconfig\\.json|\\.gitignore|[^/]*\\.vsix)$" EXCLUDE)
endif()

if(TARGET cp1610_libretro)
    install(TARGETS cp1610_libretro DESTINATION ${CMAKE_INSTALL_LIBDIR}/libretro)
    install(FILES ${PROJECT_BINARY_DIR}/cp1610_libretro.info DESTINATION ${data_folder}/libretro/info)
endif()

# The man page is written from the program's --help, so the program has to run here.
if(CP1610_PROGRAM AND NOT CMAKE_CROSSCOMPILING)
    add_custom_command(
        OUTPUT ${made}/cp1610.1
        COMMAND sh ${PROJECT_SOURCE_DIR}/packaging/man-page $<TARGET_FILE:cp1610_program>
                ${made}/cp1610.1
        DEPENDS cp1610_program packaging/man-page
        VERBATIM)
    add_custom_target(cp1610_man_page ALL DEPENDS ${made}/cp1610.1)
    install(FILES ${made}/cp1610.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
