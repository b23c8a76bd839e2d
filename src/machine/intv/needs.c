#include "machine/intv/needs.h"

#include <string.h>

static unsigned number(const cp1610_image *image, const char *name, unsigned most,
                       unsigned otherwise) {
    for (size_t i = 0; i < cp1610_image_variable_count(image); i++) {
        const cp1610_variable *variable = cp1610_image_variable(image, i);
        if (variable->is_number && strcmp(variable->name, name) == 0) {
            return (uint32_t)variable->number < most ? (unsigned)variable->number : most;
        }
    }
    return otherwise;
}

cp_needs cp_needs_of(const cp1610_image *image) {
    cp_needs needs;
    needs.ecs = number(image, "ecs_compat", 3, number(image, "ecs", 1, 0) ? 3 : 1);
    needs.voice = number(image, "voice_compat", 3, number(image, "voice", 1, 0) ? 2 : 1);
    needs.jlp_mode = number(image, "jlp_accel", 3, number(image, "jlp", 3, 0));
    needs.flash_sectors =
        number(image, "jlp_flash", 682, number(image, "jlpflash", 682, needs.jlp_mode & 2 ? 4 : 0));
    if (needs.flash_sectors > 0 && needs.jlp_mode < 2) needs.jlp_mode = 3;
    needs.lto_mapper = number(image, "lto_mapper", 1, 0);
    return needs;
}
