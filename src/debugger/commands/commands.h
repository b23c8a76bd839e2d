/* The table of commands, which also gives their help and completion. */
#ifndef DEBUGGER_COMMANDS_COMMANDS_H
#define DEBUGGER_COMMANDS_COMMANDS_H

#include "debugger/commands/shell.h"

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

/* One of GDB's commands or topics that has no place here. */
typedef struct advice {
    const command *table;
    const char *name; /* NULL ends the table */
    const char *instead;
} advice;

extern const advice advice_table[];

/* Takes a name, an alias or a beginning from `text`. A beginning must fit one name only, leaving
 * aside longer ones that start with that name. With `sh` NULL, a failure is silent. */
const command *take_command(shell *sh, const command *table, cp_slice *text);

/* Carries out one command, and returns it if it succeeded. */
const command *command_run(shell *sh, cp_slice line);

/* The same for a line from the user, which may be blank or a comment, or set off a breakpoint's
 * commands. */
const command *command_run_line(shell *sh, cp_slice line);

/* The same for a trimmed line from a prompt. An empty one stands for `again`, in which this leaves
 * what to repeat next. */
void command_run_typed(shell *sh, cp_slice line, cp_buffer *again);

/* moves.c */
command_function do_continue, do_step, do_next, do_stepi, do_nexti, do_finish, do_until, do_advance,
    do_jump, do_next_frame, do_run, do_start, do_goto, do_reverse_continue, do_reverse_step,
    do_reverse_next, do_reverse_stepi, do_reverse_nexti, do_reverse_finish, do_reverse_frame,
    info_history;

/* points.c, actions.c and catch.c */
command_function do_break, do_tbreak, do_watch, do_rwatch, do_awatch, do_delete, do_clear,
    do_enable, do_disable, do_condition, do_ignore, info_breakpoints, do_commands, do_end, do_catch,
    do_uncatch, info_hazards;

/* data.c and messages.c */
command_function do_print, do_examine, do_set, do_display, do_undisplay, info_display,
    info_registers, do_echo, do_printf;

/* source.c, code.c and frames.c */
command_function do_list, do_directory, info_line, info_sources, do_disassemble, info_symbol,
    info_symbols, info_variables, do_backtrace, do_frame, do_up, do_down, info_frame;

/* console.c */
command_function do_press, do_hold, do_release, do_screenshot, do_screenshot_gram, do_reset,
    do_save, info_sprites, info_backtab, info_stic, info_controllers;

bool need_console(shell *sh);

/* chips.c */
command_function info_gram, info_psg;

/* dispatch.c and script.c */
command_function do_help, do_info, do_quit, do_source;

#endif
