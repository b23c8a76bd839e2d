/* The files that keep a JLP's flash memory: our own, and those of jzIntv's --jlp-savegame. */
#ifndef CP_MACHINE_INTV_FLASH_SAVE_H
#define CP_MACHINE_INTV_FLASH_SAVE_H

#include "machine/intv/jlp.h"
#include "machine/kind.h"

/* Takes either kind, and changes nothing unless it succeeds. */
bool cp_flash_load(cp1610_machine *machine, cp_jlp *jlp, const cp1610_file *save,
                   cp1610_error *error);

/* Writes the kind that was last loaded, or else our own. */
bool cp_flash_save(cp1610_machine *machine, cp_jlp *jlp, cp1610_bytes *save, cp1610_error *error);

#endif
