/* Filling in a cp1610_error. Each function returns false, for `return cp_fail(...)`, and accepts a
 * NULL error. */
#ifndef CP_BASE_ERROR_H
#define CP_BASE_ERROR_H

#include <string.h>

#include "base/compiler.h"
#include "cp1610/common.h"

bool cp_fail(cp1610_error *error, cp1610_status status, const char *format, ...) CP_PRINTF(3, 4);

/* For the CPU, which must link without stdio. */
static inline bool cp_fail_text(cp1610_error *error, cp1610_status status, const char *message) {
    if (error) {
        error->status = status;
        error->message[0] = '\0';
        strncat(error->message, message, sizeof error->message - 1);
    }
    return false;
}

static inline bool cp_fail_memory(cp1610_error *error) {
    return cp_fail_text(error, CP1610_ERROR_MEMORY, "out of memory");
}

#endif
