/* The header and blocks of a LUIGI file. */
#include "image/luigi.h"

#include <stdlib.h>

#include "base/error.h"
#include "image/known.h"
#include "image/metadata.h"

enum { VERSION_OFFSET = 3, FLAGS_OFFSET = 4, BIN_CRC_OFFSET = 20, LATEST_VERSION = 1 };

typedef struct reader {
    cp_rom_reader at;
    cp_loading *loading;
    const uint8_t *tables;
    cp_luigi_store *store;
} reader;

/* Both checks shift right, start at 0 and are not inverted. */
static uint32_t divide(const uint8_t *bytes, size_t size, uint32_t polynomial) {
    uint32_t remainder = 0;
    for (size_t i = 0; i < size; i++) {
        remainder ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            remainder = remainder >> 1 ^ (remainder & 1 ? polynomial : 0);
    }
    return remainder;
}

uint8_t cp_luigi_check_byte(const void *data, size_t size) {
    return (uint8_t)divide(data, size, 0x98);
}

uint32_t cp_luigi_crc(const void *data, size_t size) {
    return divide(data, size, 0x82F63B78);
}

/* A version is no printable character, so that text which begins with LTO does not pass. */
bool cp_luigi_has_header(const cp1610_file *file) {
    const uint8_t *bytes = file->data;
    return file->size > VERSION_OFFSET && memcmp(bytes, "LTO", 3) == 0 &&
           bytes[VERSION_OFFSET] < '\t';
}

/* Only what differs from a plain console becomes a variable. */
static bool read_flags(const reader *in, const uint8_t *flags) {
    uint32_t low = cp_luigi_number(flags, 4);
    bool knows_tutorvision = (low >> 8 & 3) != 0, has_flash = (low >> 16 & CP_JLP_HAS_FLASH) != 0;
    const struct {
        const char *name;
        uint32_t value, usual;
    } fields[] = {{"voice_compat", low & 3, CP_TOLERATES},
                  {"ecs_compat", low >> 2 & 3, CP_TOLERATES},
                  {"intv2_compat", low >> 4 & 3, CP_TOLERATES},
                  {"kc_compat", low >> 6 & 3, CP_TOLERATES},
                  {"tv_compat", knows_tutorvision ? low >> 10 & 3 : CP_TOLERATES, CP_TOLERATES},
                  {"jlp_accel", low >> 16 & 3, 0},
                  {"jlp_flash", low >> 22, has_flash ? UINT32_MAX : 0},
                  {"lto_mapper", flags[4] & 1U, 0}};
    for (size_t i = 0; i < CP_COUNT(fields); i++) {
        if (fields[i].value != fields[i].usual &&
            !cp1610_image_add_number(in->at.image, fields[i].name, (int32_t)fields[i].value,
                                     in->at.error)) {
            return false;
        }
    }
    return true;
}

static const uint8_t *read_header(reader *in) {
    const uint8_t *header = cp_rom_peek(&in->at, CP_LUIGI_OLD_HEADER_SIZE, "the header");
    if (!header) return NULL;
    size_t size = header[VERSION_OFFSET] == 0 ? CP_LUIGI_OLD_HEADER_SIZE : CP_LUIGI_HEADER_SIZE;
    const char *problem = NULL;
    if (!cp_luigi_has_header(in->at.file)) {
        problem = "not a LUIGI file, which begins with LTO and a version";
    } else if (header[VERSION_OFFSET] > LATEST_VERSION) {
        problem = "the header is damaged, or of a version of LUIGI later than 1";
    } else if (!cp_rom_peek(&in->at, size, "the header")) {
        return NULL;
    } else if (cp_luigi_check_byte(header, size - 1) != header[size - 1]) {
        problem = "the header is damaged; it fails its check";
    }
    if (problem) {
        cp_rom_fail(&in->at, problem);
        return NULL;
    }
    in->at.offset = size;
    return read_flags(in, header + FLAGS_OFFSET) ? header : NULL;
}

/* A run of words of one width. Its last word is always stored in full. */
typedef struct run {
    unsigned width;
    uint32_t count;
    size_t size; /* in bytes, or 0 for a lead that means nothing */
} run;

static run run_led_by(uint8_t lead) {
    if (lead == 0 || lead > 0xFD) return (run){0};
    if (lead < 0x40) return (run){8, lead, lead + 1U};
    if (lead >= 0xC0) return (run){16, lead - 0xBFU, 2 * (size_t)(lead - 0xBFU)};
    uint32_t narrow = lead - 0x40U;
    return (run){10, narrow + 1, narrow + (narrow + 3) / 4 + 2};
}

/* Ten-bit words come in fours, after a byte that has their top bits, the first word's highest. */
static uint16_t word_of(run packed, const uint8_t *bytes, size_t index) {
    if (index == packed.count - 1) return (uint16_t)cp_luigi_number(bytes + packed.size - 2, 2);
    if (packed.width == 16) return (uint16_t)cp_luigi_number(bytes + 2 * index, 2);
    if (packed.width == 8) return bytes[index];
    const uint8_t *four = bytes + index / 4 * 5;
    return (uint16_t)(((unsigned)four[0] << 2 * (index % 4 + 1) & 0x300) | four[1 + index % 4]);
}

static bool read_data(const reader *in, const uint8_t *bytes, size_t size) {
    if (size < 3) return cp_rom_fail(&in->at, "a block of data has no address");
    uint32_t address = cp_luigi_number(bytes, 3);
    for (size_t at = 3; at < size;) {
        run packed = run_led_by(bytes[at++]);
        if (packed.size == 0 || packed.size > size - at)
            return cp_rom_fail(&in->at, "a block of data is badly packed");
        if (address + packed.count > CP_LUIGI_STORE_WORDS) {
            return cp_rom_fail(&in->at, "a block of data runs past the cartridge's 512K words");
        }
        for (uint32_t i = 0; i < packed.count; i++, address++) {
            in->store->words[address] = word_of(packed, bytes + at, i);
            in->store->is_given[address] = true;
        }
        at += packed.size;
    }
    return true;
}

static bool read_record(const reader *in, unsigned type, cp_slice text) {
    enum { DATE = 4, NAME_AND_VALUE = 7 };
    static const char *const names[] = {
        "name",        "short_name", "author",      "publisher",   "release_date", "license",
        "description", "",           "game_art_by", "music_by",    "sfx_by",       "voices_by",
        "docs_by",     "concept_by", "box_art_by",  "more_info_at"};
    if (type >= CP_COUNT(names)) return true;
    char date[CP_DATE_TEXT_SIZE];
    if (type == DATE) text = cp_spell_date(text, date);
    const char *nul = memchr(text.data, '\0', text.size);
    if (nul) text.size = (size_t)(nul - text.data);
    cp_slice name = cp_slice_of(names[type]);
    if (type == NAME_AND_VALUE) cp_next_field(&text, '=', &name);
    cp1610_error cause;
    if (cp_image_add_variable(in->at.image, cp_standard_variable_name(name), text, &cause))
        return true;
    if (cause.status == CP1610_ERROR_MEMORY) return cp_fail_memory(in->at.error);
    /* A name that no variable can have is no reason to refuse the game. */
    return cause.status == CP1610_ERROR_ARGUMENT || cp_rom_fail(&in->at, cause.message);
}

/* Each record is a type, a length and a text. */
static bool read_metadata(const reader *in, const uint8_t *bytes, size_t size) {
    for (size_t at = 0; at < size; at += 2U + bytes[at + 1]) {
        if (size - at < 2 || bytes[at + 1] > size - at - 2)
            return cp_rom_fail(&in->at, "a record of metadata runs past its block");
        if (!read_record(in, bytes[at], (cp_slice){(const char *)bytes + at + 2, bytes[at + 1]}))
            return false;
    }
    return true;
}

static bool read_payload(reader *in, unsigned type, const uint8_t *bytes, size_t size) {
    if (type == CP_LUIGI_DATA) return read_data(in, bytes, size);
    if (type == CP_LUIGI_METADATA) return read_metadata(in, bytes, size);
    if (type != CP_LUIGI_TABLES) {
        cp_note(in->loading, "%s: offset %zu: skipping a block of the unknown type %u",
                in->at.file->name, in->at.offset, type);
        return true;
    }
    if (in->tables) return cp_rom_fail(&in->at, "the file has two memory maps");
    in->tables = bytes;
    return size == CP_LUIGI_TABLES_SIZE ||
           cp_rom_fail(&in->at, "the memory map is not 1,280 bytes long");
}

/* A block is a type, a length, a check of those, a CRC of the payload, and the payload. */
static bool read_block(reader *in) {
    const uint8_t *head = cp_rom_peek(&in->at, CP_LUIGI_BLOCK_HEAD_SIZE, "a block");
    if (!head) return false;
    if (cp_luigi_check_byte(head, 3) != head[3])
        return cp_rom_fail(&in->at, "a block is damaged; its length fails its check");
    if (head[0] == CP_LUIGI_ENCRYPTED) {
        return cp_fail(in->at.error, CP1610_ERROR_DATA,
                       "%s: this LUIGI file is encrypted, and only an LTO Flash cartridge can run "
                       "it; ask its publisher for a .rom or a .bin",
                       in->at.file->name);
    }
    size_t size = cp_luigi_number(head + 1, 2);
    if (!cp_rom_peek(&in->at, CP_LUIGI_BLOCK_HEAD_SIZE + size, "a block")) return false;
    const uint8_t *payload = head + CP_LUIGI_BLOCK_HEAD_SIZE;
    if (cp_luigi_crc(payload, size) != cp_luigi_number(head + 4, 4))
        return cp_rom_fail(&in->at, "a block is damaged; it fails its CRC");
    if (!read_payload(in, head[0], payload, size)) return false;
    in->at.offset += CP_LUIGI_BLOCK_HEAD_SIZE + size;
    return true;
}

static bool read_luigi(reader *in) {
    const uint8_t *header = read_header(in);
    if (!header) return false;
    const uint8_t *bytes = in->at.file->data;
    while (in->at.offset < in->at.file->size && bytes[in->at.offset] != CP_LUIGI_END) {
        if (!read_block(in)) return false;
    }
    /* Without its end mark, a file that was cut between two blocks would pass for a whole one. */
    bool is_old = header[VERSION_OFFSET] == 0;
    if (!is_old && !cp_rom_peek(&in->at, 1, "its list of blocks")) return false;
    if (!in->tables) return cp_rom_fail(&in->at, "the file has no memory map");
    const cp_known_cartridge *known =
        is_old ? NULL : cp_cartridge_with_crc(cp_luigi_number(header + BIN_CRC_OFFSET, 4));
    return cp_luigi_map(in->loading, in->tables, in->store) &&
           (!known || cp_describe_cartridge(in->loading, known));
}

bool cp_load_luigi(cp_loading *loading) {
    reader in = {{loading->file, 0, loading->image, loading->error},
                 loading,
                 .store = calloc(1, sizeof *in.store)};
    bool done = in.store ? read_luigi(&in) : cp_fail_memory(loading->error);
    free(in.store);
    return done;
}
