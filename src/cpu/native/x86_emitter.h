/* What the parts of the x86-64 emitter share. x86_flow.c lays out a block and its jumps, x86_alu.c
 * does the arithmetic and flags, x86_memory.c the loads and stores, and x86_gates.c the ways to and
 * from C. */
#ifndef CP_CPU_NATIVE_X86_EMITTER_H
#define CP_CPU_NATIVE_X86_EMITTER_H

#include "cpu/native/emit.h"
#include "cpu/native/x86.h"

/* R0 to R6 live in R8 to R14, with their upper bits clear. RAX, RCX and RDX are scratch. */
#define CACHE RBX
#define FUEL RBP
#define RESULT RSI /* as in cp_flags */
#define CARRY RDI  /* in its low byte */
#define ANCHOR R15

#define FIELD(member) at(CACHE, offsetof(cp_cache, member))
#define OVERFLOW_BYTE FIELD(cpu.flags.addend) /* see cp_flatten_overflow */

/* R7 is known as the code is made, and is put in RDX for the instruction that uses it. */
static inline x86_register guest(unsigned number) {
    return number == CP_PC ? RDX : (x86_register)(R8 + number);
}

static inline x86_operand fuel_less(uint32_t cost) {
    return at(FUEL, -(int64_t)(int32_t)cost);
}

/* Flags stay where an instruction leaves them until they are wanted at home, or overwritten. */
typedef struct cp_loose_flags {
    unsigned in_host;    /* those that the host's flags hold */
    unsigned unsaved;    /* those that are not at home */
    bool borrow;         /* the host's carry is the opposite of C */
    x86_register result; /* the word that unsaved S and Z are of */
} cp_loose_flags;

typedef enum cp_detour_kind {
    CP_DETOUR_TO_ENTRY,    /* a jump ahead within the block, which needs only to be aimed */
    CP_DETOUR_OUT,         /* a branch out of the block is taken */
    CP_DETOUR_DECLINE,     /* to `address` in the fast loop */
    CP_DETOUR_TO_ANY_VIEW, /* the word was not in the likely one */
    CP_DETOUR_TO_BUS,      /* the short cut was closed */
    CP_DETOUR_ALERT        /* the bus raised an alert */
} cp_detour_kind;

/* A jump whose far end is written after the block, out of the way of the usual path. */
typedef struct cp_detour {
    cp_detour_kind kind;
    const cp_instruction *instruction;
    uint16_t address;
    uint32_t jump, back; /* places */
    uint32_t unpaid;
    cp_loose_flags flags;
} cp_detour;

/* Where an entry is in the code, and what is owed on coming to it. */
typedef struct cp_label {
    uint32_t place, after_check;
    uint32_t unpaid;
    bool is_reached;
} cp_label;

typedef struct cp_emitter {
    cp_x86 x[1];
    cp_code *code;
    const cp_block *block;
    uint32_t unpaid; /* the cost of the instructions so far that FUEL does not show */
    cp_loose_flags flags;
    cp_label labels[CP_LONGEST_BLOCK];
    cp_detour detours[6 * CP_LONGEST_BLOCK];
    size_t detour_count;
} cp_emitter;

static inline cp_detour *cp_emit_detour(cp_emitter *e, x86_condition condition, cp_detour detour) {
    detour.jump = cp_x86_jump_ahead(e->x, condition);
    detour.unpaid = e->unpaid;
    detour.flags = e->flags;
    e->detours[e->detour_count] = detour;
    return &e->detours[e->detour_count++];
}

static inline void cp_emit_decline(cp_emitter *e, x86_condition condition, uint16_t address) {
    cp_emit_detour(e, condition, (cp_detour){CP_DETOUR_DECLINE, .address = address});
}

static inline void cp_emit_move(cp_emitter *e, x86_register to, x86_operand from) {
    if (from.kind != IN_REGISTER || from.base != to) cp_x86_binary(e->x, MOV, DWORD, reg(to), from);
}

/* Brings flags home, and disturbs nothing. */
void cp_emit_save_flags(cp_emitter *e, unsigned flags);

/* The same, before the host's flags are overwritten. The other loose flags are lost. */
void cp_emit_release_flags(cp_emitter *e, unsigned flags);

/* Returns the host's condition under which a branch is taken. May use RAX and RCX. */
x86_condition cp_emit_condition(cp_emitter *e, const cp_instruction *branch);

/* An instruction that has no operand in memory and is no jump or branch. May use RAX. */
void cp_emit_compute(cp_emitter *e, const cp_instruction *it);

/* Ends MVI to XOR, once the operand is known. */
void cp_emit_combine(cp_emitter *e, const cp_instruction *it, x86_operand operand);

/* An instruction that has an operand in memory. */
void cp_emit_access(cp_emitter *e, const cp_instruction *it);

/* Makes the instruction's access by the short cut, wherever that leads. */
void cp_emit_any_view(cp_emitter *e, const cp_instruction *it);

/* Makes the instruction's access on the bus, after which the host's Z is clear for an alert. */
void cp_emit_bus_call(cp_emitter *e, const cp_instruction *it);

/* All of the instruction that comes after its access. */
void cp_emit_after_access(cp_emitter *e, const cp_instruction *it);

#endif
