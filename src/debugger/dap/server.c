/* Reads requests, hands each to its handler, and writes responses and events. */
#include <stdlib.h>

#include "base/error.h"
#include "debugger/dap/adapter.h"

enum { READ_SIZE = 16384, ERROR_ID = 1610 };

typedef struct request_kind {
    const char *command;
    request_handler *handle;
    bool needs_program;
} request_kind;

static const request_kind request_kinds[] = {
    {"initialize", on_initialize},
    {"launch", on_launch},
    {"attach", on_attach},
    {"restart", on_restart, true},
    {"configurationDone", on_configuration_done},
    {"terminate", on_terminate},
    {"disconnect", on_disconnect},
    {"setBreakpoints", on_set_breakpoints},
    {"setFunctionBreakpoints", on_set_function_breakpoints},
    {"setInstructionBreakpoints", on_set_instruction_breakpoints},
    {"setDataBreakpoints", on_set_data_breakpoints},
    {"setExceptionBreakpoints", on_set_exception_breakpoints},
    {"dataBreakpointInfo", on_data_breakpoint_info, true},
    {"continue", on_continue, true},
    {"next", on_next, true},
    {"stepIn", on_step_in, true},
    {"stepOut", on_step_out, true},
    {"stepBack", on_step_back, true},
    {"reverseContinue", on_reverse_continue, true},
    {"pause", on_pause, true},
    {"exceptionInfo", on_exception_info, true},
    {"threads", on_threads},
    {"stackTrace", on_stack_trace, true},
    {"source", on_source, true},
    {"loadedSources", on_loaded_sources, true},
    {"scopes", on_scopes, true},
    {"variables", on_variables, true},
    {"setVariable", on_set_variable, true},
    {"evaluate", on_evaluate, true},
    {"setExpression", on_set_expression, true},
    {"readMemory", on_read_memory, true},
    {"writeMemory", on_write_memory, true},
    {"disassemble", on_disassemble, true}};

static bool has_failed(const adapter *dap) {
    return dap->failure.status != CP1610_OK;
}

/* Takes over the message. */
static void send_message(adapter *dap, json_t *message) {
    message = json_with(message, "seq", json_integer(++dap->sequence));
    char *body = message ? json_dumps(message, JSON_COMPACT) : NULL;
    cp_buffer framed = {0};
    if (body) dap_frame(&framed, cp_slice_of(body));
    if (!body || framed.failed) {
        cp_fail_memory(&dap->failure);
    } else if (!has_failed(dap)) {
        dap->stream.write(dap->stream.context, framed.data, framed.size, &dap->failure);
    }
    cp_buffer_free(&framed);
    free(body);
    json_decref(message);
}

static json_t *event_of(const char *name, json_t *body) {
    return json_pack("{ss ss so*}", "type", "event", "event", name, "body", body);
}

void dap_event(adapter *dap, const char *name, json_t *body) {
    if (json_array_append_new(dap->events, event_of(name, body)) != 0)
        cp_fail_memory(&dap->failure);
}

static void send_events(adapter *dap) {
    for (size_t i = 0; i < json_array_size(dap->events); i++) {
        send_message(dap, json_incref(json_array_get(dap->events, i)));
    }
    json_array_clear(dap->events);
}

void dap_say(adapter *dap, const char *category, const char *text) {
    size_t size = strlen(text);
    json_t *line = json_of_format("%s%s", text, size > 0 && text[size - 1] == '\n' ? "" : "\n");
    send_message(dap,
                 event_of("output", json_pack("{ss so}", "category", category, "output", line)));
}

static const char *command_of(const json_t *message) {
    const char *command = json_string_value(json_object_get(message, "command"));
    return command ? command : "";
}

static void respond(adapter *dap, const json_t *message, request *asked) {
    const char *command = command_of(message);
    json_t *response = json_pack("{ss sI ss sb}", "type", "response", "request_seq",
                                 json_integer_value(json_object_get(message, "seq")), "command",
                                 command, "success", !asked->refused);
    if (asked->refused) {
        bool show = strcmp(command, "launch") == 0 || strcmp(command, "restart") == 0;
        json_decref(asked->body);
        asked->body = json_pack("{s{si so sb}}", "error", "id", ERROR_ID, "format",
                                json_of_text(asked->error.message), "showUser", show);
        response = json_with(response, "message", json_of_text(asked->error.message));
    }
    send_message(dap, json_with(response, "body", asked->body ? asked->body : json_object()));
}

static const request_kind *find_kind(request *asked, const char *command) {
    for (size_t i = 0; i < CP_COUNT(request_kinds); i++) {
        if (strcmp(command, request_kinds[i].command) == 0) return &request_kinds[i];
    }
    refuse(asked, "this adapter has no request '%.100s'", command);
    return NULL;
}

/* Takes over the message. */
static void answer(adapter *dap, json_t *message) {
    request asked = {0};
    required_integer(&asked, message, "seq");
    if (strcmp(required_text(&asked, message, "type"), "request") != 0) {
        refuse(&asked, "'type' must be \"request\"");
    }
    const request_kind *kind = find_kind(&asked, required_text(&asked, message, "command"));
    asked.arguments = optional_member(&asked, message, "arguments", JSON_OBJECT);
    if (kind && kind->needs_program && !dap->target) refuse(&asked, "no program has been launched");
    if (kind && !asked.refused) kind->handle(dap, &asked);
    respond(dap, message, &asked);
    json_decref(message);
}

/* What has no number cannot be given a response. */
static void complain(adapter *dap, const char *cause) {
    cp1610_error complaint;
    cp_fail(&complaint, CP1610_ERROR_DATA, "ignoring a malformed message: %s", cause);
    dap_say(dap, "stderr", complaint.message);
}

static json_t *parse(adapter *dap, cp_slice body) {
    cp_buffer text = {0};
    json_error_t error;
    cp_append_as_utf8(&text, body.data, body.size);
    json_t *message = json_loadb(cp_buffer_text(&text), text.size, 0, &error);
    cp_buffer_free(&text);
    if (json_is_integer(json_object_get(message, "seq"))) return message;
    complain(dap, message ? "it must be an object with a number 'seq'" : error.text);
    json_decref(message);
    return NULL;
}

static bool read_more(adapter *dap, bool wait) {
    char bytes[READ_SIZE];
    size_t size = sizeof bytes;
    if (!dap->input_ended) {
        dap->input_ended = !dap->stream.read(dap->stream.context, bytes, &size, wait);
    }
    if (dap->input_ended || size == 0) return false;
    dap_reader_feed(&dap->reader, bytes, size);
    return !dap->reader.bytes.failed || cp_fail_memory(&dap->failure);
}

/* Whether there is a request in `waiting` afterwards. */
static bool receive(adapter *dap, bool wait) {
    while (!dap->waiting && !has_failed(dap)) {
        cp_slice body;
        cp1610_error error;
        dap_framing found = dap_reader_next(&dap->reader, &body, &error);
        if (found == DAP_MESSAGE) dap->waiting = parse(dap, body);
        if (found == DAP_MALFORMED) complain(dap, error.message);
        if (found == DAP_NEEDS_MORE && !read_more(dap, wait)) break;
    }
    return dap->waiting != NULL;
}

static json_t *take_waiting(adapter *dap) {
    json_t *message = dap->waiting;
    dap->waiting = NULL;
    return message;
}

/* Clients ask for the threads whenever the machine runs, and that need not disturb it. */
bool dap_interrupted(void *context) {
    adapter *dap = context;
    while (receive(dap, false) && strcmp(command_of(dap->waiting), "threads") == 0) {
        answer(dap, take_waiting(dap));
    }
    const dap_window *window = launch_window(dap);
    if (window && window->interrupted(window->context)) return dap->move.broken_in = true;
    return dap->waiting || dap->input_ended || has_failed(dap);
}

/* A key in the window acts as a line in the debug console does. */
static void tend_window(adapter *dap) {
    const dap_window *window = launch_window(dap);
    const char *wish = window ? window->rest(window->context) : NULL;
    if (!wish || !dap->configured) return;
    request asked = {0};
    repl_run(dap, &asked, cp_slice_of(wish));
    json_decref(asked.body);
    send_events(dap);
}

bool dap_serve(const dap_stream *stream, cp1610_error *error) {
    adapter dap = {
        *stream,         .events = json_array(), .ways = json_object(), .data_ids = json_object(),
        .first_line = 1, .first_column = 1};
    if (!dap.events) return cp_fail_memory(error);
    while (!dap.done && !has_failed(&dap)) {
        if (dap.move.active) moves_advance(&dap);
        send_events(&dap);
        if (receive(&dap, !dap.move.active)) {
            answer(&dap, take_waiting(&dap));
            send_events(&dap);
        } else if (dap.input_ended) {
            dap.done = true;
        } else if (!dap.move.active) {
            tend_window(&dap);
        }
    }
    launch_close(&dap);
    points_free(&dap);
    dap_reader_free(&dap.reader);
    json_decref(dap.waiting);
    json_decref(dap.events);
    json_decref(dap.ways);
    json_decref(dap.data_ids);
    json_decref(dap.viewed);
    free(dap.home);
    return !has_failed(&dap) || cp_fail(error, dap.failure.status, "%s", dap.failure.message);
}
