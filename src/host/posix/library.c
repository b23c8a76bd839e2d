#include "host/library.h"

#include <dlfcn.h>

#include "base/error.h"

void *library_open(const char *name, cp1610_error *error) {
    void *library = dlopen(name, RTLD_LAZY);
    if (!library) cp_fail(error, CP1610_ERROR_FILE, "%s", dlerror());
    return library;
}

library_function *library_find(void *library, const char *name) {
    void *address = dlsym(library, name);
    library_function *function = NULL;
    memcpy(&function, &address, sizeof function);
    return function;
}
