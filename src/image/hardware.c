#include <string.h>

#include "image/metadata.h"

enum { JLP_ON_WITH_FLASH = 3 };

/* Sets `value` from the first number of that name, if there is one, held to at most `most`. */
static bool find_number(const cp1610_image *image, const char *name, unsigned most,
                        unsigned *value) {
    for (size_t i = 0; name && i < image->variable_count; i++) {
        const cp1610_variable *variable = &image->variables[i];
        if (!variable->is_number || strcmp(variable->name, name) != 0) continue;
        *value = (uint32_t)variable->number < most ? (unsigned)variable->number : most;
        return true;
    }
    return false;
}

static bool find_level(const cp1610_image *image, const cp_peripheral *peripheral,
                       unsigned *level) {
    unsigned on;
    if (find_number(image, peripheral->variable, CP_REQUIRES, level)) return true;
    if (!find_number(image, peripheral->switch_variable, 1, &on)) return false;
    *level = on ? peripheral->when_on : peripheral->when_off;
    return true;
}

static bool find_jlp(const cp1610_image *image, unsigned *mode, unsigned *sectors) {
    bool has_mode = find_number(image, "jlp_accel", JLP_ON_WITH_FLASH, mode) ||
                    find_number(image, "jlp", JLP_ON_WITH_FLASH, mode);
    bool has_flash = find_number(image, "jlp_flash", CP_MOST_FLASH_SECTORS, sectors) ||
                     find_number(image, "jlpflash", CP_MOST_FLASH_SECTORS, sectors);
    if (!has_flash && *mode & CP_JLP_HAS_FLASH) *sectors = CP_USUAL_FLASH_SECTORS;
    if (*sectors > 0 && !(*mode & CP_JLP_HAS_FLASH)) *mode = JLP_ON_WITH_FLASH;
    return has_mode || has_flash;
}

cp_hardware cp_image_hardware(const cp1610_image *image) {
    cp_hardware hardware = {0};
    unsigned lto_mapper = 0;
    hardware.is_stated = find_jlp(image, &hardware.jlp_mode, &hardware.flash_sectors);
    hardware.jlp_mode_1_0 = hardware.jlp_mode;
    /* SDK-1600's manual has mode 2 off at reset, but given flash all its tools take it for 3. */
    if (hardware.flash_sectors > 0) hardware.jlp_mode = JLP_ON_WITH_FLASH;
    if (find_number(image, "lto_mapper", 1, &lto_mapper)) hardware.is_stated = true;
    hardware.lto_mapper = lto_mapper != 0;
    for (size_t i = 0; i < CP_PERIPHERAL_COUNT; i++) {
        hardware.levels[i] = CP_TOLERATES;
        if (find_level(image, &cp_peripherals[i], &hardware.levels[i])) hardware.is_stated = true;
    }
    return hardware;
}
