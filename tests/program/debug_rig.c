#include "program/debug_rig.h"

#include <stdio.h>
#include <string.h>

void rig_assemble(program *loaded, const char *source) {
    *loaded = (program){0};
    loaded->assembly =
        cp1610_assemble(&(cp1610_file){"test.asm", source, strlen(source)}, NULL, NULL);
    loaded->image = cp1610_assembly_image(loaded->assembly);
    if (!loaded->image) fail_msg("%s", cp1610_assembly_diagnostic(loaded->assembly, 0)->text);
    loaded->symbols = symbols_from_assembly(loaded->assembly, NULL);
    loaded->lines = lines_from_assembly(loaded->assembly, NULL);
}

void rig_open(debug_rig *rig, const char *source, const cp1610_machine_options *machine,
              const debugger_options *options) {
    rig_assemble(&rig->program, source);
    cp1610_machine_options machine_options = machine ? *machine : (cp1610_machine_options){0};
    machine_options.size = sizeof machine_options;
    const symbol *handler = symbols_find(rig->program.symbols, cp_slice_of("handler"));
    if (handler) machine_options.interrupt_vector = (uint16_t)handler->value;
    rig->machine = cp1610_machine_create(rig->program.image, &machine_options, NULL);
    assert_non_null(rig->machine);
    rig->cpu = cp1610_machine_cpu(rig->machine);
    debugger_options chosen = options ? *options : (debugger_options){0};
    chosen.program = &rig->program;
    rig->session = debugger_create(rig->machine, &chosen, NULL);
    assert_non_null(rig->session);
}

void rig_close(debug_rig *rig) {
    debugger_destroy(rig->session);
    cp1610_machine_destroy(rig->machine);
    program_close(&rig->program);
}

static expression *compile(const debug_rig *rig, const char *text) {
    expression_error error;
    expression *compiled =
        expression_compile(cp_slice_of(text), debugger_scope(rig->session), &error);
    if (!compiled) fail_msg("%s: %s", text, error.message);
    return compiled;
}

int64_t rig_value(const debug_rig *rig, const char *text) {
    expression *compiled = compile(rig, text);
    int64_t value = 0;
    assert_true(debugger_evaluate(rig->session, compiled, &value, NULL));
    expression_destroy(compiled);
    return value;
}

uint64_t rig_now(const debug_rig *rig) {
    return cp1610_cpu_cycles(rig->cpu);
}

void rig_set(debug_rig *rig, const char *target, uint16_t value) {
    expression *compiled = compile(rig, target);
    expression_target found;
    assert_true(debugger_locate(rig->session, compiled, &found, NULL));
    assert_true(debugger_store(rig->session, found, value, NULL));
    expression_destroy(compiled);
}

static place place_of(const debug_rig *rig, const char *address) {
    expression *compiled = compile(rig, address);
    place where = expression_place(compiled, (uint16_t)rig_value(rig, address));
    expression_destroy(compiled);
    return where;
}

breakpoint *rig_break(debug_rig *rig, breakpoint_kind kind, const char *address,
                      const char *condition) {
    place where = place_of(rig, address);
    breakpoint_request request = {
        kind, {where}, 1, where.address, 1, condition ? compile(rig, condition) : NULL};
    breakpoint *point = debugger_add_breakpoint(rig->session, &request, NULL);
    assert_non_null(point);
    return point;
}

void rig_run_to(debug_rig *rig, const char *address) {
    place where = place_of(rig, address);
    check_stop(rig, debugger_run_to(rig->session, &where, 1, false), STOPPED_AS_ASKED, address,
               __FILE__, __LINE__);
}

const debug_stop *check_stop(const debug_rig *rig, const debug_stop *stop, stop_reason reason,
                             const char *address, const char *file, int line) {
    place here = debugger_here(rig->session);
    if (stop->reason == reason && here.address == rig_value(rig, address)) return stop;
    char label[SYMBOL_TEXT_SIZE];
    print_error("stopped at $%04X %s for reason %d, not at %s for reason %d\n", here.address,
                symbols_describe(rig->program.symbols, here, label, sizeof label), stop->reason,
                address, reason);
    _fail(file, line);
    return stop;
}

const char *rig_calls(debug_rig *rig, bool exact) {
    static char text[4096];
    const call_stack *calls = debugger_backtrace(rig->session, exact);
    size_t size = 0;
    text[0] = '\0';
    for (size_t i = 0; i < calls->depth && size < sizeof text; i++) {
        const call_frame *frame = &calls->frames[i];
        const symbol *label = symbols_label(rig->program.symbols, frame->site);
        size += (size_t)snprintf(text + size, sizeof text - size, "%s%s%s%s", i > 0 ? " " : "",
                                 label ? label->name : "rom", frame->is_interrupt ? "!" : "",
                                 frame->inferred ? "?" : "");
    }
    return text;
}
