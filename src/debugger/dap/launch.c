/* The beginning and the end of a session. */
#include <errno.h>
#include <stdlib.h>

#include "base/error.h"
#include "debugger/dap/adapter.h"
#include "host/folder.h"

enum { KEY_SIZE = 32 };

static const char *const capabilities[] = {"supportsConfigurationDoneRequest",
                                           "supportsFunctionBreakpoints",
                                           "supportsInstructionBreakpoints",
                                           "supportsConditionalBreakpoints",
                                           "supportsHitConditionalBreakpoints",
                                           "supportsDataBreakpoints",
                                           "supportsDataBreakpointBytes",
                                           "supportsExceptionInfoRequest",
                                           "supportsStepBack",
                                           "supportsSteppingGranularity",
                                           "supportsEvaluateForHovers",
                                           "supportsSetVariable",
                                           "supportsSetExpression",
                                           "supportsReadMemoryRequest",
                                           "supportsWriteMemoryRequest",
                                           "supportsDisassembleRequest",
                                           "supportsLoadedSourcesRequest",
                                           "supportsRestartRequest",
                                           "supportsTerminateRequest"};

void on_initialize(adapter *dap, request *asked) {
    json_t *given = asked->arguments;
    dap->first_line = optional_flag(asked, given, "linesStartAt1", true);
    dap->first_column = optional_flag(asked, given, "columnsStartAt1", true);
    dap->takes_invalidation = optional_flag(asked, given, "supportsInvalidatedEvent", false);
    dap->takes_memory_events = optional_flag(asked, given, "supportsMemoryEvent", false);
    if (strcmp(optional_text(asked, given, "pathFormat", "path"), "path") != 0) {
        refuse(asked, "'pathFormat' must be \"path\"");
    }
    asked->body = json_pack("{so}", "exceptionBreakpointFilters", points_exception_filters());
    for (size_t i = 0; i < CP_COUNT(capabilities); i++) {
        asked->body = json_with(asked->body, capabilities[i], json_true());
    }
}

/* The member for --load-state is loadState. */
static const char *key_of(const char *option, char key[KEY_SIZE]) {
    size_t size = 0;
    for (const char *c = option; *c && size < KEY_SIZE - 1; c++) {
        bool capital = c > option && c[-1] == '-';
        if (*c != '-') key[size++] = (char)(capital ? cp_upper(*c) : *c);
    }
    key[size] = '\0';
    return key;
}

static void read_list(request *asked, json_t *given, const char *key, option_list *list) {
    json_t *items = optional_member(asked, given, key, JSON_ARRAY);
    for (size_t i = 0; i < json_array_size(items); i++) {
        const char *item = json_string_value(json_array_get(items, i));
        if (!item || list->count == OPTION_REPEAT_LIMIT) {
            refuse(asked, "'%s' must be an array of at most %d strings", key, OPTION_REPEAT_LIMIT);
            return;
        }
        list->items[list->count++] = item;
    }
}

static void read_number(request *asked, json_t *given, const char *key, const option_row *option) {
    if (!optional_member(asked, given, key, JSON_INTEGER)) return;
    uint64_t value = (uint64_t)optional_integer(asked, given, key, 0);
    if (value < option->least || value > option->most) {
        refuse(asked, "'%s' must be %" PRIu64 " to %" PRIu64, key, option->least, option->most);
    }
    *option->number = (option_number){true, value};
}

static void read_options(request *asked, json_t *given, const option_row *options) {
    for (const option_row *option = options; option->name; option++) {
        char key[KEY_SIZE];
        key_of(option->name, key);
        if (option->flag) *option->flag = optional_flag(asked, given, key, false);
        if (option->text) *option->text = optional_text(asked, given, key, NULL);
        if (option->list) read_list(asked, given, key, option->list);
        if (option->number) read_number(asked, given, key, option);
    }
}

static void give_note(void *context, const char *text) {
    dap_say(context, "stderr", text);
}

static void destroy(debuggee *target) {
    if (!target) return;
    shell_close(&target->terminal);
    debugger_destroy(target->session);
    setup_close(&target->opened);
    json_decref(target->arguments);
    free(target);
}

/* A relative folder must mean the same after a restart. */
static bool change_folder(adapter *dap, request *asked, const char *folder) {
    if (!folder || !*folder) return true;
    if (!dap->home) dap->home = path_real(".");
    bool from_home = path_is_absolute(folder) || !dap->home || folder_change(dap->home);
    return (from_home && folder_change(folder)) ||
           refuse(asked, "cannot work in %s: %s", folder, strerror(errno));
}

const dap_window *launch_window(const adapter *dap) {
    return dap->target && dap->target->has_window ? dap->stream.window : NULL;
}

static void close_window(adapter *dap) {
    if (dap->stream.window) dap->stream.window->close(dap->stream.window->context);
}

static input_frame play(void *context) {
    const dap_window *window = launch_window(context);
    return window->play(window->context);
}

/* Editors ask for a window without knowing the machine or the desktop, so neither is an error. */
static bool show_target(adapter *dap, debuggee *target, cp1610_error *error) {
    const dap_window *window = dap->stream.window;
    const setup *opened = &target->opened;
    if (cp1610_machine_get_kind(opened->machine) == CP1610_MACHINE_BARE) target->has_window = false;
    if (!target->has_window) return true;
    if (!window->attach(window->context, opened, error)) return false;
    target->has_window = window->open(window->context, opened, error);
    if (!target->has_window) give_note(dap, error->message);
    return true;
}

static bool open_target(adapter *dap, request *asked, debuggee *target) {
    const char *path = required_text(asked, target->arguments, "program");
    const char *folder = NULL;
    option_number megabytes = {.value = DEBUGGER_HISTORY_MEGABYTES};
    const option_row own[] = {
        {"cwd", .text = &folder},
        {"stop-on-entry", .flag = &target->stop_on_entry},
        {"no-debug", .flag = &target->no_debug},
        {"window", .flag = &target->has_window},
        {"history", .number = &megabytes, .least = 1, .most = LARGEST_HISTORY_MEGABYTES},
        {0}};
    target->settings =
        (setup_settings){.source = dap->stream.source, .context = dap, .note = give_note};
    setup_options shared = setup_options_for(&target->settings);
    read_options(asked, target->arguments, own);
    read_options(asked, target->arguments, shared.table);
    target->has_window = target->has_window && dap->stream.window;
    if (target->has_window) {
        read_options(asked, target->arguments, dap->stream.window->options);
        target->settings.sample_rate = SOUND_SAMPLE_RATE;
    }
    if (asked->refused || !change_folder(dap, asked, folder)) return false;
    paths_learn(dap, folder);
    paths_learn(dap, path);

    cp1610_error error;
    setup *opened = &target->opened;
    if (!setup_open(opened, path, &target->settings, &error) || !show_target(dap, target, &error))
        return refuse(asked, "%s", error.message);
    debugger_options options = {&opened->program,
                                opened->input,
                                (size_t)megabytes.value << 20,
                                dap,
                                dap_interrupted,
                                target->has_window ? play : NULL};
    target->session = debugger_create(opened->machine, &options, &error);
    if (!target->session) {
        /* The window has left the program before it. */
        if (target->has_window) close_window(dap);
        return refuse(asked, "%s", error.message);
    }
    target->terminal = shell_open(target->session, (sink){0}, (sink){0});
    return true;
}

/* `target` may be NULL. A window stays open from one program to the next. */
static void replace_target(adapter *dap, debuggee *target) {
    if (!target || !target->has_window) close_window(dap);
    destroy(dap->target);
    dap->target = target;
    dap->move.active = false;
    dap->last_stop = (debug_stop){STOPPED_AS_ASKED};
}

/* If it fails, the program before it stays. */
static void start(adapter *dap, request *asked, json_t *arguments) {
    debuggee *target = calloc(1, sizeof *target);
    if (!target) {
        refuse(asked, "out of memory");
        return;
    }
    target->arguments = json_incref(arguments);
    if (!open_target(dap, asked, target)) {
        destroy(target);
        return;
    }
    replace_target(dap, target);
    points_place_all(dap);
    if (dap->configured) moves_begin(dap);
}

void launch_close(adapter *dap) {
    replace_target(dap, NULL);
}

/* Breakpoints can be checked only against a program, so they are invited only now. */
void on_launch(adapter *dap, request *asked) {
    if (dap->target) {
        refuse(asked, "a program has been launched already; 'restart' replaces it");
        return;
    }
    start(dap, asked, asked->arguments);
    if (dap->target) dap_event(dap, "initialized", NULL);
}

void on_attach(adapter *dap, request *asked) {
    (void)dap;
    refuse(asked, "there is nothing to attach to; use \"request\": \"launch\"");
}

void on_restart(adapter *dap, request *asked) {
    json_t *arguments = optional_member(asked, asked->arguments, "arguments", JSON_OBJECT);
    /* Some clients send the configuration itself. */
    if (!arguments && json_object_get(asked->arguments, "program")) arguments = asked->arguments;
    start(dap, asked, arguments ? arguments : dap->target->arguments);
    if (!asked->refused && dap->move.active) moves_announce(dap);
}

void on_configuration_done(adapter *dap, request *asked) {
    (void)asked;
    if (dap->target && !dap->configured) moves_begin(dap);
    dap->configured = true;
}

void on_terminate(adapter *dap, request *asked) {
    (void)asked;
    launch_close(dap);
    dap_event(dap, "terminated", NULL);
}

void on_disconnect(adapter *dap, request *asked) {
    (void)asked;
    dap->done = true;
}
