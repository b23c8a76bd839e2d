#include "report/json_values.h"

#include "base/error.h"

json_t *json_of_slice(cp_slice text) {
    cp_buffer utf8 = {0};
    cp_append_as_utf8(&utf8, text.data, text.size);
    json_t *string = utf8.failed ? NULL : json_stringn(cp_buffer_text(&utf8), utf8.size);
    cp_buffer_free(&utf8);
    return string;
}

json_t *json_of_text(const char *text) {
    return json_of_slice(cp_slice_of(text));
}

json_t *json_of_format(const char *format, ...) {
    cp_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    cp_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    json_t *string = text.failed ? NULL : json_of_text(cp_buffer_text(&text));
    cp_buffer_free(&text);
    return string;
}

json_t *json_appended(json_t *array, json_t *item) {
    if (json_array_append_new(array, item) == 0) return array;
    json_decref(array);
    return NULL;
}

json_t *json_with(json_t *object, const char *name, json_t *value) {
    if (json_object_set_new(object, name, value) == 0) return object;
    json_decref(object);
    return NULL;
}

bool json_print(json_t *value, FILE *stream, cp1610_error *error) {
    bool ok = value && (json_dumpf(value, stream, JSON_REAL_PRECISION(12)) == 0 || ferror(stream));
    if (ok) fputc('\n', stream);
    json_decref(value);
    return ok || cp_fail_memory(error);
}
