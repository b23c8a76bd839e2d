#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

bool cp_fail(cp1610_error *error, cp1610_status status, const char *format, ...) {
    if (!error) return false;
    /* Formatted apart, so that an argument may be the error's own earlier message. */
    cp1610_error result = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.message, sizeof result.message, format, arguments);
    va_end(arguments);
    *error = result;
    return false;
}
