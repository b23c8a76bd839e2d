#include "image/image.h"

static cp1610_image *copy_content(const cp1610_image *image, cp1610_error *error) {
    cp1610_image *copy = cp1610_image_create(error);
    bool ok = copy != NULL;
    for (size_t i = 0; ok && i < cp1610_image_span_count(image); i++) {
        ok = cp1610_image_add(copy, cp1610_image_span(image, i), error);
    }
    for (size_t i = 0; ok && i < image->variable_count; i++) {
        ok = cp1610_image_add_text(copy, image->variables[i].name, image->variables[i].text, error);
    }
    if (ok) {
        copy->is_known = image->is_known;
        return copy;
    }
    cp1610_image_destroy(copy);
    return NULL;
}

cp1610_image *cp_image_copy(const cp1610_image *image, cp1610_error *error) {
    cp1610_image *copy = copy_content(image, error);
    if (!copy || !image->as_1_0) return copy;
    copy->as_1_0 = copy_content(image->as_1_0, error);
    if (copy->as_1_0) return copy;
    cp1610_image_destroy(copy);
    return NULL;
}
