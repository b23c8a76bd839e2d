#include "asm/control.h"

#include <inttypes.h>

#include "asm/assembler.h"

static void update_skipping(cp_asm_control *control) {
    control->skipping = false;
    if (control->conditions.count == 0) return;
    const cp_asm_condition *condition = &CP_LAST(control->conditions);
    control->skipping = condition->enclosed_in_skip || condition->holds == condition->in_else;
}

static void check_nesting(cp_asm *as, size_t depth) {
    if (depth < CP_ASM_NESTING_LIMIT) return;
    cp_asm_stop(as, as->opcode, "%.*s is nested more than %d deep", CP_SLICE_ARGS(as->opcode),
                CP_ASM_NESTING_LIMIT);
}

/* The condition starts as false, so that an IF with a mistake still pairs with its ENDI. */
static cp_asm_condition *open_condition(cp_asm *as) {
    cp_asm_control *control = &as->control;
    cp_slice next = cp_asm_name_at(cp_asm_skip_space(as->opcode.data + as->opcode.size));
    cp_asm_condition condition = {as->line, .enclosed_in_skip = control->skipping,
                                  .expands_macros = cp_equal(next, "_EXPMAC")};
    check_nesting(as, control->conditions.count);
    CP_PUSH(as, control->conditions, condition);
    control->skipping = true;
    return &CP_LAST(control->conditions);
}

void cp_asm_do_if(cp_asm *as) {
    cp_asm_condition *condition = open_condition(as);
    if (condition->expands_macros) cp_asm_advance(as);
    cp_asm_value value = cp_asm_parse_expression(as);
    condition->holds = !cp_asm_is_forward(as, value) && value.number != 0;
    update_skipping(&as->control);
}

void cp_asm_do_else(cp_asm *as) {
    cp_asm_control *control = &as->control;
    if (control->conditions.count == 0) cp_asm_reject(as, as->opcode, "ELSE without IF");
    cp_asm_condition *condition = &CP_LAST(control->conditions);
    if (condition->in_else) cp_asm_warn(as, as->opcode, "a second ELSE has no effect");
    condition->in_else = true;
    update_skipping(control);
}

void cp_asm_do_endi(cp_asm *as) {
    cp_asm_control *control = &as->control;
    if (control->conditions.count == 0) cp_asm_reject(as, as->opcode, "ENDI without IF");
    control->conditions.count--;
    update_skipping(control);
}

/* Likewise the count starts as 0. */
void cp_asm_do_repeat(cp_asm *as) {
    cp_asm_control *control = &as->control;
    cp_asm_repeat repeat = {as->line, control->replayed, control->conditions.count};
    check_nesting(as, control->repeats.count);
    CP_PUSH(as, control->repeats, repeat);
    control->endrs_to_skip = 1;
    uint32_t count = (uint32_t)cp_asm_parse_in_range(as, "a repeat count", 0, INT32_MAX);
    CP_LAST(control->repeats).count = count;
    control->endrs_to_skip = count == 0;
}

void cp_asm_do_brkif(cp_asm *as) {
    cp_asm_control *control = &as->control;
    if (control->repeats.count == 0) cp_asm_reject(as, as->opcode, "BRKIF without REPEAT");
    if (cp_asm_parse_known(as) == 0) return;
    cp_asm_repeat *repeat = &CP_LAST(control->repeats);
    repeat->count = 0;
    control->endrs_to_skip = 1;
    if (control->conditions.count > repeat->conditions) {
        control->conditions.count = repeat->conditions;
    }
    cp_asm_list_margin(as, CP_MARGIN_BREAK, 0);
}

/* Refuses at once what is sure to reach the limit. */
static void check_repeat_size(cp_asm *as, const cp_asm_repeat *repeat) {
    const cp_asm_control *control = &as->control;
    uint64_t lines = (uint64_t)(control->replayed - repeat->first) * repeat->count;
    if (as->options.listing) {
        for (size_t i = repeat->first; i < control->replayed; i++) {
            lines -= control->recorded.items[i].is_call ? repeat->count : 0;
        }
    }
    if (lines <= as->options.step_limit) return;
    for (size_t i = repeat->first; i < control->replayed; i++) {
        if (cp_asm_directive_of(as, &control->recorded.items[i].line) == cp_asm_do_brkif) return;
    }
    as->line = repeat->line;
    cp_asm_stop(as, cp_asm_whole_line(as),
                "this REPEAT makes %" PRIu64 " lines, and the limit is %" PRIu32, lines,
                as->options.step_limit);
}

void cp_asm_do_endr(cp_asm *as) {
    cp_asm_control *control = &as->control;
    if (control->repeats.count == 0) cp_asm_reject(as, as->opcode, "ENDR without REPEAT");
    cp_asm_repeat *repeat = &CP_LAST(control->repeats);
    cp_asm_list_margin(as, CP_MARGIN_REPETITION, (int32_t)++repeat->done);
    if (repeat->done >= repeat->count) {
        control->repeats.count--;
        return;
    }
    if (repeat->done == 1) check_repeat_size(as, repeat);
    control->replayed = repeat->first;
}

static void record(cp_asm *as, bool is_call) {
    cp_asm_control *control = &as->control;
    if (control->repeats.count == 0) return;
    cp_asm_recorded recorded = {as->line, is_call};
    CP_PUSH(as, control->recorded, recorded);
    control->replayed++;
}

void cp_asm_pass_on_call(cp_asm *as) {
    if (!as->options.listing) return;
    cp_asm_list_call(as);
    record(as, true);
}

static bool is_skipping(const cp_asm_control *control) {
    return control->skipping || control->endrs_to_skip > 0;
}

/* In lines that are skipped for any reason, it is the innermost IF that decides. */
static bool expands_macros(const cp_asm_control *control) {
    return !is_skipping(control) || control->conditions.count == 0 ||
           CP_LAST(control->conditions).expands_macros;
}

static bool next_line(cp_asm *as) {
    cp_asm_control *control = &as->control;
    while (control->replayed < control->recorded.count) {
        const cp_asm_recorded *recorded = &control->recorded.items[control->replayed++];
        as->line = recorded->line;
        cp_asm_spend(as, 1 + as->line.size / CP_ASM_BYTES_PER_STEP);
        if (!recorded->is_call) return true;
        cp_asm_list_call(as);
    }
    if (control->repeats.count == 0) control->replayed = control->recorded.count = 0;
    while (cp_asm_read_line(as)) {
        if (expands_macros(control) && cp_asm_take_macro_line(as)) continue;
        record(as, false);
        return true;
    }
    return false;
}

/* These are errors where they are assembled, but where skipped they would lose code silently. */
static void check_skipped_opcode(cp_asm *as) {
    static const char *const foreign[] = {"ELSEIF", "ELSIF", "ELIF", "ENDIF"};
    if (as->opcode.size == 0 || cp_lower(as->opcode.data[0]) != 'e') return;
    for (size_t i = 0; i < CP_COUNT(foreign); i++) {
        if (!cp_equal_ignoring_case(as->opcode, foreign[i])) continue;
        if (cp_asm_find(&as->macros.table, as->opcode)) return;
        cp_asm_warn(as, as->opcode, "%s is skipped with the rest; only ELSE and ENDI end a branch",
                    foreign[i]);
    }
}

static void skip_line(cp_asm *as) {
    cp_asm_control *control = &as->control;
    cp_asm_directive *directive = cp_asm_directive_of(as, &as->line);
    if (control->endrs_to_skip > 0) {
        if (directive == cp_asm_do_repeat) control->endrs_to_skip++;
        if (directive == cp_asm_do_endr && --control->endrs_to_skip == 0) cp_asm_do_endr(as);
    } else if (directive == cp_asm_do_if) {
        open_condition(as);
    } else if (directive == cp_asm_do_else || directive == cp_asm_do_endi) {
        directive(as);
    } else if (!directive) {
        check_skipped_opcode(as);
    }
}

bool cp_asm_next_statement(cp_asm *as) {
    while (next_line(as)) {
        as->listing.line_is_listed = false;
        if (!is_skipping(&as->control)) return true;
        skip_line(as);
        cp_asm_end_listed_line(as);
    }
    return false;
}

void cp_asm_finish_control(cp_asm *as) {
    const cp_asm_control *control = &as->control;
    for (size_t i = 0; i < control->conditions.count; i++) {
        as->line = control->conditions.items[i].line;
        cp_asm_error(as, cp_asm_whole_line(as), "this IF has no ENDI");
    }
    for (size_t i = 0; i < control->repeats.count; i++) {
        as->line = control->repeats.items[i].line;
        cp_asm_error(as, cp_asm_whole_line(as), "this REPEAT has no ENDR");
    }
}
