/* The console's sound: one or two AY-3-8914s, mixed and resampled.
 *
 * Nothing ticks. Each call brings the chips up to the CPU cycle that it is given, so those cycles
 * must not run backwards, except across a snapshot. */
#ifndef CP_MACHINE_INTV_PSG_H
#define CP_MACHINE_INTV_PSG_H

#include "machine/archive.h"
#include "machine/inspect.h"
#include "machine/intv/resampler.h"

typedef struct cp_psg cp_psg;

/* The ECS's chip is silent until written. */
enum { CP_MAIN_CHIP, CP_ECS_CHIP, CP_PSG_CHIPS };

/* The first of three volumes; and the ports, named for the hand controllers on them. */
enum { CP_PSG_ENABLE = 8, CP_PSG_VOLUME = 11, CP_PSG_PORT_RIGHT = 14, CP_PSG_PORT_LEFT = 15 };
enum { CP_PSG_REGISTERS = 16 };

/* These bits of CP_PSG_ENABLE make the ports outputs. */
enum { CP_PSG_RIGHT_OUTPUT = 0x40, CP_PSG_LEFT_OUTPUT = 0x80 };

enum { CP_PSG_MIN_SAMPLE_RATE = 4000, CP_PSG_MAX_SAMPLE_RATE = 384000 };

/* `crystal_hz` is four times the CPU's clock: 3579545 or 4000000. A `sample_rate` of 0 turns the
 * sound off; any other outside the limits above is refused. */
cp_psg *cp_psg_create(uint32_t crystal_hz, uint32_t sample_rate, cp1610_error *error);
void cp_psg_destroy(cp_psg *psg);

/* Clears every register of both chips. */
void cp_psg_reset(cp_psg *psg, uint64_t cycle);

/* `number` is the low four bits of the address. Bits that the register lacks are dropped. */
void cp_psg_write(cp_psg *psg, uint64_t cycle, unsigned chip, unsigned number, uint16_t value);

/* Has no side effects. `pins` matters only for a port: it is what the outside world puts there,
 * $FF with nothing pressed. */
uint8_t cp_psg_read(const cp_psg *psg, unsigned chip, unsigned number, uint8_t pins);

/* Takes up to `capacity` of the samples made before `cycle`, oldest first, and returns how many.
 * Only the latest second of them is kept. */
size_t cp_psg_take_samples(cp_psg *psg, uint64_t cycle, int16_t *samples, size_t capacity);

/* Turns the sound off for a while, which drops the samples that wait, or on again. */
void cp_psg_hush(cp_psg *psg, uint64_t cycle, bool hushed);

/* NULL while the sound is off. */
cp_resampler *cp_psg_resampler(cp_psg *psg);

cp_psg_view cp_psg_view_chip(const cp_psg *psg, unsigned chip);

/* Saves or loads the chips alone, so that the sample rate leaves no trace; a load drops the samples
 * that wait. `cycle` is the CPU's count in the snapshot. */
void cp_psg_archive(cp_psg *psg, uint64_t cycle, cp_archive *archive);

#endif
