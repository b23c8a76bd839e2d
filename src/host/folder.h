/* Folders: listing and making them, and where the system keeps a user's files. Paths that are
 * returned are for free(). */
#ifndef HOST_FOLDER_H
#define HOST_FOLDER_H

#include "host/path.h"

/* Gives the names in a folder, but for "." and "..", in byte order. Leaves none on failure. */
bool folder_list(const char *path, path_list *names, cp1610_error *error);

/* Makes a folder, and those above it, unless it is there. */
bool folder_make(const char *path, cp1610_error *error);

/* Makes an empty folder in the system's temporary one. NULL on failure. */
char *folder_make_temporary(cp1610_error *error);

/* Removes a folder with all that is in it. Links are not followed. */
void folder_remove(const char *path);

/* Changes the working folder, which is path_real("."). On failure errno says why. */
bool folder_change(const char *path);

/* With an XDG_ variable set, each is $XDG_..._HOME/cp1610 on every system. Otherwise:
 *                Linux                  macOS                                 Windows
 * USER_DATA      ~/.local/share/cp1610  ~/Library/Application Support/cp1610  %APPDATA%\cp1610
 * USER_SETTINGS  ~/.config/cp1610       the same                              the same
 * USER_STATE     ~/.local/state/cp1610  the same                              the same */
typedef enum user_folder { USER_DATA, USER_SETTINGS, USER_STATE } user_folder;

/* It may not exist yet. NULL if the user has no home. */
char *folder_of_user(user_folder which);

#endif
