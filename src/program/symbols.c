#include "program/symbols.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"

enum {
    LOWEST_GUESSED_LABEL = 0x100, /* smaller values are far more often constants than addresses */
    LONGEST_VARIABLE = 256,       /* how far a label outside the image can reach to the next one */
    LAST_VARIABLE = 32            /* and how far it reaches when no label follows */
};

typedef struct label {
    const symbol *symbol;
    const symbol *routine;
    uint64_t key, end; /* as key_of gives them */
    bool has_words;    /* in the image */
} label;

struct symbol_table {
    symbol *symbols;
    size_t count, capacity;
    label *labels; /* one for each place that has any, in order */
    size_t label_count;
    bool from_intybasic;
};

void symbols_destroy(symbol_table *table) {
    if (!table) return;
    for (size_t i = 0; i < table->count; i++) free((char *)table->symbols[i].name);
    free(table->symbols);
    free(table->labels);
    free(table);
}

size_t symbols_count(const symbol_table *table) {
    return table ? table->count : 0;
}

const symbol *symbols_get(const symbol_table *table, size_t index) {
    return index < symbols_count(table) ? &table->symbols[index] : NULL;
}

static int compare_name(const void *name, const void *item) {
    const cp_slice *wanted = name;
    const char *other = ((const symbol *)item)->name;
    int order = strncmp(wanted->data, other, wanted->size);
    return order != 0 ? order : -(strlen(other) > wanted->size);
}

static const symbol *find_exactly(const symbol_table *table, cp_slice name) {
    return bsearch(&name, table->symbols, table->count, sizeof(symbol), compare_name);
}

static const char *const basic_prefixes[] = {"var_", "array_", "label_", "const_"};

const char *symbols_basic_name(const symbol_table *table, const symbol *entry,
                               char text[SYMBOL_TEXT_SIZE]) {
    for (size_t i = 0; table->from_intybasic && i < CP_COUNT(basic_prefixes); i++) {
        size_t size = strlen(basic_prefixes[i]);
        if (strncmp(entry->name, basic_prefixes[i], size) != 0) continue;
        snprintf(text, SYMBOL_TEXT_SIZE, "%s", entry->name + size);
        for (char *c = text; *c; c++) *c = (char)(*c == '&' ? '#' : cp_lower(*c));
        return text;
    }
    return NULL;
}

static const symbol *find_basic_name(const symbol_table *table, cp_slice name) {
    char spelling[SYMBOL_TEXT_SIZE];
    for (size_t i = 0; i < CP_COUNT(basic_prefixes); i++) {
        size_t size = strlen(basic_prefixes[i]);
        if (name.size > sizeof spelling - size) return NULL;
        memcpy(spelling, basic_prefixes[i], size);
        for (size_t j = 0; j < name.size; j++) {
            char c = name.data[j];
            if (c >= 'a' && c <= 'z') c = (char)(c - 'a' + 'A');
            spelling[size++] = (char)(c == '#' ? '&' : c);
        }
        const symbol *found = find_exactly(table, (cp_slice){spelling, size});
        if (found) return found;
    }
    return NULL;
}

static const symbol *find_in_any_case(const symbol_table *table, cp_slice name) {
    const symbol *found = NULL;
    for (size_t i = 0; i < table->count; i++) {
        if (!cp_equal_ignoring_case(name, table->symbols[i].name)) continue;
        if (found) return NULL;
        found = &table->symbols[i];
    }
    return found;
}

const symbol *symbols_find(const symbol_table *table, cp_slice name) {
    if (symbols_count(table) == 0 || name.size == 0) return NULL;
    const symbol *found = find_exactly(table, name);
    if (!found && table->from_intybasic) found = find_basic_name(table, name);
    return found ? found : find_in_any_case(table, name);
}

const char *symbols_suggest(const symbol_table *table, cp_slice name) {
    cp_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < symbols_count(table); i++) {
        cp_suggest(&suggestion, table->symbols[i].name);
    }
    return suggestion.best;
}

static uint64_t key_of(place where) {
    return (uint64_t)where.shift << 32 | place_key(where);
}

static place place_of(const symbol *entry) {
    return (place){(uint16_t)entry->value, entry->page, entry->shift};
}

static const label *label_holding(const symbol_table *table, place where) {
    uint64_t key = key_of(where);
    size_t low = 0;
    size_t high = table->label_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (table->labels[middle].key <= key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 && key < table->labels[low - 1].end ? &table->labels[low - 1] : NULL;
}

/* In a banked window, a label may be that of the bank, of the words' place in the image, or of the
 * window itself. For the second, `where` becomes that place. */
static const label *label_at(const symbol_table *table, place *where) {
    if (!table || where->in_boot_rom) return NULL;
    const label *found = label_holding(table, *where);
    if (found) return found;
    found = label_holding(table, place_stored(*where));
    if (found && found->has_words && found->symbol->shift == 0) {
        *where = place_stored(*where);
        return found;
    }
    found = label_holding(table, place_unpaged(where->address));
    return found && (where->shift == 0 || found->symbol->shift == 0) ? found : NULL;
}

const char *symbols_name_at(const symbol_table *table, place where) {
    const label *found = label_at(table, &where);
    return found && found->symbol->value == where.address ? found->symbol->name : NULL;
}

const symbol *symbols_label(const symbol_table *table, place where) {
    const label *found = label_at(table, &where);
    return found ? found->symbol : NULL;
}

const symbol *symbols_routine(const symbol_table *table, place where) {
    const label *found = label_at(table, &where);
    return found ? found->routine : NULL;
}

/* IntyBASIC numbers the labels that it needs for its own branches. */
static bool is_made_up(const symbol_table *table, const char *name) {
    uint64_t number = 0;
    return table->from_intybasic && (name[0] == 'T' || name[0] == 'Q') &&
           cp_parse_digits(cp_slice_of(name + 1), 10, &number);
}

const char *symbols_describe(const symbol_table *table, place where, char *text, size_t size) {
    const label *nearest = label_at(table, &where);
    const symbol *found = nearest ? nearest->symbol : NULL;
    if (found && is_made_up(table, found->name)) found = nearest->routine;
    if (found && found->value != where.address) {
        snprintf(text, size, "%s+%d", found->name, (int)(where.address - found->value));
    } else {
        snprintf(text, size, "%s", found ? found->name : "");
    }
    return text;
}

static bool add(symbol_table *table, cp_slice name, symbol entry) {
    symbol *symbols = cp_grow(table->symbols, &table->capacity, table->count + 1, sizeof *symbols);
    if (!symbols) return false;
    table->symbols = symbols;
    entry.name = cp_copy(name);
    entry.is_label = entry.is_label && entry.value >= 0 && entry.value <= 0xFFFF;
    if (entry.name) symbols[table->count++] = entry;
    return entry.name != NULL;
}

static bool is_local_name(const symbol_table *table, const char *name) {
    return name[0] == '\0' || name[0] == '@' || strchr(name + 1, '.') || is_made_up(table, name);
}

static int compare_symbols(const void *a, const void *b) {
    return strcmp(((const symbol *)a)->name, ((const symbol *)b)->name);
}

/* Lower is better, for choosing among the labels of one place. */
static int rank(const symbol *entry) {
    return 4 * (entry->shift != 0) + 2 * entry->is_local +
           (entry->name[0] == '_' || entry->name[0] == '.');
}

static int compare_labels(const void *first, const void *second) {
    const label *a = first;
    const label *b = second;
    if (a->key != b->key) return a->key < b->key ? -1 : 1;
    int order = rank(a->symbol) - rank(b->symbol);
    return order != 0 ? order : strcmp(a->symbol->name, b->symbol->name);
}

static void find_reach(label *entry, const label *next, const cp1610_image *image) {
    place where = place_of(entry->symbol);
    const cp1610_span *span = image ? place_span(image, where) : NULL;
    uint64_t room = 0x10000U - where.address;
    uint64_t words = LAST_VARIABLE;
    if (span) {
        words = span->first + span->count - place_stored(where).address;
    } else if (next && next->key - entry->key <= LONGEST_VARIABLE) {
        words = next->key - entry->key;
    }
    entry->end = entry->key + (words < room ? words : room);
    entry->has_words = span != NULL;
}

/* Keeps the best label of each place, and finds how far it reaches and whose routine it is in. */
static void link_labels(symbol_table *table, const cp1610_image *image) {
    label *labels = table->labels;
    size_t count = 0;
    for (size_t i = 0; i < table->label_count; i++) {
        if (count == 0 || labels[count - 1].key != labels[i].key) labels[count++] = labels[i];
    }
    table->label_count = count;
    for (size_t i = 0; i < count; i++) {
        bool inside = i > 0 && labels[i].symbol->is_local && labels[i].key <= labels[i - 1].end;
        labels[i].routine = inside ? labels[i - 1].routine : labels[i].symbol;
        find_reach(&labels[i], i + 1 < count ? &labels[i + 1] : NULL, image);
    }
}

static bool index_symbols(symbol_table *table, const cp1610_image *image) {
    if (table->count == 0) return true;
    qsort(table->symbols, table->count, sizeof(symbol), compare_symbols);
    table->from_intybasic = find_exactly(table, cp_slice_of("intybasic_keypad")) != NULL;
    table->labels = calloc(table->count, 2 * sizeof(label));
    if (!table->labels) return false;
    for (size_t i = 0; i < table->count; i++) {
        symbol *entry = &table->symbols[i];
        if (!entry->is_label) continue;
        entry->is_local = is_local_name(table, entry->name);
        place where = place_of(entry);
        table->labels[table->label_count++] = (label){entry, .key = key_of(where)};
        /* It also names its address outside any window, where an overlay is copied to. */
        if (where.shift != 0)
            table->labels[table->label_count++] = (label){entry, .key = place_key(where)};
    }
    qsort(table->labels, table->label_count, sizeof(label), compare_labels);
    link_labels(table, image);
    return true;
}

symbol_table *symbols_from_assembly(const cp1610_assembly *assembly, cp1610_error *error) {
    symbol_table *table = calloc(1, sizeof *table);
    bool ok = table != NULL;
    for (size_t i = 0; ok && i < cp1610_assembly_symbol_count(assembly); i++) {
        const cp1610_symbol *source = cp1610_assembly_symbol(assembly, i);
        int page = source->paged ? (int)source->page : NO_PAGE;
        symbol entry = {.value = source->value,
                        .page = page,
                        .is_label = source->is_label,
                        .shift = source->load_offset};
        ok = add(table, cp_slice_of(source->name), entry);
    }
    if (ok && index_symbols(table, cp1610_assembly_image(assembly))) return table;
    symbols_destroy(table);
    cp_fail_memory(error);
    return NULL;
}

static bool could_be_label(cp_slice name, uint64_t value) {
    bool basic_constant = name.size > 6 && memcmp(name.data, "const_", 6) == 0;
    return value >= LOWEST_GUESSED_LABEL && !basic_constant;
}

static bool parse_lines(symbol_table *table, const char *file, cp_slice text, cp1610_error *error) {
    cp_slice line;
    for (size_t number = 1; cp_next_field(&text, '\n', &line); number++) {
        cp_slice digits;
        uint64_t value = 0;
        /* Question marks stand for a name that was mentioned but never defined. */
        if (!cp_next_word(&line, &digits) || digits.data[0] == '?') continue;
        cp_slice name = cp_trim(line);
        if (!cp_parse_digits(digits, 16, &value) || value > UINT32_MAX || name.size == 0) {
            return cp_fail(error, CP1610_ERROR_DATA,
                           "%s:%zu: expected a hexadecimal value and a name, as in "
                           "'00005000 START'",
                           file, number);
        }
        int64_t wide = (int64_t)value - (value > INT32_MAX ? INT64_C(1) << 32 : 0);
        symbol entry = {.value = (int32_t)wide, NO_PAGE, could_be_label(name, value)};
        if (!add(table, name, entry)) return cp_fail_memory(error);
    }
    return true;
}

symbol_table *symbols_parse(const cp1610_file *file, const cp1610_image *image,
                            cp1610_error *error) {
    cp1610_bytes text;
    if (!cp_decode_text(file->name, file->data, file->size, CP_LEGACY_TO_UTF8, &text, error)) {
        return NULL;
    }
    symbol_table *table = calloc(1, sizeof *table);
    bool ok = table
                  ? parse_lines(table, file->name, (cp_slice){(char *)text.data, text.size}, error)
                  : cp_fail_memory(error);
    ok = ok && (index_symbols(table, image) || cp_fail_memory(error));
    cp1610_bytes_free(&text);
    if (ok) return table;
    symbols_destroy(table);
    return NULL;
}
