#include "host/environment.h"

#include <stdlib.h>
#include <string.h>

#include "host/windows/win32.h"

/* Each distinct value that was asked for, as UTF-8. */
static path_list values;

static const char *keep(const char *value) {
    for (size_t i = 0; i < values.count; i++) {
        if (strcmp(values.items[i], value) == 0) return values.items[i];
    }
    return path_list_append(&values, value, NULL) ? values.items[values.count - 1] : NULL;
}

const char *environment_get(const char *name) {
    wchar_t *wide_name = win32_wide(name);
    const wchar_t *wide = wide_name ? _wgetenv(wide_name) : NULL;
    char *value = wide && *wide ? win32_narrow(wide) : NULL;
    const char *kept = value ? keep(value) : NULL;
    free(value);
    free(wide_name);
    return kept;
}

void environment_set(const char *name, const char *value) {
    wchar_t *wide_name = win32_wide(name);
    wchar_t *wide = win32_wide(value ? value : "");
    if (wide_name && wide) _wputenv_s(wide_name, wide);
    free(wide);
    free(wide_name);
}
