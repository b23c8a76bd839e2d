/* What the debugger's commands share: their state, reading their arguments, and showing things. */
#ifndef DEBUGGER_COMMANDS_SHELL_H
#define DEBUGGER_COMMANDS_SHELL_H

#include <inttypes.h>

#include "debugger/engine/debugger.h"
#include "host/interrupt.h"
#include "report/sink.h"

#define PROMPT "(cp1610) "

enum { DISPLAY_LIMIT = 32 };

typedef struct display {
    expression *shown; /* NULL for a free slot */
    char format;
} display;

/* What `commands` gave a breakpoint to do. */
typedef struct action {
    unsigned breakpoint;
    cp_buffer lines;
} action;

/* Whether anybody is there to stop a run. */
typedef enum attendance { ATTENDED, UNATTENDED_PIPE, UNATTENDED_BATCH } attendance;

typedef struct shell {
    sink out, errors;
    debugger *session;
    cp1610_machine *machine;
    const cp1610_cpu *cpu;
    const program *program;
    bool echo, failed, done;
    attendance attendance;
    uint64_t last_cycle; /* for an unattended run once a command has been refused, or 0 */

    cp_slice line;      /* the command being carried out */
    const char *script; /* the file that it came from, or NULL */
    size_t script_line;
    unsigned script_depth;
    bool script_abandoned; /* with all the files that led to it */

    size_t frame; /* the selected one, counted from the innermost */
    source_file *list_file;
    uint32_t list_first, list_last; /* the lines last listed, or 0 if none since a move */
    uint16_t examine_next;
    uint32_t examine_count;
    char examine_format;
    display displays[DISPLAY_LIMIT];

    action *actions;
    size_t action_count, action_capacity;
    bool recording; /* lines go to `draft` until "end" */
    action draft;
    unsigned due; /* the breakpoint whose commands come next, or 0 */
} shell;

shell shell_open(debugger *session, sink out, sink errors);

/* Safe on a zeroed or closed shell. */
void shell_close(shell *sh);

/* Prints a command's result, and returns the number of bytes. */
int say(const shell *sh, const char *format, ...) CP_PRINTF(2, 3);
const char *colour(const shell *sh, text_style style);

/* Each command's function takes what follows its name, and returns false once it has complained. */
typedef bool command_function(shell *sh, cp_slice arguments);

/* arguments.c. What these take is cut from the front of `text`. */

bool shell_complain(shell *sh, const char *format, ...) CP_PRINTF(2, 3);

/* Complains of an expression that began at `start`, pointing into the line if it is there. */
bool shell_complain_of(shell *sh, const char *start, const expression_error *error);

/* Takes `count` bytes, and the space after them. */
void take_bytes(cp_slice *text, size_t count);

/* These take a word or a sign, or decimal digits, if that comes next, and never complain. */
bool take_token(cp_slice *text, const char *token);
bool take_number(cp_slice *text, uint32_t *number);

bool take_end(shell *sh, cp_slice text);

expression *take_expression(shell *sh, cp_slice *text);
expression *take_expression_for(shell *sh, cp_slice *text, expression_use use);
bool take_value(shell *sh, cp_slice *text, int64_t *value);
bool take_bounded(shell *sh, cp_slice *text, int64_t least, int64_t most, int64_t *value);
bool take_address(shell *sh, cp_slice *text, uint16_t *address);
bool take_place(shell *sh, cp_slice *text, expression_use use, place *where);

/* Takes a register, a flag, [ADDRESS] or a variable of BASIC's. Any other value is an address too.
 */
bool take_target(shell *sh, cp_slice *text, expression_target *target);

/* Takes all that is left: nothing, which means 1, or a positive number. */
bool take_count(shell *sh, cp_slice text, int64_t *count);

/* Takes ", COUNT" or "..LAST" after the address `first`. Otherwise `count` stays as it is. */
bool take_extent(shell *sh, cp_slice *text, uint16_t first, uint32_t *count);

/* Takes all that is left as a path, which may be in double quotes; for free(), or NULL. */
char *take_path(shell *sh, cp_slice text);

/* Takes "/F" or, where `count` is not NULL, "/NF". What is left out stays as it is. */
bool take_format(shell *sh, cp_slice *text, const char *formats, uint32_t *count, char *format);

/* locations.c */

/* What a user means by FILE:LINE, LINE, +LINES, -LINES or an address. */
typedef struct location {
    source_file *file; /* NULL for an address */
    uint32_t line;
    place places[BREAKPOINT_PLACE_LIMIT]; /* of the first code at or after that line */
    size_t place_count;
} location;

bool take_location(shell *sh, cp_slice *text, location *found);

/* The same, for a command that needs code to be there. */
bool take_code_location(shell *sh, cp_slice *text, location *found);

/* The same, where a plain number is always a line of `file`. */
bool take_location_in(shell *sh, cp_slice *text, source_file *file, location *found);

/* A place with no page or bank, such as a label from a symbol file, means the selected one. */
place as_selected(const shell *sh, place where);

/* The same, for a command that needs the CPU to see the place now. */
bool need_selected(shell *sh, place *where);

/* show.c */

/* "$5043 <DRAW+3>", with no newline; the second goes on with " at game.asm:42". */
void show_address(const shell *sh, place where);
void show_place(const shell *sh, place where);

/* An address, padded so that what follows lines up. */
void show_address_column(const shell *sh, place where);

/* One line of source; false if its text cannot be had. */
bool show_source(const shell *sh, source_file *file, uint32_t line, bool is_current);

/* One line for the instruction or data at `address`, which moves past it. */
void show_next_instruction(const shell *sh, uint16_t *address, bool *after_sdbd);

/* A negative value that fits a word is taken as that word. */
static inline uint64_t unsigned_value(int64_t value) {
    return value < 0 && value >= INT16_MIN ? (uint16_t)value : (uint64_t)value;
}

/* A value in one of the formats of `print`, or 0 for the usual; no newline. */
void show_value(const shell *sh, int64_t value, char format);

/* Why and where the machine has stopped. `by_instruction` adds the instruction to a source line. */
void show_stop(shell *sh, const debug_stop *stop, bool by_instruction);

/* A place and its source line or instruction. */
void show_position(shell *sh, place where, bool by_instruction);

void show_display(const shell *sh, size_t index);

/* frames.c */

/* Where the innermost frame is: at R7, or at the HLT that R7 has just passed. */
place innermost_place(const shell *sh);

/* Where the selected frame is. */
place selected_place(shell *sh);

/* points.c */

/* Takes a breakpoint's number; NULL if there is no such one. */
breakpoint *take_point(shell *sh, cp_slice *text);

/* Warns that an expression which is meant to change cannot. */
void warn_if_constant(const shell *sh, const expression *compiled);

/* actions.c */

/* While `commands` is taking down lines, takes this one and returns true. */
bool actions_record(shell *sh, cp_slice line);

/* Makes a breakpoint's commands due, if it has any. True if they ask that its stop be silent. */
bool actions_trigger(shell *sh, unsigned number);

/* Carries out the commands that are due, and those that their moves make due. */
void actions_run(shell *sh);

void actions_show(const shell *sh, unsigned number);
void actions_free(shell *sh);

/* script.c */

/* Carries out a line that was not typed, showing it first if that was asked for. */
void script_run_line(shell *sh, cp_slice line);

/* False if the file cannot be read. Mistakes in it are reported and passed over. */
bool script_run_file(shell *sh, const char *path);

/* The same for standard input, which the source gives as getc would. */
typedef int byte_source(void *context);
void script_run_stream(shell *sh, byte_source *next, void *context);

#endif
