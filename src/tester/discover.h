/* Finding test files. */
#ifndef TESTER_DISCOVER_H
#define TESTER_DISCOVER_H

#include "host/path.h"

#define TEST_EXTENSION ".cptest"

/* Adds a file, or the test files in and below a folder in order of name, but none twice. Hidden
 * files and folders, and links to folders, are passed over. */
bool discover_tests(path_list *found, const char *path, cp1610_error *error);

/* Adds a copy, unless the file is there already. */
bool path_list_add(path_list *list, const char *path, cp1610_error *error);

/* Whether a file is in the list, by this or any other way to its folder. */
bool path_list_has(const path_list *list, const char *path);

#endif
