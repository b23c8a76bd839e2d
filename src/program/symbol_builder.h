/* The inside of a symbol table, for the code that learns more of its symbols. */
#ifndef PROGRAM_SYMBOL_BUILDER_H
#define PROGRAM_SYMBOL_BUILDER_H

#include "program/symbols.h"

struct symbol_table {
    symbol *symbols;
    size_t count, capacity;
    struct label *labels; /* one for each place that has any, in order */
    size_t label_count;
    bool from_intybasic;
    symbol **basic; /* those with a name in BASIC, in order of that and their kind */
    size_t basic_count;
};

/* The symbol of exactly this name, or NULL. */
symbol *symbols_edit(const symbol_table *table, cp_slice name);

/* The symbols that have a name in BASIC, one of each kind at most. Returns how many. */
size_t symbols_edit_basic(const symbol_table *table, cp_slice name, symbol *const **found);

/* Gives a symbol its name in BASIC, in lower case. False if memory runs out. */
bool symbols_name_in_basic(symbol *entry, cp_slice name, basic_kind kind);

/* Must follow any change to names, pages or `from_intybasic`. False if memory runs out. */
bool symbols_index(symbol_table *table, const cp1610_image *image);

#endif
