/* Telling the user, once for each, of hardware that a program wants and does not find. */
#ifndef CP_MACHINE_INTV_LACKS_H
#define CP_MACHINE_INTV_LACKS_H

#include "cp1610/machine.h"

typedef enum cp_lack {
    /* Not attached. */
    CP_LACK_VOICE,
    CP_LACK_ECS,
    CP_LACK_ECS_CONTROLS,
    CP_LACK_JLP,
    CP_LACK_VOICE_ROM,
    /* Not simulated. */
    CP_LACK_OLD_VOICE,
    CP_LACK_TAPE,
    CP_LACK_CP1600X,
    CP_LACK_LTO_MAPPER
} cp_lack;

typedef struct cp_lacks {
    void *context;
    void (*notice)(void *context, const char *message);
    unsigned known; /* to the user; a bit for each cp_lack */
    bool strays;    /* the program has written through a pointer that ran wild */
} cp_lacks;

/* Nothing will be said of what the options take away. */
cp_lacks cp_lacks_for(const cp1610_machine_options *options);

void cp_lacks_tell(cp_lacks *lacks, cp_lack lack);

/* Each takes an access that nothing answered, and tells of the device that it was meant for, unless
 * it is one of those that programs make whether or not the device is there. */
void cp_lacks_overhear_read(cp_lacks *lacks, uint16_t address);
void cp_lacks_overhear_write(cp_lacks *lacks, const cp1610_cpu *cpu, uint16_t address,
                             uint16_t value);

/* From now on nothing is said of this one. */
static inline void cp_lacks_rule_out(cp_lacks *lacks, cp_lack lack) {
    lacks->known |= 1U << lack;
}

#endif
