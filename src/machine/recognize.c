#include "machine/recognize.h"

#include "base/crc32.h"
#include "image/image.h"

enum { RESET = 0x1000 };
enum { HEADER_ADDRESSES = 6, DECLE_BITS = 10, NO_PAGE = 16 };

const cp1610_span *cp_machine_image_span(const cp1610_image *image, uint16_t address) {
    const cp1610_span *found = NULL;
    for (size_t layer = 0; layer < 2 && !(found && found->words);
         layer++) { /* unpaged, and page 0 */
        const cp1610_span *span = cp_layer_span_at(&image->layers[layer], address);
        if (span && span->access & CP1610_SPAN_READ) found = span;
    }
    return found;
}

bool cp_machine_image_word(const cp1610_image *image, uint16_t address, uint16_t *word) {
    const cp1610_span *span = cp_machine_image_span(image, address);
    if (!span || !span->words) return false;
    *word = span->words[address - span->first];
    return true;
}

/* An address is a low byte and a high byte, each in a narrow word. SDBD drops the rest of a word,
 * so in wide ROM the first may also be the whole address. */
bool cp_machine_image_pointer(const cp1610_image *image, uint16_t at, uint16_t *address) {
    uint16_t low, high;
    if (!cp_machine_image_word(image, at, &low) || !cp_machine_image_word(image, at + 1, &high)) {
        return false;
    }
    *address = (uint16_t)(high << 8 | (low & 0xFF));
    return high >> DECLE_BITS == 0 && (low >> DECLE_BITS == 0 || low == *address);
}

/* The last of a header's addresses, the title's, is in the image. */
bool cp_machine_has_header(const cp1610_image *image) {
    uint16_t address = 0, year;
    for (unsigned i = 0; i < HEADER_ADDRESSES; i++) {
        if (!cp_machine_image_pointer(image, (uint16_t)(CP_CARTRIDGE_HEADER + 2 * i), &address))
            return false;
    }
    return cp_machine_image_word(image, address, &year);
}

/* Code that merely runs across the address is no hook. */
static bool has_boot_hook(const cp1610_image *image, uint16_t address) {
    uint16_t word, before;
    return cp_machine_image_word(image, address, &word) && word >> DECLE_BITS == 0 &&
           !cp_machine_image_word(image, address - 1, &before);
}

/* An image that covers the reset address has no use for the console's boot ROM. */
bool cp_machine_is_cartridge(const cp1610_image *image) {
    uint16_t word;
    if (cp_machine_has_header(image)) return true;
    return !cp_machine_image_word(image, RESET, &word) &&
           (has_boot_hook(image, CP_FIRST_HOOK) || has_boot_hook(image, CP_SECOND_HOOK));
}

/* A .rom file pads its segments with $FFFF or zeros and has no widths, so those are left out. */
uint32_t cp_machine_image_crc(const cp1610_image *image) {
    uint32_t crc = 0;
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        for (uint32_t offset = 0; span->words && offset < span->count; offset++) {
            uint32_t address = span->first + offset;
            uint16_t word = span->words[offset];
            if (word == 0 || word == 0xFFFF) continue;
            uint8_t record[] = {(uint8_t)(span->paged ? span->page : NO_PAGE),
                                (uint8_t)(address >> 8), (uint8_t)address, (uint8_t)(word >> 8),
                                (uint8_t)word};
            crc = cp_crc32(crc, record, sizeof record);
        }
    }
    return crc;
}
