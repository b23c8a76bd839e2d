/* A program assembled from text, its machine and a debugger on it. */
#ifndef TESTS_PROGRAM_DEBUG_RIG_H
#define TESTS_PROGRAM_DEBUG_RIG_H

#include "debugger/engine/debugger.h"
#include "support/test.h"

/* The start of a cartridge; the boot ROM goes on into the code that follows. */
#define CARTRIDGE_HEADER                                                                           \
    " ORG $5000\n"                                                                                 \
    " BIDECLE 0, 0, 0, 0, 0, title\n"                                                              \
    " DECLE $3C0, 0, 0, 0, 0, 0, 0, 0\n"                                                           \
    "title: DECLE 126, \"T\", 0\n"

typedef struct debug_rig {
    program program;
    cp1610_machine *machine;
    cp1610_cpu *cpu;
    debugger *session;
} debug_rig;

/* Assembles `source` as "test.asm". */
void rig_assemble(program *loaded, const char *source);

/* Either of the options may be NULL. On the bare machine, interrupts go to the label `handler`. */
void rig_open(debug_rig *rig, const char *source, const cp1610_machine_options *machine,
              const debugger_options *options);
void rig_close(debug_rig *rig);

int64_t rig_value(const debug_rig *rig, const char *text);
uint64_t rig_now(const debug_rig *rig);
void rig_set(debug_rig *rig, const char *target, uint16_t value);

/* `condition` may be NULL. */
breakpoint *rig_break(debug_rig *rig, breakpoint_kind kind, const char *address,
                      const char *condition);

void rig_run_to(debug_rig *rig, const char *address);

/* Makes a move that must end for `reason` with R7 at `address`. */
#define assert_move(rig, kind, direction, reason, address)                                         \
    check_stop(rig, debugger_move((rig)->session, kind, direction), reason, address, __FILE__,     \
               __LINE__)
const debug_stop *check_stop(const debug_rig *rig, const debug_stop *stop, stop_reason reason,
                             const char *address, const char *file, int line);

/* The labels of the calls' sites, outermost first; "!" marks an interrupt and "?" an inference. */
const char *rig_calls(debug_rig *rig, bool exact);

#endif
