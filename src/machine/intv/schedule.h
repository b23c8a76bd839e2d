/* When the STIC does what, in CPU cycles from the interrupt request that begins a frame. */
#ifndef CP_MACHINE_INTV_SCHEDULE_H
#define CP_MACHINE_INTV_SCHEDULE_H

#include "machine/kind.h"

/* An access counts from the start of its instruction. docs/console.md has the evidence. */
typedef struct cp_schedule {
    uint32_t first_frame;     /* from power-on to the first interrupt request */
    uint32_t interrupt_end;   /* INTRM is withdrawn */
    uint32_t writes_close;    /* for the registers; also the last moment to enable the display */
    uint32_t reads_close;     /* for the registers */
    uint32_t graphics_close;  /* GRAM and GROM */
    uint32_t opening_request; /* a bus request that fetches nothing */
    uint32_t opening_length;
    uint32_t first_row; /* with no delay */
    uint32_t row_length;
    uint32_t row_patience;   /* a row is missed unless the bus is granted within this */
    uint32_t closing_length; /* of a 13th row request, made only with no vertical delay; or 0 */
    uint32_t scan_line;      /* a row of cards lasts 16, and a step of vertical delay 2 */
    bool follows_delay_x;    /* four steps of horizontal delay move the rows a cycle later */
} cp_schedule;

const cp_schedule *cp_stic_schedule(const cp1610_machine *machine);

#endif
