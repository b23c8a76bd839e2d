#include "asm/advice.h"

#include <string.h>

#include "asm/assembler.h"

/* How each syntax is written, and a letter for each operand: register, immediate or address. */
static const struct {
    const char *form, *shape;
} syntaxes[] = {[CP_SYNTAX_NONE] = {"", ""},
                [CP_SYNTAX_REGISTER] = {" Rn", "r"},
                [CP_SYNTAX_LOW_REGISTER] = {" Rn", "r"},
                [CP_SYNTAX_SOURCE] = {" Rn", "r"},
                [CP_SYNTAX_REGISTER_TWICE] = {" Rn", "r"},
                [CP_SYNTAX_SHIFT] = {" Rn, 2", "ra"},
                [CP_SYNTAX_REGISTERS] = {" Rs, Rn", "rr"},
                [CP_SYNTAX_JUMP] = {" address", "a"},
                [CP_SYNTAX_JUMP_AND_LINK] = {" R5, address", "ra"},
                [CP_SYNTAX_BRANCH] = {" address", "a"},
                [CP_SYNTAX_NO_BRANCH] = {"", "a"},
                [CP_SYNTAX_EXTERNAL_BRANCH] = {" address, condition", "aa"},
                [CP_SYNTAX_WRITE_DIRECT] = {" Rn, address", "ra"},
                [CP_SYNTAX_WRITE_INDIRECT] = {" Rn, Rpointer", "rr"},
                [CP_SYNTAX_WRITE_IMMEDIATE] = {" Rn, #value", "ri"},
                [CP_SYNTAX_READ_DIRECT] = {" address, Rn", "ar"},
                [CP_SYNTAX_READ_INDIRECT] = {" Rpointer, Rn", "rr"},
                [CP_SYNTAX_READ_IMMEDIATE] = {" #value, Rn", "ir"}};

/* The mnemonics of one operation, which differ in their operands. */
static const char *const families[][4] = {{"MOVR", "MVI", "MVII", "MVI@"},
                                          {"ADDR", "ADD", "ADDI", "ADD@"},
                                          {"SUBR", "SUB", "SUBI", "SUB@"},
                                          {"CMPR", "CMP", "CMPI", "CMP@"},
                                          {"ANDR", "AND", "ANDI", "AND@"},
                                          {"XORR", "XOR", "XORI", "XOR@"},
                                          {"MVO", "MVOI", "MVO@"},
                                          {"B", "J", "JR"},
                                          {"CALL", "JSR"}};

static const char *keep(cp_asm *as, const cp_buffer *advice) {
    return cp_asm_copy(as, cp_asm_content(as, advice));
}

static const char *did_you_mean(cp_asm *as, const char *prefix, const char *name) {
    if (!name) return "";
    cp_buffer_truncate(&as->scratch, 0);
    cp_buffer_printf(&as->scratch, "; did you mean '%s%s'?", prefix, name);
    return keep(as, &as->scratch);
}

static char kind_of_operand(const cp_asm *as, const char *at) {
    cp_slice name = cp_asm_name_at(at);
    const cp_asm_symbol *symbol = cp_asm_find(&as->symbols.names, name);
    bool is_register = symbol ? symbol->token_kind == CP_TOKEN_REGISTER
                              : name.size == 2 && cp_asm_is_numbered_register(at);
    return (char)(is_register ? 'r' : *at == '#' ? 'i' : 'a');
}

/* Whether the statement's operands are of these kinds, whatever mistakes are within them. */
static bool has_shape(const cp_asm *as, const char *shape) {
    const char *at = cp_asm_skip_space(as->opcode.data + as->opcode.size);
    while (!cp_asm_ends_statement(*at)) {
        if (*shape++ != kind_of_operand(as, at)) return false;
        for (int depth = 0; !cp_asm_ends_statement(*at) && (*at != ',' || depth > 0);) {
            const char *quote_end = *at == '"' || *at == '\'' ? cp_asm_string_end(at) : NULL;
            depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
            at = quote_end ? quote_end : at + 1;
        }
        if (*at == ',') at = cp_asm_skip_space(at + 1);
    }
    return *shape == '\0';
}

static const char *const *family_of(const cp_mnemonic *mnemonic) {
    for (size_t i = 0; i < CP_COUNT(families); i++) {
        for (size_t j = 0; j < CP_COUNT(families[i]) && families[i][j]; j++) {
            if (strcmp(families[i][j], mnemonic->name) == 0) return families[i];
        }
    }
    return NULL;
}

static const char *advise_on_operands(cp_asm *as, const cp_mnemonic *mnemonic) {
    if (has_shape(as, syntaxes[mnemonic->syntax].shape)) return "";
    cp_buffer *advice = &as->scratch;
    cp_buffer_truncate(advice, 0);
    cp_buffer_printf(advice, "; the form is '%s%s'", mnemonic->name,
                     syntaxes[mnemonic->syntax].form);
    const char *const *family = family_of(mnemonic);
    size_t fitting = 0;
    for (size_t i = 0; family && i < CP_COUNT(families[0]) && family[i]; i++) {
        const cp_mnemonic *other = cp_asm_find_opcode(as, cp_slice_of(family[i]))->mnemonic;
        if (!has_shape(as, syntaxes[other->syntax].shape)) continue;
        cp_buffer_printf(advice, "%s '%s'", fitting++ > 0 ? " or" : "; did you mean", other->name);
    }
    if (fitting > 0) cp_buffer_append_byte(advice, '?');
    return keep(as, advice);
}

const char *cp_asm_advise_on_token(cp_asm *as) {
    static const char *const from_c[][2] = {
        {"<<", "SHL"}, {">>", "SHR"}, {"==", "="},   {"!=", "<>"}, {"&", "AND"},
        {"|", "OR"},   {"^", "XOR"},  {"% ", "MOD"}, {"//", ";"},  {"/*", ";"}};
    const char *at = as->token.text.data;
    if (at > as->line.text && (at[-1] == at[0] || (at[-1] == '/' && at[0] == '*'))) at--;
    for (size_t i = 0; i < CP_COUNT(from_c); i++) {
        if (strncmp(at, from_c[i][0], strlen(from_c[i][0])) == 0) {
            return did_you_mean(as, "", from_c[i][1]);
        }
    }
    if (*at == '=' && at == as->opcode.data) return did_you_mean(as, "", "EQU");
    if (*at == '%' && as->line.origin->macro) return "; the macro has no such %parameter%";
    const cp_asm_opcode *opcode = cp_asm_find_opcode(as, as->opcode);
    return opcode && opcode->mnemonic ? advise_on_operands(as, opcode->mnemonic) : "";
}

static cp_suggestion nearest_macro(const cp_asm *as, cp_slice name) {
    cp_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < as->macros.all.count && i < CP_ASM_SUGGESTION_LIMIT; i++) {
        cp_suggest(&suggestion, as->macros.all.items[i]->name.data);
    }
    return suggestion;
}

const char *cp_asm_advise_on_macro(cp_asm *as, cp_slice name) {
    return did_you_mean(as, "", nearest_macro(as, name).best);
}

const char *cp_asm_advise_on_opcode(cp_asm *as, cp_slice name) {
    static const char *const foreign[][2] = {{"ENDIF", "ENDI"},
                                             {"IFDEF", "IF DEFINED"},
                                             {"IFNDEF", "IF NOT DEFINED"},
                                             {"JMP", "J"},
                                             {"BRA", "B"},
                                             {"PUSH", "PSHR"},
                                             {"POP", "PULR"},
                                             {"RET", "RETURN"},
                                             {"RTS", "RETURN"},
                                             {"MOV", "MOVR"},
                                             {"DS", "RMB"}};
    if (cp_equal_ignoring_case(name, "MACRO")) return "; a macro's name comes after MACRO";
    for (size_t i = 0; i < CP_COUNT(foreign); i++) {
        if (cp_equal_ignoring_case(name, foreign[i][0])) return did_you_mean(as, "", foreign[i][1]);
    }
    cp_suggestion suggestion = nearest_macro(as, name);
    for (size_t i = 0; i < as->opcodes.all.count; i++) {
        cp_suggest(&suggestion, as->opcodes.all.items[i]->name.data);
    }
    return did_you_mean(as, "", suggestion.best);
}

static const char *without_scope(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot ? dot + 1 : name + strspn(name, "@");
}

/* A local name is compared with those of its own scope, and without the scope's prefix, which would
 * make any two of them seem alike. Failing that, the same name may be in another scope. */
const char *cp_asm_advise_on_symbol(cp_asm *as, const cp_asm_symbol *symbol, cp_slice text) {
    const char *name = symbol->shown.name;
    if (!name) return "";
    bool local = cp_asm_is_local(text) && !cp_asm_is_local(symbol->key);
    size_t prefix = local ? symbol->key.size - (text.size - 2) : 0;
    cp_suggestion suggestion = {.typed = cp_slice_of(name + prefix)};
    const char *bare = without_scope(name);
    const char *namesake = NULL;
    for (size_t i = 0; i < as->symbols.named.count && i < CP_ASM_SUGGESTION_LIMIT; i++) {
        if (as->symbols.named.items[i]->kind == CP_SYMBOL_UNDEFINED) continue;
        const char *other = as->symbols.named.items[i]->shown.name;
        if (strncmp(other, name, prefix) == 0) cp_suggest(&suggestion, other + prefix);
        if (!namesake && strcmp(without_scope(other), bare) == 0) namesake = other;
    }
    if (suggestion.best) return did_you_mean(as, local ? "@@" : "", suggestion.best);
    if (namesake) return did_you_mean(as, "", namesake);
    bool is_hexadecimal =
        symbol->key.size > 1 && strspn(name, "0123456789ABCDEF") == symbol->key.size;
    return did_you_mean(as, "$", is_hexadecimal ? name : NULL);
}
