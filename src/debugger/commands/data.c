/* The commands that show and change registers and memory. */
#include <string.h>

#include "debugger/commands/commands.h"
#include "isa/isa.h"
#include "program/listing.h"
#include "program/variables.h"

#define VALUE_FORMATS "xdutoca"

enum { WORDS_PER_LINE = 8, LONGEST_STRING = 256, SET_VALUE_LIMIT = 256, ELEMENTS_SHOWN = 16 };

static uint32_t size_of(const shell *sh, const symbol *name) {
    return variable_size(sh->program, sh->cpu, name);
}

static bool is_array(const shell *sh, const symbol *name) {
    return symbol_is_basic_data(name) ? name->basic.kind == BASIC_ARRAY : size_of(sh, name) > 1;
}

static void show_elements(const shell *sh, const symbol *array, uint32_t most) {
    uint32_t size = size_of(sh, array);
    for (uint32_t i = 0; i < size && i < most; i++) {
        say(sh, "%s%" PRId32, i > 0 ? ", " : "{",
            variable_read(sh->program, sh->cpu, (uint16_t)((uint32_t)array->value + i)));
    }
    say(sh, size > most ? ", ...}" : "}");
}

/* A label stands for its address, where the user may well have wanted what is there. */
static void explain_value(const shell *sh, cp_slice text, int64_t value) {
    if (value < 0 || value > UINT16_MAX) return;
    place where = debugger_place(sh->session, (uint16_t)value);
    const symbol *named = symbols_find(sh->program->symbols, text);
    const line_span *span = lines_at(sh->program->lines, where);
    char label[SYMBOL_TEXT_SIZE];
    if (named && named->value == value) {
        if (!named->is_label || (span && span->is_code)) return;
        if (symbol_is_basic_data(named) && is_array(sh, named) && size_of(sh, named) > 0) {
            say(sh, "    %s() = ", symbol_title(named));
            show_elements(sh, named, UINT32_MAX);
            return;
        }
        say(sh, "    [%.*s] = ", CP_SLICE_ARGS(text));
        show_value(sh, cp1610_cpu_peek(sh->cpu, where.address), 0);
    } else if (place_span(sh->program->image, where) &&
               *symbols_describe(sh->program->symbols, where, label, sizeof label)) {
        say(sh, "  <%s>", label);
    }
}

bool do_print(shell *sh, cp_slice arguments) {
    char format = 0;
    int64_t value = 0;
    if (!take_format(sh, &arguments, VALUE_FORMATS, NULL, &format)) return false;
    cp_slice text = arguments;
    expression *compiled = take_expression(sh, &arguments);
    if (!compiled) return false;
    expression_error error;
    bool ok =
        take_end(sh, arguments) && (debugger_evaluate(sh->session, compiled, &value, &error) ||
                                    shell_complain_of(sh, text.data, &error));
    if (ok) {
        show_value(sh, value, format);
        if (format == 0 && !expression_reads_basic(compiled)) explain_value(sh, text, value);
        say(sh, "\n");
    }
    expression_destroy(compiled);
    return ok;
}

bool info_variables(shell *sh, cp_slice arguments) {
    size_t found = 0;
    const symbol *name = NULL;
    for (size_t i = 0; (name = symbols_listed(sh->program->symbols, i)) != NULL; i++) {
        if (!variable_is_listed(sh->program, sh->cpu, name) ||
            !cp_contains_ignoring_case(symbol_title(name), arguments)) {
            continue;
        }
        say(sh, "$%04X  %s", (unsigned)name->value, symbol_title(name));
        if (is_array(sh, name)) {
            say(sh, "(%" PRIu32 ") = ", size_of(sh, name));
            show_elements(sh, name, ELEMENTS_SHOWN);
        } else {
            int32_t value = variable_read(sh->program, sh->cpu, (uint16_t)name->value);
            say(sh, " = %" PRId32, value);
            if (value > INT16_MAX && name->basic.is_signed)
                say(sh, " or %" PRId32, value - 0x10000);
        }
        say(sh, "\n");
        found++;
    }
    if (found == 0) say(sh, "No variables.\n");
    return true;
}

static uint16_t examine_word(shell *sh) {
    return cp1610_cpu_peek(sh->cpu, sh->examine_next++);
}

static void examine_string(shell *sh) {
    say(sh, "%s", " \"");
    for (unsigned length = 0; length < LONGEST_STRING; length++) {
        uint16_t word = examine_word(sh);
        if (word == 0) break;
        if (word == '"' || word == '\\') say(sh, "\\");
        say(sh, word >= ' ' && word <= '~' ? "%c" : "\\x{%X}", word);
    }
    say(sh, "\"");
}

static void examine_words(shell *sh, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        uint16_t word = examine_word(sh);
        if (sh->examine_format == 'x') {
            say(sh, " %04X", word);
        } else if (sh->examine_format == 'd' || sh->examine_format == 'u') {
            say(sh, " %6d", sh->examine_format == 'd' ? (word ^ 0x8000) - 0x8000 : word);
        } else {
            say(sh, " ");
            show_value(sh, word, sh->examine_format);
        }
    }
}

/* Prints one line, and returns how many of the `left` items were on it. */
static uint32_t examine_line(shell *sh, uint32_t left) {
    uint32_t count = strchr("tsa", sh->examine_format) ? 1 : WORDS_PER_LINE;
    if (count > left) count = left;
    show_address_column(sh, debugger_place(sh->session, sh->examine_next));
    if (sh->examine_format == 's') {
        examine_string(sh);
    } else {
        examine_words(sh, count);
    }
    say(sh, "\n");
    return count;
}

bool do_examine(shell *sh, cp_slice arguments) {
    uint32_t count = arguments.size == 0 ? sh->examine_count : 0;
    char format = sh->examine_format;
    uint16_t address = sh->examine_next;
    if (!take_format(sh, &arguments, VALUE_FORMATS "si", &count, &format)) return false;
    if (count == 0) count = strchr("sia", format) ? 1 : WORDS_PER_LINE;
    if (arguments.size > 0 &&
        !(take_address(sh, &arguments, &address) && take_extent(sh, &arguments, address, &count) &&
          take_end(sh, arguments))) {
        return false;
    }
    sh->examine_next = address;
    sh->examine_format = format;
    sh->examine_count = count;
    bool after_sdbd = false;
    while (count > 0 && !interrupt_pending()) {
        if (format == 'i') {
            show_next_instruction(sh, &sh->examine_next, &after_sdbd);
            count--;
        } else {
            count -= examine_line(sh, count);
        }
    }
    return true;
}

static bool store(shell *sh, expression_target target, uint16_t value) {
    cp1610_error error;
    if (!debugger_store(sh->session, target, value, &error))
        return shell_complain(sh, "%s", error.message);
    if (target.kind == TARGET_MEMORY &&
        (uint16_t)variable_read(sh->program, sh->cpu, target.which) != value &&
        cp1610_cpu_peek(sh->cpu, target.which) != value) {
        say(sh, "$%04X cannot hold $%04X, and reads as $%04X.\n", target.which, value,
            cp1610_cpu_peek(sh->cpu, target.which));
    }
    return true;
}

/* Whether the first '=', whose offset it gives, is that of "+=" or its kin. */
static bool is_update(cp_slice text, size_t *equals) {
    const char *sign = memchr(text.data, '=', text.size);
    *equals = sign ? (size_t)(sign - text.data) : 0;
    return *equals > 0 && strchr("+-|&^", sign[-1]);
}

static bool update(shell *sh, cp_slice text, size_t equals) {
    char operation = text.data[equals - 1];
    cp_slice left = {text.data, equals - 1};
    expression_target target;
    int64_t operand = 0;
    take_bytes(&text, equals + 1);
    if (!take_target(sh, &left, &target) || !take_end(sh, left) ||
        !take_bounded(sh, &text, INT16_MIN, UINT16_MAX, &operand) || !take_end(sh, text)) {
        return false;
    }
    int64_t value = expression_load(sh->cpu, target);
    switch (operation) {
    case '+': value += operand; break;
    case '-': value -= operand; break;
    case '|': value |= operand; break;
    case '&': value &= operand; break;
    default: value ^= operand; break;
    }
    return store(sh, target, (uint16_t)value);
}

/* Scripts for GDB begin by switching off what is never on here. */
static bool is_idle_setting(cp_slice text) {
    return (take_token(&text, "pagination") || take_token(&text, "confirm")) &&
           cp_equal(text, "off");
}

bool do_set(shell *sh, cp_slice arguments) {
    expression_target target;
    int64_t values[SET_VALUE_LIMIT];
    size_t count = 0;
    size_t equals = 0;
    if (is_idle_setting(arguments)) return true;
    if (!take_token(&arguments, "variable")) take_token(&arguments, "var");
    if (is_update(arguments, &equals)) return update(sh, arguments, equals);
    if (!take_target(sh, &arguments, &target)) return false;
    if (!take_token(&arguments, "=")) return shell_complain(sh, "expected '=', as in 'set R0 = 5'");
    do {
        if (count == SET_VALUE_LIMIT) {
            return shell_complain(sh, "the limit is %d values", SET_VALUE_LIMIT);
        }
        if (!take_bounded(sh, &arguments, INT16_MIN, UINT16_MAX, &values[count++])) return false;
    } while (target.kind == TARGET_MEMORY && take_token(&arguments, ","));
    if (!take_end(sh, arguments)) return false;
    for (size_t i = 0; i < count; i++, target.which++) {
        if (!store(sh, target, (uint16_t)values[i])) return false;
    }
    return true;
}

bool info_display(shell *sh, cp_slice arguments) {
    (void)arguments;
    for (size_t i = 0; i < DISPLAY_LIMIT; i++) show_display(sh, i);
    return true;
}

bool do_display(shell *sh, cp_slice arguments) {
    if (arguments.size == 0) return info_display(sh, arguments);
    size_t index = 0;
    while (index < DISPLAY_LIMIT && sh->displays[index].shown) index++;
    if (index == DISPLAY_LIMIT)
        return shell_complain(sh, "the limit is %d displays", DISPLAY_LIMIT);
    display entry = {0};
    if (!take_format(sh, &arguments, VALUE_FORMATS "i", NULL, &entry.format)) return false;
    entry.shown = take_expression(sh, &arguments);
    if (!entry.shown || !take_end(sh, arguments)) {
        expression_destroy(entry.shown);
        return false;
    }
    sh->displays[index] = entry;
    show_display(sh, index);
    if (entry.format != 'i') warn_if_constant(sh, entry.shown);
    return true;
}

bool do_undisplay(shell *sh, cp_slice arguments) {
    int64_t number = 0;
    if (arguments.size > 0) {
        if (!take_count(sh, arguments, &number)) return false;
        if (number > DISPLAY_LIMIT || !sh->displays[number - 1].shown) {
            return shell_complain(sh, "there is no display %" PRId64, number);
        }
    }
    for (int64_t i = 0; i < DISPLAY_LIMIT; i++) {
        if (number != 0 && number != i + 1) continue;
        expression_destroy(sh->displays[i].shown);
        sh->displays[i].shown = NULL;
    }
    return true;
}

static void show_register(const shell *sh, unsigned number) {
    uint16_t value = cp1610_cpu_register(sh->cpu, number);
    char label[SYMBOL_TEXT_SIZE];
    symbols_describe(sh->program->symbols, debugger_place(sh->session, value), label, sizeof label);
    say(sh, "R%u  ", number);
    show_value(sh, value, 0);
    say(sh, label[0] ? "  <%s>\n" : "%s\n", label);
}

static bool show_named_registers(shell *sh, cp_slice names) {
    while (names.size > 0) {
        expression_target target;
        if (!take_target(sh, &names, &target)) return false;
        if (target.kind != TARGET_REGISTER) return shell_complain(sh, "the registers are R0 to R7");
        show_register(sh, target.which);
    }
    return true;
}

bool info_registers(shell *sh, cp_slice arguments) {
    if (arguments.size > 0) return show_named_registers(sh, arguments);
    for (unsigned i = 0; i <= CP_PC; i++) show_register(sh, i);
    char flags[FLAGS_TEXT_SIZE];
    say(sh, "flags %s, cycle %" PRIu64 ", instruction %" PRIu64 ", frame %" PRIu64 "\n",
        listing_flags(cp1610_cpu_flags(sh->cpu), flags), cp1610_cpu_cycles(sh->cpu),
        cp1610_cpu_instructions(sh->cpu), cp1610_machine_frames(sh->machine));
    return true;
}
