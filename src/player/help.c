#include "player/help.h"

#include <stdlib.h>
#include <string.h>

enum { LABEL_WIDTH = 13, CELL_WIDTH = HELP_COLUMNS / 2 };

/* The first six are the controllers'. */
enum { SECTION_COMMANDS = CONTROLLER_COUNT, SECTION_PADS };
static const char *const headings[] = {"Player 1",     "Player 2",       "Player 3", "Player 4",
                                       "ECS keyboard", "Music keyboard", "Commands", "Game pads"};

static const char typing_section[] = "\nTyping: the F keys keep their commands\n"
                                     " ECS keyboard: type as usual; Backspace is its left\n"
                                     " Music, from C3:  S D   G H J   L ;   2 3   5 6 7   9 0\n"
                                     "                 Z X C V B N M , . / Q W E R T Y U I O P\n"
                                     " Q is C4, and Left and Right shift by an octave\n";

typedef struct entry {
    unsigned key, section;
    const binding *bound;
} entry;

static int order(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

/* 0 for two that do the same. */
static int compare_effects(const entry *a, const entry *b) {
    const binding *x = a->bound, *y = b->bound;
    const int results[] = {order(a->section, b->section),     order(x->kind, y->kind),
                           order(x->command, y->command),     order(x->controller, y->controller),
                           order(x->held.keys, y->held.keys), x->held.disc - y->held.disc};
    for (size_t i = 0; i < CP_COUNT(results); i++) {
        if (results[i] != 0) return results[i];
    }
    return 0;
}

static int compare_entries(const void *one, const void *other) {
    const entry *a = one, *b = other;
    int result = compare_effects(a, b);
    return result != 0 ? result : order(a->bound->serial, b->bound->serial);
}

static unsigned section_of(unsigned key, const binding *bound) {
    if (key >= PAD_A) return SECTION_PADS;
    return bound->kind == BOUND_TO_COMMAND ? SECTION_COMMANDS : bound->controller;
}

void help_name_key(unsigned key, cp_buffer *text) {
    const char *name = key_name(key) + (key >= PAD_A ? strlen("pad-") : 0);
    cp_buffer_printf(text, "%c%s", cp_upper(name[0]), name + 1);
}

static size_t column_of(const cp_buffer *text) {
    size_t column = 0;
    while (column < text->size && text->data[text->size - 1 - column] != '\n') column++;
    return column;
}

/* An effect and the keys that have it. Returns how many entries that is. */
static size_t write_cell(const entry *first, size_t most, cp_buffer *cell) {
    if (first->section == SECTION_PADS && first->bound->controller != OWN_CONTROLLER) {
        cp_buffer_printf(cell, " %s", controls_name(first->bound->controller));
    }
    binding_describe(first->bound, cell);
    if (cell->size > CELL_WIDTH) cp_buffer_truncate(cell, CELL_WIDTH);
    while (cell->size < LABEL_WIDTH && !cell->failed) cp_buffer_append_byte(cell, ' ');
    size_t count = 0;
    for (; count < most && compare_effects(first, &first[count]) == 0; count++) {
        if (column_of(cell) + 1 + strlen(key_name(first[count].key)) > HELP_COLUMNS) {
            cp_buffer_printf(cell, "\n%*s", LABEL_WIDTH, "");
        }
        cp_buffer_append_byte(cell, ' ');
        help_name_key(first[count].key, cell);
    }
    return count;
}

/* Two cells share a line where they fit. */
static void place_cell(const cp_buffer *cell, bool starts_line, cp_buffer *text) {
    size_t column = column_of(text);
    if (starts_line || column > CELL_WIDTH || cell->size > CELL_WIDTH) {
        cp_buffer_append_byte(text, '\n');
    } else {
        cp_buffer_printf(text, "%*s", (int)(CELL_WIDTH - column), "");
    }
    cp_buffer_append(text, cp_buffer_text(cell), cell->size);
}

void help_write(const bindings *table, bool has_ecs, cp_buffer *text) {
    entry entries[KEY_COUNT];
    size_t count = 0;
    for (unsigned key = 0; key < KEY_COUNT; key++) {
        const binding *bound = &table->of[key];
        if (bound->kind == BOUND_TO_NOTHING) continue;
        entries[count++] = (entry){key, section_of(key, bound), bound};
    }
    qsort(entries, count, sizeof *entries, compare_entries);
    for (size_t i = 0; i < count;) {
        bool starts_section = i == 0 || entries[i].section != entries[i - 1].section;
        if (starts_section) {
            cp_buffer_printf(text, "%s%s", i > 0 ? "\n\n" : "", headings[entries[i].section]);
        }
        cp_buffer cell = {0};
        i += write_cell(&entries[i], count - i, &cell);
        place_cell(&cell, starts_section, text);
        cp_buffer_free(&cell);
    }
    cp_buffer_append_byte(text, '\n');
    if (has_ecs) cp_buffer_append_text(text, typing_section);
}

cp_slice help_take_page(cp_slice *rest) {
    const char *start = rest->data;
    cp_slice after = *rest;
    cp_slice line;
    bool has_section = false;
    for (unsigned i = 0; i < HELP_PAGE_LINES && cp_next_field(&after, '\n', &line); i++) {
        bool ends_section = after.size == 0 || line.size == 0;
        if (ends_section || !has_section) *rest = after;
        has_section = has_section || ends_section;
    }
    return (cp_slice){start, (size_t)(rest->data - start)};
}
