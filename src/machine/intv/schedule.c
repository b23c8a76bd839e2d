#include "machine/intv/schedule.h"

static const cp_schedule measured_ntsc = {
    .first_frame = 14934,
    .interrupt_end = 3790,
    .writes_close = 3790,
    .reads_close = 3790,
    .graphics_close = 3790,
    .opening_request = 3803,
    .opening_length = 50,
    .first_row = 3876,
    .row_length = 108,
    .row_patience = 50,
    .closing_length = 55,
    .scan_line = 57,
};

/* This folds the 13th request into the opening one. */
static const cp_schedule measured_ntsc_1_0 = {
    .first_frame = 14934,
    .interrupt_end = 3790,
    .writes_close = 3790,
    .reads_close = 3790,
    .graphics_close = 3790,
    .opening_request = 3792,
    .opening_length = 100,
    .first_row = 3926,
    .row_length = 107,
    .row_patience = 50,
    .scan_line = 57,
};

static const cp_schedule jzintv_ntsc = {
    .first_frame = 2782,
    .interrupt_end = 2907,
    .writes_close = 2897,
    .reads_close = 2901,
    .graphics_close = 3793,
    .opening_request = 3796,
    .opening_length = 57,
    .first_row = 3939,
    .row_length = 110,
    .row_patience = 68,
    .closing_length = 44,
    .scan_line = 57,
    .follows_delay_x = true,
};

/* No PAL console has been fitted, so every profile has these. */
static const cp_schedule jzintv_pal = {
    .first_frame = 6325,
    .interrupt_end = 6400,
    .writes_close = 6390,
    .reads_close = 6394,
    .graphics_close = 7453,
    .opening_request = 7456,
    .opening_length = 64,
    .first_row = 7616,
    .row_length = 118,
    .row_patience = 82,
    .closing_length = 60,
    .scan_line = 64,
    .follows_delay_x = true,
};

const cp_schedule *cp_stic_schedule(const cp1610_machine *machine) {
    if (machine->pal) return &jzintv_pal;
    if (machine->timing == CP1610_TIMING_JZINTV) return &jzintv_ntsc;
    return cp_machine_is_1_0(machine) ? &measured_ntsc_1_0 : &measured_ntsc;
}
