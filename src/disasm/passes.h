/* The passes that study.h lists. */
#ifndef CP_DISASM_PASSES_H
#define CP_DISASM_PASSES_H

#include "disasm/flow.h"

/* Whether the console would start the image, by its header or a boot hook. */
bool cp_is_cartridge(const cp_study *study);

/* Claims the header and enters the code that it and the boot hooks name. */
void cp_read_cartridge(cp_flow *flow);

/* Comments on the display settings after the header, where they have not proved to be code. */
void cp_explain_display_settings(cp_study *study);

/* Leaves no word undecided. */
void cp_classify_data(cp_study *study);

/* Labels what the caller has names for, so that those places bound tables and invite guesses. */
void cp_mark_named_places(cp_study *study);

/* Gives each label a name that is unique and that assembles, and lists the places that use it. */
bool cp_name_labels(cp_study *study, cp1610_error *error);

void cp_write_source(const cp_study *study, cp_buffer *out);

#endif
