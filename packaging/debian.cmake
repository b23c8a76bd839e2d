# Run by CPack before it packs: moves a few installed files to where Debian looks for them.
if(NOT CPACK_GENERATOR STREQUAL DEB)
    return()
endif()

set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
configure_file(${share}/doc/cp1610/LICENSE ${share}/doc/cp1610/copyright COPYONLY)
if(EXISTS ${share}/zsh/site-functions)
    file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
endif()
if(EXISTS ${share}/man/man1/cp1610.1)
    execute_process(COMMAND gzip -9n ${share}/man/man1/cp1610.1 COMMAND_ERROR_IS_FATAL ANY)
endif()
