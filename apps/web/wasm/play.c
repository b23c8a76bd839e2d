#include "web/wasm/play.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "host/clock.h"
#include "player/pace.h"

/* Where apps/web/src/project/firmware.ts puts what the user has supplied. */
#define FIRMWARE_FOLDER ".firmware"

typedef struct opening {
    setup_settings settings;
    setup opened;
} opening;

/* Enough of what web_view shows to tell when it changes. */
typedef struct sight {
    uint64_t cycle;
    bool running;
    char caption[PANEL_MESSAGE_SIZE];
} sight;

static opening *current;
static pace frame_clock;
static sight seen;

setup *play_setup(void) {
    return current ? &current->opened : NULL;
}

static void give_note(void *context, const char *text) {
    (void)context;
    page_note(text);
}

static void give_diagnostic(void *context, const cp1610_diagnostic *diagnostic) {
    static const char *const severities[] = {"error", "warning", "info"};
    (void)context;
    reply_text("severity", severities[diagnostic->severity]);
    reply_text("path", diagnostic->file);
    reply_number("line", diagnostic->line);
    reply_number("column", diagnostic->column);
    reply_text("message", diagnostic->message);
    reply_text("report", diagnostic->text);
    reply_end();
}

static void log_line(bool is_error, const char *text) {
    if (is_error) page_note(text);
}

static void hear(void *context, const int16_t *samples, size_t count, bool hurrying) {
    (void)context;
    double waiting = page_sound_waiting();
    pace_advice advice = pace_sound(&frame_clock, waiting, hurrying);
    if (waiting >= 0 && advice.keep) {
        page_sound_queue(samples, count, SOUND_SAMPLE_RATE, advice.silence);
    }
}

static void set_flags(setup_settings *settings, cp_slice names) {
    setup_options options = setup_options_for(settings);
    for (cp_slice name; cp_next_word(&names, &name);) {
        for (const option_row *row = options.table; row->name; row++) {
            if (row->flag && cp_equal_ignoring_case(name, row->name)) *row->flag = true;
        }
    }
}

static void release(opening *program_in_it) {
    setup_close(&program_in_it->opened);
    free(program_in_it);
}

void web_close(void) {
    if (!current) return;
    front_end();
    release(current);
    current = NULL;
}

static bool replace_current(opening *next, const char *path, cp1610_error *error) {
    if (!setup_open(&next->opened, path, &next->settings, error)) return false;
    web_close();
    if (!front_start(&next->opened, error)) return false;
    current = next;
    panel *front = front_panel();
    front->hear = hear;
    front->log = log_line;
    controls_prepare(&front->devices);
    frame_clock = pace_start(panel_frame_time(front), clock_seconds());
    return true;
}

void web_open(const char *path, const char *flags) {
    cp1610_error error;
    opening *next = calloc(1, sizeof *next);
    if (!next) {
        cp_fail_memory(&error);
        reply_refusal(error.message);
        return;
    }
    next->settings.sample_rate = SOUND_SAMPLE_RATE;
    next->settings.spare_rom_folder = FIRMWARE_FOLDER;
    next->settings.note = give_note;
    next->settings.diagnostic = give_diagnostic;
    set_flags(&next->settings, cp_slice_of(flags));
    if (replace_current(next, path, &error)) return;
    if (!next->opened.source_has_errors) reply_refusal(error.message);
    release(next);
}

static sight look(void) {
    sight now = {cp1610_cpu_cycles(cp1610_machine_cpu(current->opened.machine)),
                 front_is_running()};
    snprintf(now.caption, sizeof now.caption, "%s", front_caption());
    return now;
}

void web_tick(void) {
    if (!current) return;
    unsigned due = pace_frames_due(&frame_clock, clock_seconds());
    if (due > 0) {
        game_input input = controls_read(&front_panel()->devices);
        for (; due > 0; due--) front_tick(&input);
    }
    sight now = look();
    if (now.cycle != seen.cycle || now.running != seen.running ||
        strcmp(now.caption, seen.caption) != 0) {
        reply_end();
    }
}

void web_view(void) {
    if (!current) return;
    seen = look();
    reply_number("running", seen.running);
    reply_number("frames", (double)cp1610_machine_frames(current->opened.machine));
    reply_text("caption", front_caption());
    reply_picture("picture", front_picture());
    reply_end();
}

void web_set_running(bool running) {
    if (current && running != front_is_running()) front_obey(COMMAND_PAUSE);
}

void web_reset(void) {
    if (current) front_obey(COMMAND_RESET);
}

void web_save_flash(void) {
    cp1610_error error;
    if (current && !setup_save_flash(&current->opened, &error)) page_note(error.message);
}
