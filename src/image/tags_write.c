/* Turning variables into the metadata tags of a .rom, in the order that as1600 writes them. */
#include "base/error.h"
#include "image/metadata.h"

/* Writes `body` as a tag unless it is empty, which would end the list, and empties it. */
static void flush_tag(cp_buffer *out, cp_tag tag, cp_buffer *body) {
    if (body->failed) out->failed = true;
    if (body->size == 0) return;
    size_t start = out->size;
    unsigned further = 0;
    while (further < 3 && body->size >> (6 + 8 * further) != 0) further++;
    cp_buffer_append_byte(out, (uint8_t)(further << 6 | (body->size & 0x3F)));
    for (unsigned i = 0; i < further; i++) {
        cp_buffer_append_byte(out, (uint8_t)(body->size >> (6 + 8 * i)));
    }
    cp_buffer_append_byte(out, (uint8_t)tag);
    cp_buffer_append(out, body->data, body->size);
    cp_rom_append_crc(out, start);
    cp_buffer_truncate(body, 0);
}

/* The index of `name`, or `count`. */
static size_t find_code(const char *name, const char *const *names, size_t count) {
    size_t code = 0;
    while (code < count && !cp_equal_ignoring_case(cp_slice_of(name), names[code])) code++;
    return code;
}

static void encode_publisher(cp_buffer *body, const char *name) {
    size_t code = find_code(name, cp_coded_publishers, CP_PUBLISHER_COUNT);
    cp_buffer_append_byte(body, code < CP_PUBLISHER_COUNT ? (uint8_t)code : CP_OTHER_PUBLISHER);
    if (code == CP_PUBLISHER_COUNT) cp_buffer_append_text(body, name);
}

static void encode_person(cp_buffer *body, const char *name) {
    size_t code = find_code(name, cp_coded_people, CP_PERSON_COUNT);
    if (code < CP_PERSON_COUNT) {
        cp_buffer_append_byte(body, (uint8_t)(CP_FIRST_PERSON_CODE + code));
        return;
    }
    if ((uint8_t)name[0] >= CP_FIRST_PERSON_CODE || name[0] == CP_NAME_ESCAPE) {
        cp_buffer_append_byte(body, CP_NAME_ESCAPE);
    }
    cp_buffer_append(body, name, strlen(name) + 1);
}

/* The roles of the person in the variable `index`, or 0 if they are to be credited elsewhere: each
 * appears once, at the first mention of their first role. */
static unsigned roles_credited_at(const cp1610_image *image, size_t index, size_t role) {
    cp_slice person = cp_slice_of(image->variables[index].text);
    unsigned roles = 0;
    for (size_t i = 0; i < image->variable_count; i++) {
        if (!cp_equal_ignoring_case(person, image->variables[i].text)) continue;
        size_t other = find_code(image->variables[i].name, cp_role_variables, CP_ROLE_COUNT);
        if (other < role || (other == role && i < index)) return 0;
        if (other < CP_ROLE_COUNT) roles |= 1U << other;
    }
    return roles;
}

static void encode_credits(cp_buffer *body, const cp1610_image *image) {
    for (size_t role = 0; role < CP_ROLE_COUNT; role++) {
        for (size_t i = 0; i < image->variable_count; i++) {
            if (strcmp(image->variables[i].name, cp_role_variables[role]) != 0) continue;
            unsigned roles = roles_credited_at(image, i, role);
            if (!roles) continue;
            cp_buffer_append_byte(body, (uint8_t)roles);
            encode_person(body, image->variables[i].text);
        }
    }
}

/* Up to `most` decimal digits, or -1 if there is none. */
static int take_digits(const char **text, int most) {
    int value = -1;
    for (; most > 0 && cp_digit_value(**text) < 10; most--, ++*text) {
        value = (value < 0 ? 0 : value * 10) + (int)cp_digit_value(**text);
    }
    return value;
}

/* +hh, +hhmm or +hh:mm, stored as whole hours, rounded down, and the minutes to add. */
static void encode_utc_offset(cp_buffer *body, const char *text) {
    while (*text == ' ') text++;
    if (*text != '+' && *text != '-') return;
    bool west = *text++ == '-';
    int hours = take_digits(&text, 2);
    if (*text == ':') text++;
    int minutes = take_digits(&text, 2);
    if (hours < 0 || hours > 12 || minutes > 59) return;
    if (minutes < 0) minutes = 0;
    if (west) hours = -hours - (minutes > 0);
    cp_buffer_append_byte(body, (uint8_t)hours);
    if (minutes > 0) cp_buffer_append_byte(body, (uint8_t)(west ? 60 - minutes : minutes));
}

/* Keeps the fields up to the first that is missing or out of range. */
static void encode_date(cp_buffer *body, const char *text) {
    static const struct {
        const char *separators;
        int least, most;
    } fields[] = {{"-/", 1, 12}, {"-/", 1, 31}, {" ", 0, 23}, {":", 0, 59}, {":", 0, 60}};

    int year = take_digits(&text, 5);
    if (year >= 100) year -= CP_FIRST_YEAR;
    if (year < 1 || year > UINT8_MAX) return;
    cp_buffer_append_byte(body, (uint8_t)year);
    for (size_t i = 0; i < CP_COUNT(fields); i++) {
        if (*text == '\0' || !strchr(fields[i].separators, *text++)) return;
        int value = take_digits(&text, 2);
        if (value < fields[i].least || value > fields[i].most) return;
        cp_buffer_append_byte(body, (uint8_t)value);
    }
    encode_utc_offset(body, text);
}

static void encode_hardware(cp_buffer *body, cp_hardware hardware) {
    if (!hardware.is_stated) return;
    uint8_t bytes[CP_HARDWARE_SIZE] = {0};
    for (size_t i = 0; i < CP_PERIPHERAL_COUNT; i++) {
        const cp_peripheral *peripheral = &cp_peripherals[i];
        bytes[peripheral->byte] |= (uint8_t)((hardware.levels[i] + 3) % 4 << peripheral->shift);
    }
    unsigned cartridge = hardware.jlp_mode << CP_JLP_MODE_SHIFT |
                         (hardware.lto_mapper ? CP_LTO_MAPPER_BIT : 0) | hardware.flash_sectors;
    bytes[3] = (uint8_t)(cartridge >> 8);
    bytes[4] = (uint8_t)cartridge;
    cp_buffer_append(body, bytes, hardware.jlp_mode & CP_JLP_HAS_FLASH ? 5 : cartridge ? 4 : 3);
}

static bool belongs_in(cp_tag tag, const char *name) {
    const char *const *names = cp_tag_variables[tag];
    return (names[0] && strcmp(name, names[0]) == 0) || (names[1] && strcmp(name, names[1]) == 0);
}

static void write_each_variable(const cp1610_image *image, cp_tag tag, cp_buffer *body,
                                cp_buffer *out) {
    for (size_t i = 0; i < image->variable_count; i++) {
        const cp1610_variable *variable = &image->variables[i];
        if (!belongs_in(tag, variable->name)) continue;
        if (tag == CP_TAG_PUBLISHER) {
            encode_publisher(body, variable->text);
        } else if (tag == CP_TAG_RELEASE_DATE || tag == CP_TAG_BUILD_DATE) {
            encode_date(body, variable->text);
        } else {
            cp_buffer_append_text(body, variable->text);
        }
        flush_tag(out, tag, body);
        if (tag == CP_TAG_TITLE || tag == CP_TAG_SHORT_TITLE) return;
    }
}

void cp_write_tags(const cp1610_image *image, cp_buffer *out) {
    cp_buffer body = {0};
    for (cp_tag tag = CP_TAG_TITLE; tag < CP_TAG_COUNT; tag++) {
        if (tag == CP_TAG_CREDITS) encode_credits(&body, image);
        if (tag == CP_TAG_HARDWARE) encode_hardware(&body, cp_image_hardware(image));
        flush_tag(out, tag, &body);
        write_each_variable(image, tag, &body, out);
    }
    cp_buffer_free(&body);
}
