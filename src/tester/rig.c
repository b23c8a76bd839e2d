/* The rig's machine, and how it reports. */
#include "tester/rig.h"

#include <inttypes.h>
#include <stdio.h>

#include "host/file.h"
#include "image/image.h"
#include "machine/inspect.h"

enum { LABEL_WIDTH = 10 };

/* Writing this and the page's number to the last word of a segment selects that page. */
enum { PAGE_KEY = 0x0A50, SEGMENT_END = 0x0FFF };

CP_PRINTF(3, 0)
static void add_detail(cp_buffer *details, const char *label, const char *format,
                       va_list arguments) {
    cp_buffer text = {0};
    cp_buffer_vprintf(&text, format, arguments);
    cp_slice rest = cp_slice_of(cp_buffer_text(&text));
    for (cp_slice line; cp_next_field(&rest, '\n', &line); label = "") {
        cp_buffer_printf(details, "%-*s%.*s\n", LABEL_WIDTH, label, CP_SLICE_ARGS(line));
    }
    cp_buffer_free(&text);
}

void test_detail(cp_buffer *details, const char *label, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_detail(details, label, format, arguments);
    va_end(arguments);
}

bool rig_fail(test_rig *rig, const char *label, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_detail(&rig->details, label, format, arguments);
    va_end(arguments);
    rig->verdict = TEST_FAILED;
    return false;
}

bool rig_break(test_rig *rig, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_detail(&rig->details, "error", format, arguments);
    va_end(arguments);
    rig->verdict = TEST_BROKEN;
    return false;
}

rig_text rig_describe_address(const test_rig *rig, uint16_t address) {
    const program *loaded = &rig->suite->opened.program;
    place where = place_seen(rig->machine, address);
    const line_span *span = lines_at(loaded->lines, where);
    char label[SYMBOL_TEXT_SIZE];
    char line[SYMBOL_TEXT_SIZE] = "";
    symbols_describe(loaded->symbols, where, label, sizeof label);
    if (span) snprintf(line, sizeof line, "%s:%" PRIu32, path_name(span->file->name), span->line);
    bool named = *label || *line;
    rig_text result;
    snprintf(result.text, sizeof result.text, "$%04X%s%s%s%s%s", address, named ? " (" : "", label,
             *label && *line ? ", " : "", line, named ? ")" : "");
    return result;
}

bool rig_fail_stop(test_rig *rig, cp1610_stop stop, const char *goal) {
    uint16_t here = cp1610_cpu_register(rig->cpu, CP_PC);
    rig_fail(rig, "expected", "%s", goal);
    if (stop == CP1610_STOP_FAULT) {
        return rig_fail(rig, "actual", "%s", cp1610_machine_fault(rig->machine));
    }
    if (stop == CP1610_STOP_BUDGET) {
        return rig_fail(rig, "actual",
                        "still running at %s\nafter the limit of %" PRIu64
                        " cycles; the statement 'limit' changes that",
                        rig_describe_address(rig, here).text, rig->state.limit);
    }
    if (stop == CP1610_STOP_HALT) {
        rig_fail(rig, "actual", "a halt at %s", rig_describe_address(rig, here - 1).text);
    } else {
        rig_fail(rig, "actual", "a jump to $%04X, which is kept for the test's calls", here);
    }
    uint16_t jump = 0;
    if (cp1610_cpu_recent_jumps(rig->cpu, &jump, 1) == 0) return false;
    return rig_fail(rig, "last jump", "from %s", rig_describe_address(rig, jump).text);
}

static void on_step(void *context, const cp1610_step *step) {
    test_rig *rig = context;
    execution_counts_note(rig->counts, rig->machine, step);
}

static void on_write(void *context, uint16_t address, uint16_t value, bool is_write) {
    (void)value, (void)is_write;
    undo_note(&((test_rig *)context)->undo, address);
}

void rig_count(test_rig *rig, execution_counts *counts) {
    rig->counts = counts;
    cp1610_observer observer = {sizeof observer, rig, counts ? on_step : NULL, on_write};
    cp1610_cpu_observe(rig->cpu, &observer);
}

/* Only the first watch can fail, and rig_open makes that. */
static void watch(test_rig *rig, uint16_t first, uint32_t count, bool breaks) {
    unsigned writes = undo_needs_writes(&rig->undo) ? CP1610_WATCH_WRITE : 0;
    cp1610_cpu_watch(rig->cpu, first, count, writes | (breaks ? CP1610_WATCH_EXECUTE : 0), NULL);
}

void rig_break_at(test_rig *rig, uint16_t address, bool on) {
    watch(rig, address, 1, on);
}

/* Any return into the arguments stops too, so that they are never run as code. */
static void watch_returns(test_rig *rig) {
    watch(rig, 0, CP_ADDRESS_COUNT, false);
    if (rig->suite->caller != 0) watch(rig, rig->suite->caller, CALLER_WORDS, true);
}

/* A test that replays a recording runs on the machine of that recording. */
static cp1610_machine *make_machine(const test_rig *rig, cp1610_error *error) {
    setup opened = rig->suite->opened;
    for (size_t i = 0; !opened.input && i < rig->test->step_count; i++) {
        const test_step *step = test_case_step(&rig->suite->script, rig->test, i);
        if (step->kind == DO_REPLAY) opened.input = (input_script *)&step->input;
    }
    return setup_make_machine(&opened, rig->options->quiet, error);
}

bool rig_open(test_rig *rig, const test_suite *suite, const test_case *test,
              const test_options *options) {
    *rig = (test_rig){suite, test, options};
    rig->state = (rig_state){.limit = TEST_DEFAULT_CYCLE_LIMIT,
                             .held = ALL_CONTROLS_RELEASED,
                             .program = {.size = sizeof rig->state.program}};
    cp1610_error error;
    rig->machine = make_machine(rig, &error);
    if (!rig->machine) return rig_break(rig, "%s", error.message);
    rig->cpu = cp1610_machine_cpu(rig->machine);
    cp1610_cpu_get_state(rig->cpu, &rig->state.program);

    cp1610_region caller = {sizeof caller, suite->caller, CALLER_WORDS, rig->caller,
                            .read_only = true};
    bool needs_caller = suite->caller != 0 && suite->kind != CP1610_MACHINE_BARE;
    if ((needs_caller && !cp1610_machine_map(rig->machine, &caller, &error)) ||
        !cp1610_cpu_watch(rig->cpu, 0, 1, CP1610_WATCH_WRITE, &error)) {
        return rig_break(rig, "%s", error.message);
    }
    watch_returns(rig);
    rig_count(rig, NULL);
    return true;
}

void rig_close(test_rig *rig) {
    undo_free(&rig->undo);
    cp1610_machine_destroy(rig->machine);
    cp_buffer_free(&rig->details);
    *rig = (test_rig){0};
}

bool rig_mark(test_rig *rig) {
    cp1610_error error;
    bool has_devices =
        rig->suite->kind != CP1610_MACHINE_BARE || rig->suite->settings.interrupt_period.given;
    if (!undo_begin(&rig->undo, rig->machine, has_devices, &error))
        return rig_break(rig, "%s", error.message);
    rig->marked = rig->state;
    watch_returns(rig);
    return true;
}

bool rig_rewind(test_rig *rig) {
    cp1610_error error;
    rig->state = rig->marked;
    rig->left_out = false;
    return undo_all(&rig->undo, &error) || rig_break(rig, "%s", error.message);
}

bool rig_poke(test_rig *rig, uint16_t address, uint16_t value) {
    undo_note(&rig->undo, address);
    cp1610_cpu_poke(rig->cpu, address, value);
    if (cp1610_cpu_peek(rig->cpu, address) == value) return true;
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(rig->cpu, address, &region);
    return region.memory || region.poke || rig_break(rig, "there is no memory at $%04X", address);
}

bool rig_select_page(test_rig *rig, const expression *compiled, uint16_t address) {
    int page = expression_page(compiled);
    if (page == NO_PAGE || page == cp_machine_page_at(rig->machine, address)) return true;
    if (rig->suite->kind == CP1610_MACHINE_BARE) {
        return page == 0 || rig_break(rig,
                                      "the bare machine has no page %d; add 'machine "
                                      "intellivision' at the top",
                                      page);
    }
    uint16_t selector = address | SEGMENT_END;
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(rig->cpu, selector, &region);
    uint16_t request = (uint16_t)((address & ~SEGMENT_END) | PAGE_KEY | page);
    if (region.write) region.write(region.context, selector, request);
    return page == cp_machine_page_at(rig->machine, address) ||
           rig_break(rig, "page %d cannot be selected at $%04X", page, address);
}

void rig_note_run(test_rig *rig, const test_step *step, uint64_t cycles, uint64_t instructions) {
    rig_state *state = &rig->state;
    state->variables[VARIABLE_CYCLES] = (int64_t)(cp1610_cpu_cycles(rig->cpu) - cycles);
    state->variables[VARIABLE_INSTRUCTIONS] =
        (int64_t)(cp1610_cpu_instructions(rig->cpu) - instructions);
    state->variables[VARIABLE_FRAMES] = (int64_t)cp1610_machine_frames(rig->machine);
    for (size_t i = 0; i < VARIABLES_IN_CAPITALS; i++) {
        state->variables[VARIABLES_IN_CAPITALS + i] = state->variables[i];
    }
    state->registers_set = state->flags_set = 0;
    state->last_to_run = step;
}
