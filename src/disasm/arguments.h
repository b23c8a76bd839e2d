/* Finding the arguments that follow a call, by watching what the routine does with its link. */
#ifndef CP_DISASM_ARGUMENTS_H
#define CP_DISASM_ARGUMENTS_H

#include "disasm/values.h"

typedef struct cp_arguments {
    unsigned count;   /* of words */
    bool is_certain;  /* the routine was seen to return */
    uint32_t pairs;   /* a bit for each of the first 32 words that begins a BIDECLE */
    cp_value jump_by; /* a table entry, if the routine ends by jumping through one that follows */
} cp_arguments;

/* `call` is the JSR at `place`, and `routine` is where it goes. */
cp_arguments cp_find_arguments(cp_study *study, cp_place place, const cp_instruction *call,
                               cp_place routine);

#endif
