/* What the readers and writers of Intellicart .rom files share. docs/files.md has the layout. */
#ifndef CP_IMAGE_ROM_H
#define CP_IMAGE_ROM_H

#include "image/image.h"

bool cp_rom_has_header(const cp1610_file *file);

/* The CRC-16 that follows each part of the file. */
uint16_t cp_rom_crc(const void *data, size_t size);

/* Appends the CRC of all that has been written since the offset `start`. */
void cp_rom_append_crc(cp_buffer *out, size_t start);

/* A place in a .rom or a LUIGI file. */
typedef struct cp_rom_reader {
    const cp1610_file *file;
    size_t offset;
    cp1610_image *image;
    cp1610_error *error;
} cp_rom_reader;

/* Reports `cause` at the reader's offset. */
bool cp_rom_fail(const cp_rom_reader *in, const char *cause);

/* The next `size` bytes, unconsumed; or NULL, and an error that says the file ends in `what`. */
const uint8_t *cp_rom_peek(const cp_rom_reader *in, size_t size, const char *what);

/* The same, but consumes them and the CRC that must follow. */
const uint8_t *cp_rom_take_checked(cp_rom_reader *in, size_t size, const char *what);

#endif
