/* The console's ROMs: the sizes of the user's files, and the built-in ones, made from the sources
 * in firmware/. */
#ifndef CP_MACHINE_INTV_FIRMWARE_H
#define CP_MACHINE_INTV_FIRMWARE_H

#include "cp1610/machine.h"

enum {
    CP_EXEC_FIRST = 0x1000,
    CP_EXEC_WORDS = 0x1000,
    CP_EXEC_END = CP_EXEC_FIRST + CP_EXEC_WORDS,
    CP_EXEC_RESET = 0x1000,
    CP_EXEC_INTERRUPT = 0x1004,
    CP_EXEC_BYTES = 2 * CP_EXEC_WORDS,
    CP_GROM_BYTES = 0x800
};

/* The Intellivision II's EXEC has these words too, and they come first in its file. */
enum { CP_EXEC_ANNEX = 0x0400, CP_EXEC_ANNEX_WORDS = 0x100 };

/* Refuses a ROM in the options that has the wrong size. */
bool cp_firmware_check(const cp1610_machine_options *options, cp1610_error *error);

/* Assembles the boot ROM, which is 16 bits wide. Fails only for lack of memory. */
bool cp_firmware_exec(uint16_t exec[CP_EXEC_WORDS], cp1610_error *error);

/* The built-in boot ROM's code from here on may run only after one of the ROM's SIN instructions
 * and before its next TCI, and each word that it does not use is HLT. Snapshots carry earlier
 * releases' ROMs, so this never changes. */
enum { CP_EXEC_BOOT_ONLY = 0x1200 };

#endif
