/* Mistakes that a simulator forgives but hardware may not. The debugger can stop at each kind. */
#ifndef DEBUGGER_ENGINE_HAZARDS_H
#define DEBUGGER_ENGINE_HAZARDS_H

#include <stdbool.h>

typedef enum hazard_kind {
    HAZARD_MISSED_ROW,
    HAZARD_MISSED_INTERRUPT,
    HAZARD_STIC_CLOSED,
    HAZARD_GRAM_CLOSED,
    HAZARD_ROM_WRITE,
    HAZARD_UNWRITTEN_READ,
    HAZARD_STACK,
    HAZARD_UNDEFINED,
    HAZARD_DIRECT_MODE,
    HAZARD_COUNT
} hazard_kind;

typedef struct hazard_description {
    const char *name; /* as users type it */
    const char *summary;
    bool console_only;
} hazard_description;

/* By hazard_kind. */
extern const hazard_description hazard_descriptions[HAZARD_COUNT];

#endif
