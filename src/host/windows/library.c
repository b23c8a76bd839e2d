#include "host/library.h"

#include <errno.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/windows/win32.h"

void *library_open(const char *name, cp1610_error *error) {
    /* Leaves the working folder out of the search, as a downloaded game may have brought a DLL. */
    SetDllDirectoryW(L"");
    wchar_t *wide = win32_wide(name);
    HMODULE library = wide ? LoadLibraryW(wide) : NULL;
    if (!library) {
        win32_fail();
        cp_fail(error, CP1610_ERROR_FILE, "%s: %s", name, strerror(errno));
    }
    free(wide);
    return library;
}

library_function *library_find(void *library, const char *name) {
    return (library_function *)GetProcAddress(library, name);
}
