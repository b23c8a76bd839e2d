/* The profiler's insides, which its files share. */
#ifndef PROFILER_STATE_H
#define PROFILER_STATE_H

#include "profiler/profile.h"
#include "program/calls.h"

enum {
    PROFILE_ADDRESSES = 0x10000,
    PROFILE_PLACE_BITS = 21, /* of a profile_key */
    LONGEST_PASS = 4096,     /* steps of a wait loop, with any interrupt that falls into them */
    LOOP_SLOTS = 64
};

/* From a key to an index in an array. Starts as {0}. */
typedef struct index_map {
    struct index_slot *slots;
    size_t count, capacity;
} index_map;

/* Where a call is in the tree: at its routine, or at another to which that jumped or ran on. */
typedef struct activation {
    uint32_t entry_path, entry_routine;
    uint32_t path, routine;
    uint32_t interrupts; /* how many are being served */
} activation;

/* A recent instruction, kept until it is known whether it was part of a wait. */
typedef struct recent_step {
    uint32_t site, path;
    uint32_t cycles; /* 0 once it has been counted as waiting */
    uint32_t interrupts;
    uint16_t depth; /* of calls */
    uint16_t opcode, data_address;
} recent_step;

/* The machine at the last jump back to the head of a loop. */
typedef struct loop_state {
    uint16_t registers[8];
    unsigned flags;
    uint64_t world;
    uint64_t moment;
    uint64_t pass_began;
    uint32_t footprint; /* of that pass if it polled, or 0 */
} loop_state;

/* Moments are counts of the instructions seen. */
typedef struct wait_finder {
    recent_step recent[LONGEST_PASS];
    uint64_t now, frame_began, last_frame_began, last_interrupt;
    uint64_t world; /* a hash of what is in `written`, and of the count of interrupts */
    loop_state loops[LOOP_SLOTS];
    uint16_t written[PROFILE_ADDRESSES];
    uint16_t last_written;                       /* address */
    uint32_t idle_footprints[PROFILE_ADDRESSES]; /* by the head of a loop that is known to poll */

    bool declared[PROFILE_ADDRESSES];
    uint64_t visits[PROFILE_ADDRESSES];        /* when each address last ran */
    uint64_t call_began[CALL_DEPTH_LIMIT + 1]; /* by depth */
    uint64_t declared_visit;                   /* in the pass under way, or 0 */
} wait_finder;

struct profiler {
    cp1610_machine *machine;
    cp1610_cpu *cpu;
    bool out_of_memory;
    profile result;
    size_t routine_capacity, site_capacity, path_capacity, frame_capacity;
    index_map routine_map, site_map, path_map;

    call_stack calls;
    activation activations[CALL_DEPTH_LIMIT + 1]; /* by depth */
    place here, previous;                         /* the next instruction and the last */
    bool was_idle;                                /* a stall may come in several steps */
    uint32_t idle_path;
    wait_finder waits;

    profile_frame frame; /* the one under way */
    uint64_t frame_end;
    bool frame_is_whole;
    uint64_t *work_before_frame; /* by routine */
    size_t work_capacity;
};

/* As place_key, but an Intellicart's banks differ, as if they were on a page past the last. */
static inline uint32_t profile_key(place where) {
    return place_key(where.shift == 0 ? where : (place){place_stored(where).address, 16});
}

static inline void profile_add(profile_cost *sum, profile_cost cost) {
    sum->cycles += cost.cycles;
    sum->waiting += cost.waiting;
    sum->stalled += cost.stalled;
    sum->instructions += cost.instructions;
}

/* tables.c. Each finds an entry or makes it, and gives PROFILE_NONE without memory. */

typedef enum special_routine {
    ROUTINE_INTERRUPT,
    ROUTINE_BUS_REQUEST,
    ROUTINE_HALTED,
    ROUTINE_BOOT_ROM,
    ROUTINE_MAIN
} special_routine;

uint32_t profile_special_routine(profiler *watcher, special_routine which);

/* The routine that holds a place to which `from`, which may be PROFILE_NONE, ran on or jumped. */
uint32_t profile_routine_at(profiler *watcher, uint32_t from, place where);
uint32_t profile_site_at(profiler *watcher, uint32_t from, place where);

/* Counts an entry, and gives the path to charge for it. */
uint32_t profile_descend(profiler *watcher, uint32_t parent, uint32_t routine, place site);

/* waits.c */

void waits_note_write(wait_finder *waits, uint16_t address, uint16_t value);

/* Notes an instruction of the innermost call. */
void waits_note_step(profiler *watcher, const cp1610_step *step, uint32_t site);

/* After a jump back that is no call or return: counts the pass that it ends, if it only waited. */
void waits_end_pass(profiler *watcher);

static inline const recent_step *waits_step_at(const wait_finder *waits, uint64_t moment) {
    return &waits->recent[moment % LONGEST_PASS];
}

/* polls.c */

/* If the pass from `since` until now only polled, a hash of the addresses that it stored to; else
 * 0. `varying` has a bit for each register that differs from one pass to the next. */
uint32_t polls_footprint(const wait_finder *waits, uint64_t since, unsigned varying);

/* frames.c */

bool frames_begin(profiler *watcher, cp1610_error *error);
void frames_note_access(profiler *watcher, uint16_t address);

/* Records the frame under way and starts the next. */
void frames_turn(profiler *watcher);

/* sums.c */

/* Works out the totals and the lines, and sorts the sites. */
bool profile_sum_up(profile *result, cp1610_error *error);

#endif
