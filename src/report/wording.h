/* Numbers as the reports write them. */
#ifndef REPORT_WORDING_H
#define REPORT_WORDING_H

#include "base/buffer.h"

/* Returned by value, for use within one call of printf. */
typedef struct figure {
    char text[32];
} figure;

/* With commas between the thousands. */
figure grouped(uint64_t value);

#endif
