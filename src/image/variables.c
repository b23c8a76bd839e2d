/* An image's variables. Each is text, and also a number if its text spells one. */
#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "image/image.h"

/* Hexadecimal may fill all 32 bits, as that is how as1600 writes a large value. */
static bool spells_number(cp_slice text, int32_t *number) {
    bool negative = text.size > 0 && text.data[0] == '-';
    uint64_t magnitude;
    if (!cp_parse_number((cp_slice){text.data + negative, text.size - negative}, &magnitude) ||
        magnitude > (negative ? 0x80000000U : UINT32_MAX)) {
        return false;
    }
    int64_t value = negative ? -(int64_t)magnitude : (int64_t)magnitude;
    *number = (int32_t)(value > INT32_MAX ? value - 0x100000000 : value);
    return true;
}

/* Whether a .cfg file could hold the name. */
static bool is_name(cp_slice name) {
    if (name.size == 0 || name.data[0] == '[' || cp_trim(name).size != name.size) return false;
    for (size_t i = 0; i < name.size; i++) {
        if ((uint8_t)name.data[i] < ' ' || strchr("=;#", name.data[i])) return false;
    }
    return true;
}

bool cp_image_add_variable(cp1610_image *image, cp_slice name, cp_slice text, cp1610_error *error) {
    if (image->variable_count == CP_MOST_VARIABLES) {
        return cp_fail(error, CP1610_ERROR_DATA, "an image may have at most %d variables",
                       CP_MOST_VARIABLES);
    }
    cp1610_variable *variables = cp_grow(image->variables, &image->variable_capacity,
                                         image->variable_count + 1, sizeof *variables);
    if (!variables) return cp_fail_memory(error);
    image->variables = variables;

    /* One allocation holds the name and then the text. */
    cp_buffer both = {0};
    cp_append_as_utf8(&both, name.data, name.size);
    size_t name_size = both.size;
    cp_buffer_append_byte(&both, 0);
    cp_append_as_utf8(&both, text.data, text.size);
    if (both.failed || !is_name((cp_slice){both.data, name_size})) {
        bool failed = both.failed;
        cp_buffer_free(&both);
        if (failed) return cp_fail_memory(error);
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "a variable needs a name with no '=', ';', '#' or control character in it, "
                       "no '[' first and no space at either end");
    }
    cp1610_variable *variable = &variables[image->variable_count++];
    *variable = (cp1610_variable){.name = both.data, .text = both.data + name_size + 1};
    variable->is_number = spells_number(cp_slice_of(variable->text), &variable->number);
    return true;
}

bool cp1610_image_add_text(cp1610_image *image, const char *name, const char *text,
                           cp1610_error *error) {
    cp_slice key = cp_slice_of(name), value = cp_slice_of(text);
    return cp_image_add_variable(image, key, value, error) &&
           (!image->as_1_0 || cp_image_add_variable(image->as_1_0, key, value, error));
}

bool cp1610_image_add_number(cp1610_image *image, const char *name, int32_t number,
                             cp1610_error *error) {
    char text[sizeof "-2147483648"];
    snprintf(text, sizeof text, "%ld", (long)number);
    return cp1610_image_add_text(image, name, text, error);
}

size_t cp1610_image_variable_count(const cp1610_image *image) {
    return image->variable_count;
}

const cp1610_variable *cp1610_image_variable(const cp1610_image *image, size_t index) {
    return index < image->variable_count ? &image->variables[index] : NULL;
}

const cp1610_variable *cp_image_find_variable(const cp1610_image *image, const char *name) {
    for (size_t i = 0; i < image->variable_count; i++) {
        if (strcmp(image->variables[i].name, name) == 0) return &image->variables[i];
    }
    return NULL;
}
