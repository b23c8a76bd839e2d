/* The shape of a test file: its version, its subject, the shared set-up and the cases. */
#include "tester/script.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/path.h"
#include "tester/parser.h"

/* The line of `version` becomes this in the subject's source. */
#define SOURCE_OPENING " ORG $5000"

test_step *parser_add_step(test_parser *p, test_step_kind kind) {
    test_script *script = p->script;
    test_step *steps =
        cp_grow(script->steps, &script->step_capacity, script->step_count + 1, sizeof *steps);
    if (!steps) {
        cp_fail_memory(p->in.error);
        return NULL;
    }
    script->steps = steps;
    steps[script->step_count] =
        (test_step){kind, reader_position(&p->in, p->in.rest.data), .held = ALL_CONTROLS_RELEASED};
    p->defined.has_run |= test_step_runs(&steps[script->step_count]);
    ++*(p->test ? &p->test->step_count : &script->setup_count);
    return &steps[script->step_count++];
}

bool parser_add_variable(test_parser *p, cp_slice name, size_t *slot) {
    *slot = p->defined.variable_count;
    if (*slot == VARIABLE_SLOTS) {
        return reader_fail(&p->in, name.data, "a test can have %d variables and preserved values",
                           TEST_VARIABLE_LIMIT);
    }
    free(p->names[*slot]);
    p->names[*slot] = cp_copy(name);
    p->in.scope.variable_count = ++p->defined.variable_count;
    return p->names[*slot] || cp_fail_memory(p->in.error);
}

/* Flags count only in capitals, which leaves c, d, i and s free for variables. */
static bool names_the_cpu(cp_slice name) {
    expression *compiled = expression_compile(name, NULL, NULL);
    target_kind kind = compiled ? expression_target_kind(compiled) : TARGET_NONE;
    expression_destroy(compiled);
    return kind == TARGET_REGISTER || (kind == TARGET_FLAG && name.data[0] < 'a');
}

static bool is_symbol(const test_parser *p, cp_slice name) {
    const symbol *known = symbols_find(p->in.scope.symbols, name);
    return known && cp_equal(name, known->name);
}

bool parser_new_name(test_parser *p, cp_slice *name) {
    *name = reader_peek_name(&p->in);
    if (name->size == 0 || name->data[0] <= '9') return reader_expected(&p->in, "a new name");

    const char *owner = names_the_cpu(*name) ? "part of the CPU" : NULL;
    if (is_symbol(p, *name)) owner = "a symbol of the program";
    const expression_scope *scope = &p->in.scope;
    if (scope->basic && symbols_find_basic(scope->symbols, *name, BASIC_CONSTANT)) {
        owner = "a constant of the program";
    }
    if (scope->basic && symbols_find_basic(scope->symbols, *name, BASIC_VARIABLE)) {
        owner = "a variable of the program, which 'set' changes";
    }
    for (size_t i = 0; i < p->defined.variable_count; i++) {
        if (cp_equal(*name, p->names[i])) owner = "a variable already";
    }
    if (owner) {
        return reader_fail(&p->in, name->data, "'%.*s' is %s; choose another name",
                           CP_SLICE_ARGS(*name), owner);
    }
    reader_skip(&p->in, name->size);
    return true;
}

static bool parse_version(test_parser *p) {
    const char *number = p->in.rest.data;
    int64_t version = 0;
    if (!reader_constant(&p->in, 1, INT32_MAX, &version)) return false;
    cp_buffer_append_text(&p->script->subject.source, SOURCE_OPENING);
    if (version <= TEST_FORMAT_VERSION) return true;
    return reader_fail(&p->in, number, "version %" PRId64 " needs a newer cp1610; this reads %d",
                       version, TEST_FORMAT_VERSION);
}

static bool note_subject(test_parser *p, bool whole_program) {
    test_subject *subject = &p->script->subject;
    if (subject->path || (whole_program && subject->position.line != 0)) {
        return reader_fail(&p->in, p->statement,
                           "a file has one 'load', or else 'include' and 'asm' lines");
    }
    if (subject->position.line == 0) subject->position = reader_position(&p->in, p->in.rest.data);
    return true;
}

static bool parse_load(test_parser *p) {
    return note_subject(p, true) && reader_string(&p->in, "a file", &p->script->subject.path);
}

/* Adds a line for the assembler: `lead` from column 1, then the text up to `end` in the columns
 * where the user sees it, so that the assembler's complaints point to the right place. */
static void add_source(test_parser *p, cp_slice lead, const char *start, const char *end) {
    int width = (int)reader_position(&p->in, start).column - 1;
    cp_buffer_printf(&p->script->subject.source, "%-*.*s%.*s", width, CP_SLICE_ARGS(lead),
                     (int)(end - start), start);
}

static bool parse_include(test_parser *p) {
    const char *start = p->in.rest.data;
    char *path = NULL;
    if (!note_subject(p, false) || !reader_string(&p->in, "a file", &path)) return false;
    free(path);
    add_source(p, cp_slice_of(" INCLUDE"), start, p->in.rest.data);
    return true;
}

static bool parse_asm(test_parser *p) {
    if (!note_subject(p, false)) return false;
    cp_slice rest = p->in.rest;
    cp_slice label = {rest.data, strcspn(rest.data, ": \t\n\"';")};
    label.size = label.size < rest.size && rest.data[label.size] == ':' ? label.size + 1 : 0;
    add_source(p, label, rest.data + label.size, rest.data + rest.size);
    reader_skip(&p->in, rest.size);
    return true;
}

static bool parse_machine(test_parser *p) {
    test_subject *subject = &p->script->subject;
    if (reader_accept_word(&p->in, "bare")) {
        subject->kind = CP1610_MACHINE_BARE;
    } else if (reader_accept_word(&p->in, "intellivision")) {
        subject->kind = CP1610_MACHINE_INTELLIVISION;
    } else {
        return reader_expected(&p->in, "bare or intellivision");
    }
    subject->pal = reader_accept_word(&p->in, "pal");
    return true;
}

static bool parse_timing(test_parser *p) {
    cp1610_timing *timing = &p->script->subject.timing;
    if (reader_accept_word(&p->in, "datasheet")) {
        *timing = CP1610_TIMING_DATASHEET;
    } else if (reader_accept_word(&p->in, "measured")) {
        *timing = CP1610_TIMING_MEASURED;
    } else if (reader_accept_word(&p->in, "jzintv")) {
        *timing = CP1610_TIMING_JZINTV;
    } else {
        return reader_expected(&p->in, "datasheet, measured or jzintv");
    }
    return true;
}

/* Takes a text in quotes, or all up to a space or a comment. */
static bool take_option_word(line_reader *in, const char *what, char **word) {
    if (reader_at_end(in) || in->rest.data[0] == '"') return reader_string(in, what, word);
    cp_slice text = {in->rest.data, strcspn(in->rest.data, " \t\n;")};
    reader_skip(in, text.size);
    *word = cp_copy(text);
    return *word || cp_fail_memory(in->error);
}

static bool parse_option(test_parser *p) {
    test_subject *subject = &p->script->subject;
    if (subject->option_count == TEST_OPTION_LIMIT) {
        return reader_fail(&p->in, p->statement, "a file can have %d options", TEST_OPTION_LIMIT);
    }
    test_option *option = &subject->options[subject->option_count++];
    option->position = reader_position(&p->in, p->in.rest.data);
    reader_accept(&p->in, "--");
    return take_option_word(&p->in, "an option's name", &option->name) &&
           (reader_at_end(&p->in) || take_option_word(&p->in, "a value", &option->value));
}

static bool finish_case(const test_parser *p) {
    const test_case *test = p->test;
    if (test->step_count == test->sweep_start) {
        return reader_fail_at(&p->in, test->position, "this test does nothing%s",
                              test->sweep.variable_count ? " with its inputs" : "");
    }
    if (sweep_size(&test->sweep) <= SWEEP_INPUT_LIMIT) return true;
    return reader_fail_at(
        &p->in, test->position,
        "this test has more than 2^40 inputs; add a line such as 'sample 100000'");
}

static bool check_name(const test_parser *p, const char *at) {
    for (const test_case *other = p->script->cases; other < p->test; other++) {
        if (strcmp(other->name, p->test->name) != 0) continue;
        return reader_fail(&p->in, at, "the test on line %" PRIu32 " has this name too",
                           other->position.line);
    }
    return true;
}

static bool parse_test(test_parser *p) {
    test_script *script = p->script;
    if (!p->test) p->shared = p->defined;
    if (p->test && !finish_case(p)) return false;
    if (script->case_count == TEST_CASE_LIMIT) {
        return reader_fail(&p->in, p->statement, "a file can have %d tests", TEST_CASE_LIMIT);
    }
    test_case *cases =
        cp_grow(script->cases, &script->case_capacity, script->case_count + 1, sizeof *cases);
    if (!cases) return cp_fail_memory(p->in.error);
    script->cases = cases;
    p->test = &cases[script->case_count++];
    *p->test = (test_case){.position = reader_position(&p->in, p->statement),
                           .first_own = script->step_count,
                           .step_count = script->setup_count,
                           .sweep_start = script->setup_count};
    p->defined = p->shared;
    p->in.scope.variable_count = p->defined.variable_count;
    const char *name = p->in.rest.data;
    return reader_string(&p->in, "the test's name", &p->test->name) && check_name(p, name);
}

/* The parts of a file, in order. */
typedef enum section { SECTION_VERSION, SECTION_SUBJECT, SECTION_STEPS } section;

typedef struct keyword {
    const char *word;
    section belongs;
    bool (*parse)(test_parser *p);
} keyword;

static const keyword keywords[] = {
    {"version", SECTION_VERSION, parse_version}, {"load", SECTION_SUBJECT, parse_load},
    {"include", SECTION_SUBJECT, parse_include}, {"asm", SECTION_SUBJECT, parse_asm},
    {"machine", SECTION_SUBJECT, parse_machine}, {"timing", SECTION_SUBJECT, parse_timing},
    {"option", SECTION_SUBJECT, parse_option},   {"test", SECTION_STEPS, parse_test},
    {"let", SECTION_STEPS, parse_let},           {"set", SECTION_STEPS, parse_set},
    {"call", SECTION_STEPS, parse_call},         {"run", SECTION_STEPS, parse_run},
    {"limit", SECTION_STEPS, parse_limit},       {"press", SECTION_STEPS, parse_press},
    {"hold", SECTION_STEPS, parse_hold},         {"release", SECTION_STEPS, parse_release},
    {"replay", SECTION_STEPS, parse_replay},     {"for", SECTION_STEPS, parse_for},
    {"sample", SECTION_STEPS, parse_sample},     {"assume", SECTION_STEPS, parse_assume},
    {"type", SECTION_STEPS, parse_type},         {"expect", SECTION_STEPS, parse_expect}};

static const keyword *take_keyword(line_reader *in) {
    cp_suggestion suggestion = {.typed = reader_peek_name(in)};
    for (size_t i = 0; i < CP_COUNT(keywords); i++) {
        if (reader_accept_word(in, keywords[i].word)) return &keywords[i];
        cp_suggest(&suggestion, keywords[i].word);
    }
    if (cp_equal_ignoring_case(suggestion.typed, "assert")) suggestion.best = "expect";
    if (suggestion.best && suggestion.typed.size > 2) {
        reader_fail(in, in->rest.data, "unknown statement '%.*s'; did you mean '%s'?",
                    CP_SLICE_ARGS(suggestion.typed), suggestion.best);
    } else {
        reader_expected(in, "a statement such as test, set, call, run or expect");
    }
    return NULL;
}

typedef struct file_parser {
    test_parser statements;
    section reached;
    test_loader *load;
    void *context;
    cp_slice steps;      /* the text from the first step on, and */
    uint32_t steps_line; /* how many lines come before it */
} file_parser;

static bool load_subject(file_parser *file) {
    test_parser *p = &file->statements;
    const test_subject *subject = &p->script->subject;
    if (subject->position.line == 0) {
        return reader_fail(&p->in, p->statement,
                           "first say what to test, with 'load' or 'include'");
    }
    if (subject->source.failed) return cp_fail_memory(p->in.error);
    p->in.scope.basic = subject->path && path_has_extension(subject->path, ".bas");
    if (!file->load) return true;
    cp1610_error cause;
    test_position blame = subject->position;
    return file->load(file->context, subject, &p->in.scope.symbols, &blame, &cause) ||
           reader_fail_at(&p->in, blame, "%s", cause.message);
}

/* A program's own `frames` must not be hidden, so a name that it has is left blank. */
static bool add_built_in_variables(test_parser *p) {
    static const char *const names[BUILT_IN_VARIABLES] = {"cycles", "instructions", "frames",
                                                          "CYCLES", "INSTRUCTIONS", "FRAMES"};
    for (size_t i = 0, slot = 0; i < BUILT_IN_VARIABLES; i++) {
        cp_slice name = cp_slice_of(names[i]);
        if (is_symbol(p, name)) name.size = 0;
        if (!parser_add_variable(p, name, &slot)) return false;
    }
    return true;
}

static bool enter_section(file_parser *file, const keyword *found) {
    test_parser *p = &file->statements;
    if (found->belongs < file->reached) {
        return reader_fail(&p->in, p->statement, "'%s' belongs at the top of the file%s",
                           found->word, found->belongs == SECTION_VERSION ? ", once" : "");
    }
    bool first_step = found->belongs == SECTION_STEPS && file->reached < SECTION_STEPS;
    if (first_step && !(load_subject(file) && add_built_in_variables(p))) return false;
    file->reached = found->belongs == SECTION_VERSION ? SECTION_SUBJECT : found->belongs;
    return true;
}

static bool parse_line(file_parser *file) {
    test_parser *p = &file->statements;
    line_reader *in = &p->in;
    if (in->rest.size > TEST_LINE_LIMIT) {
        return reader_fail(in, in->start, "a line can have %d bytes", TEST_LINE_LIMIT);
    }
    reader_skip(in, 0);
    if (reader_at_end(in)) return true;
    p->statement = in->rest.data;
    if (file->reached == SECTION_VERSION &&
        !cp_equal_ignoring_case(reader_peek_name(in), "version")) {
        return reader_fail(in, p->statement, "a test file begins with the line 'version %d'",
                           TEST_FORMAT_VERSION);
    }
    size_t first_step = p->script->step_count;
    const keyword *found = take_keyword(in);
    if (!found || !enter_section(file, found) || !found->parse(p)) return false;
    cp_slice statement = cp_trim((cp_slice){p->statement, (size_t)(in->rest.data - p->statement)});
    for (size_t i = first_step; i < p->script->step_count; i++) {
        p->script->steps[i].statement = statement;
    }
    return reader_at_end(in) || reader_expected(in, "the end of the line");
}

static bool parse_lines(file_parser *file, cp_slice text) {
    test_parser *p = &file->statements;
    test_position top = {1, 1};
    if (text.size > TEST_FILE_LIMIT) {
        return reader_fail_at(&p->in, top, "a test file can have %d bytes", TEST_FILE_LIMIT);
    }
    for (cp_slice from = text; cp_next_field(&text, '\n', &p->in.rest); from = text) {
        if (file->reached < SECTION_STEPS) {
            file->steps = from;
            file->steps_line = p->in.line;
        }
        p->in.line++;
        p->in.start = p->in.rest.data;
        if (!parse_line(file)) return false;
        if (file->reached < SECTION_STEPS) cp_buffer_append_byte(&p->script->subject.source, '\n');
    }
    if (p->test) return finish_case(p);
    return reader_fail_at(&p->in, top, "there is no test here; one begins with: test \"its name\"");
}

static void free_step(test_step *step) {
    expression_destroy(step->value);
    expression_destroy(step->left);
    expression_destroy(step->right);
    for (size_t i = 0; i < step->word_count; i++) expression_destroy(step->words[i].value);
    free(step->words);
    free(step->string);
    input_script_free(&step->input);
}

static void free_steps(test_script *script) {
    for (size_t i = 0; i < script->step_count; i++) free_step(&script->steps[i]);
    for (size_t i = 0; i < script->case_count; i++) {
        free(script->cases[i].name);
        sweep_free(&script->cases[i].sweep);
    }
    script->step_count = script->setup_count = script->case_count = 0;
}

/* In a file that loads IntyBASIC's output, a variable's name is its address, as in assembly. One
 * that makes no sense so may be written in BASIC. If neither fits, the later mistake is reported.
 */
static bool parse_again_as_basic(file_parser *file) {
    test_parser *p = &file->statements;
    line_reader *in = &p->in;
    if (file->reached < SECTION_STEPS || in->scope.basic || !symbols_are_basic(in->scope.symbols)) {
        return false;
    }
    cp1610_error first = in->error ? *in->error : (cp1610_error){0};
    uint32_t reached = in->line;
    free_steps(p->script);
    p->test = NULL;
    p->defined = (definitions){0};
    in->scope.basic = true;
    in->line = file->steps_line;
    if (add_built_in_variables(p) && parse_lines(file, file->steps)) return true;
    if (in->error && in->line < reached) *in->error = first;
    return false;
}

bool test_script_parse(test_script *script, const cp1610_file *file, test_loader *load,
                       void *context, cp1610_error *error) {
    *script = (test_script){0};
    const char *name = file->name ? file->name : "the test file";
    file_parser parser = {{{name, .error = error}, script}, SECTION_VERSION, load, context};
    parser.statements.in.scope.variables = (const char *const *)parser.statements.names;
    bool ok =
        cp_decode_text(name, file->data, file->size, CP_LEGACY_TO_UTF8, &script->text, error) &&
        (parse_lines(&parser, (cp_slice){(const char *)script->text.data, script->text.size}) ||
         parse_again_as_basic(&parser));
    for (size_t i = 0; i < VARIABLE_SLOTS; i++) free(parser.statements.names[i]);
    if (!ok) test_script_free(script);
    return ok;
}

void test_script_free(test_script *script) {
    free_steps(script);
    free(script->steps);
    free(script->cases);
    free(script->subject.path);
    for (size_t i = 0; i < script->subject.option_count; i++) {
        free(script->subject.options[i].name);
        free(script->subject.options[i].value);
    }
    cp_buffer_free(&script->subject.source);
    cp1610_bytes_free(&script->text);
    *script = (test_script){0};
}
