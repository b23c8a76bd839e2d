/* The decode cache: a decoded instruction for each address, and a short cut to plain memory.
 *
 * It starts as zeros and is filled on demand, so creating a cache touches next to no memory. */
#ifndef CP_CPU_CACHE_H
#define CP_CPU_CACHE_H

#include "cpu/core.h"
#include "cpu/handlers.h"

/* One instruction. A fused handler reads the later instruction's fields from that one's own entry,
 * so forgetting an entry clears only its `handler`. */
typedef struct cp_op {
    uint16_t handler; /* a cp_handler; 0 is "decode me" */
    uint16_t operand; /* a value or an address; for a branch over one instruction, see run_skip */
    uint32_t cost;    /* see cp_cost */
    union {
        struct cp_op *target; /* of a branch or a jump */
        struct {
            uint16_t opcode;     /* of the read, where SDBD comes first */
            uint8_t reg, source; /* for the handlers that serve more than one opcode */
            uint8_t view;        /* that its pointer last led to, as a hint for the translator */
        };
    };
} cp_op;

/* The fast loop counts cycles down in the upper half of its fuel and instructions up in the lower,
 * with one subtraction. */
enum { CP_FUEL_PER_CYCLE = 1 << 16, CP_LONGEST_SLICE = 1 << 15 };

static inline uint32_t cp_cost(unsigned cycles, unsigned instructions) {
    return cycles * CP_FUEL_PER_CYCLE - instructions;
}

/* What is known of each word. */
enum {
    CP_WORD_DECODED = 1, /* some entry depends on it */
    CP_WORD_REWRITE = 2  /* the higher bits count how often it changed while decoded */
};

enum { CP_OP_REACH = 8 }; /* an entry depends on no word further away than this */

/* The short cut. A view is one way in which the host's memory shows at the CPU's addresses. A word
 * is open, through its view, to each kind of access that nobody need be told of. */
enum { CP_CLOSED = 0, CP_VIEW_COUNT = 256 };

/* Leaving the last few addresses to the plain interpreter spares all else the wrap. The longest
 * entry is SDBD and an immediate. */
enum { CP_LAST_CACHED_ADDRESS = 0xFFFF - (1 + CP_LONGEST_INSTRUCTION) };

typedef enum cp_translation {
    CP_TRANSLATE_NOTHING,
    CP_TRANSLATE_WHAT_IS_HOT,
    CP_TRANSLATE_EVERYTHING /* from the first visit and in the shortest run, for tests */
} cp_translation;

typedef struct cp_native cp_native;

typedef uint64_t cp_threaded_handler(cp_cache *cache, cp_op *op, uint32_t fuel);

/* One allocation with its CPU, so that the fast loop reaches both from one register. */
struct cp_cache {
    cp1610_cpu cpu;
    /* The fast loop's notes, too seldom used to deserve a register. */
    uint32_t fuel_when_uninterruptible, fuel_at_idle_turn;
    uint32_t bus_address, bus_value; /* of the access that it needs the bus for */
    uint32_t fuel_worth_translating; /* with less, a jump does not look for translated code */
    uint8_t hot;                     /* the heat at which it does */
    cp_native *native;               /* NULL until something is hot */
    cp_threaded_handler *handlers[CP_HANDLER_COUNT]; /* here, the table needs no register either */
    cp_op ops[CP_ADDRESS_COUNT];
    uint8_t words[CP_ADDRESS_COUNT];
    uint8_t heat[CP_ADDRESS_COUNT];
    /* Views, or CP_CLOSED, as the one after the last always is. */
    uint8_t readers[CP_ADDRESS_COUNT + 1], writers[CP_ADDRESS_COUNT];
    /* For each view: where the word for address 0 would be, and the mask of its width. */
    uintptr_t origins[CP_VIEW_COUNT];
    uint16_t masks[CP_VIEW_COUNT];
    unsigned last_view;
    uint32_t costs[CP_OPCODE_COUNT];
    bool page_in_use[CP_PAGE_COUNT];
};

CP_INLINE uint16_t *cp_cache_word(const cp_cache *cache, size_t view, uint32_t address) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): as a pointer, the origin would be out of bounds */
    return (uint16_t *)(cache->origins[view] + address * sizeof(uint16_t));
}

/* Fills in what a handler for one opcode needs, from the opcode and the word after it. */
CP_INLINE void cp_bind(cp_cache *cache, cp_op *op, uint16_t address, uint16_t opcode,
                       uint16_t next) {
    op->cost = cache->costs[opcode];
    op->operand = next;
    if (opcode / 64 == CP_OPCODE_BRANCH / 64) {
        op->target = &cache->ops[cp_isa_branch_target(address, opcode & CP_BRANCH_BACKWARD, next)];
    } else {
        op->opcode = opcode;
    }
}

/* Code that keeps being rewritten is cheaper to decode each time than to forget each time. */
static inline bool cp_cache_is_restless(const cp_cache *cache, uint32_t address) {
    return cache->words[address] >= 3 * CP_WORD_REWRITE;
}

/* Counts a jump to an address, and says whether that is hot. */
CP_INLINE bool cp_cache_warm(cp_cache *cache, uint32_t address) {
    if (cache->heat[address] >= cache->hot) return true;
    cache->heat[address]++;
    return false;
}

/* The end of the page of `address`, or `limit` if that comes first. */
static inline uint32_t cp_end_of_page(uint32_t address, uint32_t limit) {
    uint32_t end = (address / CP_PAGE_SIZE + 1) * CP_PAGE_SIZE;
    return end < limit ? end : limit;
}

/* A zeroed CPU with a cache, for free() after cp_native_destroy; or NULL. */
cp1610_cpu *cp_cache_create(const cp_timing *timing, cp_translation translation);

void cp_cache_set_translation(cp_cache *cache, cp_translation translation);

/* Whether a word of a region that has memory may be read or written with nobody told. */
bool cp_cache_may_read(const cp1610_cpu *cpu, const cp_region *region, uint32_t address);
bool cp_cache_may_write(const cp1610_cpu *cpu, const cp_region *region, uint32_t address);

/* Opens the short cut to the words of `region` around `address`. */
void cp_cache_open_line(cp1610_cpu *cpu, const cp_region *region, uint16_t address);

/* Records that an entry depends on these words. */
void cp_cache_depend(cp_cache *cache, uint32_t first, uint32_t count);

/* Forgets the entries that depend on a word which has changed. */
void cp_cache_word_changed(cp_cache *cache, uint16_t address);

/* Forgets what a range held, but not what is mapped there. */
void cp_cache_forget_contents(cp_cache *cache, uint32_t first, uint32_t count);

/* Forgets all about a range. `cache` may be NULL. */
void cp_cache_forget(cp_cache *cache, uint32_t first, uint32_t count);

/* Fills in `handlers`, in dispatch.c. */
void cp_dispatch_prepare(cp_cache *cache);

/* The rest is in decode.c. This fills in the entry at `address`. */
void cp_decode(cp1610_cpu *cpu, uint16_t address);

/* Reads words that are sure to stay as they are until the cache is told; false if any is not. */
bool cp_read_stable(const cp1610_cpu *cpu, uint32_t first, uint32_t count, uint16_t *words);

/* Whether each turn of the loop from `head` to the branch at `end` leaves just what the turn before
 * left: it stores nothing, and no register or flag passes from one turn to the next. */
bool cp_is_idle_loop(cp1610_cpu *cpu, uint32_t head, uint32_t end);

#endif
