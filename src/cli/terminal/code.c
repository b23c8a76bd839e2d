/* The commands that show source, instructions, names and calls. */
#include <stdlib.h>
#include <string.h>

#include "cli/terminal/commands.h"

enum { LISTED_LINES = 10, USUAL_WORDS = 24, LONGEST_ROUTINE = 160 };

static const call_frame *call_into(const call_stack *calls, size_t frame) {
    return &calls->frames[calls->depth - 1 - frame];
}

place selected_place(shell *sh) {
    if (sh->frame == 0) return debugger_here(sh->session);
    const call_stack *calls = debugger_backtrace(sh->session, false);
    if (sh->frame > calls->depth) sh->frame = calls->depth;
    return sh->frame > 0 ? call_into(calls, sh->frame - 1)->site : debugger_here(sh->session);
}

/* Labels from a symbol file have no page, and mean the one that is selected. */
static place as_selected(const shell *sh, place where) {
    return where.page == NO_PAGE ? debugger_place(sh->session, where.address) : where;
}

static bool find_line(shell *sh, location *where) {
    if (where->file) return true;
    const line_span *span = lines_at(sh->program->lines, as_selected(sh, where->places[0]));
    if (!span) {
        shell_complain(sh, "there is no source line for $%04X; try 'disassemble'",
                       where->places[0].address);
        return false;
    }
    where->file = span->file;
    where->line = span->line;
    return true;
}

static bool list_lines(shell *sh, source_file *file, int64_t first, int64_t last) {
    uint32_t count = source_file_line_count(file);
    if (!file->path)
        return shell_complain(sh, "cannot find %s; name its folder with 'directory'", file->name);
    if (count == 0) return shell_complain(sh, "cannot read %s as text", file->path);
    if (first > count) return shell_complain(sh, "%s has %" PRIu32 " lines", file->name, count);
    if (last < 1) return shell_complain(sh, "that was the start of %s", file->name);
    const line_span *current = lines_at(sh->program->lines, selected_place(sh));
    sh->list_file = file;
    sh->list_first = first < 1 ? 1 : (uint32_t)first;
    sh->list_last = last > count ? count : (uint32_t)last;
    for (uint32_t line = sh->list_first; line <= sh->list_last; line++) {
        show_source(file, line, current && current->file == file && current->line == line);
    }
    return true;
}

static bool list_around(shell *sh, source_file *file, int64_t line) {
    int64_t first = line > LISTED_LINES / 2 ? line - LISTED_LINES / 2 : 1;
    return list_lines(sh, file, first, first + LISTED_LINES - 1);
}

static bool list_on(shell *sh, bool backwards) {
    if (!sh->list_file) return shell_complain(sh, "there are no source lines; try 'disassemble'");
    int64_t first = backwards ? (int64_t)sh->list_first - LISTED_LINES : sh->list_last + 1;
    if (sh->list_last > 0) return list_lines(sh, sh->list_file, first, first + LISTED_LINES - 1);
    const line_span *span = lines_at(sh->program->lines, selected_place(sh));
    return span ? list_around(sh, span->file, span->line) : list_around(sh, sh->list_file, 1);
}

bool do_list(shell *sh, cp_slice arguments) {
    if (arguments.size == 0 || cp_equal(arguments, "-")) return list_on(sh, arguments.size > 0);
    location where;
    if (!take_location(sh, &arguments, &where) || !find_line(sh, &where)) return false;
    if (!take_token(&arguments, ",")) {
        return take_end(sh, arguments) && list_around(sh, where.file, where.line);
    }
    int64_t last = 0;
    return take_bounded(sh, &arguments, where.line, INT32_MAX, &last) && take_end(sh, arguments) &&
           list_lines(sh, where.file, where.line, last);
}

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
    uint32_t count = words_in_routine(sh, (place){(uint16_t)routine->value, where->page});
    if (count > LONGEST_ROUTINE) return USUAL_WORDS;
    where->address = (uint16_t)routine->value;
    return count;
}

bool do_disassemble(shell *sh, cp_slice arguments) {
    bool here = arguments.size == 0;
    location where = {.places = {selected_place(sh)}};
    uint32_t count = 0;
    if (!here && !(take_code_location(sh, &arguments, &where) &&
                   take_extent(sh, &arguments, where.places[0].address, &count) &&
                   take_end(sh, arguments))) {
        return false;
    }
    place first = as_selected(sh, where.places[0]);
    if (first.page != debugger_place(sh->session, first.address).page) {
        return shell_complain(sh, "that is on page %d, which is not selected now", first.page);
    }
    if (count == 0) count = usual_extent(sh, &first, here);
    bool after_sdbd = false;
    uint16_t address = first.address;
    for (uint32_t done = 0; done < count && !cli_interrupted();) {
        uint16_t before = address;
        show_next_instruction(sh, &address, &after_sdbd);
        done += (uint16_t)(address - before);
    }
    return true;
}

bool do_backtrace(shell *sh, cp_slice arguments) {
    bool exact = take_token(&arguments, "exact");
    if (!take_end(sh, arguments)) return false;
    const call_stack *calls = debugger_backtrace(sh->session, exact);
    fputs("#0  ", stdout);
    show_place(sh, debugger_here(sh->session));
    for (size_t frame = 0; frame < calls->depth; frame++) {
        const call_frame *call = call_into(calls, frame);
        printf("\n#%-2zu ", frame + 1);
        show_place(sh, call->site);
        if (call->is_interrupt) fputs(" (interrupted)", stdout);
        if (call->inferred) fputs(" (inferred)", stdout);
    }
    putchar('\n');
    return true;
}

static bool select_frame(shell *sh, int64_t frame) {
    size_t depth = debugger_backtrace(sh->session, false)->depth;
    if (frame < 0) return shell_complain(sh, "frame 0 is the innermost");
    if ((uint64_t)frame > depth) return shell_complain(sh, "frame %zu is the outermost", depth);
    sh->frame = (size_t)frame;
    printf("#%-2zu ", sh->frame);
    show_position(sh, selected_place(sh), false);
    return true;
}

bool do_frame(shell *sh, cp_slice arguments) {
    int64_t frame = (int64_t)sh->frame;
    return (arguments.size == 0 || take_value(sh, &arguments, &frame)) && take_end(sh, arguments) &&
           select_frame(sh, frame);
}

bool do_up(shell *sh, cp_slice arguments) {
    int64_t count = 0;
    return take_count(sh, arguments, &count) && select_frame(sh, (int64_t)sh->frame + count);
}

bool do_down(shell *sh, cp_slice arguments) {
    int64_t count = 0;
    return take_count(sh, arguments, &count) && select_frame(sh, (int64_t)sh->frame - count);
}

static size_t count_missing(const line_table *lines) {
    size_t count = 0;
    for (size_t i = 0; i < lines_file_count(lines); i++)
        count += lines_file(lines, i)->path == NULL;
    return count;
}

bool do_directory(shell *sh, cp_slice arguments) {
    char *folder = take_path(sh, arguments);
    if (!folder) return false;
    size_t missing = count_missing(sh->program->lines);
    lines_locate_files(sh->program->lines, folder);
    free(folder);
    printf("Found %zu of the %zu missing source files there.\n",
           missing - count_missing(sh->program->lines), missing);
    return true;
}

bool info_line(shell *sh, cp_slice arguments) {
    location where = {.places = {selected_place(sh)}};
    if (arguments.size > 0 && !(take_location(sh, &arguments, &where) && take_end(sh, arguments))) {
        return false;
    }
    if (!find_line(sh, &where)) return false;
    size_t found = 0;
    for (size_t i = 0; i < lines_count(sh->program->lines); i++) {
        const line_span *span = lines_get(sh->program->lines, i);
        if (span->file != where.file || span->line != where.line) continue;
        show_place(sh, span->first);
        printf(": %" PRIu32 " word%s of %s\n", span->count, span->count > 1 ? "s" : "",
               span->is_code ? "code" : "data");
        found++;
    }
    if (found == 0) printf("%s:%" PRIu32 " makes no words.\n", where.file->name, where.line);
    return true;
}

bool info_symbol(shell *sh, cp_slice arguments) {
    uint16_t address = 0;
    if (!take_address(sh, &arguments, &address) || !take_end(sh, arguments)) return false;
    show_place(sh, debugger_place(sh->session, address));
    putchar('\n');
    return true;
}

static bool holds_ignoring_case(const char *name, cp_slice text) {
    for (; strlen(name) >= text.size; name++) {
        size_t same = 0;
        while (same < text.size && cp_lower(name[same]) == cp_lower(text.data[same])) same++;
        if (same == text.size) return true;
    }
    return false;
}

bool info_symbols(shell *sh, cp_slice arguments) {
    size_t found = 0;
    for (size_t i = 0; i < symbols_count(sh->program->symbols); i++) {
        const symbol *entry = symbols_get(sh->program->symbols, i);
        if (!holds_ignoring_case(entry->name, arguments)) continue;
        show_value(entry->value, 'x');
        printf("  %s\n", entry->name);
        found++;
    }
    if (found == 0) puts("No symbols.");
    return true;
}

bool info_sources(shell *sh, cp_slice arguments) {
    (void)arguments;
    if (lines_file_count(sh->program->lines) == 0) puts("No source files.");
    for (size_t i = 0; i < lines_file_count(sh->program->lines); i++) {
        const source_file *file = lines_file(sh->program->lines, i);
        printf("%s: %s\n", file->name, file->path ? file->path : "not found");
    }
    return true;
}
