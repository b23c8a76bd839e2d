/* Building JSON with Jansson. As its own functions do, these pass a NULL on, so running out of
 * memory shows in the last result. */
#ifndef REPORT_JSON_VALUES_H
#define REPORT_JSON_VALUES_H

#include <jansson.h>

#include "base/text.h"

/* A string of any bytes: those that are not UTF-8 are read as Windows-1252. */
json_t *json_of_slice(cp_slice text);
json_t *json_of_text(const char *text);
json_t *json_of_format(const char *format, ...) CP_PRINTF(1, 2);

/* These take over both values, and return the first. */
json_t *json_appended(json_t *array, json_t *item);
json_t *json_with(json_t *object, const char *name, json_t *value);

/* Takes over the value, and prints it as one line. Fails only for lack of memory. */
bool json_print(json_t *value, FILE *stream, cp1610_error *error);

#endif
