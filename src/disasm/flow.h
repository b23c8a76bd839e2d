/* Telling code from data by following control from the entry points. */
#ifndef CP_DISASM_FLOW_H
#define CP_DISASM_FLOW_H

#include "disasm/values.h"

typedef struct cp_lead cp_lead;

typedef struct cp_leads {
    cp_lead *items;
    size_t count, capacity;
} cp_leads;

/* Starts with only `study` set. */
typedef struct cp_flow {
    cp_study *study;
    cp_leads code;   /* still to be followed */
    cp_leads tables; /* of jumps; read once the code that may bound them is known */
    bool failed;     /* memory ran out */
} cp_flow;

/* Says that code begins at `place`, unless that is 0. `from`, unless 0, refers to it. */
void cp_flow_enter(cp_flow *flow, cp_place from, cp_place place, cp_label why);

/* Follows all that was entered, guesses at the rest if that is wanted, and frees the flow. */
bool cp_flow_finish(cp_flow *flow, cp1610_error *error);

#endif
