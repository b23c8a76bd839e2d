/* Writing the CPU's pins as a Value Change Dump, the waveform format of IEEE 1364. */
#ifndef REPORT_VCD_FILE_H
#define REPORT_VCD_FILE_H

#include "cp1610/cpu.h"
#include "host/output.h"

enum { VCD_SIGNAL_COUNT = 20 };

typedef struct vcd_file {
    output_file file; /* output_discard abandons it */
    double clock_hz;
    uint64_t first, last; /* the cycles that are wanted */
    uint64_t end;         /* the cycle after the last that was written, or 0 */
    uint64_t address;     /* as a device on the bus would have latched it */
    uint64_t values[VCD_SIGNAL_COUNT];
} vcd_file;

bool vcd_open(vcd_file *vcd, const char *path, double clock_hz, uint64_t first, uint64_t last,
              cp1610_error *error);

/* A probe's callback, with the vcd_file as its context. */
void vcd_add_cycle(void *context, cp1610_pins *pins);

bool vcd_commit(vcd_file *vcd, cp1610_error *error);

#endif
