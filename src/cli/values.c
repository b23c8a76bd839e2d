#include "cli/values.h"

#include "base/error.h"

typedef struct reader {
    const symbol_table *symbols;
    const char *what;
    cp1610_error *error;
} reader;

static bool refuse_term(const reader *in, cp_slice term) {
    const char *near = symbols_suggest(in->symbols, term);
    if (term.size == 0) {
        return cp_fail(in->error, CP1610_ERROR_ARGUMENT,
                       "%s: a number or a symbol is missing; in a shell, quote '$1000'", in->what);
    }
    if (near) {
        return cp_fail(in->error, CP1610_ERROR_ARGUMENT, "%s: no symbol '%.*s'; did you mean '%s'?",
                       in->what, CP_SLICE_ARGS(term), near);
    }
    return cp_fail(in->error, CP1610_ERROR_ARGUMENT,
                   "%s: '%.*s' is not a number such as 20480, 0x5000 or '$5000', %s", in->what,
                   CP_SLICE_ARGS(term),
                   symbols_count(in->symbols) > 0 ? "nor one of the program's symbols"
                                                  : "and the program has no symbols");
}

static bool parse_term(const reader *in, cp_slice term, int64_t *value) {
    uint64_t number = 0;
    if (cp_parse_number(term, &number)) {
        *value = number < INT32_MAX ? (int64_t)number : INT32_MAX;
        return true;
    }
    const symbol *found = term.size > 0 ? symbols_find(in->symbols, term) : NULL;
    if (found) *value = found->value;
    return found || refuse_term(in, term);
}

/* The sum must be from `least` to $FFFF. */
static bool parse_sum(const reader *in, cp_slice text, int32_t least, uint16_t *word) {
    text = cp_trim(text);
    int64_t sum = 0;
    size_t start = 0;
    do {
        bool has_sign = start < text.size && strchr("+-", text.data[start]);
        bool minus = has_sign && text.data[start] == '-';
        start += has_sign;
        size_t end = start;
        while (end < text.size && !strchr("+-", text.data[end])) end++;
        int64_t term = 0;
        if (!parse_term(in, cp_trim((cp_slice){text.data + start, end - start}), &term)) {
            return false;
        }
        sum += minus ? -term : term;
        start = end;
    } while (start < text.size);
    *word = (uint16_t)sum;
    return (sum >= least && sum <= UINT16_MAX) ||
           cp_fail(in->error, CP1610_ERROR_ARGUMENT, "%s: %.*s is outside %d to 65535 ($FFFF)",
                   in->what, CP_SLICE_ARGS(text), (int)least);
}

bool value_parse_address(const symbol_table *symbols, const char *what, cp_slice text,
                         uint16_t *address, cp1610_error *error) {
    return parse_sum(&(reader){symbols, what, error}, text, 0, address);
}

/* Returns -1 for any other name. */
static int register_number(cp_slice name) {
    if (cp_equal_ignoring_case(name, "sp")) return 6;
    if (cp_equal_ignoring_case(name, "pc")) return 7;
    bool is_register = name.size == 2 && cp_lower(name.data[0]) == 'r';
    return is_register && cp_digit_value(name.data[1]) < 8 ? name.data[1] - '0' : -1;
}

/* Returns 0 for any other name. */
static unsigned flag_bit(cp_slice name) {
    static const char letters[] = "cozsid";
    const char *letter = name.size == 1 ? strchr(letters, cp_lower(name.data[0])) : NULL;
    return letter ? 1U << (letter - letters) : 0;
}

static bool assign_word(const reader *in, cp_slice name, uint16_t value, cp1610_cpu *cpu) {
    bool bracketed = name.size >= 2 && name.data[0] == '[' && name.data[name.size - 1] == ']';
    cp_slice inner = bracketed ? (cp_slice){name.data + 1, name.size - 2} : name;
    uint16_t address = 0;
    if (parse_sum(in, inner, 0, &address)) {
        cp1610_cpu_poke(cpu, address, value);
        return true;
    }
    if (bracketed || symbols_suggest(in->symbols, name)) return false;
    return cp_fail(in->error, CP1610_ERROR_ARGUMENT,
                   "--set: '%.*s' is not a register (R0 to R7, SP, PC), a flag (S, Z, O, C, I, D) "
                   "or an address",
                   CP_SLICE_ARGS(name));
}

bool value_assign(const symbol_table *symbols, const char *assignment, cp1610_cpu *cpu,
                  cp1610_error *error) {
    const reader in = {symbols, "--set", error};
    const char *equals = strchr(assignment, '=');
    if (!equals) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "--set takes NAME=VALUE, as in R0=5, C=1 or '[$200]=7', not '%s'",
                       assignment);
    }
    cp_slice name = cp_trim((cp_slice){assignment, (size_t)(equals - assignment)});
    uint16_t value = 0;
    if (!parse_sum(&in, cp_slice_of(equals + 1), INT16_MIN, &value)) return false;
    if (register_number(name) >= 0) {
        cp1610_cpu_set_register(cpu, (unsigned)register_number(name), value);
        return true;
    }
    unsigned flag = flag_bit(name);
    if (flag == 0) return assign_word(&in, name, value, cpu);
    if (value > 1) return cp_fail(error, CP1610_ERROR_ARGUMENT, "--set: a flag is 0 or 1");
    cp1610_cpu_set_flags(cpu, (cp1610_cpu_flags(cpu) & ~flag) | (value ? flag : 0));
    return true;
}
