#include "isa/isa.h"
#include "program/listing.h"
#include "web/wasm/workbench.h"

enum { MEMORY_WORD_LIMIT = 256 };

void web_state(void) {
    shell *sh = workbench_shell();
    if (!sh) return;
    uint16_t registers[CP_PC + 1];
    for (unsigned i = 0; i <= CP_PC; i++) registers[i] = cp1610_cpu_register(sh->cpu, i);
    history_summary past = debugger_history(sh->session);
    char flags[FLAGS_TEXT_SIZE];
    reply_bytes("registers", registers, sizeof registers);
    reply_text("flags", listing_flags(cp1610_cpu_flags(sh->cpu), flags));
    reply_number("halted", debugger_halted(sh->session));
    reply_number("cycle", (double)cp1610_cpu_cycles(sh->cpu));
    reply_number("firstCycle", (double)past.first);
    reply_number("lastCycle", (double)past.last);
    if (!front_is_running()) reply_source_line(sh, selected_place(sh));
    reply_end();
}

void web_memory(const char *address, unsigned count) {
    const shell *sh = workbench_shell();
    if (!sh || count > MEMORY_WORD_LIMIT) return;
    expression_error error;
    expression *compiled =
        expression_compile(cp_slice_of(address), debugger_scope(sh->session), &error);
    int64_t first = 0;
    if (compiled && debugger_evaluate(sh->session, compiled, &first, &error)) {
        uint16_t words[MEMORY_WORD_LIMIT];
        for (unsigned i = 0; i < count; i++) {
            words[i] = cp1610_cpu_peek(sh->cpu, (uint16_t)((uint16_t)first + i));
        }
        reply_number("address", (uint16_t)first);
        reply_bytes("words", words, count * sizeof *words);
        reply_end();
    } else {
        reply_refusal(error.message);
    }
    expression_destroy(compiled);
}

void web_graphics(void) {
    const shell *sh = workbench_shell();
    if (!sh) return;
    reply_picture("picture", graphics_sheet_draw(&front_panel()->graphics, sh->machine));
    reply_end();
}

void web_symbol(const char *name) {
    const shell *sh = workbench_shell();
    const symbol *found = sh ? symbols_find(sh->program->symbols, cp_slice_of(name)) : NULL;
    if (!found) return;
    reply_number("value", found->value);
    if (found->is_label) reply_number("word", cp1610_cpu_peek(sh->cpu, (uint16_t)found->value));
    reply_end();
}
