/* Puts a machine back as it was, as often as a sweep has inputs.
 *
 * The bare machine is only a CPU and memory, so it is enough to log each word before its first
 * change. A machine with devices loads a snapshot, and logs only pokes into ROM. */
#ifndef TESTER_UNDO_H
#define TESTER_UNDO_H

#include "cp1610/machine.h"

typedef struct undo_entry {
    uint16_t *rom; /* the word itself, whose page may be switched out by now; or NULL */
    uint16_t address, value;
} undo_entry;

/* Starts as {0}, which logs nothing. */
typedef struct undo_log {
    cp1610_machine *machine;
    cp1610_bytes snapshot; /* of the console */
    cp1610_cpu_state cpu;  /* of the bare machine, and */
    bool *logged;          /* which of its addresses have an entry */
    undo_entry *entries;
    size_t count, capacity;
    bool out_of_memory;
} undo_log;

/* Remembers the machine as it is. If undo_needs_writes, the caller must report every write. */
bool undo_begin(undo_log *log, cp1610_machine *machine, bool has_devices, cp1610_error *error);

static inline bool undo_needs_writes(const undo_log *log) {
    return log->logged != NULL;
}

/* To be called before a word is written or poked. */
void undo_note(undo_log *log, uint16_t address);

bool undo_all(undo_log *log, cp1610_error *error);
void undo_free(undo_log *log);

#endif
