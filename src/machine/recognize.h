/* What a machine makes of an image before it runs it. */
#ifndef CP_MACHINE_RECOGNIZE_H
#define CP_MACHINE_RECOGNIZE_H

#include "cp1610/image.h"

enum { CP_CARTRIDGE_HEADER = 0x5000, CP_FIRST_HOOK = 0x7000, CP_SECOND_HOOK = 0x4800 };

/* The memory that answers a read at power-on, or NULL. */
const cp1610_span *cp_machine_image_span(const cp1610_image *image, uint16_t address);

/* The word that a program would read from the image at power-on, if there is one. */
bool cp_machine_image_word(const cp1610_image *image, uint16_t address, uint16_t *word);

/* The address in the two words at `at`, if they hold one as a header does. */
bool cp_machine_image_pointer(const cp1610_image *image, uint16_t at, uint16_t *address);

bool cp_machine_has_header(const cp1610_image *image);

/* Whether the image has a cartridge header or a boot hook. */
bool cp_machine_is_cartridge(const cp1610_image *image);

/* A CRC-32 of the words that an image holds and where, whichever kind of file it came from. */
uint32_t cp_machine_image_crc(const cp1610_image *image);

#endif
