/* A block: the instructions that branches connect to a hot address, in order of address. It has any
 * number of entries, loops and exits. Nothing here depends on the host. */
#ifndef CP_CPU_NATIVE_BLOCK_H
#define CP_CPU_NATIVE_BLOCK_H

#include "cpu/cache.h"

enum {
    CP_LONGEST_BLOCK = 256, /* instructions */
    CP_LONGEST_SKIP = 2,
    CP_BLOCK_WINDOW = 1024 /* the words around its first entry in which they all begin */
};

/* Sets of flags. S and Z always change together. */
enum { CP_SZ = 1, CP_C = 2, CP_O = 4, CP_ALL_FLAGS = 7 };

typedef enum cp_flow {
    CP_FLOW_ON,
    CP_FLOW_BRANCH,  /* on, or to `operand` */
    CP_FLOW_JUMP,    /* to `operand` */
    CP_FLOW_COMPUTED /* to the result */
} cp_flow;

/* How an operand in memory is reached. */
typedef enum cp_access {
    CP_ACCESS_NONE,
    CP_ACCESS_FIXED,  /* at `word`, with no test */
    CP_ACCESS_TESTED, /* by the cache's short cut if that is open, or else by the bus */
    CP_ACCESS_BUS
} cp_access;

/* SDBD and the read that it widens count as one. */
typedef struct cp_instruction {
    /* From the scan. */
    cp_opcode opcode; /* with R7 as a source made an immediate, and NOPP a NOP */
    uint16_t address, end;
    uint16_t operand; /* a value, an address or a target */
    cp_jump jump;
    cp_flow flow;
    uint32_t cost; /* see cp_cost; of a conditional branch, when it is not taken */
    bool wide, interruptible;
    bool closes_idle_loop;                /* which the fast loop is left to run */
    struct cp_instruction *next, *target; /* where there is one, and it is in the block */
    cp_access access;
    uint16_t *word;
    uint16_t mask;       /* of `word` */
    uint8_t likely_view; /* of a tested access, or CP_CLOSED if there is no telling */

    /* From the plan. */
    bool is_entry;    /* control may come from elsewhere than the instruction before */
    bool checks_fuel; /* however control comes; otherwise only from outside, or backwards */
    bool heads_loop;
    bool may_decline;     /* it looks first, and leaves to the fast loop what it cannot do */
    uint32_t fuel_needed; /* to begin every instruction between here and the next check */
    uint8_t reads, writes, live_before, live_after; /* flags */
    uint8_t skips; /* a branch over this many instructions that is best run without branching */
} cp_instruction;

typedef struct cp_block {
    cp_instruction instructions[CP_LONGEST_BLOCK];
    size_t count;
} cp_block;

/* Finds the block of `entry`, which is empty if that instruction is not for translating. It stops
 * at addresses that have `entries` already, and fixes no access to a page that has had many
 * `upsets`. */
void cp_block_scan(cp_block *block, cp1610_cpu *cpu, uint16_t entry, const uint32_t *entries,
                   const uint8_t *upsets);

/* Decides where fuel is checked, and which flags are worth working out. */
void cp_block_plan(cp_block *block);

static inline uint32_t cp_cost_when_taken(const cp_instruction *branch) {
    return branch->cost + cp_cost(CP_BRANCH_TAKEN_EXTRA, 0);
}

static inline bool cp_enables_interrupts(const cp_instruction *instruction) {
    cp_jump_effect effect = instruction->jump.effect;
    return instruction->opcode.operation == CP_OP_EIS ||
           (effect != CP_JUMP_PLAIN && effect != CP_JUMP_DISABLE);
}

#endif
