/* The ROM at $1000: the user's EXEC file, or the built-in boot ROM, which stops a cartridge that
 * takes it for Mattel's. */
#ifndef CP_MACHINE_INTV_EXEC_H
#define CP_MACHINE_INTV_EXEC_H

#include "machine/intv/firmware.h"
#include "machine/kind.h"

typedef struct cp_exec {
    cp1610_machine *machine;
    bool built_in;
    bool booting;      /* as the built-in one last said */
    uint32_t file_crc; /* 0 for the built-in one */
    uint16_t words[CP_EXEC_WORDS];
    uint16_t initial[CP_EXEC_WORDS];
    bool has_annex; /* it is the Intellivision II's */
    uint16_t annex[CP_EXEC_ANNEX_WORDS];
} cp_exec;

static inline bool cp_exec_covers(uint16_t address) {
    return address >= CP_EXEC_FIRST && address < CP_EXEC_END;
}

/* `exec` starts zeroed. `file` has passed cp_firmware_check, or is NULL for the built-in ROM. */
bool cp_exec_init(cp_exec *exec, cp1610_machine *machine, const cp1610_file *file,
                  cp1610_error *error);

/* The regions must then be mapped again. */
void cp_exec_reset(cp_exec *exec);

/* The parts before and from CP_EXEC_BOOT_ONLY. */
cp1610_region cp_exec_lower_region(cp_exec *exec);
cp1610_region cp_exec_upper_region(cp_exec *exec);

/* Follows the built-in ROM by the pins that it asserts. A halt in it becomes a fault. */
void cp_exec_overhear(cp_exec *exec, cp1610_output pin);

void cp_exec_archive(cp_exec *exec, cp_archive *archive);

#endif
