/* From a command's settings to a program and a machine that is ready to run it.
 *
 *     setup_settings settings = {0};
 *     setup_options shared = setup_options_for(&settings);    // for a front end to fill in
 *     ...
 *     setup opened;
 *     if (!setup_open(&opened, path, &settings, &error)) return false;
 *     input_script_run_until(opened.input, opened.machine, cycle);
 *     setup_save_flash(&opened, &error);
 *     setup_close(&opened); */
#ifndef PROGRAM_SETUP_H
#define PROGRAM_SETUP_H

#include "program/input/input_script.h"
#include "program/option.h"
#include "program/program.h"
#include "program/roms.h"

enum { SOUND_SAMPLE_RATE = 48000 };

/* The pair of options that overrides what a cartridge declares of a device. */
typedef struct setup_switch {
    bool on, off;
} setup_switch;

/* Starts as {0}. Texts are as the user typed them, and must outlive the setup. */
typedef struct setup_settings {
    const char *machine, *timing;
    bool pal, interpret;
    option_number revision;
    const char *entry;
    option_list assignments; /* R0=5, C=1 or [ADDR]=5 */
    option_number interrupt_period;
    const char *interrupt_vector;
    const char *input, *load_state;
    setup_switch ecs, voice, jlp;
    option_number jlp_flash;
    const char *roms[ROM_KINDS];
    option_list rom_path;
    const char *flash; /* instead of the .flash file beside the program */
    bool no_flash;     /* the flash memory starts blank and is not kept */
    const char *cfg, *symbols, *source_map;
    option_number map;
    option_list include_paths;
    basic_options basic; /* but for its `jlp` */

    /* These have no option. */
    const cp1610_file *source;    /* assembled in place of the program's file, unless NULL */
    const char *spare_rom_folder; /* searched, as the usual places are, for a cartridge in need */
    path_list *sources;           /* as in program_options */
    uint32_t sample_rate;
    void *context;
    /* Either may be NULL. Without the second, the first takes the assembler's reports too. */
    void (*note)(void *context, const char *text);
    void (*diagnostic)(void *context, const cp1610_diagnostic *diagnostic);
} setup_settings;

enum { SETUP_OPTION_COUNT = 34 };

typedef struct setup_options {
    option_row table[SETUP_OPTION_COUNT];
} setup_options;

/* The options that fill in `settings`. */
setup_options setup_options_for(setup_settings *settings);

typedef struct setup {
    const setup_settings *settings;
    program program;
    bool source_has_errors; /* why it could not be opened */
    cp1610_machine *machine;
    input_script *input; /* NULL if there is none */
    char *flash_path;    /* NULL if no flash memory is kept */
    bool flash_unwritten;
    rom_set roms;
    cp1610_bytes state;
} setup;

/* Reads every file and makes the machine. After a failure there is nothing to close. */
bool setup_open(setup *opened, const char *path, const setup_settings *settings,
                cp1610_error *error);

/* Another machine as setup_open made the first, for the caller to destroy. Any thread may ask for
 * one that is `quiet`, which gives no notes. */
cp1610_machine *setup_make_machine(const setup *opened, bool quiet, cp1610_error *error);

/* Writes the machine's flash memory to its file, if it changed or the last write failed. */
bool setup_save_flash(setup *opened, cp1610_error *error);

/* Writes a snapshot of the machine, whole or not at all. */
bool setup_save_state(const setup *opened, const char *path, cp1610_error *error);

/* Tells the user, in the way that the settings say. */
void setup_note(const setup *opened, const char *format, ...) CP_PRINTF(2, 3);

/* Why the machine stopped with CP1610_STOP_FAULT, without the last line end. */
cp_slice setup_fault(const setup *opened);

/* Safe on a zeroed or closed setup. */
void setup_close(setup *opened);

/* Reads a number, a symbol or an expression of them such as TABLE+2. A message begins with
 * `what`, the option's name. */
bool setup_address(const setup *opened, const char *what, cp_slice text, uint16_t *address,
                   cp1610_error *error);

/* The words of --machine and --timing, of which NULL is the default. */
const char *setup_machine_name(cp1610_machine_kind kind);
bool setup_choose_kind(const char *name, cp1610_machine_kind *kind, cp1610_error *error);
bool setup_choose_timing(const char *name, cp1610_timing *timing, cp1610_error *error);

#endif
