/* The course of a frame. */
#include "machine/intv/stic.h"

#include <string.h>

enum { CLOSING_REQUEST = CP_CARD_ROWS + 1, MOST_DELAY = 7, PIXELS_PER_CYCLE = 4 };

static uint32_t request_start(const cp_stic *stic) {
    const cp_schedule *schedule = stic->schedule;
    if (stic->request == 0) return schedule->opening_request;
    return schedule->first_row + stic->delay +
           (stic->request - 1U) * CP_CARD_LINES * schedule->scan_line;
}

static uint32_t request_length(const cp_stic *stic) {
    const cp_schedule *schedule = stic->schedule;
    if (stic->request == 0) return schedule->opening_length;
    return stic->request == CLOSING_REQUEST ? schedule->closing_length : schedule->row_length;
}

static uint16_t row_delay(const cp_schedule *schedule, unsigned delay_x, unsigned delay_y) {
    unsigned across = schedule->follows_delay_x ? delay_x / PIXELS_PER_CYCLE : 0;
    return (uint16_t)(2 * delay_y * schedule->scan_line + across);
}

static unsigned last_request(const cp_schedule *schedule, unsigned delay) {
    bool has_time = delay < schedule->scan_line;
    return has_time && schedule->closing_length > 0 ? CLOSING_REQUEST : CP_CARD_ROWS;
}

static bool is_row_request(const cp_stic *stic) {
    return stic->request >= 1 && stic->request <= CP_CARD_ROWS;
}

uint32_t cp_stic_stolen_cycles(const cp_stic *stic) {
    const cp_schedule *schedule = stic->schedule;
    return schedule->opening_length + CP_CARD_ROWS * schedule->row_length +
           schedule->closing_length;
}

static uint64_t phase_end(const cp_stic *stic) {
    switch (stic->phase) {
    case CP_STIC_INTERRUPTING: return stic->frame_start + stic->schedule->interrupt_end;
    case CP_STIC_BEFORE_REQUEST: return stic->frame_start + request_start(stic);
    case CP_STIC_REQUESTING: return stic->frame_start + request_start(stic) + request_length(stic);
    default: return stic->frame_start + stic->machine->frame_cycles;
    }
}

void cp_stic_init(cp_stic *stic, cp1610_machine *machine, const uint16_t *backtab,
                  const uint8_t grom[CP_GROM_WORDS]) {
    stic->machine = machine;
    stic->clock = cp_cpu_clock(machine->cpu);
    stic->schedule = cp_stic_schedule(machine);
    stic->backtab = backtab;
    for (size_t i = 0; i < CP_GROM_WORDS; i++) stic->grom[i] = stic->initial_grom[i] = grom[i];
    stic->live.grom = stic->shown.grom = stic->grom;
    if (machine->timing == CP1610_TIMING_JZINTV) {
        for (unsigned i = 0; i < CP_STIC_REGISTERS; i++) {
            stic->live.registers[i] = cp_stic_register_mask(i);
        }
    }
    stic->reachable = true;
    stic->phase = CP_STIC_FINISHING;
    machine->first_frame_end = stic->schedule->first_frame;
    stic->frame_start = (uint64_t)machine->first_frame_end - machine->frame_cycles;
    machine->next_event = phase_end(stic);
}

void cp_stic_report(const cp_stic *stic, cp_hazard hazard, uint16_t detail) {
    cp1610_machine *machine = stic->machine;
    if (machine->hazard && machine->hazard(machine->hazard_context, hazard, detail)) {
        cp_machine_request_stop(machine);
    }
}

/* Out of line, to spare the far more frequent bus requests its set-up. */
CP_NOINLINE static void begin_frame(cp_stic *stic) {
    if (stic->live.enabled) {
        cp_scene_collide(&stic->live, stic->machine->timing == CP1610_TIMING_JZINTV);
        stic->reachable = false;
    }
    stic->shown = stic->live;
    stic->live.enabled = false;
    stic->frame_start += stic->machine->frame_cycles;
    stic->phase = CP_STIC_INTERRUPTING;
    stic->served = false;
    cp1610_cpu_set_input(stic->machine->cpu, CP1610_INPUT_INTRM, true);
}

void cp_stic_interrupt_taken(cp_stic *stic) {
    if (stic->phase != CP_STIC_INTERRUPTING) return;
    stic->served = stic->reachable = true;
    cp_stic_open_windows(stic);
}

static void end_interrupt(cp_stic *stic) {
    cp1610_cpu_set_input(stic->machine->cpu, CP1610_INPUT_INTRM, false);
    cp_stic_close_windows(stic);
    stic->phase = stic->live.enabled ? CP_STIC_BEFORE_REQUEST : CP_STIC_FINISHING;
    stic->request = stic->rows_fetched = 0;
    const uint16_t *registers = stic->live.registers;
    stic->delay = row_delay(stic->schedule, registers[CP_STIC_DELAY_X], registers[CP_STIC_DELAY_Y]);
    if (!stic->served) cp_stic_report(stic, CP_HAZARD_MISSED_INTERRUPT, 0);
}

static void begin_request(cp_stic *stic) {
    cp1610_cpu_set_input(stic->machine->cpu, CP1610_INPUT_BUSRQ, true);
    stic->phase = CP_STIC_REQUESTING;
    stic->served = false;
}

static void set_row(cp_stic *stic, const uint16_t *cards, unsigned source_row) {
    memcpy(&stic->live.cards[(stic->request - 1) * CP_CARD_COLUMNS],
           &cards[source_row * CP_CARD_COLUMNS], CP_CARD_COLUMNS * sizeof *cards);
}

void cp_stic_bus_granted(cp_stic *stic) {
    if (stic->phase != CP_STIC_REQUESTING || stic->served || !is_row_request(stic)) return;
    if (cp_stic_position(stic) - request_start(stic) > stic->schedule->row_patience) return;
    set_row(stic, stic->backtab, stic->rows_fetched++);
    stic->served = true;
}

/* The STIC shows what its row buffer still holds, and fetches the row that it missed next time. */
static void miss_row(cp_stic *stic) {
    unsigned row = stic->request - 1U;
    set_row(stic, stic->live.cards, (row + CP_CARD_ROWS - 1) % CP_CARD_ROWS);
    cp_stic_report(stic, CP_HAZARD_MISSED_ROW, (uint16_t)row);
}

static void await_next_request(cp_stic *stic) {
    if (stic->request == last_request(stic->schedule, stic->delay)) {
        stic->phase = CP_STIC_FINISHING;
    } else {
        stic->phase = CP_STIC_BEFORE_REQUEST;
        stic->request++;
    }
}

static void end_request(cp_stic *stic) {
    cp1610_cpu_set_input(stic->machine->cpu, CP1610_INPUT_BUSRQ, false);
    if (!stic->served && is_row_request(stic)) miss_row(stic);
    await_next_request(stic);
}

cp1610_stop cp_stic_run(cp_stic *stic, uint64_t cycle) {
    cp1610_machine *machine = stic->machine;
    while (stic->phase == CP_STIC_BEFORE_REQUEST) {
        bool is_row = is_row_request(stic);
        uint64_t start = machine->next_event, end = start + request_length(stic);
        cp_bus_request request = {start, is_row ? start + stic->schedule->row_patience : end - 1,
                                  end};
        cp1610_stop stop;
        if (end >= cycle) break;
        if (!cp_cpu_run_through(machine->cpu, &request, &stop)) return stop;
        if (is_row) set_row(stic, stic->backtab, stic->rows_fetched++);
        stic->served = is_row;
        await_next_request(stic);
        machine->next_event = phase_end(stic);
    }
    return cp_machine_run_to_event(machine, cycle);
}

void cp_stic_catch_up(cp_stic *stic, uint64_t now) {
    cp1610_machine *machine = stic->machine;
    do {
        switch (stic->phase) {
        case CP_STIC_INTERRUPTING: end_interrupt(stic); break;
        case CP_STIC_BEFORE_REQUEST: begin_request(stic); break;
        case CP_STIC_REQUESTING: end_request(stic); break;
        default: begin_frame(stic); break;
        }
        machine->next_event = phase_end(stic);
    } while (machine->next_event <= now);
}

unsigned cp_stic_foresee_inputs(const cp_stic *stic, unsigned inputs) {
    switch (stic->phase) {
    case CP_STIC_INTERRUPTING: return inputs & ~(unsigned)CP1610_INPUT_INTRM;
    case CP_STIC_BEFORE_REQUEST: return inputs | CP1610_INPUT_BUSRQ;
    case CP_STIC_REQUESTING: return inputs & ~(unsigned)CP1610_INPUT_BUSRQ;
    default: return inputs | CP1610_INPUT_INTRM;
    }
}

/* Cards and GRAM are stored as their differences from `cards` and `gram`. */
static void archive_scene(cp_scene *scene, cp_archive *archive, const uint16_t *cards,
                          const uint16_t *gram) {
    cp_archive_bool(archive, &scene->enabled);
    cp_archive_bool(archive, &scene->foreground_background);
    for (unsigned i = 0; i < CP_STIC_REGISTERS; i++) {
        uint16_t mask = cp_stic_register_mask(i);
        if (mask == 0) continue;
        uint16_t value = cp_archive_u16(archive, &scene->registers[i], mask);
        cp_archive_require(archive, (value & ~mask) == 0);
    }
    cp_archive_words(archive, &(cp_archive_memory){scene->cards, cards, CP_CARD_COUNT});
    cp_archive_words(archive, &(cp_archive_memory){scene->gram, gram, CP_GRAM_WORDS, 8});
}

void cp_stic_archive(cp_stic *stic, cp_archive *archive, uint64_t now) {
    uint8_t phase = cp_archive_u8(archive, &stic->phase, CP_STIC_FINISHING);
    uint16_t delay =
        cp_archive_u16(archive, &stic->delay, row_delay(stic->schedule, MOST_DELAY, MOST_DELAY));
    uint8_t request =
        cp_archive_u8(archive, &stic->request, (uint8_t)last_request(stic->schedule, delay));
    uint8_t rows_fetched = cp_archive_u8(archive, &stic->rows_fetched, CP_CARD_ROWS);
    bool served = cp_archive_bool(archive, &stic->served);
    cp_archive_bool(archive, &stic->reachable);
    bool row_to_come = phase == CP_STIC_BEFORE_REQUEST || (phase == CP_STIC_REQUESTING && !served);
    cp_archive_require(archive,
                       rows_fetched <= (row_to_come && request > 0 ? request - 1 : request));

    archive_scene(&stic->live, archive, stic->backtab, NULL);
    archive_scene(&stic->shown, archive, stic->live.cards, stic->live.gram);
    cp_archive_words(archive,
                     &(cp_archive_memory){stic->grom, stic->initial_grom, CP_GROM_WORDS, 8});

    cp1610_machine *machine = stic->machine;
    bool before_first_frame = now < machine->first_frame_end;
    cp_archive_require(archive, !before_first_frame || phase == CP_STIC_FINISHING);
    if (!cp_archive_is_loading(archive)) return;
    cp_stic_close_windows(stic);
    stic->frame_start = cp1610_machine_frame_end(machine) - machine->frame_cycles;
    machine->next_event = phase_end(stic);
}
