/* The commands that show instructions and symbols. */
#include <string.h>

#include "debugger/commands/commands.h"

enum { USUAL_WORDS = 24, LONGEST_ROUTINE = 160 };

/* The words from `first` on that are in its routine, up to one more than the longest shown. */
static uint32_t words_in_routine(const shell *sh, place first) {
    const symbol *routine = symbols_routine(sh->program->symbols, first);
    uint32_t count = 0;
    for (place next = first; routine && count <= LONGEST_ROUTINE; next.address++, count++) {
        if (symbols_routine(sh->program->symbols, next) != routine) break;
    }
    return count;
}

/* Widens a place to its whole routine, if that is known and not too long. */
static uint32_t usual_extent(const shell *sh, place *where, bool may_go_back) {
    const symbol *routine = symbols_routine(sh->program->symbols, *where);
    if (!routine || (!may_go_back && routine->value != where->address)) return USUAL_WORDS;
    place first = {(uint16_t)routine->value, where->page, where->shift};
    uint32_t count = words_in_routine(sh, first);
    if (count > LONGEST_ROUTINE || (uint16_t)(where->address - first.address) >= count)
        return USUAL_WORDS;
    where->address = (uint16_t)routine->value;
    return count;
}

/* Takes GDB's ", END" and ", +COUNT". What is too small to be an end is a count too. */
static bool take_code_extent(shell *sh, cp_slice *text, uint16_t first, uint32_t *count) {
    if (!take_token(text, ",")) return take_extent(sh, text, first, count);
    bool is_count = take_token(text, "+");
    int64_t value = 0;
    if (!take_bounded(sh, text, 1, 0x10000, &value)) return false;
    *count = (uint32_t)(is_count || value <= first ? value : value - first);
    return true;
}

static void show_code(shell *sh, uint16_t address, uint32_t count, bool with_source) {
    const line_span *shown = NULL;
    bool after_sdbd = false;
    for (uint32_t done = 0; done < count && !interrupt_pending();) {
        const line_span *span = lines_at(sh->program->lines, debugger_place(sh->session, address));
        if (with_source && span && span != shown) show_source(sh, span->file, span->line, false);
        shown = span;
        uint16_t before = address;
        show_next_instruction(sh, &address, &after_sdbd);
        done += (uint16_t)(address - before);
    }
}

bool do_disassemble(shell *sh, cp_slice arguments) {
    char format = 'r';
    if (!take_format(sh, &arguments, "msr", NULL, &format)) return false;
    bool here = arguments.size == 0;
    location where = {.places = {selected_place(sh)}};
    place *first = &where.places[0];
    uint32_t count = 0;
    if (!here &&
        !(take_code_location(sh, &arguments, &where) &&
          take_code_extent(sh, &arguments, first->address, &count) && take_end(sh, arguments))) {
        return false;
    }
    if (!need_selected(sh, first)) return false;
    if (count == 0) count = usual_extent(sh, first, here);
    show_code(sh, first->address, count, format != 'r');
    return true;
}

bool info_symbol(shell *sh, cp_slice arguments) {
    uint16_t address = 0;
    if (!take_address(sh, &arguments, &address) || !take_end(sh, arguments)) return false;
    show_place(sh, debugger_place(sh->session, address));
    say(sh, "\n");
    return true;
}

bool info_symbols(shell *sh, cp_slice arguments) {
    size_t found = 0;
    for (size_t i = 0; i < symbols_count(sh->program->symbols); i++) {
        const symbol *entry = symbols_get(sh->program->symbols, i);
        if (!cp_contains_ignoring_case(entry->name, arguments) &&
            !cp_contains_ignoring_case(symbol_title(entry), arguments))
            continue;
        show_value(sh, entry->value, 'x');
        say(sh, "  %s", entry->name);
        if (entry->basic.text) say(sh, "  (%s)", entry->basic.text);
        say(sh, "\n");
        found++;
    }
    if (found == 0) say(sh, "No symbols.\n");
    return true;
}
