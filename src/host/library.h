/* Loading a shared library while the program runs. It stays loaded. */
#ifndef HOST_LIBRARY_H
#define HOST_LIBRARY_H

#include "cp1610/common.h"

typedef void library_function(void);

/* By path, or by name from the system's usual places. NULL on failure. */
void *library_open(const char *name, cp1610_error *error);

/* NULL if the library has none of that name. */
library_function *library_find(void *library, const char *name);

#endif
