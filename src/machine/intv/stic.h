/* The STIC as the CPU meets it: an interrupt and bus requests each frame, and registers and
 * graphics memory that are open only between pictures. What it shows is in scene.h. */
#ifndef CP_MACHINE_INTV_STIC_H
#define CP_MACHINE_INTV_STIC_H

#include "cpu/board.h"
#include "machine/intv/scene.h"
#include "machine/intv/schedule.h"
#include "machine/kind.h"

typedef enum cp_stic_phase {
    CP_STIC_INTERRUPTING,
    CP_STIC_BEFORE_REQUEST,
    CP_STIC_REQUESTING,
    CP_STIC_FINISHING /* nothing more happens in this frame */
} cp_stic_phase;

typedef struct cp_stic {
    cp1610_machine *machine;
    const uint64_t *clock; /* the CPU's */
    const cp_schedule *schedule;
    const uint16_t *backtab;

    uint64_t frame_start; /* before the first interrupt, negative modulo 2^64 */
    uint8_t phase;        /* a cp_stic_phase */
    uint8_t request;      /* the current or next: 0 the opening one, then one for each row */
    uint16_t delay;       /* the cycles by which the delay registers put this picture's rows off */
    uint8_t rows_fetched; /* falls behind the requests when a row is missed */
    bool served;          /* the CPU answered the current interrupt or bus request in time */
    bool reachable;       /* false from the end of a picture until the CPU takes an interrupt */

    cp_scene live;
    cp_scene shown; /* the last complete frame */
    uint16_t grom[CP_GROM_WORDS];
    uint16_t initial_grom[CP_GROM_WORDS];
} cp_stic;

/* Powers on a zeroed STIC, and sets the machine's first event. */
void cp_stic_init(cp_stic *stic, cp1610_machine *machine, const uint16_t *backtab,
                  const uint8_t grom[CP_GROM_WORDS]);

/* As cp_machine_run_to_event, but makes the bus requests that come first, while nothing is unusual.
 */
cp1610_stop cp_stic_run(cp_stic *stic, uint64_t cycle);

/* Does all that was due by `now`, and sets the machine's next event. */
void cp_stic_catch_up(cp_stic *stic, uint64_t now);

/* What the STIC's next event will make of the CPU's CP1610_INPUT_ pins. */
unsigned cp_stic_foresee_inputs(const cp_stic *stic, unsigned inputs);

/* The CPU's answers. */
void cp_stic_interrupt_taken(cp_stic *stic);
void cp_stic_bus_granted(cp_stic *stic);

void cp_stic_report(const cp_stic *stic, cp_hazard hazard, uint16_t detail);

/* The cycles since the frame began. */
static inline uint32_t cp_stic_position(const cp_stic *stic) {
    return (uint32_t)(*stic->clock - stic->frame_start);
}

/* Whether something that closes at that position, if there is a picture, is open now. */
static inline bool cp_stic_is_open(const cp_stic *stic, uint32_t closes) {
    return stic->reachable && (!stic->live.enabled || cp_stic_position(stic) < closes);
}

/* The cycles for which a picture with no vertical delay holds BUSRQ. */
uint32_t cp_stic_stolen_cycles(const cp_stic *stic);

/* The registers at $0000, and GROM and GRAM at $3000. */
cp1610_region cp_stic_register_region(cp_stic *stic);
cp1610_region cp_stic_graphics_region(cp_stic *stic);

/* Lets the CPU write to GRAM and the sprites as to memory, which must end with the interrupt. */
void cp_stic_open_windows(cp_stic *stic);
void cp_stic_close_windows(cp_stic *stic);

/* The STIC decodes only 14 address lines, so it acts on these accesses too, without answering. */
void cp_stic_overhear_read(cp_stic *stic, uint16_t address);
void cp_stic_overhear_write(cp_stic *stic, uint16_t address, uint16_t value);

/* The bits that a register has. */
uint16_t cp_stic_register_mask(unsigned number);

/* BACKTAB must come earlier in the archive. */
void cp_stic_archive(cp_stic *stic, cp_archive *archive, uint64_t now);

#endif
