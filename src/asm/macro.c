#include "asm/macro.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "asm/assembler.h"

static const char *skip_quotes(const char *at) {
    if (*at == '"') {
        const char *end = cp_asm_string_end(at);
        return end ? end : at + 1;
    }
    if (cp_asm_ends_line(at[1])) return at + 1;
    if (at[1] == '\\' && !cp_asm_ends_line(at[2]) && at[3] == '\'') return at + 4;
    return at[2] == '\'' ? at + 3 : at + 1;
}

/* To the expander a word is all between two of these, operators and strings included. */
static bool ends_word(char c) {
    static const bool delimiters[256] = {
        ['\0'] = true, ['\n'] = true, [' '] = true, ['\t'] = true, ['\f'] = true, ['\v'] = true,
        [';'] = true,  [','] = true,  ['('] = true, [')'] = true,  ['#'] = true,  ['$'] = true};
    return delimiters[(uint8_t)c];
}

static cp_slice word_at(const char *start) {
    const char *end = start;
    while (!ends_word(*end)) end = *end == '"' || *end == '\'' ? skip_quotes(end) : end + 1;
    return cp_asm_between(start, end);
}

static const char *statement_end(const char *at) {
    while (!cp_asm_ends_statement(*at)) at = *at == '"' || *at == '\'' ? skip_quotes(at) : at + 1;
    return at;
}

static bool begins_with_keyword(const char *text, const char *keyword) {
    text = cp_asm_skip_space(text);
    return cp_lower(*text) == keyword[0] && cp_equal_ignoring_case(word_at(text), keyword);
}

static cp_slice read_body(cp_asm *as, cp_slice name) {
    cp_asm_line heading = as->line;
    cp_buffer *body = &as->macros.drafts[0];
    cp_buffer_truncate(body, 0);
    for (;;) {
        cp_asm_list_line(as);
        if (!cp_asm_read_line(as)) {
            as->line = heading;
            cp_asm_stop(as, name, "this macro has no ENDM");
        }
        if (begins_with_keyword(as->line.text, "endm")) break;
        cp_buffer_append(body, as->line.text, as->line.size);
        cp_buffer_append_byte(body, '\n');
    }
    cp_asm_list_line(as);
    as->line = heading;

    cp_slice text = cp_asm_content(as, body);
    text = cp_asm_between(cp_asm_skip_space(text.data), text.data + text.size);
    while (text.size > 0 && strchr(" \t\n", text.data[text.size - 1])) text.size--;
    return (cp_slice){cp_asm_copy(as, text), text.size};
}

static void add_parameter(cp_asm *as, cp_asm_macro *macro, cp_slice name) {
    if (name.size == 0) cp_asm_reject(as, name, "expected a parameter's name");
    if (macro->parameter_count == CP_ASM_PARAMETER_LIMIT) {
        cp_asm_reject(as, name, "a macro can have at most %d parameters", CP_ASM_PARAMETER_LIMIT);
    }
    for (size_t i = 0; i < macro->parameter_count; i++) {
        cp_slice earlier = macro->parameters[i];
        if (earlier.size == name.size && memcmp(earlier.data, name.data, name.size) == 0) {
            cp_asm_warn(as, name, "two parameters are named '%.*s'", CP_SLICE_ARGS(name));
        }
    }
    macro->parameters[macro->parameter_count++] = name;
}

static void read_parameters(cp_asm *as, cp_asm_macro *macro, const char *after_name) {
    cp_slice list = cp_trim(cp_asm_between(after_name, statement_end(after_name)));
    macro->is_function = list.size > 0 && list.data[0] == '(';
    if (macro->is_function) {
        const char *close = memchr(list.data, ')', list.size);
        if (!close) cp_asm_reject(as, list, "the parameters lack a closing ')'");
        list = cp_trim(cp_asm_between(list.data + 1, close));
    }
    size_t most = 1;
    for (size_t i = 0; i < list.size; i++) most += list.data[i] == ',';
    macro->parameters = cp_asm_allocate(as, most * sizeof(cp_slice));
    for (cp_slice name; cp_next_field(&list, ',', &name);) add_parameter(as, macro, cp_trim(name));
}

static void define(cp_asm *as) {
    cp_asm_macros *macros = &as->macros;
    cp_slice keyword = word_at(cp_asm_skip_space(as->line.text));
    cp_slice name = word_at(cp_asm_skip_space(keyword.data + keyword.size));
    cp_slice body = read_body(as, name);
    if (name.size == 0) cp_asm_reject(as, name, "expected the macro's name");
    const cp_asm_macro *earlier = cp_asm_find(&macros->table, name);
    if (earlier) {
        cp_asm_error(as, name, "macro '%.*s' is already defined", CP_SLICE_ARGS(name));
        cp_asm_note(as, &earlier->definition, "it was defined here");
        return;
    }
    cp_asm_macro *macro = cp_asm_allocate(as, sizeof *macro);
    *macro = (cp_asm_macro){{cp_asm_copy(as, name), name.size}, body, .definition = as->line};
    read_parameters(as, macro, name.data + name.size);
    cp_asm_insert(as, &macros->table, macro);
    CP_PUSH(as, macros->all, macro);
    macros->lengths[(uint8_t)name.data[0]] |= (uint32_t)1 << name.size % 32;
}

/* Finds the argument list that follows a macro's name, and extends `call` over it. */
static cp_slice find_arguments(cp_asm *as, const cp_asm_macro *macro, cp_slice *call) {
    const char *start = call->data + call->size;
    const char *end = statement_end(start);
    if (!macro->is_function) {
        cp_slice list = cp_trim(cp_asm_between(start, end));
        if (list.size > 0) *call = cp_asm_between(call->data, list.data + list.size);
        return list;
    }
    start = cp_asm_skip_space(start);
    if (*start != '(') {
        cp_asm_reject(as, *call, "macro '%s' takes its arguments in parentheses", macro->name.data);
    }
    size_t depth = 0;
    for (const char *at = start; at < end; at++) {
        depth += *at == '(';
        if (*at != ')' || --depth > 0) continue;
        *call = cp_asm_between(call->data, at + 1);
        return cp_trim(cp_asm_between(start + 1, at));
    }
    cp_asm_reject(as, (cp_slice){start, 1}, "this '(' is never closed");
}

/* Copies one argument without its square brackets, up to a comma or the end of the list. Quotes
 * protect nothing, and brackets within parentheses stay. */
static const char *copy_argument(cp_asm *as, const char *at, const char *end, char **to) {
    size_t parentheses = 0;
    size_t brackets = 0;
    const char *outermost = at;
    for (at = cp_asm_skip_space(at); at < end; at++) {
        if (parentheses + brackets == 0 && *at == ',') break;
        if (parentheses + brackets == 0) outermost = at;
        if (parentheses == 0 && *at == '[') {
            brackets++;
        } else if (parentheses == 0 && *at == ']') {
            if (brackets-- == 0) cp_asm_reject(as, (cp_slice){at, 1}, "this ']' closes nothing");
        } else {
            *(*to)++ = *at;
            parentheses += brackets == 0 && *at == '(';
            parentheses -= parentheses > 0 && *at == ')';
        }
    }
    if (brackets > 0) cp_asm_reject(as, (cp_slice){outermost, 1}, "this '[' is never closed");
    return at;
}

static void split_arguments(cp_asm *as, cp_slice list) {
    cp_asm_macros *macros = &as->macros;
    macros->arguments.count = 0;
    if (list.size == 0) return;
    cp_buffer_truncate(&macros->argument_text, 0);
    cp_buffer_append(&macros->argument_text, list.data, list.size); /* to make room */
    if (macros->argument_text.failed) cp_asm_out_of_memory(as);

    char *to = macros->argument_text.data;
    const char *end = list.data + list.size;
    for (const char *at = list.data; at <= end; at++) {
        const char *start = to;
        at = copy_argument(as, at, end, &to);
        while (to > start && cp_asm_is_space(to[-1])) to--;
        cp_slice argument = cp_asm_between(start, to);
        CP_PUSH(as, macros->arguments, argument);
    }
}

static void check_argument_count(cp_asm *as, const cp_asm_macro *macro, cp_slice call) {
    size_t given = as->macros.arguments.count;
    size_t wanted = macro->parameter_count;
    if (given == wanted) return;
    bool quoted = memchr(call.data, '"', call.size) || memchr(call.data, '\'', call.size);
    cp_asm_error(as, call, "macro '%s' takes %zu argument%s, not %zu%s", macro->name.data, wanted,
                 wanted == 1 ? "" : "s", given,
                 given > wanted && quoted ? "; put [ ] around a string that holds a comma" : "");
    cp_asm_note(as, &macro->definition, "it was defined here");
    cp_asm_abandon(as);
}

/* Replaces each %name% of `text`. The result is `text` itself, or the draft that it is not in. */
static cp_slice substitute(cp_asm *as, cp_slice text, cp_slice name, cp_slice value) {
    cp_buffer *draft = &as->macros.drafts[text.data == as->macros.drafts[0].data];
    const char *copied = text.data;
    const char *end = text.data + text.size;
    cp_buffer_truncate(draft, 0);
    for (const char *at = copied; (at = memchr(at, '%', (size_t)(end - at))) != NULL; at++) {
        if ((size_t)(end - at) < name.size + 2) break;
        if (at[name.size + 1] != '%' || memcmp(at + 1, name.data, name.size) != 0) continue;
        cp_buffer_append(draft, copied, (size_t)(at - copied));
        cp_buffer_append(draft, value.data, value.size);
        if (draft->size > CP_ASM_EXPANSION_LIMIT) {
            cp_asm_stop(as, cp_asm_whole_line(as),
                        "a macro expands to more than the limit of %d MB",
                        CP_ASM_EXPANSION_LIMIT >> 20);
        }
        at += name.size + 1;
        copied = at + 1;
    }
    if (copied == text.data) return text;
    cp_buffer_append(draft, copied, (size_t)(end - copied));
    return cp_asm_content(as, draft);
}

/* One parameter at a time, as in as1600: an argument may itself spell a later %name%, or %%. */
static cp_slice fill_in(cp_asm *as, const cp_asm_macro *macro) {
    cp_slice body = macro->body;
    for (size_t i = 0; i < macro->parameter_count; i++) {
        body = substitute(as, body, macro->parameters[i], as->macros.arguments.items[i]);
        cp_asm_spend(as, body.size / (8 * CP_ASM_BYTES_PER_STEP));
    }
    uint32_t serial = as->macros.expansion_count++;
    if (!strstr(body.data, "%%")) return body;
    char digits[16];
    snprintf(digits, sizeof digits, "%" PRIu32, serial);
    return substitute(as, body, cp_slice_of(""), cp_slice_of(digits));
}

static void push_expansion(cp_asm *as, const cp_asm_macro *macro, cp_slice call, cp_slice body) {
    const cp_asm_origin *outer = as->line.origin;
    size_t before = (size_t)(call.data - as->line.text);
    size_t after = as->line.size - before - call.size;
    size_t size = before + body.size + after + 1;
    cp_asm_spend(as, (sizeof(cp_asm_origin) + size) / CP_ASM_BYTES_PER_STEP);

    char *text = cp_asm_allocate(as, size);
    memcpy(text, as->line.text, before);
    memcpy(text + before, body.data, body.size);
    memcpy(text + before + body.size, call.data + call.size, after);
    text[size - 1] = '\n';

    cp_asm_origin *origin = cp_asm_allocate(as, sizeof *origin);
    *origin = (cp_asm_origin){.file = macro->definition.origin->file,
                              .macro = macro->name.data,
                              .caller = as->line,
                              .call = call,
                              .body = {text + before, body.size},
                              .written = outer->macro ? outer->written : &origin->caller,
                              .depth = outer->macro ? outer->depth + 1 : 1};
    cp_asm_reader reader = {text, text + size, macro->definition.number + 1, origin};
    CP_PUSH(as, as->source.expansions, reader);
}

static void expand(cp_asm *as, const cp_asm_macro *macro, cp_slice call) {
    if (as->line.origin->macro && as->line.origin->depth == CP_ASM_MACRO_DEPTH_LIMIT) {
        cp_asm_stop(as, call,
                    "macros are nested more than %d deep; does '%s' call itself for ever?",
                    CP_ASM_MACRO_DEPTH_LIMIT, macro->name.data);
    }
    split_arguments(as, find_arguments(as, macro, &call));
    check_argument_count(as, macro, call);
    push_expansion(as, macro, call, fill_in(as, macro));
}

/* Only the first call of a line is expanded; the others are found when the result is read. */
static bool expand_first_call(cp_asm *as) {
    const cp_asm_macros *macros = &as->macros;
    for (const char *at = as->line.text; !cp_asm_ends_statement(*at);) {
        if (ends_word(*at)) {
            at++;
            continue;
        }
        cp_slice word = word_at(at);
        bool possible = macros->lengths[(uint8_t)*at] >> word.size % 32 & 1;
        const cp_asm_macro *macro = possible ? cp_asm_find(&macros->table, word) : NULL;
        if (macro) {
            expand(as, macro, word);
            cp_asm_pass_on_call(as);
            return true;
        }
        at += word.size;
    }
    return false;
}

bool cp_asm_take_macro_line(cp_asm *as) {
    if (begins_with_keyword(as->line.text, "macro")) {
        define(as);
        return true;
    }
    return as->macros.all.count > 0 && expand_first_call(as);
}

const char *cp_asm_why_unexpanded(const cp_asm *as, cp_slice name) {
    if (!cp_asm_find(&as->macros.table, name)) return NULL;
    bool starts_word = name.data == as->line.text || ends_word(name.data[-1]);
    if (!starts_word || !ends_word(name.data[name.size])) return "put spaces around its name";
    return "within REPEAT, write the IF that encloses it as IF _EXPMAC";
}
