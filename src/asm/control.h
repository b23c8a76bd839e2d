/* IF and REPEAT, which decide what lines the assembler proper sees, and how often. */
#ifndef CP_ASM_CONTROL_H
#define CP_ASM_CONTROL_H

#include "asm/source.h"

typedef struct cp_asm_condition {
    cp_asm_line line;
    bool enclosed_in_skip; /* so neither branch is assembled */
    bool holds;
    bool in_else;
    bool expands_macros; /* even in a branch that is skipped */
} cp_asm_condition;

typedef struct cp_asm_repeat {
    cp_asm_line line;
    size_t first;      /* in `recorded` */
    size_t conditions; /* how many were open at the REPEAT */
    uint32_t count, done;
} cp_asm_repeat;

typedef struct cp_asm_recorded {
    cp_asm_line line;
    bool is_call; /* of a macro: only the listing shows it */
} cp_asm_recorded;

typedef struct cp_asm_control {
    CP_ARRAY(cp_asm_condition) conditions;
    bool skipping; /* a branch of an IF */

    /* REPEAT replays lines as they were after macro expansion. */
    CP_ARRAY(cp_asm_repeat) repeats;
    CP_ARRAY(cp_asm_recorded) recorded;
    size_t replayed;
    size_t endrs_to_skip; /* after REPEAT 0 or BRKIF */
} cp_asm_control;

/* Makes the next line that is to be assembled current; false at the end of the source. */
bool cp_asm_next_statement(cp_asm *as);

/* Shows the current line, a macro's call, in the listing now and in each repetition. */
void cp_asm_pass_on_call(cp_asm *as);

/* Reports each IF and REPEAT that is still open. */
void cp_asm_finish_control(cp_asm *as);

void cp_asm_do_if(cp_asm *as);
void cp_asm_do_else(cp_asm *as);
void cp_asm_do_endi(cp_asm *as);
void cp_asm_do_repeat(cp_asm *as);
void cp_asm_do_brkif(cp_asm *as);
void cp_asm_do_endr(cp_asm *as);

#endif
