#include "program/symbols.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "program/symbol_builder.h"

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

void symbols_destroy(symbol_table *table) {
    if (!table) return;
    for (size_t i = 0; i < table->count; i++) {
        free((char *)table->symbols[i].name);
        free(table->symbols[i].basic.text);
    }
    free(table->basic);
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

const symbol *symbols_listed(const symbol_table *table, size_t index) {
    if (!symbols_are_basic(table)) return symbols_get(table, index);
    return index < table->basic_count ? table->basic[index] : NULL;
}

static int compare_name(const void *name, const void *item) {
    const cp_slice *wanted = name;
    const char *other = ((const symbol *)item)->name;
    int order = strncmp(wanted->data, other, wanted->size);
    return order != 0 ? order : -(strlen(other) > wanted->size);
}

symbol *symbols_edit(const symbol_table *table, cp_slice name) {
    if (symbols_count(table) == 0) return NULL;
    return bsearch(&name, table->symbols, table->count, sizeof(symbol), compare_name);
}

bool symbols_are_basic(const symbol_table *table) {
    return table && table->from_intybasic;
}

static int compare_in_any_case(cp_slice name, const char *other) {
    for (size_t i = 0; i < name.size; i++) {
        int order = (unsigned char)cp_lower(name.data[i]) - (unsigned char)cp_lower(other[i]);
        if (order != 0 || other[i] == '\0') return order != 0 ? order : 1;
    }
    return -(other[name.size] != '\0');
}

size_t symbols_edit_basic(const symbol_table *table, cp_slice name, symbol *const **found) {
    size_t count = table ? table->basic_count : 0;
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (compare_in_any_case(name, table->basic[middle]->basic.text) > 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    size_t end = low;
    while (end < count && cp_equal_ignoring_case(name, table->basic[end]->basic.text)) end++;
    if (end > low) *found = &table->basic[low];
    return end - low;
}

const symbol *symbols_find_basic(const symbol_table *table, cp_slice name, basic_kind kind) {
    symbol *const *found = NULL;
    for (size_t i = 0, count = symbols_edit_basic(table, name, &found); i < count; i++) {
        if (found[i]->basic.kind == kind) return found[i];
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
    const symbol *found = symbols_edit(table, name);
    symbol *const *in_basic = NULL;
    if (!found && symbols_edit_basic(table, name, &in_basic) > 0 && in_basic) found = *in_basic;
    return found ? found : find_in_any_case(table, name);
}

const char *symbols_suggest(const symbol_table *table, cp_slice name) {
    cp_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < symbols_count(table); i++) {
        cp_suggest(&suggestion, symbol_title(&table->symbols[i]));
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

const char *symbols_findable_name(const symbol_table *table, const symbol *entry) {
    const char *title = symbol_title(entry);
    return symbols_find(table, cp_slice_of(title)) == entry ? title : entry->name;
}

const char *symbols_title_at(const symbol_table *table, place where) {
    const label *found = label_at(table, &where);
    return found && found->symbol->value == where.address ? symbol_title(found->symbol) : NULL;
}

const symbol *symbols_label(const symbol_table *table, place where) {
    const label *found = label_at(table, &where);
    return found ? found->symbol : NULL;
}

const symbol *symbols_routine(const symbol_table *table, place where) {
    const label *found = label_at(table, &where);
    return found ? found->routine : NULL;
}

int32_t symbols_reading(const symbol_table *table, uint16_t address, uint16_t word) {
    const symbol *found = symbols_label(table, place_unpaged(address));
    bool is_signed_byte = found && found->basic.is_signed && found->basic.text[0] != '#' &&
                          (found->basic.kind == BASIC_ARRAY || found->value == address);
    return is_signed_byte ? ((word & 0xFF) ^ 0x80) - 0x80 : word;
}

/* IntyBASIC numbers the labels that it needs for its own branches, and 1.2 the user's too. */
static bool is_made_up(const symbol_table *table, const symbol *entry) {
    uint64_t number = 0;
    return table->from_intybasic && !entry->basic.text &&
           (entry->name[0] == 'T' || entry->name[0] == 'Q') &&
           cp_parse_digits(cp_slice_of(entry->name + 1), 10, &number);
}

const char *symbols_describe(const symbol_table *table, place where, char *text, size_t size) {
    const label *nearest = label_at(table, &where);
    const symbol *found = nearest ? nearest->symbol : NULL;
    if (found && is_made_up(table, found)) found = nearest->routine;
    if (found && found->basic.text && found->basic.kind == BASIC_ARRAY) {
        snprintf(text, size, "%s(%d)", symbol_title(found), (int)(where.address - found->value));
    } else if (found && found->value != where.address) {
        snprintf(text, size, "%s+%d", symbol_title(found), (int)(where.address - found->value));
    } else {
        snprintf(text, size, "%s", found ? symbol_title(found) : "");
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

static bool is_local(const symbol_table *table, const symbol *entry) {
    const char *name = entry->name;
    return name[0] == '\0' || name[0] == '@' || strchr(name + 1, '.') || is_made_up(table, entry);
}

static int compare_symbols(const void *a, const void *b) {
    return strcmp(((const symbol *)a)->name, ((const symbol *)b)->name);
}

/* Lower is better, for choosing among the labels of one place. */
static int rank(const symbol *entry) {
    return 8 * (entry->shift != 0) + 4 * entry->is_local + 2 * !entry->basic.text +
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
    } else if (entry->symbol->basic.length > 0) {
        words = entry->symbol->basic.length;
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

bool symbols_name_in_basic(symbol *entry, cp_slice name, basic_kind kind) {
    char *text = cp_copy(name);
    if (!text) return false;
    for (char *c = text; *c; c++) *c = (char)(*c == '&' ? '#' : cp_lower(*c));
    free(entry->basic.text);
    entry->basic = (basic_name){text, kind, .is_signed = text[0] == '#' && kind <= BASIC_ARRAY};
    return true;
}

/* Since version 1.4, IntyBASIC makes var_&SCORE of #score. */
static bool unmangle(symbol *entry) {
    static const char *const prefixes[BASIC_KIND_COUNT] = {"var_", "array_", "label_", "const_"};
    for (unsigned kind = 0; kind < BASIC_KIND_COUNT; kind++) {
        size_t size = strlen(prefixes[kind]);
        if (strncmp(entry->name, prefixes[kind], size) != 0 || entry->name[size] == '\0') continue;
        return symbols_name_in_basic(entry, cp_slice_of(entry->name + size), (basic_kind)kind);
    }
    return true;
}

static int compare_basic(const void *first, const void *second) {
    const basic_name *a = &(*(symbol *const *)first)->basic;
    const basic_name *b = &(*(symbol *const *)second)->basic;
    int order = compare_in_any_case(cp_slice_of(a->text), b->text);
    return order != 0 ? order : (int)a->kind - (int)b->kind;
}

static bool index_basic(symbol_table *table) {
    if (!table->basic) table->basic = calloc(table->count, sizeof(symbol *));
    if (!table->basic) return false;
    table->basic_count = 0;
    for (size_t i = 0; i < table->count; i++) {
        symbol *entry = &table->symbols[i];
        if (!entry->basic.text && !unmangle(entry)) return false;
        if (entry->basic.text) table->basic[table->basic_count++] = entry;
    }
    qsort(table->basic, table->basic_count, sizeof(symbol *), compare_basic);
    return true;
}

bool symbols_index(symbol_table *table, const cp1610_image *image) {
    if (table->count == 0) return true;
    if (table->from_intybasic && !index_basic(table)) return false;
    if (!table->labels) table->labels = calloc(table->count, 2 * sizeof(label));
    if (!table->labels) return false;
    table->label_count = 0;
    for (size_t i = 0; i < table->count; i++) {
        symbol *entry = &table->symbols[i];
        if (!entry->is_label) continue;
        entry->is_local = is_local(table, entry);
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

static bool has_symbol(const symbol_table *table, const char *name) {
    return symbols_edit(table, cp_slice_of(name)) != NULL;
}

static bool finish(symbol_table *table, const cp1610_image *image) {
    if (table->count > 0) qsort(table->symbols, table->count, sizeof(symbol), compare_symbols);
    table->from_intybasic = has_symbol(table, "intybasic_keypad") ||
                            (has_symbol(table, "_int_vector") && has_symbol(table, "_gram_target"));
    return symbols_index(table, image);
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
    if (ok && finish(table, cp1610_assembly_image(assembly))) return table;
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
    ok = ok && (finish(table, image) || cp_fail_memory(error));
    cp1610_bytes_free(&text);
    if (ok) return table;
    symbols_destroy(table);
    return NULL;
}
