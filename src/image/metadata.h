/* The variables that have an agreed meaning, and the tags that carry them at the end of a .rom. */
#ifndef CP_IMAGE_METADATA_H
#define CP_IMAGE_METADATA_H

#include "image/rom.h"

typedef enum cp_tag {
    CP_TAG_TITLE = 1,
    CP_TAG_PUBLISHER,
    CP_TAG_CREDITS,
    CP_TAG_MORE_INFO,
    CP_TAG_RELEASE_DATE,
    CP_TAG_HARDWARE,
    CP_TAG_SHORT_TITLE = 8,
    CP_TAG_LICENSE,
    CP_TAG_DESCRIPTION,
    CP_TAG_BUILD_DATE,
    CP_TAG_VERSION,
    CP_TAG_COUNT
} cp_tag;

/* The variable that a tag holds, and its synonym; NULL where there is none. */
extern const char *const cp_tag_variables[CP_TAG_COUNT][2];

/* A credit is a byte with a bit for each role, and then a person's code or name. */
enum { CP_ROLE_COUNT = 8, CP_FIRST_PERSON_CODE = 0x80, CP_NAME_ESCAPE = 1 };
extern const char *const cp_role_variables[CP_ROLE_COUNT];

/* The names that have codes. */
enum { CP_PERSON_COUNT = 127, CP_PUBLISHER_COUNT = 15, CP_OTHER_PUBLISHER = 0xFF };
extern const char *const cp_coded_people[CP_PERSON_COUNT];
extern const char *const cp_coded_publishers[CP_PUBLISHER_COUNT];

/* The hardware tag gives each peripheral two bits, which hold its level less one, modulo 4. */
enum { CP_INCOMPATIBLE, CP_TOLERATES, CP_SUPPORTS, CP_REQUIRES };

typedef struct cp_peripheral {
    const char *variable;        /* holds a level */
    const char *switch_variable; /* holds 0 or 1, which mean the next two levels; or NULL */
    uint8_t when_off, when_on;
    uint8_t byte, shift;
} cp_peripheral;

enum { CP_PERIPHERAL_ECS, CP_PERIPHERAL_VOICE, CP_PERIPHERAL_COUNT = 5 };
extern const cp_peripheral cp_peripherals[CP_PERIPHERAL_COUNT];

/* Its last two bytes are a big-endian word: JLP mode, LTO mapper and sectors of JLP flash. */
enum {
    CP_HARDWARE_SIZE = 5,
    CP_JLP_MODE_SHIFT = 14,
    CP_JLP_HAS_FLASH = 2,
    CP_LTO_MAPPER_BIT = 0x2000,
    CP_JLP_FLASH_MASK = 0x3FF
};

/* A date is up to 8 bytes: years since 1900, month, day, hour, minute, second and UTC offset. */
enum { CP_FIRST_YEAR = 1900, CP_DATE_TEXT_SIZE = 64 };

/* The date as a variable has it, written in `text`. */
cp_slice cp_spell_date(cp_slice bytes, char text[CP_DATE_TEXT_SIZE]);

enum { CP_USUAL_FLASH_SECTORS = 4, CP_MOST_FLASH_SECTORS = 682 };

/* What the variables say of the hardware, with their synonyms and defaults applied. */
typedef struct cp_hardware {
    bool is_stated; /* some variable speaks of it */
    unsigned levels[CP_PERIPHERAL_COUNT];
    unsigned jlp_mode;     /* bit 0: on at reset; CP_JLP_HAS_FLASH */
    unsigned jlp_mode_1_0; /* as release 1.0 took it */
    unsigned flash_sectors;
    bool lto_mapper;
} cp_hardware;

cp_hardware cp_image_hardware(const cp1610_image *image);

/* The proper spelling of an agreed name typed in any letter case; any other name as it is. */
cp_slice cp_standard_variable_name(cp_slice name);

/* Whether the variable describes hardware, and so must be a number. */
bool cp_is_hardware_variable(cp_slice name);

/* Reads from the reader's offset to the end of the file. */
bool cp_read_tags(cp_rom_reader *in);
void cp_write_tags(const cp1610_image *image, cp_buffer *out);

#endif
