/* The CRC-32 of zip and PNG. */
#ifndef CP_BASE_CRC32_H
#define CP_BASE_CRC32_H

#include <stddef.h>
#include <stdint.h>

/* Extends `crc`, which starts at 0, over more bytes. */
uint32_t cp_crc32(uint32_t crc, const void *data, size_t size);

#endif
