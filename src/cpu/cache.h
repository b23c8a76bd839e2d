/* The decode cache: a decoded instruction for each address, and a short cut to plain memory.
 *
 * All of it is filled on demand and starts as zeros, so creating a cache touches no memory. */
#ifndef CP_CPU_CACHE_H
#define CP_CPU_CACHE_H

#include "cpu/core.h"
#include "cpu/handlers.h"

/* One instruction. A fused handler reads the later instructions' fields from their own entries, so
 * forgetting an entry clears only its `handler`. */
typedef struct cp_op {
    uint16_t handler; /* a cp_handler; 0 is "decode me" */
    uint16_t operand; /* a value, an address or a target */
    uint32_t cost;    /* see cp_cost */
    uint8_t reg, source;
    uint8_t single;    /* the handler for this instruction alone */
    uint8_t operation; /* a cp_operation */
    uint8_t mode;      /* a cp_mode */
    uint8_t length;
    uint8_t detail; /* a branch's condition, or a jump's effect */
    bool interruptible;
} cp_op;

/* The fast loop counts cycles down in the upper half of its fuel and instructions up in the lower,
 * with one subtraction. */
enum { CP_FUEL_PER_CYCLE = 1 << 16, CP_LONGEST_SLICE = 1 << 15 };

static inline uint32_t cp_cost(unsigned cycles, unsigned instructions) {
    return cycles * CP_FUEL_PER_CYCLE - instructions;
}

/* What is known of each word. */
enum {
    CP_WORD_READABLE = 1, /* through its line, with nobody to tell */
    CP_WORD_WRITABLE = 2,
    CP_WORD_DECODED = 4, /* some entry depends on it */
    CP_WORD_REWRITE = 64 /* the top two bits count how often it changed while decoded */
};

enum {
    CP_LINE_SIZE = 16,
    CP_OP_REACH = 8 /* an entry depends on no word further away than this */
};

/* Where the readable and writable words of a line are. */
typedef struct cp_line {
    uintptr_t origin; /* where the word for address 0 would be */
    uint32_t mask;
} cp_line;

struct cp_cache {
    cp_op ops[CP_ADDRESS_COUNT];
    uint8_t words[CP_ADDRESS_COUNT];
    cp_line lines[CP_ADDRESS_COUNT / CP_LINE_SIZE];
    cp_op templates[CP_OPCODE_COUNT]; /* an entry for each opcode, less its operand */
    bool page_in_use[CP_PAGE_COUNT];
    /* The fast loop's notes, too seldom used to deserve a register. */
    uint32_t fuel_when_uninterruptible, fuel_at_idle_turn;
};

CP_INLINE uint16_t *cp_line_word(const cp_line *line, uint32_t address) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): as a pointer, the origin would be out of bounds */
    return (uint16_t *)(line->origin + address * sizeof(uint16_t));
}

/* Makes an entry from its opcode's template and its first two words. */
CP_INLINE void cp_bind(cp_op *op, const cp_op *template, unsigned handler, uint16_t address,
                       uint16_t first, uint16_t second) {
    *op = *template;
    op->handler = (uint16_t)handler;
    op->operand = template->operation == CP_OP_BRANCH
                      ? cp_isa_branch_target(address, first & CP_BRANCH_BACKWARD, second)
                      : second;
}

/* Code that keeps being rewritten is cheaper to decode each time than to forget each time. */
static inline bool cp_cache_is_restless(const cp_cache *cache, uint32_t address) {
    return cache->words[address] >= 3 * CP_WORD_REWRITE;
}

/* Opens the short cut to the words of `region` that share a line with `address`. */
void cp_cache_open_line(cp1610_cpu *cpu, const cp_region *region, uint16_t address);

/* Records that an entry depends on these words. */
void cp_cache_depend(cp_cache *cache, uint32_t first, uint32_t count);

/* Forgets the entries that depend on a word which has changed. */
void cp_cache_word_changed(cp_cache *cache, uint16_t address);

/* Forgets all about a range. `cache` may be NULL. */
void cp_cache_forget(cp_cache *cache, uint32_t first, uint32_t count);

/* Fills in the entry at `address`, in decode.c. */
void cp_decode(cp1610_cpu *cpu, uint16_t address);

#endif
