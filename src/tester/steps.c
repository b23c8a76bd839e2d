/* Carrying out steps in order, and working out their values. */
#include <inttypes.h>
#include <string.h>

#include "image/image.h"
#include "machine/inspect.h"
#include "tester/rig.h"

static expression_context context_of(const test_rig *rig) {
    return (expression_context){rig->cpu, rig->state.variables};
}

static bool refuse(test_rig *rig, const expression *compiled, const expression_error *cause) {
    return rig_break(rig, "%s in %s", cause->message, expression_text(compiled));
}

bool rig_evaluate(test_rig *rig, const expression *compiled, int64_t *value) {
    expression_context context = context_of(rig);
    expression_error cause;
    return expression_evaluate(compiled, &context, value, &cause) || refuse(rig, compiled, &cause);
}

bool rig_evaluate_within(test_rig *rig, const expression *compiled, int64_t least, int64_t most,
                         int64_t *value) {
    if (!rig_evaluate(rig, compiled, value)) return false;
    return (*value >= least && *value <= most) ||
           rig_break(rig, "%s is %" PRId64 ", which is outside %" PRId64 " to %" PRId64,
                     expression_text(compiled), *value, least, most);
}

static bool evaluate_16_bits(test_rig *rig, const expression *compiled, int64_t least,
                             uint16_t *word) {
    int64_t value = 0;
    bool ok = rig_evaluate_within(rig, compiled, least, UINT16_MAX, &value);
    *word = (uint16_t)value;
    return ok;
}

bool rig_evaluate_address(test_rig *rig, const expression *compiled, uint16_t *address) {
    return evaluate_16_bits(rig, compiled, 0, address);
}

bool rig_evaluate_word(test_rig *rig, const test_step *step, size_t index, uint16_t *word) {
    const test_word *item = &step->words[index % step->word_count];
    *word = (uint16_t)item->character;
    return !item->value || evaluate_16_bits(rig, item->value, INT16_MIN, word);
}

bool rig_evaluate_range(test_rig *rig, const test_step *step, uint16_t *first, uint32_t *count) {
    *count = (uint32_t)step->word_count;
    if (!rig_evaluate_address(rig, step->left, first)) return false;
    if (!step->right) {
        return *first + *count <= CP_ADDRESS_COUNT || rig_break(rig, "the words run past $FFFF");
    }
    uint16_t last = 0;
    if (!rig_evaluate_address(rig, step->right, &last)) return false;
    if (last < *first) return rig_break(rig, "$%04X..$%04X ends before it begins", *first, last);
    *count = (uint32_t)(last - *first) + 1;
    return *count % step->word_count == 0 ||
           rig_break(rig, "$%04X..$%04X has %" PRIu32 " words, which a list of %zu does not fill",
                     *first, last, *count, step->word_count);
}

static bool set_one(test_rig *rig, const test_step *step) {
    expression_context context = context_of(rig);
    expression_error cause;
    expression_target target;
    if (!expression_locate(step->left, &context, &target, &cause)) {
        return refuse(rig, step->left, &cause);
    }
    uint16_t value = 0;
    if (!evaluate_16_bits(rig, step->value, INT16_MIN, &value)) return false;
    if (target.kind == TARGET_MEMORY) return rig_poke(rig, target.which, value);
    if (target.kind == TARGET_REGISTER) rig->state.registers_set |= 1U << target.which;
    if (target.kind == TARGET_FLAG) rig->state.flags_set |= target.which;
    expression_store(rig->cpu, target, value);
    return true;
}

static bool set_words(test_rig *rig, const test_step *step) {
    uint16_t first = 0;
    uint32_t count = 0;
    if (!rig_evaluate_range(rig, step, &first, &count)) return false;
    for (uint32_t i = 0; i < count; i++) {
        uint16_t word = 0;
        if (!rig_evaluate_word(rig, step, i, &word)) return false;
        if (!rig_poke(rig, (uint16_t)(first + i), word)) return false;
    }
    return true;
}

static bool set_limit(test_rig *rig, const test_step *step, int64_t unit) {
    int64_t count = 0;
    if (!rig_evaluate_within(rig, step->value, 1, LONGEST_RUN / unit, &count)) return false;
    rig->state.limit = (uint64_t)(count * unit);
    return true;
}

static bool assume(test_rig *rig, const test_step *step) {
    int64_t holds = 0;
    if (!rig_evaluate(rig, step->value, &holds)) return false;
    rig->left_out = holds == 0;
    return !rig->left_out;
}

static bool hold(test_rig *rig, const test_step *step) {
    memcpy(rig->state.held, step->held, sizeof step->held);
    controls_apply(step->held, rig->machine);
    return true;
}

static bool perform(test_rig *rig, const test_step *step) {
    switch (step->kind) {
    case DO_LET: return rig_evaluate(rig, step->value, &rig->state.variables[step->slot]);
    case DO_ASSUME: return assume(rig, step);
    case DO_LIMIT_CYCLES: return set_limit(rig, step, 1);
    case DO_LIMIT_FRAMES: return set_limit(rig, step, cp_machine_view_frame(rig->machine).length);
    case DO_SET: return set_one(rig, step);
    case DO_SET_WORDS: return set_words(rig, step);
    case DO_HOLD: return hold(rig, step);
    case DO_CALL: return rig_call(rig, step);
    default: return test_step_runs(step) ? rig_run(rig, step) : rig_expect(rig, step);
    }
}

bool rig_perform(test_rig *rig, size_t first, size_t end) {
    for (rig->step = first; rig->step < end; rig->step++) {
        if (!perform(rig, test_case_step(&rig->suite->script, rig->test, rig->step))) return false;
    }
    return true;
}

void rig_take_input(test_rig *rig, const test_input *input) {
    for (size_t i = 0; i < rig->test->sweep.variable_count; i++) {
        rig->state.variables[rig->test->sweep_slot + i] = input->values[i];
    }
}
