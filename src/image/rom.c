/* Intellicart .rom files: segments of words, then a table of what each address range allows. */
#include "image/rom.h"

#include "base/error.h"
#include "image/metadata.h"

enum {
    INTELLICART_MARK = 0xA8,
    CC3_MARK = 0x41,
    OTHER_CC3_MARK = 0x61,
    HEADER_SIZE = 3,
    BLOCK_WORDS = 256, /* the unit of segments and of attributes */
    BLOCK_COUNT = CP_ADDRESS_COUNT / BLOCK_WORDS,
    BLOCKS_IN_WINDOW = 8, /* a window has one set of attributes, for one run of its blocks */
    WINDOW_COUNT = BLOCK_COUNT / BLOCKS_IN_WINDOW,
    TABLE_SIZE = WINDOW_COUNT / 2 + WINDOW_COUNT
};

enum { READABLE = 1, WRITABLE = 2, NARROW = 4, BANKED = 8 };

/* The table begins with a nibble of attributes for each window. */
static unsigned attribute_shift(unsigned window) {
    return window % 2 * 4;
}

/* Then comes the first and last block of each, those of the even windows before the odd. */
static unsigned limits_index(unsigned window) {
    return WINDOW_COUNT / 2 * (1 + window % 2) + window / 2;
}

uint16_t cp_rom_crc(const void *data, size_t size) {
    const uint8_t *bytes = data;
    unsigned crc = 0xFFFF;
    for (size_t i = 0; i < size; i++) {
        /* Eight steps of division by x^16 + x^12 + x^5 + 1 at once. */
        unsigned quotient = (crc >> 8 ^ bytes[i]) & 0xFF;
        quotient ^= quotient >> 4;
        crc = (crc << 8 ^ quotient << 12 ^ quotient << 5 ^ quotient) & 0xFFFF;
    }
    return (uint16_t)crc;
}

void cp_rom_append_crc(cp_buffer *out, size_t start) {
    if (out->failed) return;
    uint16_t crc = cp_rom_crc(out->data + start, out->size - start);
    cp_append_words(out, &crc, 1);
}

bool cp_rom_fail(const cp_rom_reader *in, const char *cause) {
    return cp_fail(in->error, CP1610_ERROR_DATA, "%s: offset %zu: %s", in->file->name, in->offset,
                   cause);
}

const uint8_t *cp_rom_peek(const cp_rom_reader *in, size_t size, const char *what) {
    if (size <= in->file->size - in->offset) return (const uint8_t *)in->file->data + in->offset;
    cp_fail(in->error, CP1610_ERROR_DATA, "%s: offset %zu: the file is truncated; it ends in %s",
            in->file->name, in->file->size, what);
    return NULL;
}

const uint8_t *cp_rom_take_checked(cp_rom_reader *in, size_t size, const char *what) {
    const uint8_t *bytes = cp_rom_peek(in, size + 2, what);
    if (!bytes) return NULL;
    uint16_t stored, computed = cp_rom_crc(bytes, size);
    cp_words_from_bytes(&stored, bytes + size, 1);
    if (stored != computed) {
        cp_fail(in->error, CP1610_ERROR_DATA,
                "%s: offset %zu: %s is damaged; its CRC is $%04X, but the file says $%04X",
                in->file->name, in->offset, what, computed, stored);
        return NULL;
    }
    in->offset += size + 2;
    return bytes;
}

static bool read_segment(cp_rom_reader *in) {
    const uint8_t *bytes = cp_rom_peek(in, 2, "a segment");
    if (!bytes) return false;
    unsigned first = bytes[0], last = bytes[1];
    if (first > last) return cp_rom_fail(in, "a segment's address range runs backwards");
    if (!cp_rom_take_checked(in, 2 + (last - first + 1) * 2 * BLOCK_WORDS, "a segment")) {
        return false;
    }
    for (unsigned block = first; block <= last; block++) {
        uint16_t words[BLOCK_WORDS];
        cp_words_from_bytes(words, bytes + 2 + (block - first) * sizeof words, BLOCK_WORDS);
        cp1610_span span = {sizeof span, (uint16_t)(block * BLOCK_WORDS), BLOCK_WORDS,
                            .words = words};
        if (!cp1610_image_add(in->image, &span, in->error)) return false;
    }
    return true;
}

static bool read_table(cp_rom_reader *in) {
    const uint8_t *table = cp_rom_take_checked(in, TABLE_SIZE, "the attribute table");
    if (!table) return false;
    for (unsigned window = 0; window < WINDOW_COUNT; window++) {
        unsigned attributes = (unsigned)table[window / 2] >> attribute_shift(window);
        unsigned first = table[limits_index(window)] >> 4 & 7;
        unsigned last = table[limits_index(window)] & 7;
        if (first > last) continue;
        cp1610_span span = {.size = sizeof span,
                            .first = (uint16_t)((window * BLOCKS_IN_WINDOW + first) * BLOCK_WORDS),
                            .count = (last - first + 1) * BLOCK_WORDS,
                            .width = attributes & NARROW ? 8 : 16};
        if (attributes & READABLE) span.access |= CP1610_SPAN_READ;
        if (attributes & WRITABLE) span.access |= CP1610_SPAN_WRITE;
        if (attributes & BANKED) span.access |= CP1610_SPAN_BANKED;
        if (!cp1610_image_add(in->image, &span, in->error)) return false;
    }
    return true;
}

static bool is_mark(uint8_t byte) {
    return byte == INTELLICART_MARK || byte == CC3_MARK || byte == OTHER_CC3_MARK;
}

bool cp_rom_has_header(const cp1610_file *file) {
    const uint8_t *header = file->data;
    return file->size >= HEADER_SIZE && is_mark(header[0]) && (header[1] ^ header[2]) == 0xFF;
}

static bool read_rom(cp_rom_reader *in) {
    if (in->file->size == 0) {
        return cp_fail(in->error, CP1610_ERROR_DATA, "%s: the file is empty", in->file->name);
    }
    const uint8_t *header = cp_rom_peek(in, HEADER_SIZE, "the header");
    if (!header) return false;
    if (!is_mark(header[0])) {
        return cp_rom_fail(in, "not an Intellicart .rom, which begins with $A8 or $41; if it is "
                               "plain words, name it .bin");
    }
    in->offset = 1;
    if (!cp_rom_has_header(in->file)) {
        return cp_rom_fail(in, "the header is damaged; the segment count fails its check");
    }
    in->offset = HEADER_SIZE;
    for (unsigned i = 0; i < header[1]; i++) {
        if (!read_segment(in)) return false;
    }
    return read_table(in) && cp_read_tags(in);
}

cp1610_image *cp1610_image_read_rom(const cp1610_file *rom, cp1610_error *error) {
    cp_rom_reader in = {rom, 0, cp1610_image_create(error), error};
    if (in.image && read_rom(&in)) return in.image;
    cp1610_image_destroy(in.image);
    return NULL;
}

/* An image, coarsened to blocks. */
typedef struct block_map {
    bool loaded[BLOCK_COUNT];
    uint8_t attributes[BLOCK_COUNT];
} block_map;

static void map_blocks(const cp_layer *layer, block_map *map) {
    for (size_t i = 0; i < layer->span_count; i++) {
        const cp1610_span *span = &layer->spans[i];
        for (uint32_t block = span->first / BLOCK_WORDS; block * BLOCK_WORDS < cp_span_end(span);
             block++) {
            if (span->words) map->loaded[block] = true;
            if (span->access & CP1610_SPAN_READ) map->attributes[block] |= READABLE;
            if (span->access & CP1610_SPAN_WRITE) map->attributes[block] |= WRITABLE;
            if (span->access & CP1610_SPAN_BANKED) map->attributes[block] |= BANKED;
            if (span->access && span->width == 8) map->attributes[block] |= NARROW;
        }
    }
}

static void write_segment(cp_buffer *out, const cp_layer *layer, unsigned first, unsigned last) {
    size_t start = out->size;
    cp_buffer_append_byte(out, (uint8_t)first);
    cp_buffer_append_byte(out, (uint8_t)last);
    for (unsigned block = first; block <= last; block++) {
        uint16_t words[BLOCK_WORDS] = {0};
        for (size_t i = 0; i < layer->span_count; i++) {
            cp1610_span part = cp_span_within(&layer->spans[i], block * BLOCK_WORDS, BLOCK_WORDS);
            if (!part.words) continue;
            memcpy(words + part.first % BLOCK_WORDS, part.words, part.count * sizeof *words);
        }
        cp_append_words(out, words, BLOCK_WORDS);
    }
    cp_rom_append_crc(out, start);
}

static void write_segments(cp_buffer *out, const cp_layer *layer, const block_map *map) {
    uint8_t count = 0;
    for (unsigned block = 0; block < BLOCK_COUNT; block++) {
        if (map->loaded[block] && (block == 0 || !map->loaded[block - 1])) count++;
    }
    cp_buffer_append_byte(out, count);
    cp_buffer_append_byte(out, (uint8_t)~count);
    for (unsigned block = 0; block < BLOCK_COUNT; block++) {
        unsigned first = block;
        while (block < BLOCK_COUNT && map->loaded[block]) block++;
        if (block > first) write_segment(out, layer, first, block - 1);
    }
}

static void write_table(cp_buffer *out, const block_map *map) {
    uint8_t table[TABLE_SIZE] = {0};
    for (unsigned window = 0; window < WINDOW_COUNT; window++) {
        unsigned attributes = 0, first = 0, last = BLOCKS_IN_WINDOW - 1;
        for (unsigned i = 0; i < BLOCKS_IN_WINDOW; i++) {
            unsigned own = map->attributes[window * BLOCKS_IN_WINDOW + i];
            if (!own) continue;
            if (!attributes) first = i;
            last = i;
            attributes |= own;
        }
        table[window / 2] |= (uint8_t)(attributes << attribute_shift(window));
        table[limits_index(window)] = (uint8_t)(first << 4 | last);
    }
    size_t start = out->size;
    cp_buffer_append(out, table, sizeof table);
    cp_rom_append_crc(out, start);
}

bool cp1610_image_write_rom(const cp1610_image *image, cp1610_rom_kind kind, cp1610_bytes *rom,
                            cp1610_error *error) {
    *rom = (cp1610_bytes){0};
    const cp_layer *unpaged = &image->layers[0];
    const cp1610_span *paged = cp1610_image_span(image, unpaged->span_count);
    if (paged) {
        return cp_fail(error, CP1610_ERROR_DATA,
                       "a .rom cannot hold pages, such as page %X at $%04X; write a .bin",
                       paged->page, paged->first);
    }
    block_map map = {0};
    map_blocks(unpaged, &map);
    cp_buffer out = {0};
    cp_buffer_append_byte(&out, kind == CP1610_ROM_CC3 ? CC3_MARK : INTELLICART_MARK);
    write_segments(&out, unpaged, &map);
    write_table(&out, &map);
    cp_write_tags(image, &out);
    return cp_buffer_finish(&out, rom, error);
}
