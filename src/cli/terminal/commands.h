/* The table of commands, which also gives their help and completion. */
#ifndef CLI_TERMINAL_COMMANDS_H
#define CLI_TERMINAL_COMMANDS_H

#include "cli/terminal/shell.h"

/* What Tab offers for a command's arguments. */
typedef enum completion_kind {
    COMPLETE_NOTHING,
    COMPLETE_SYMBOLS,
    COMPLETE_LOCATIONS, /* symbols and source files */
    COMPLETE_PATHS,
    COMPLETE_COMMANDS,
    COMPLETE_TOPICS,
    COMPLETE_HAZARDS,
    COMPLETE_CONTROLS
} completion_kind;

/* What an empty line does after a command. */
typedef enum repetition { REPEAT_NOTHING, REPEAT_WHOLE, REPEAT_NAME } repetition;

typedef struct command {
    const char *name;  /* NULL ends a table */
    const char *alias; /* or "" */
    const char *arguments;
    const char *summary;
    command_function *run;
    completion_kind completion;
    repetition repeat;
    const char *details; /* for `help NAME`, or NULL */
    const char *heading; /* for `help`, on the first command of a group */
} command;

extern const command command_table[];
extern const command topic_table[]; /* of `info` */

/* Takes a name, an alias or an unambiguous beginning from `text`. With `sh` NULL, a failure is
 * silent. */
const command *take_command(shell *sh, const command *table, cp_slice *text);

/* Returns the command if the line had one and it succeeded. */
const command *command_run_line(shell *sh, cp_slice line);

/* moves.c */
command_function do_continue, do_step, do_next, do_stepi, do_nexti, do_finish, do_until, do_advance,
    do_next_frame, do_run, do_start, do_goto, do_reverse_continue, do_reverse_step, do_reverse_next,
    do_reverse_stepi, do_reverse_nexti, do_reverse_finish, do_reverse_frame, info_history;

/* points.c */
command_function do_break, do_tbreak, do_watch, do_rwatch, do_awatch, do_delete, do_clear,
    do_enable, do_disable, do_condition, do_ignore, do_catch, do_uncatch, info_breakpoints,
    info_hazards;

/* data.c */
command_function do_print, do_examine, do_set, do_display, do_undisplay, info_display,
    info_registers;

/* code.c */
command_function do_list, do_disassemble, do_backtrace, do_frame, do_up, do_down, do_directory,
    info_line, info_symbol, info_symbols, info_sources;

/* console.c */
command_function do_press, do_hold, do_release, do_screenshot, do_reset, do_save, info_sprites,
    info_backtab, info_stic, info_controllers;

/* dispatch.c and script.c */
command_function do_help, do_info, do_quit, do_source;

#endif
