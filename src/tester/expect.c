/* Checking what a test expects, and saying what came instead. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "tester/rig.h"

enum { WORDS_SHOWN = 8 };

static rig_text describe_value(int64_t value) {
    rig_text result;
    if (value < 0) {
        snprintf(result.text, sizeof result.text, "%" PRId64, value);
    } else {
        snprintf(result.text, sizeof result.text, "%" PRId64 " ($%04" PRIX64 ")", value,
                 (uint64_t)value);
    }
    return result;
}

static bool expect_true(test_rig *rig, const test_step *step) {
    int64_t holds = 0;
    if (!rig_evaluate(rig, step->value, &holds)) return false;
    if (holds != 0) return true;
    if (!step->left) return rig_fail(rig, "false", "%s", expression_text(step->value));

    int64_t actual = 0;
    int64_t expected = 0;
    if (!rig_evaluate(rig, step->left, &actual) || !rig_evaluate(rig, step->right, &expected)) {
        return false;
    }
    const char *subject = expression_text(step->left);
    rig_fail(rig, "expected", "%s %s%s", subject, *step->relation ? step->relation : "= ",
             describe_value(expected).text);
    rig_fail(rig, "actual", "%s = %s", subject, describe_value(actual).text);
    const symbol *name = symbols_find(rig->suite->opened.program.symbols, cp_slice_of(subject));
    if (name && name->value == actual) {
        return rig_fail(rig, "hint", "the word at that address is [%s]", subject);
    }
    if (*step->relation || (uint16_t)actual != (uint16_t)expected) return false;
    return rig_fail(rig, "hint",
                    "the low 16 bits agree, but arithmetic here is wide: see signed() "
                    "and & $FFFF");
}

/* Shows the neighbourhood of the first word that differs. */
static bool fail_words(test_rig *rig, const test_step *step, uint16_t first, uint32_t count,
                       uint32_t wrong) {
    cp_buffer expected = {0};
    cp_buffer actual = {0};
    uint32_t start = wrong - wrong % WORDS_SHOWN;
    for (uint32_t i = start; i < count && i < start + WORDS_SHOWN; i++) {
        uint16_t word = 0;
        if (!rig_evaluate_word(rig, step, i, &word)) break;
        cp_buffer_printf(&expected, " $%04X", word);
        cp_buffer_printf(&actual, " $%04X", cp1610_cpu_peek(rig->cpu, (uint16_t)(first + i)));
    }
    uint16_t shown = (uint16_t)(first + start);
    int indent = (int)(sizeof "[$0000..] =" + (wrong - start) * (sizeof " $0000" - 1));
    rig_fail(rig, "expected", "[$%04X..] =%s", shown, cp_buffer_text(&expected));
    rig_fail(rig, "actual", "[$%04X..] =%s\n%*s^ %s", shown, cp_buffer_text(&actual), indent, "",
             rig_describe_address(rig, (uint16_t)(first + wrong)).text);
    cp_buffer_free(&expected);
    cp_buffer_free(&actual);
    return false;
}

static bool expect_words(test_rig *rig, const test_step *step) {
    uint16_t first = 0;
    uint32_t count = 0;
    if (!rig_evaluate_range(rig, step, &first, &count)) return false;
    for (uint32_t i = 0; i < count; i++) {
        uint16_t word = 0;
        if (!rig_evaluate_word(rig, step, i, &word)) return false;
        if (cp1610_cpu_peek(rig->cpu, (uint16_t)(first + i)) != word) {
            return fail_words(rig, step, first, count, i);
        }
    }
    return true;
}

static bool expect_preserved(test_rig *rig, const test_step *step) {
    int64_t before = rig->state.variables[step->slot];
    int64_t after = 0;
    if (!rig_evaluate(rig, step->value, &after)) return false;
    if (after == before) return true;
    const char *subject = expression_text(step->value);
    rig_fail(rig, "expected", "%s = %s, as before the call", subject, describe_value(before).text);
    return rig_fail(rig, "actual", "%s = %s", subject, describe_value(after).text);
}

static bool expect_balanced(test_rig *rig) {
    int before = rig->state.at_call[CP_SP];
    int after = cp1610_cpu_register(rig->cpu, CP_SP);
    if (after == before) return true;
    int words = abs(after - before);
    rig_fail(rig, "expected", "R6 = $%04X, as before the call", (unsigned)before);
    return rig_fail(rig, "actual", "R6 = $%04X: %d word%s more %s", (unsigned)after, words,
                    words == 1 ? "" : "s",
                    after > before ? "pushed than pulled" : "pulled than pushed");
}

static bool expect_picture(test_rig *rig, const test_step *step) {
    const test_options *options = rig->options;
    if (!options->judge_picture) return true;
    char *path = test_suite_path(rig->suite, step->string);
    if (!path) return rig_break(rig, "out of memory");
    const cp1610_picture *picture = cp1610_machine_picture(rig->machine);
    rig->verdict = options->judge_picture(options->context, path, picture, &rig->details);
    free(path);
    return rig->verdict == TEST_PASSED;
}

bool rig_expect(test_rig *rig, const test_step *step) {
    switch (step->kind) {
    case EXPECT_TRUE: return expect_true(rig, step);
    case EXPECT_WORDS: return expect_words(rig, step);
    case EXPECT_PRESERVED: return expect_preserved(rig, step);
    case EXPECT_BALANCED: return expect_balanced(rig);
    case EXPECT_PICTURE: return expect_picture(rig, step);
    default: return rig_expect_text(rig, step);
    }
}
