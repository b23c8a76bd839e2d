#include "asm/symbols.h"

#include <inttypes.h>
#include <string.h>

#include "asm/assembler.h"
#include "isa/isa.h"

enum { FEATURE_VALUE = 99 };

/* Compared as bytes, so it must have no padding. */
typedef struct element_key {
    const cp_asm_symbol *array;
    intptr_t index;
} element_key;

static cp_asm_symbol *add_symbol(cp_asm *as, cp_asm_table *table, cp_slice key) {
    cp_asm_symbol *symbol = cp_asm_allocate(as, sizeof *symbol);
    *symbol = (cp_asm_symbol){{cp_asm_copy(as, key), key.size}, .token_kind = CP_TOKEN_SYMBOL};
    cp_asm_insert(as, table, symbol);
    return symbol;
}

static void reserve(cp_asm *as, const char *names, cp_asm_token_kind token_kind, int32_t value) {
    cp_slice name;
    for (cp_slice rest = cp_slice_of(names); cp_next_word(&rest, &name);) {
        cp_asm_symbol *symbol = add_symbol(as, &as->symbols.names, name);
        symbol->shown = (cp1610_symbol){symbol->key.data, value};
        symbol->kind = token_kind == CP_TOKEN_SYMBOL ? CP_SYMBOL_FEATURE : CP_SYMBOL_RESERVED;
        symbol->token_kind = (uint8_t)token_kind;
    }
}

void cp_asm_reserve_words(cp_asm *as) {
    static const struct {
        const char *names;
        cp_asm_token_kind kind;
    } words[] = {{"DEFINED defined", CP_TOKEN_DEFINED},
                 {"HIGH high", CP_TOKEN_HIGH},
                 {"LOW low", CP_TOKEN_LOW},
                 {"NOT not", CP_TOKEN_NOT},
                 {"OR or", CP_TOKEN_OR},
                 {"XOR xor", CP_TOKEN_XOR},
                 {"AND and", CP_TOKEN_AND},
                 {"NE ne", CP_TOKEN_NE},
                 {"LE le", CP_TOKEN_LE},
                 {"GE ge", CP_TOKEN_GE},
                 {"MOD mod", CP_TOKEN_MOD},
                 {"SHL shl", CP_TOKEN_SHL},
                 {"SHR shr", CP_TOKEN_SHR},
                 {"SHRU shru", CP_TOKEN_SHRU},
                 {"_ROTL16", CP_TOKEN_ROTL16},
                 {"_ROTR16", CP_TOKEN_ROTR16},
                 {"_ROTL32", CP_TOKEN_ROTL32},
                 {"_ROTR32", CP_TOKEN_ROTR32},
                 {"_EXPMAC", CP_TOKEN_EXPMAC},
                 {"CLASSIFY", CP_TOKEN_CLASSIFY},
                 {"STRLEN", CP_TOKEN_STRLEN},
                 {"ASC", CP_TOKEN_ASC},
                 {"TODAY_STR_LOC", CP_TOKEN_TODAY_STR_LOC},
                 {"TODAY_STR_GMT", CP_TOKEN_TODAY_STR_GMT},
                 {"TODAY_VAL_LOC", CP_TOKEN_TODAY_VAL_LOC},
                 {"TODAY_VAL_GMT", CP_TOKEN_TODAY_VAL_GMT}};
    for (size_t i = 0; i < CP_COUNT(words); i++) reserve(as, words[i].names, words[i].kind, 0);
    reserve(as, "SP sp", CP_TOKEN_REGISTER, CP_SP);
    reserve(as, "PC pc", CP_TOKEN_REGISTER, CP_PC);
    reserve(as,
            "MACRO ENDM __FEATURE.MACRO __FEATURE.CFGVAR __FEATURE.SRCFILE __FEATURE.CLASSIFY "
            "__FEATURE.TODAY __FEATURE.ROTATE __FEATURE.EXPMAC __FEATURE.OVERWRITE "
            "__FEATURE.LISTCOL",
            CP_TOKEN_SYMBOL, FEATURE_VALUE);
}

static cp_slice in_scope(cp_asm *as, cp_slice name) {
    cp_slice prefix = CP_LAST(as->symbols.scopes).prefix;
    cp_buffer *full_name = &as->symbols.full_name;
    cp_buffer_truncate(full_name, 0);
    cp_buffer_append(full_name, prefix.data, prefix.size);
    cp_buffer_append(full_name, name.data, name.size);
    cp_asm_spend(as, prefix.size / CP_ASM_BYTES_PER_STEP);
    return cp_asm_content(as, full_name);
}

cp_asm_symbol *cp_asm_symbol_named(cp_asm *as, cp_slice name) {
    cp_asm_symbols *symbols = &as->symbols;
    if (cp_asm_is_local(name) && symbols->scopes.count > 0) {
        name = in_scope(as, (cp_slice){name.data + 2, name.size - 2});
    }
    cp_asm_symbol *symbol = cp_asm_find(&symbols->names, name);
    if (symbol) return symbol;
    cp_asm_spend(as, sizeof *symbol / CP_ASM_BYTES_PER_STEP);
    symbol = add_symbol(as, &symbols->names, name);
    symbol->shown.name = symbol->key.data;
    CP_PUSH(as, symbols->named, symbol);
    return symbol;
}

cp_asm_symbol *cp_asm_element(cp_asm *as, cp_asm_symbol *array, int32_t index) {
    element_key key = {array, index};
    cp_slice bytes = {(const char *)&key, sizeof key};
    array->quiet = true;
    cp_asm_symbol *element = cp_asm_find(&as->symbols.elements, bytes);
    cp_asm_spend(as, element ? 1 : 2 * sizeof *element / CP_ASM_BYTES_PER_STEP);
    return element ? element : add_symbol(as, &as->symbols.elements, bytes);
}

cp_asm_symbol *cp_asm_extend(cp_asm *as, cp_asm_symbol *array, int32_t index) {
    if (array->kind == CP_SYMBOL_UNDEFINED) {
        array->kind = CP_SYMBOL_SET;
        array->definition = as->line;
    }
    if (array->shown.value < index) array->shown.value = index;
    return cp_asm_element(as, array, index);
}

const char *cp_asm_symbol_name(cp_asm *as, const cp_asm_symbol *symbol) {
    int32_t indices[8];
    size_t count = 0;
    for (element_key key; !symbol->shown.name; symbol = key.array) {
        memcpy(&key, symbol->key.data, sizeof key);
        if (count < CP_COUNT(indices)) indices[count++] = (int32_t)key.index;
    }
    cp_buffer *name = &as->symbols.full_name;
    cp_buffer_truncate(name, 0);
    cp_buffer_append_text(name, symbol->shown.name);
    while (count-- > 0) cp_buffer_printf(name, "[%" PRId32 "]", indices[count]);
    return cp_asm_copy(as, cp_asm_content(as, name));
}

static void define(cp_asm *as, cp_asm_symbol *symbol, cp_asm_symbol_kind kind, int32_t value) {
    if (symbol->kind == CP_SYMBOL_UNDEFINED) {
        symbol->kind = (uint8_t)kind;
        symbol->definition = as->line;
        symbol->shown.is_label = kind == CP_SYMBOL_LABEL;
        symbol->shown.paged = kind == CP_SYMBOL_LABEL && as->layout.space != CP_ASM_UNPAGED;
        symbol->shown.page = symbol->shown.paged ? as->layout.space : 0;
        symbol->shown.load_offset = kind == CP_SYMBOL_LABEL ? (uint16_t)as->layout.load_offset : 0;
    } else if (symbol->kind != CP_SYMBOL_SET || kind != CP_SYMBOL_SET) {
        cp_asm_error(as, as->label.text, "'%s' is already defined%s",
                     cp_asm_symbol_name(as, symbol),
                     kind == CP_SYMBOL_LABEL ? "" : "; only a symbol made by SET can change");
        if (symbol->definition.origin) cp_asm_note(as, &symbol->definition, "it was defined here");
        return;
    }
    symbol->shown.value = value;
}

void cp_asm_define_label(cp_asm *as, cp_asm_symbol_kind kind, int32_t value) {
    if (!as->label.symbol) return;
    if (as->label.is_slice) cp_asm_reject(as, as->label.text, "only EQU and SET take a slice");
    define(as, as->label.symbol, kind, value);
}

static _Noreturn void reject_unlabelled(cp_asm *as) {
    cp_asm_reject(as, as->opcode, "%.*s needs a name in column 1", CP_SLICE_ARGS(as->opcode));
}

void cp_asm_require_label(cp_asm *as) {
    if (!as->label.symbol || !as->label.symbol->shown.name) reject_unlabelled(as);
}

void cp_asm_publish_symbols(cp_asm *as) {
    cp_asm_symbols *symbols = &as->symbols;
    for (size_t i = 0; i < symbols->named.count; i++) {
        cp_asm_symbol *symbol = symbols->named.items[i];
        if (symbol->kind == CP_SYMBOL_UNDEFINED || symbol->quiet) continue;
        CP_PUSH(as, symbols->shown, symbol->shown);
    }
}

static void assign(cp_asm *as, cp_asm_symbol_kind kind, bool quiet) {
    cp_asm_reference target = as->label;
    if (!target.symbol) reject_unlabelled(as);
    const char *start = as->token.text.data;
    size_t count = cp_asm_parse_list(as);
    cp_asm_expect_end(as);
    const cp_asm_item *items = as->expressions.items.items;
    for (size_t i = 0; i < count; i++) cp_asm_require_known(as, items[i].value);

    uint64_t wanted = target.is_slice ? cp_asm_slice_size(target.first, target.last) : count;
    if (count == 0) cp_asm_reject(as, cp_asm_since(as, start), "there is no value to assign");
    if (count != wanted) {
        cp_asm_reject(as, cp_asm_since(as, start), "a slice of %" PRIu64 " cannot take %zu value%s",
                      wanted, count, count == 1 ? "" : "s");
    }
    bool is_array = target.is_slice || count > 1;
    target.symbol->quiet |= quiet;
    for (size_t i = 0; i < count; i++) {
        int32_t index = target.first + (target.last < target.first ? -(int32_t)i : (int32_t)i);
        cp_asm_symbol *symbol = is_array ? cp_asm_extend(as, target.symbol, index) : target.symbol;
        define(as, symbol, kind, items[i].value.number);
        cp_asm_list_margin(as, CP_MARGIN_VALUE, items[i].value.number);
    }
}

void cp_asm_do_equ(cp_asm *as) {
    assign(as, CP_SYMBOL_EQU, false);
}

void cp_asm_do_qequ(cp_asm *as) {
    assign(as, CP_SYMBOL_EQU, true);
}

void cp_asm_do_set(cp_asm *as) {
    assign(as, CP_SYMBOL_SET, false);
}

void cp_asm_do_qset(cp_asm *as) {
    assign(as, CP_SYMBOL_SET, true);
}

static void open_scope(cp_asm *as, bool is_struct) {
    cp_asm_symbols *symbols = &as->symbols;
    cp_asm_require_label(as);
    cp_slice name = as->label.symbol->key;
    if (symbols->scopes.count > 0) {
        if (is_struct || CP_LAST(symbols->scopes).is_struct) {
            cp_asm_error(as, as->opcode, "a %s cannot be inside a %s",
                         is_struct ? "STRUCT" : "PROC",
                         CP_LAST(symbols->scopes).is_struct ? "STRUCT" : "PROC");
        }
        name = in_scope(as, name);
    }
    char *prefix = cp_asm_copy(as, name);
    prefix[name.size] = '.';
    cp_asm_scope scope = {{prefix, name.size + 1}, is_struct, as->layout.address};
    CP_PUSH(as, symbols->scopes, scope);
}

static cp_asm_scope close_scope(cp_asm *as, bool is_struct) {
    cp_asm_symbols *symbols = &as->symbols;
    if (symbols->scopes.count == 0 || CP_LAST(symbols->scopes).is_struct != is_struct) {
        cp_asm_reject(as, as->opcode, is_struct ? "ENDS without STRUCT" : "ENDP without PROC");
    }
    return symbols->scopes.items[--symbols->scopes.count];
}

void cp_asm_do_proc(cp_asm *as) {
    open_scope(as, false);
    cp_asm_list_margin(as, CP_MARGIN_VALUE, as->layout.address);
}

void cp_asm_do_endp(cp_asm *as) {
    close_scope(as, false);
}

void cp_asm_do_struct(cp_asm *as) {
    open_scope(as, true);
    as->layout.address = cp_asm_parse_known(as);
    cp_asm_define_label(as, CP_SYMBOL_EQU, as->layout.address);
    cp_asm_list_margin(as, CP_MARGIN_VALUE, as->layout.address);
}

void cp_asm_do_ends(cp_asm *as) {
    as->layout.address = close_scope(as, true).outer_address;
}
