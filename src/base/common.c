#include "cp1610/common.h"

#include <stdlib.h>

void cp1610_bytes_free(cp1610_bytes *bytes) {
    if (!bytes) return;
    free(bytes->data);
    *bytes = (cp1610_bytes){0};
}

const char *cp1610_version(void) {
    return CP1610_VERSION;
}
