/* The commands about source files and their lines. */
#include <stdlib.h>

#include "debugger/commands/commands.h"

enum { LISTED_LINES = 10 };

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
        show_source(sh, file, line, current && current->file == file && current->line == line);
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

/* What follows the comma of a range that starts at `first`. */
static bool list_range(shell *sh, location first, cp_slice text) {
    location last = {first.file, first.line + LISTED_LINES - 1};
    if (text.size > 0 && !(take_location_in(sh, &text, first.file, &last) && find_line(sh, &last) &&
                           take_end(sh, text))) {
        return false;
    }
    if (last.file != first.file || last.line < first.line) {
        return shell_complain(sh, "the last line must follow the first, in the same file");
    }
    return list_lines(sh, first.file, first.line, last.line);
}

bool do_list(shell *sh, cp_slice arguments) {
    if (arguments.size == 0 || cp_equal(arguments, "-")) return list_on(sh, arguments.size > 0);
    bool ends_there = take_token(&arguments, ",");
    location where;
    if (!take_location(sh, &arguments, &where) || !find_line(sh, &where)) return false;
    if (!ends_there && take_token(&arguments, ",")) return list_range(sh, where, arguments);
    if (!take_end(sh, arguments)) return false;
    int64_t line = where.line;
    return ends_there ? list_lines(sh, where.file, line - LISTED_LINES + 1, line)
                      : list_around(sh, where.file, line);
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
    say(sh, "Found %zu of the %zu missing source files there.\n",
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
        say(sh, ": %" PRIu32 " word%s of %s\n", span->count, span->count > 1 ? "s" : "",
            span->is_code ? "code" : "data");
        found++;
    }
    if (found == 0) say(sh, "%s:%" PRIu32 " makes no words.\n", where.file->name, where.line);
    return true;
}

bool info_sources(shell *sh, cp_slice arguments) {
    (void)arguments;
    if (lines_file_count(sh->program->lines) == 0) say(sh, "No source files.\n");
    for (size_t i = 0; i < lines_file_count(sh->program->lines); i++) {
        const source_file *file = lines_file(sh->program->lines, i);
        say(sh, "%s: %s\n", file->name, file->path ? file->path : "not found");
    }
    return true;
}
