/* A program's names: from name to value, and from a place to the label or routine that holds it.
 *
 *     symbol_table *table = symbols_from_assembly(assembly, &error);
 *     const symbol *start = symbols_find(table, cp_slice_of("START"));
 *     symbols_describe(table, place_unpaged(0x5032), text, sizeof text);    // "START+2"
 *
 * A NULL table is an empty one. Tables do not change, so threads may share them. */
#ifndef PROGRAM_SYMBOLS_H
#define PROGRAM_SYMBOLS_H

#include "base/text.h"
#include "cp1610/asm.h"
#include "program/place.h"

typedef struct symbol_table symbol_table;

typedef enum basic_kind {
    BASIC_VARIABLE,
    BASIC_ARRAY,
    BASIC_LABEL,
    BASIC_CONSTANT,
    BASIC_KIND_COUNT
} basic_kind;

/* What a symbol is to the IntyBASIC program that it was made for. */
typedef struct basic_name {
    char *text; /* as the source spells it, or else in lower case; NULL if it is nothing to BASIC */
    basic_kind kind;
    uint16_t length;  /* of an array, where it is known */
    bool is_signed;   /* by a declaration, or because its name begins with # */
    bool is_built_in; /* #BACKTAB and #MOBSHADOW */
} basic_name;

typedef struct symbol {
    const char *name;
    int32_t value;
    int page;       /* of a label in paged ROM, where it is known; else NO_PAGE */
    bool is_label;  /* it marks an address */
    bool is_local;  /* a label inside a routine: PROC.name, or one that IntyBASIC made up */
    uint16_t shift; /* of a label's place, where it is known */
    basic_name basic;
} symbol;

/* The name that the program's author knows it by. */
static inline const char *symbol_title(const symbol *entry) {
    return entry->basic.text ? entry->basic.text : entry->name;
}

/* Whether it is a variable or an array of BASIC's. */
static inline bool symbol_is_basic_data(const symbol *entry) {
    return entry->basic.text && entry->basic.kind <= BASIC_ARRAY;
}

/* The assembly must have an image. The table copies what it needs. */
symbol_table *symbols_from_assembly(const cp1610_assembly *assembly, cp1610_error *error);

/* Reads the file of `as1600 -s`. It does not tell labels from constants, so any value that could be
 * an address counts as a label. `image`, which may be NULL, tells how far each one reaches. */
symbol_table *symbols_parse(const cp1610_file *file, const cp1610_image *image,
                            cp1610_error *error);

void symbols_destroy(symbol_table *table);

/* All symbols, sorted by name. */
size_t symbols_count(const symbol_table *table);
const symbol *symbols_get(const symbol_table *table, size_t index);

/* The symbols that are the author's own, in order of title; NULL past the last. */
const symbol *symbols_listed(const symbol_table *table, size_t index);

/* The symbol of exactly this name. Failing that, the one that IntyBASIC made of it (`#score` finds
 * var_&SCORE), or the only one that differs just in letter case. Otherwise NULL. */
const symbol *symbols_find(const symbol_table *table, cp_slice name);

/* Its title, unless that finds another symbol; then its name. */
const char *symbols_findable_name(const symbol_table *table, const symbol *entry);

/* Whether IntyBASIC made the program. */
bool symbols_are_basic(const symbol_table *table);

/* BASIC has a set of names for each kind. NULL if this is none of them. */
const symbol *symbols_find_basic(const symbol_table *table, cp_slice name, basic_kind kind);

/* What a word at an address is worth: negative, if a SIGNED variable of 8 bits is there. */
int32_t symbols_reading(const symbol_table *table, uint16_t address, uint16_t word);

/* The name most likely meant by one that was not found, or NULL. */
const char *symbols_suggest(const symbol_table *table, cp_slice name);

/* The nearest label at or before a place and in the same stretch of memory, or NULL. */
const symbol *symbols_label(const symbol_table *table, place where);

/* The title of the label that is exactly there, or NULL. */
const char *symbols_title_at(const symbol_table *table, place where);

/* As symbols_label, passing over local labels. */
const symbol *symbols_routine(const symbol_table *table, place where);

enum { SYMBOL_TEXT_SIZE = 128 };

/* Writes "LABEL", "LABEL+3", BASIC's "name" or "array(3)" or, where there is no label, "". Returns
 * `text`. */
const char *symbols_describe(const symbol_table *table, place where, char *text, size_t size);

#endif
