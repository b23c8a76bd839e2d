/* A CPU on 64K words of RAM, with a log of its output pins. */
#ifndef TESTS_CPU_RIG_H
#define TESTS_CPU_RIG_H

#include "cp1610/cpu.h"
#include "support/test.h"

enum { START = 0x5000, HANDLER = 0x1004, STACK = 0x02F0 };

/* Opcodes, with their register fields as arguments. */
enum { HLT = 0, SDBD = 1, EIS = 2, DIS = 3, JUMP = 4, TCI = 5, NOP = 0x34, SIN = 0x36 };
enum { B = 0x200, BNC = 0x209, BEQ = 0x204, BNEQ = 0x20C, BEXT = 0x210, BACK = 0x20 };
#define INCR(r) (0x008 | (r))
#define DECR(r) (0x010 | (r))
#define GSWD(r) (0x030 | (r))
#define RSWD(r) (0x038 | (r))
#define SLL(r) (0x048 | (r))
#define MOVR(s, r) (0x080 | (s) << 3 | (r))
#define ADDR(s, r) (0x0C0 | (s) << 3 | (r))
#define MVO_AT(r, p) (0x240 | (p) << 3 | (r))
#define MVI_AT(p, r) (0x280 | (p) << 3 | (r))
#define ADD_AT(p, r) (0x2C0 | (p) << 3 | (r))
#define CMP_AT(p, r) (0x340 | (p) << 3 | (r))
#define MVO(r) MVO_AT(r, 0)
#define MVI(r) MVI_AT(0, r)
#define MVOI(r) MVO_AT(r, 7)
#define MVII(r) MVI_AT(7, r)
#define ADDI(r) ADD_AT(7, r)

typedef struct test_rig {
    cp1610_cpu *cpu;
    uint16_t memory[0x10000];
    char pins[256]; /* as in "BUSAK+@6 BUSAK-@20 " */
} test_rig;

/* The one rig, made afresh. It starts at START, with R6 at STACK and interrupts going to HANDLER.
 */
test_rig *rig_start(cp1610_cpu_options options);
int rig_finish(void **state);

#define LOAD(rig, address, ...)                                                                    \
    rig_load(rig, address, (const uint16_t[]){__VA_ARGS__},                                        \
             sizeof((const uint16_t[]){__VA_ARGS__}) / sizeof(uint16_t))
void rig_load(test_rig *rig, uint16_t address, const uint16_t *words, size_t count);

void rig_map(test_rig *rig, cp1610_region region);
uint16_t rig_register(const test_rig *rig, unsigned number);
void rig_set(test_rig *rig, unsigned number, uint16_t value);
cp1610_cpu_state rig_state(const test_rig *rig);

/* Returns the cycles that the step took. */
uint64_t rig_step(test_rig *rig);

/* Starts the CPU again at `address`, even from a halt, and runs it to HLT. */
void rig_run_from(test_rig *rig, uint16_t address);

#endif
