/* Turning the metadata tags of a .rom into variables. */
#include <stdio.h>

#include "base/error.h"
#include "image/metadata.h"

static bool add(const cp_rom_reader *in, const char *name, cp_slice text) {
    const char *nul = memchr(text.data, '\0', text.size);
    if (nul) text.size = (size_t)(nul - text.data);
    cp1610_error cause;
    if (cp_image_add_variable(in->image, cp_slice_of(name), text, &cause)) return true;
    if (cause.status == CP1610_ERROR_MEMORY) return cp_fail_memory(in->error);
    return cp_rom_fail(in, cause.message);
}

static bool add_number(const cp_rom_reader *in, const char *name, unsigned number) {
    char text[16];
    snprintf(text, sizeof text, "%u", number);
    return add(in, name, cp_slice_of(text));
}

static uint8_t take_byte(cp_slice *body) {
    if (body->size == 0) return 0;
    body->size--;
    return (uint8_t)*body->data++;
}

static bool read_publisher(const cp_rom_reader *in, const char *name, cp_slice body) {
    uint8_t code = take_byte(&body);
    if (code < CP_PUBLISHER_COUNT) return add(in, name, cp_slice_of(cp_coded_publishers[code]));
    return code == CP_OTHER_PUBLISHER ? add(in, name, body) : add_number(in, name, code);
}

static cp_slice take_person(cp_slice *body) {
    cp_slice person = cp_slice_of("");
    uint8_t first = body->size > 0 ? (uint8_t)body->data[0] : 0;
    if (first >= CP_FIRST_PERSON_CODE || first == CP_NAME_ESCAPE) take_byte(body);
    if (first < CP_FIRST_PERSON_CODE) {
        cp_next_field(body, '\0', &person);
    } else if (first - CP_FIRST_PERSON_CODE < CP_PERSON_COUNT) {
        person = cp_slice_of(cp_coded_people[first - CP_FIRST_PERSON_CODE]);
    }
    return person;
}

static bool read_credits(const cp_rom_reader *in, cp_slice body) {
    while (body.size > 0) {
        unsigned roles = take_byte(&body);
        cp_slice person = take_person(&body);
        for (unsigned role = 0; role < CP_ROLE_COUNT; role++) {
            if (roles >> role & 1 && !add(in, cp_role_variables[role], person)) return false;
        }
    }
    return true;
}

cp_slice cp_spell_date(cp_slice bytes, char text[CP_DATE_TEXT_SIZE]) {
    int size = sprintf(text, "%d", CP_FIRST_YEAR + take_byte(&bytes));
    for (const char *separator = "-- ::"; *separator && bytes.size > 0; separator++) {
        size += sprintf(text + size, "%c%02d", *separator, take_byte(&bytes));
    }
    if (bytes.size > 0) {
        int hours = (take_byte(&bytes) ^ 0x80) - 0x80;
        int minutes = hours * 60 + take_byte(&bytes), distance = minutes < 0 ? -minutes : minutes;
        sprintf(text + size, " %c%02d%02d", minutes < 0 ? '-' : '+', distance / 60, distance % 60);
    }
    return cp_slice_of(text);
}

/* Only what differs from a plain console becomes a variable. */
static bool read_hardware(const cp_rom_reader *in, cp_slice body) {
    uint8_t bytes[CP_HARDWARE_SIZE];
    for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = take_byte(&body);
    size_t count_before = in->image->variable_count;
    for (size_t i = 0; i < CP_PERIPHERAL_COUNT; i++) {
        const cp_peripheral *peripheral = &cp_peripherals[i];
        unsigned level = ((unsigned)(bytes[peripheral->byte] >> peripheral->shift) + 1) % 4;
        if (level != CP_TOLERATES && !add_number(in, peripheral->variable, level)) return false;
    }
    unsigned cartridge = (unsigned)bytes[3] << 8 | bytes[4], jlp = cartridge >> CP_JLP_MODE_SHIFT;
    if (cartridge & CP_LTO_MAPPER_BIT && !add_number(in, "lto_mapper", 1)) return false;

    /* A tag that asks for nothing still gets a variable, so that it is written again. */
    bool is_silent = in->image->variable_count == count_before;
    if ((jlp || is_silent) && !add_number(in, "jlp_accel", jlp)) return false;
    return !(jlp & CP_JLP_HAS_FLASH) || add_number(in, "jlp_flash", cartridge & CP_JLP_FLASH_MASK);
}

static bool read_body(const cp_rom_reader *in, unsigned tag, cp_slice body) {
    const char *name = tag < CP_TAG_COUNT ? cp_tag_variables[tag][0] : NULL;
    if (tag == CP_TAG_CREDITS) return read_credits(in, body);
    if (tag == CP_TAG_HARDWARE) return read_hardware(in, body);
    if (!name) return true;
    if (tag == CP_TAG_PUBLISHER) return read_publisher(in, name, body);
    char date[CP_DATE_TEXT_SIZE];
    if (tag == CP_TAG_RELEASE_DATE || tag == CP_TAG_BUILD_DATE) body = cp_spell_date(body, date);
    return add(in, name, body);
}

/* A tag is its length, its type, its body and a CRC. The top two bits of the first byte count the
 * further bytes of the length, which come least significant first. */
static bool read_tag(cp_rom_reader *in, const uint8_t *bytes) {
    static const char what[] = "a metadata tag";
    unsigned further = bytes[0] >> 6;
    size_t head_size = further + 2, size = bytes[0] & 0x3FU;
    if (!cp_rom_peek(in, head_size, what)) return false;
    for (unsigned i = 0; i < further; i++) size |= (size_t)bytes[1 + i] << (6 + 8 * i);
    return cp_rom_take_checked(in, head_size + size, what) &&
           read_body(in, bytes[head_size - 1], (cp_slice){(const char *)bytes + head_size, size});
}

/* A length of 0 ends the list, but as1600 also gives it, with a CRC, to an empty text. */
static bool ends_list(const uint8_t *bytes, size_t size) {
    return bytes[0] == 0 && (size < 4 || cp_rom_crc(bytes, 4) != 0);
}

bool cp_read_tags(cp_rom_reader *in) {
    while (in->offset < in->file->size) {
        const uint8_t *bytes = (const uint8_t *)in->file->data + in->offset;
        if (ends_list(bytes, in->file->size - in->offset)) break;
        if (!read_tag(in, bytes)) return false;
    }
    return true;
}
