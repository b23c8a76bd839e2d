#include "report/wording.h"

#include <inttypes.h>
#include <stdio.h>

figure grouped(uint64_t value) {
    char digits[24];
    int count = snprintf(digits, sizeof digits, "%" PRIu64, value);
    figure result = {{0}};
    char *next = result.text;
    for (int i = 0; i < count; i++) {
        if (i > 0 && (count - i) % 3 == 0) *next++ = ',';
        *next++ = digits[i];
    }
    return result;
}
