/* Where bindings are kept. */
#ifndef PLAYER_BINDINGS_FILES_H
#define PLAYER_BINDINGS_FILES_H

#include "player/bindings.h"

/* Applies the user's default.keys, and then `chosen` or, if that is NULL, the .keys file beside
 * the program. Only `chosen` has to exist. */
bool bindings_load(bindings *table, const char *program_path, const char *chosen,
                   cp1610_error *error);

#endif
