/* Reads locations: lines of source, and addresses. */
#include <stdlib.h>
#include <string.h>

#include "debugger/commands/shell.h"

/* Takes digits that are not just the start of an expression. */
static bool take_plain_number(cp_slice *text, uint32_t *number) {
    cp_slice rest = *text;
    if (!take_number(&rest, number)) return false;
    cp_slice next = rest;
    if (rest.size > 0 && !take_token(&next, "if") && !take_token(&next, ",")) return false;
    *text = rest;
    return true;
}

static bool locate_line(shell *sh, source_file *file, int64_t line, location *found) {
    if (line < 1) return shell_complain(sh, "lines are numbered from 1");
    *found = (location){file, (uint32_t)line};
    const line_table *lines = sh->program->lines;
    found->place_count = lines_places(lines, file, lines_next_code(lines, file, found->line),
                                      found->places, BREAKPOINT_PLACE_LIMIT);
    return true;
}

static bool take_address_location(shell *sh, cp_slice *text, location *found) {
    take_token(text, "*");
    *found = (location){.place_count = 1};
    return take_place(sh, text, USE_CODE, &found->places[0]);
}

bool take_location_in(shell *sh, cp_slice *text, source_file *file, location *found) {
    uint32_t line = 0;
    return take_plain_number(text, &line) ? locate_line(sh, file, line, found)
                                          : take_address_location(sh, text, found);
}

/* What follows the sign of +LINES or -LINES. */
static bool take_relative_line(shell *sh, cp_slice *text, int sign, location *found) {
    const line_span *here = lines_at(sh->program->lines, selected_place(sh));
    uint32_t lines = 0;
    if (!take_plain_number(text, &lines)) return shell_complain(sh, "expected a number of lines");
    if (!here) return shell_complain(sh, "there is no source line here to count from");
    return locate_line(sh, here->file, here->line + sign * (int64_t)lines, found);
}

/* The colon of FILE:LINE, or NULL. A file's name may hold spaces, and a condition colons. */
static const char *find_colon(cp_slice text) {
    for (size_t i = 0; i < text.size && !strchr("?'", text.data[i]); i++) {
        bool is_drive = i + 1 < text.size && strchr("\\/", text.data[i + 1]);
        if (text.data[i] == ':' && !is_drive) return text.data + i;
    }
    return NULL;
}

static source_file *find_file(shell *sh, cp_slice typed) {
    const line_table *lines = sh->program->lines;
    if (lines_count(lines) == 0) {
        shell_complain(sh, "there are no source lines: debug the .asm, or give --source-map");
        return NULL;
    }
    if (typed.size == 0) return sh->list_file;
    char *name = take_path(sh, typed);
    source_file *file = name ? lines_find_file(lines, name) : NULL;
    if (name && !file) shell_complain(sh, "'%s' is not among the files of 'info sources'", name);
    free(name);
    return file;
}

static bool is_line_number(const shell *sh, cp_slice text) {
    uint32_t number = 0;
    if (!sh->list_file || !take_plain_number(&text, &number)) return false;
    return number > 0xFFFF || !place_span(sh->program->image, place_unpaged((uint16_t)number));
}

bool take_location(shell *sh, cp_slice *text, location *found) {
    const char *colon = find_colon(*text);
    if (colon) {
        cp_slice name = {text->data, (size_t)(colon - text->data)};
        source_file *file = find_file(sh, cp_trim(name));
        take_bytes(text, name.size + 1);
        return file && take_location_in(sh, text, file, found);
    }
    if (take_token(text, "+")) return take_relative_line(sh, text, 1, found);
    if (take_token(text, "-")) return take_relative_line(sh, text, -1, found);
    return is_line_number(sh, *text) ? take_location_in(sh, text, sh->list_file, found)
                                     : take_address_location(sh, text, found);
}

bool take_code_location(shell *sh, cp_slice *text, location *found) {
    if (!take_location(sh, text, found)) return false;
    return found->place_count > 0 || shell_complain(sh, "%s has no code at or after line %" PRIu32,
                                                    found->file->name, found->line);
}

place as_selected(const shell *sh, place where) {
    bool is_open = where.page == NO_PAGE && where.shift == 0;
    return is_open ? debugger_place(sh->session, where.address) : where;
}

bool need_selected(shell *sh, place *where) {
    *where = as_selected(sh, *where);
    return place_is_among(debugger_place(sh->session, where->address), where, 1) ||
           shell_complain(sh, "that is in a page or bank which is not selected now");
}
