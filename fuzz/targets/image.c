/* A .rom if the input begins like one, or else the .cfg of a fixed .bin. The image must survive
 * being written and read back in both formats, and both machines must take it or refuse it. */
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"
#include "image/rom.h"
#include "program/place.h"

enum { BIN_SIZE = 0x2400, HEADER_SIZE = 3, BLOCK_SIZE = 512, TABLE_SIZE = 48, CRC_SIZE = 2 };

/* Writes the CRC of a part if the file has room for it, and returns the offset after that. */
static size_t seal(uint8_t *rom, size_t size, size_t offset, size_t length) {
    size_t end = offset + length;
    if (end + CRC_SIZE > size) return size;
    uint16_t crc = cp_rom_crc(rom + offset, length);
    rom[end] = (uint8_t)(crc >> 8);
    rom[end + 1] = (uint8_t)crc;
    return end + CRC_SIZE;
}

/* No mutation would get past the checks by chance. */
static void repair(uint8_t *rom, size_t size) {
    size_t at = HEADER_SIZE;
    rom[2] = (uint8_t)~rom[1];
    for (unsigned i = 0; i < rom[1] && at + 2 <= size; i++) {
        at = seal(rom, size, at, 2 + ((uint8_t)(rom[at + 1] - rom[at]) + 1U) * BLOCK_SIZE);
    }
    for (at = seal(rom, size, at, TABLE_SIZE); at + 4 <= size;) {
        size_t further = rom[at] >> 6, length = rom[at] & 0x3FU;
        for (size_t i = 0; i < further; i++) length |= (size_t)rom[at + 1 + i] << (6 + 8 * i);
        at = seal(rom, size, at, further + 2 + length);
    }
}

static cp1610_image *read_rom(const cp1610_file *input, cp1610_error *error) {
    cp1610_image *image = cp1610_image_read_rom(input, error);
    if (image) return image;
    uint8_t *copy = copy_of(input);
    repair(copy, input->size);
    image = cp1610_image_read_rom(&(cp1610_file){FUZZ_NAME, copy, input->size}, error);
    free(copy);
    return image;
}

static bool give_two_words(void *context, const char *name, cp1610_file *file) {
    (void)context;
    *file = (cp1610_file){name, "word", 4};
    return true;
}

static cp1610_image *read_cfg(const cp1610_file *input, cp1610_error *error) {
    static uint8_t bin[BIN_SIZE];
    if (!bin[1]) {
        for (size_t i = 0; i < sizeof bin; i++) bin[i] = (uint8_t)(i * 151 / 2);
    }
    cp1610_image_options options = {sizeof options, input, .read_file = give_two_words};
    return cp1610_image_read(&(cp1610_file){FUZZ_NAME, bin, sizeof bin}, &options, error);
}

static bool has_words(const cp1610_image *image) {
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        if (cp1610_image_span(image, i)->words) return true;
    }
    return false;
}

/* Each format rounds ranges out, so `again` may have more. */
static void require_words_kept(const cp1610_image *image, const cp1610_image *again) {
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i), *kept = NULL;
        for (uint32_t offset = 0; span->words && offset < span->count; offset++) {
            place at = {(uint16_t)(span->first + offset), span->paged ? (int)span->page : NO_PAGE};
            if (!kept || at.address == kept->first + kept->count) kept = place_span(again, at);
            REQUIRE(kept && kept->words[at.address - kept->first] == span->words[offset]);
        }
    }
}

static void rewrite_bin(const cp1610_image *image) {
    cp1610_bytes bin, cfg;
    REQUIRE(cp1610_image_write_bin(image, &bin, &cfg, NULL));
    cp1610_file bin_file = file_of(bin), cfg_file = file_of(cfg);
    cp1610_image *again = cp1610_image_read_bin(&bin_file, &cfg_file, NULL);
    REQUIRE(again && cp1610_image_variable_count(again) == cp1610_image_variable_count(image));
    require_words_kept(image, again);
    for (size_t i = 0; i < cp1610_image_variable_count(image); i++) {
        const cp1610_variable *a = cp1610_image_variable(image, i);
        const cp1610_variable *b = cp1610_image_variable(again, i);
        REQUIRE(strcmp(a->name, b->name) == 0 && strcmp(a->text, b->text) == 0);
    }
    cp1610_bytes_free(&bin);
    cp1610_bytes_free(&cfg);
    cp1610_image_destroy(again);
}

/* Variables are rounded too, so it is the second writing that must equal the first. */
static void rewrite_rom(const cp1610_image *image) {
    cp1610_bytes first, second;
    if (!cp1610_image_write_rom(image, CP1610_ROM_INTELLICART, &first, NULL)) return;
    cp1610_file file = file_of(first);
    cp1610_image *again = cp1610_image_read_rom(&file, NULL);
    REQUIRE(again && cp1610_image_write_rom(again, CP1610_ROM_INTELLICART, &second, NULL));
    REQUIRE(same_bytes(first, second));
    require_words_kept(image, again);
    cp1610_bytes_free(&first);
    cp1610_bytes_free(&second);
    cp1610_image_destroy(again);
}

void fuzz_image(const cp1610_file *input) {
    const uint8_t *bytes = input->data;
    bool is_rom = input->size >= HEADER_SIZE && (bytes[0] == 0xA8 || bytes[0] == 0x41);
    cp1610_error error;
    cp1610_image *image = is_rom ? read_rom(input, &error) : read_cfg(input, &error);
    if (!image) {
        require_refusal(&error);
        return;
    }
    if (has_words(image)) rewrite_bin(image); /* an empty .bin is refused */
    rewrite_rom(image);
    run_briefly(image, input->size % 4 ? CP1610_MACHINE_INTELLIVISION : CP1610_MACHINE_BARE);
    cp1610_image_destroy(image);
}
