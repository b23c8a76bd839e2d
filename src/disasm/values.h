/* Running code along one path with only some values known, to see where its pointers lead. */
#ifndef CP_DISASM_VALUES_H
#define CP_DISASM_VALUES_H

#include "disasm/study.h"

typedef enum cp_value_kind {
    CP_VALUE_UNKNOWN,
    CP_VALUE_CONSTANT,
    CP_VALUE_INDEXED,   /* `number` plus something unknown */
    CP_VALUE_ENTRY,     /* a word of the table at `number` */
    CP_VALUE_PAIR_ENTRY /* a BIDECLE of the table at `number` */
} cp_value_kind;

typedef struct cp_value {
    uint8_t kind;
    bool from_link; /* it derives from the return address that arguments.c is following */
    uint16_t number;
    cp_place origin; /* the instruction whose immediate operand it derives from, or 0 */
} cp_value;

/* Starts as {0}, with nothing known. */
typedef struct cp_path {
    cp_value r[8];
    uint8_t flags, known_flags;
    uint8_t layers[CP_ADDRESS_COUNT / CP_PAGE_WORDS]; /* what the path has flipped in, or 0 */
} cp_path;

/* An instruction's use of memory, other than the stack's pointer and its own words. */
typedef struct cp_access {
    cp_value address;
    cp_value stored;
} cp_access;

static inline cp_value cp_constant(uint32_t number) {
    return (cp_value){.kind = CP_VALUE_CONSTANT, .number = (uint16_t)number};
}

static inline bool cp_is_constant(cp_value value) {
    return value.kind == CP_VALUE_CONSTANT;
}

/* Whether the value is a known address, or lies at some distance from one. */
static inline bool cp_has_base(cp_value value) {
    return value.kind == CP_VALUE_CONSTANT || value.kind == CP_VALUE_INDEXED;
}

/* The layer in which code at `from`, on this path, looks first for `address`. */
unsigned cp_path_layer(const cp_path *path, cp_place from, uint16_t address);

/* Runs the instruction at `place` and leaves in R7 where it goes. It takes no branch. */
cp_access cp_path_step(const cp_study *study, cp_path *path, cp_place place,
                       const cp_instruction *instruction);

/* Whether a branch is taken; `otherwise` if that rests on what is not known. */
bool cp_path_takes(const cp_path *path, cp_opcode branch, bool otherwise);

#endif
