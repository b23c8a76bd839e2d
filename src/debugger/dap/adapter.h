/* What the adapter's files share. */
#ifndef DEBUGGER_DAP_ADAPTER_H
#define DEBUGGER_DAP_ADAPTER_H

#include <inttypes.h>

#include "debugger/commands/shell.h"
#include "debugger/dap/dap.h"
#include "debugger/dap/framing.h"
#include "program/setup.h"
#include "report/json_values.h"

enum { THREAD_ID = 1, WORD_COUNT = 0x10000, WORD_BYTES = 2 };

/* A launched program. */
typedef struct debuggee {
    json_t *arguments; /* which hold the texts of the settings */
    setup_settings settings;
    setup opened;
    debugger *session;
    shell terminal;
    bool stop_on_entry, no_debug, has_window;
} debuggee;

/* The client replaces its breakpoints a set at a time; those on lines are a set for each source. */
typedef enum point_set {
    POINTS_ON_LINES,
    POINTS_ON_NAMES,
    POINTS_ON_CODE,
    POINTS_ON_DATA
} point_set;

/* A breakpoint as the client asked for it, so that it can be placed again after a restart. */
typedef struct client_point {
    point_set set;
    json_t *source, *wish;
    json_t *answer; /* the protocol's Breakpoint */
    unsigned id;
    unsigned number;                           /* the engine's, or 0 if it could not be placed */
    uint64_t between_hits;                     /* to pass over after each stop */
    uint64_t hits_at_origin, ignore_at_origin; /* the engine's counts as the move began */
} client_point;

/* The move under way. */
typedef struct errand {
    bool active;
    move_kind kind;
    move_direction direction;
    const char *arrival; /* the reason to give if it ends as asked */
    uint64_t origin;     /* the cycle at which it began */
    bool broken_in;      /* by a key in the window */
    bool from_the_top;   /* a breakpoint where it begins counts */
} errand;

typedef struct adapter {
    dap_stream stream;
    dap_reader reader;
    json_t *waiting; /* the next request, if it has been read */
    json_t *events;  /* those that must follow the response being made */
    json_int_t sequence;
    bool input_ended, done;
    cp1610_error failure; /* of the stream */

    int first_line, first_column;
    bool configured, takes_invalidation, takes_memory_events;
    json_t *ways;        /* the client's name for each real folder or file that has another */
    json_t *viewed;      /* the reference of the last readMemory, or NULL, and */
    int64_t viewed_byte; /* the address that it stands for */
    char *home;          /* the folder where it started, once a launch has left that */
    debuggee *target;    /* NULL until a launch succeeds */
    errand move;
    debug_stop last_stop;

    client_point *points;
    size_t point_count, point_capacity;
    unsigned last_point_id;
    json_t *data_ids; /* what each one that was given out stands for */
    unsigned hazards;
} adapter;

/* A request being answered. Its first refusal stands, so a handler may read all its arguments and
 * then check once. */
typedef struct request {
    json_t *arguments;
    json_t *body; /* of the response, or NULL */
    bool refused;
    cp1610_error error;
} request;

typedef void request_handler(adapter *dap, request *asked);

static inline debugger *dap_session(const adapter *dap) {
    return dap->target->session;
}

static inline const program *dap_program(const adapter *dap) {
    return &dap->target->opened.program;
}

static inline const cp1610_cpu *dap_cpu(const adapter *dap) {
    return cp1610_machine_cpu(dap->target->opened.machine);
}

/* arguments.c. Each reads a member of an object; one that is absent or null gives the fallback. */

bool refuse(request *asked, const char *format, ...) CP_PRINTF(2, 3);
json_t *optional_member(request *asked, json_t *object, const char *name, json_type type);
json_t *required_member(request *asked, json_t *object, const char *name, json_type type);
const char *optional_text(request *asked, json_t *object, const char *name, const char *fallback);
const char *required_text(request *asked, json_t *object, const char *name);
bool optional_flag(request *asked, json_t *object, const char *name, bool fallback);

/* These keep within 32 bits, so that sums of them cannot overflow. */
int64_t optional_integer(request *asked, json_t *object, const char *name, int64_t fallback);
int64_t required_integer(request *asked, json_t *object, const char *name);
int64_t optional_count(request *asked, json_t *object, const char *name, int64_t fallback);

/* The protocol's addresses count bytes. This gives a member's, plus the object's "offset". */
int64_t required_byte_address(request *asked, json_t *object, const char *name);
json_t *byte_address_of(int64_t word_address);

/* The text as an expression of the program, or NULL. Local labels are those of the routine that
 * holds `where`, or else of the request's frame. */
expression *compile_argument_at(adapter *dap, request *asked, cp_slice text, expression_use use,
                                place where);
expression *compile_argument(adapter *dap, request *asked, cp_slice text, expression_use use);
bool calculate_argument(adapter *dap, request *asked, cp_slice text, int64_t *value);

/* server.c */

/* Takes over the body, which may be NULL. The event follows the response that is being made. */
void dap_event(adapter *dap, const char *name, json_t *body);

/* Shows a line in the debug console, at once. */
void dap_say(adapter *dap, const char *category, const char *text);

/* For debugger_options: whether a request needs the machine to stop. */
bool dap_interrupted(void *context);

/* launch.c */

request_handler on_initialize, on_launch, on_attach, on_restart, on_configuration_done,
    on_terminate, on_disconnect;
void launch_close(adapter *dap);

/* The window, if the program has one. */
const dap_window *launch_window(const adapter *dap);

/* moves.c */

request_handler on_continue, on_next, on_step_in, on_step_out, on_step_back, on_reverse_continue,
    on_pause, on_exception_info;
void moves_begin(adapter *dap);

/* Tells the client of a move that it did not ask for. */
void moves_announce(adapter *dap);

/* Carries the move on until it ends or a request comes. */
void moves_advance(adapter *dap);

/* Ends any move, and tells the client. */
void moves_report(adapter *dap, const debug_stop *stop, const char *arrival);

/* Call this when the user may have changed the machine. */
void moves_note_change(adapter *dap);

/* points.c */

request_handler on_set_breakpoints, on_set_function_breakpoints, on_set_instruction_breakpoints,
    on_set_data_breakpoints, on_set_exception_breakpoints;
json_t *points_exception_filters(void);

/* Places every breakpoint in a program that has just been launched. */
void points_place_all(adapter *dap);

/* Tells the client of its breakpoints that a command has deleted, disabled or enabled. */
void points_note_commands(adapter *dap);

/* Remembers the counts of hits as a move begins, and brings them back when it begins again. */
void points_keep_counts(adapter *dap);
void points_restore_counts(adapter *dap);

/* Makes the breakpoints ready for their next hits, and gives the one that made a stop, or NULL. */
const client_point *points_note_stop(adapter *dap, const debug_stop *stop);
void points_free(adapter *dap);

/* paths.c */

/* Takes note of a path that the client gave, which may be NULL. */
void paths_learn(adapter *dap, const char *client_path);

/* A real path as the client would write it; NULL if it is not UTF-8. */
json_t *paths_as_known(const adapter *dap, const char *real_path);

/* placing.c */

/* Sets a breakpoint in the engine if it can, and fills in the point's number and answer. */
void point_place(adapter *dap, client_point *point);

/* stack.c */

request_handler on_threads, on_stack_trace, on_source, on_loaded_sources;

/* Where the frame that a request names is; by default the innermost. */
place frame_place(const adapter *dap, const request *asked);

/* The protocol's Source, and back. */
json_t *source_of(const adapter *dap, const source_file *file);
source_file *source_meant(adapter *dap, request *asked, json_t *source);

/* Adds the members for a span's source and line to an object; `key` names the first. */
json_t *with_source_line(const adapter *dap, json_t *object, const char *key,
                         const line_span *span);

/* variables.c */

request_handler on_scopes, on_variables, on_set_variable;

/* What can be set or watched. */
typedef struct located {
    expression_target target;
    uint32_t size;        /* in words */
    bool is_bare_address; /* the value of an expression that names nothing */
} located;

/* A member of a scope or of an array. */
located locate_member(const adapter *dap, request *asked, int64_t reference, const char *name);

/* "$002A (42)", with the signed reading too where it differs. */
json_t *value_text(int64_t value);

/* The number of words of a symbol that names RAM, or 0. */
uint32_t dap_variable_size(const adapter *dap, const symbol *name);

/* Adds a variable's value, as the member `key`, and its references to an object. */
json_t *with_variable(const adapter *dap, json_t *object, const char *key, const symbol *name);

/* Stores the value of an expression, and answers with what is there afterwards. */
void assign(adapter *dap, request *asked, located where, const char *value);

/* data_ids.c */

/* `is_named` if the user meant the variable that is there, rather than the address. */
json_t *data_id_of(adapter *dap, located where, bool is_named);

/* Fills in the words that a dataId means in the program as it is now. */
void data_id_locate(const adapter *dap, request *asked, const char *id, breakpoint_request *wanted);

/* repl.c */

/* Whether a line typed in the debug console is one of the terminal debugger's commands. */
bool repl_is_command(cp_slice line, bool is_expression);
void repl_run(adapter *dap, request *asked, cp_slice line);

/* evaluate.c, memory.c and disassembly.c */

request_handler on_evaluate, on_set_expression, on_data_breakpoint_info, on_read_memory,
    on_write_memory, on_disassemble;

/* Tells the client that words may have changed. */
void memory_announce(adapter *dap, uint16_t first, uint32_t count);

#endif
