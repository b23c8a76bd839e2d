/* The statements that do something. */
#include "base/error.h"
#include "program/input/typing.h"
#include "tester/parser.h"

static bool add_step_with_value(test_parser *p, test_step_kind kind, test_step **step) {
    *step = parser_add_step(p, kind);
    expression_use use = kind == DO_CALL || kind == DO_RUN_TO ? USE_CODE : USE_VALUE;
    return *step && reader_expression_for(&p->in, use, &(*step)->value);
}

static bool take_equals_sign(line_reader *in) {
    line_reader ahead = *in;
    return (!reader_accept(&ahead, "==") && reader_accept(in, "=")) || reader_expected(in, "'='");
}

static bool accept_frames(line_reader *in) {
    return reader_accept_word(in, "frames") || reader_accept_word(in, "frame");
}

/* "N frames" or "N cycles". */
static bool parse_duration(test_parser *p, test_step_kind in_frames, test_step_kind in_cycles) {
    test_step *step;
    if (!add_step_with_value(p, in_frames, &step)) return false;
    if (accept_frames(&p->in)) return true;
    step->kind = in_cycles;
    return reader_accept_word(&p->in, "cycles") || reader_accept_word(&p->in, "cycle") ||
           reader_expected(&p->in, "'frames' or 'cycles'");
}

bool parse_let(test_parser *p) {
    cp_slice name;
    test_step *step;
    return parser_new_name(p, &name) && take_equals_sign(&p->in) &&
           add_step_with_value(p, DO_LET, &step) && parser_add_variable(p, name, &step->slot);
}

bool parse_assume(test_parser *p) {
    if (!p->test || p->test->sweep.variable_count == 0) {
        return reader_fail(&p->in, p->statement, "'assume' picks inputs, so it follows a 'for'");
    }
    return parse_condition(p, DO_ASSUME);
}

bool parse_limit(test_parser *p) {
    return parse_duration(p, DO_LIMIT_FRAMES, DO_LIMIT_CYCLES);
}

static bool at_assignment(const line_reader *in) {
    line_reader ahead = *in;
    expression_scope scope = expression_scope_for(in->scope, USE_TARGET);
    expression *target = expression_compile_start(&ahead.rest, &scope, NULL);
    bool found = target && reader_accept(&ahead, "=");
    expression_destroy(target);
    return found || reader_at_range(in);
}

static bool parse_assignment(test_parser *p) {
    line_reader *in = &p->in;
    const char *target = in->rest.data;
    test_step *step = parser_add_step(p, reader_at_range(in) ? DO_SET_WORDS : DO_SET);
    if (!step) return false;
    if (step->kind == DO_SET_WORDS) {
        return reader_range(in, step) && take_equals_sign(in) &&
               reader_words(in, step, at_assignment);
    }
    if (!reader_expression_for(in, USE_TARGET, &step->left)) return false;
    if (expression_target_kind(step->left) == TARGET_NONE) {
        return reader_fail(in, target,
                           "expected a register, a flag, [ADDRESS] or, for a list, [ADDRESS..]");
    }
    return take_equals_sign(in) && reader_expression(in, &step->value);
}

bool parse_set(test_parser *p) {
    do {
        if (!parse_assignment(p)) return false;
    } while (reader_accept(&p->in, ","));
    return true;
}

bool parse_call(test_parser *p) {
    test_step *step;
    if (!add_step_with_value(p, DO_CALL, &step)) return false;
    p->defined.variables_at_call = p->defined.variable_count;
    if (reader_at_end(&p->in)) return true;
    if (!reader_accept_word(&p->in, "with")) {
        return reader_expected(&p->in, "the end of the line, or 'with' and inline arguments");
    }
    const char *arguments = p->in.rest.data;
    return reader_words(&p->in, step, NULL) &&
           (step->word_count <= TEST_ARGUMENT_LIMIT ||
            reader_fail(&p->in, arguments, "a call can have %d words of arguments",
                        TEST_ARGUMENT_LIMIT));
}

bool parse_run(test_parser *p) {
    test_step *step;
    if (reader_accept_word(&p->in, "until")) return parse_condition(p, DO_RUN_UNTIL);
    if (!reader_accept_word(&p->in, "to")) return parse_duration(p, DO_RUN_FRAMES, DO_RUN_CYCLES);
    line_reader ahead = p->in;
    if (reader_accept_word(&ahead, "halt") && reader_at_end(&ahead)) {
        return parser_add_step(p, DO_RUN_TO_HALT) && reader_accept_word(&p->in, "halt");
    }
    return add_step_with_value(p, DO_RUN_TO, &step);
}

/* Up to a space, a comma or a comment. */
static cp_slice next_control(const line_reader *in) {
    cp_slice rest = in->rest;
    cp_slice word;
    cp_next_word(&rest, &word);
    size_t size = 1;
    while (size < word.size && !strchr(",;#", word.data[size])) size++;
    return (cp_slice){word.data, size};
}

static bool parse_controls(line_reader *in, test_step *step) {
    unsigned controller = 0;
    bool any = false;
    while (!reader_at_end(in) && !cp_equal_ignoring_case(reader_peek_name(in), "for")) {
        cp_slice word = next_control(in);
        cp1610_error cause;
        if (!controls_parse_controller(word, &controller)) {
            if (!controls_add(&step->held[controller], controller, word, &cause)) {
                return reader_fail(in, word.data, "%s", cause.message);
            }
            any = true;
        }
        reader_skip(in, word.size);
        reader_accept(in, ",");
    }
    return any || reader_expected(in, "a key, a button or a direction");
}

bool parse_press(test_parser *p) {
    test_step *step = parser_add_step(p, DO_PRESS);
    if (!step || !parse_controls(&p->in, step)) return false;
    if (!reader_accept_word(&p->in, "for")) return true;
    return reader_expression(&p->in, &step->value) &&
           (accept_frames(&p->in) || reader_expected(&p->in, "'frames'"));
}

bool parse_type(test_parser *p) {
    line_reader *in = &p->in;
    test_step *step = parser_add_step(p, DO_PRESS);
    if (!step) return false;
    cp_buffer text = {0};
    cp1610_error cause;
    bool ok = typing_parse(&in->rest, &text, &cause);
    step->string = text.data;
    if (ok) reader_skip(in, 0);
    return ok || reader_fail(in, in->rest.data, "%s", cause.message);
}

bool parse_hold(test_parser *p) {
    test_step *step = parser_add_step(p, DO_HOLD);
    return step && parse_controls(&p->in, step);
}

bool parse_release(test_parser *p) {
    return parser_add_step(p, DO_HOLD) != NULL;
}

bool parse_replay(test_parser *p) {
    test_step *step = parser_add_step(p, DO_REPLAY);
    return step && reader_string(&p->in, "an input script", &step->string);
}

/* A value, FIRST..LAST or FIRST..LAST step STRIDE. */
static bool parse_range(line_reader *in, sweep_variable *variable) {
    sweep_range range = {.stride = 1, .count = 1};
    if (!reader_constant(in, -SWEEP_VALUE_LIMIT, SWEEP_VALUE_LIMIT, &range.first)) return false;
    if (reader_accept(in, "..")) {
        const char *end = in->rest.data;
        int64_t last = 0;
        if (!reader_constant(in, -SWEEP_VALUE_LIMIT, SWEEP_VALUE_LIMIT, &last)) return false;
        if (last < range.first) return reader_fail(in, end, "this range ends before it begins");
        if (reader_accept_word(in, "step") &&
            !reader_constant(in, 1, SWEEP_VALUE_LIMIT, &range.stride)) {
            return false;
        }
        range.count = (uint64_t)((last - range.first) / range.stride) + 1;
    }
    return sweep_add_range(variable, range) || cp_fail_memory(in->error);
}

bool parse_for(test_parser *p) {
    line_reader *in = &p->in;
    test_case *test = p->test;
    if (!test) return reader_fail(in, p->statement, "'for' belongs in a test");
    test_sweep *sweep = &test->sweep;
    if (sweep->variable_count == 0) {
        test->sweep_start = test->step_count;
        test->sweep_slot = p->defined.variable_count;
    } else if (test->sweep_start != test->step_count) {
        return reader_fail(in, p->statement, "the 'for' lines of a test must stand together");
    } else if (sweep->variable_count == SWEEP_VARIABLE_LIMIT) {
        return reader_fail(in, p->statement, "a test can have %d 'for' lines",
                           SWEEP_VARIABLE_LIMIT);
    }
    cp_slice name;
    if (!parser_new_name(p, &name)) return false;
    if (!reader_accept_word(in, "in")) return reader_expected(in, "'in'");
    sweep_variable *variable = &sweep->variables[sweep->variable_count++];
    variable->name = cp_copy(name);
    if (!variable->name) return cp_fail_memory(in->error);
    do {
        if (!parse_range(in, variable)) return false;
    } while (reader_accept(in, ","));
    size_t slot = 0;
    return parser_add_variable(p, name, &slot);
}

bool parse_sample(test_parser *p) {
    line_reader *in = &p->in;
    if (!p->test || p->test->sweep.variable_count == 0 || p->test->sweep.sample != 0) {
        return reader_fail(in, p->statement, "'sample' comes once, after a test's 'for' lines");
    }
    int64_t size = 0;
    int64_t seed = 0;
    if (!reader_constant(in, 1, SWEEP_INPUT_LIMIT, &size)) return false;
    if (reader_accept_word(in, "seed") && !reader_constant(in, 0, INT64_MAX, &seed)) return false;
    p->test->sweep.sample = (uint64_t)size;
    p->test->sweep.seed = (uint64_t)seed;
    return true;
}
