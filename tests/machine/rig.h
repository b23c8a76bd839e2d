/* Machines built from a few lines of assembly, and short ways to drive them. */
#ifndef TESTS_MACHINE_RIG_H
#define TESTS_MACHINE_RIG_H

#include "base/compiler.h"
#include "machine/inspect.h"
#include "support/test.h"

enum { FRAME = 14934, PAL_FRAME = 19968, GRAM = 0x3800 };

/* A main program that waits, and a handler that keeps the display on. */
#define IDLE "main: EIS\n B $\n"
#define SHOW "isr: MVO R0, $20\n PULR R7\n"

/* The source starts at $5000, 16 bits wide. NULL, with `error`, if the machine is refused. */
cp1610_machine *try_machine(const char *source, cp1610_machine_options options,
                            cp1610_error *error);
cp1610_machine *make_machine(const char *source, cp1610_machine_options options);

/* A boot ROM that only sets R6 to $02F0 and jumps to $5000, and sends interrupts to $5002. */
const cp1610_file *tiny_exec(void);

/* A GROM in which every row of card N is the byte N. */
const cp1610_file *counting_grom(void);

/* A console with those two ROMs, unless the options name others. The source defines `main` and
 * `isr`; a handler gets no help, and returns with PULR R7. */
cp1610_machine *console_with(const char *source, cp1610_machine_options options);
cp1610_machine *console(const char *source);

uint16_t peek(cp1610_machine *machine, unsigned address);
void poke(cp1610_machine *machine, unsigned address, unsigned value);
uint16_t reg(cp1610_machine *machine, unsigned number);
uint64_t cycles(cp1610_machine *machine);

void run_frames(cp1610_machine *machine, unsigned frames);
void run_to_halt(cp1610_machine *machine);

/* Bus cycles, made by an instruction planted at the top of the console's system RAM. */
uint16_t bus_read(cp1610_machine *machine, unsigned address);
void bus_write(cp1610_machine *machine, unsigned address, unsigned value);

/* The colour at one of the STIC's 159 by 192 places; outside them is the border. */
unsigned pixel(cp1610_machine *machine, int x, int line);

cp1610_bytes save(cp1610_machine *machine);
void load(cp1610_machine *machine, cp1610_bytes snapshot);
void assert_state_is(cp1610_machine *machine, cp1610_bytes snapshot);

#endif
