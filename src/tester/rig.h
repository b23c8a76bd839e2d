/* A machine on which the steps of one case are carried out. Each thread has its own.
 *
 * A function that returns false has ended the case, or this input of it, and left the reason in
 * `verdict` and `details`. */
#ifndef TESTER_RIG_H
#define TESTER_RIG_H

#include "isa/isa.h"
#include "tester/runner.h"
#include "tester/undo.h"

#define LONGEST_RUN (INT64_C(1) << 40) /* cycles */

/* All that steps change, besides the machine. */
typedef struct rig_state {
    int64_t variables[VARIABLE_SLOTS];
    uint64_t limit; /* cycles */
    controls held[CONTROLLER_COUNT];
    unsigned registers_set, flags_set; /* by the test, since the machine last ran; as bits */
    const test_step *last_to_run;
    bool program_started;
    cp1610_cpu_state program; /* where `run` carries on after a call */
    uint16_t at_call[CP_PC];  /* the registers as the last call began */
} rig_state;

typedef struct test_rig {
    const test_suite *suite;
    const test_case *test;
    const test_options *options;
    cp1610_machine *machine;
    cp1610_cpu *cpu;
    uint16_t caller[CALLER_WORDS]; /* the console has no memory there */
    execution_counts *counts;      /* or NULL */
    undo_log undo;
    rig_state state, marked;

    size_t step; /* the number of the one under way */
    test_verdict verdict;
    bool left_out; /* by `assume`, which leaves the verdict a pass */
    cp_buffer details;
} test_rig;

/* The rig must stay where it is, and be closed even if this fails. */
bool rig_open(test_rig *rig, const test_suite *suite, const test_case *test,
              const test_options *options);
void rig_close(test_rig *rig);

/* From now on, adds what runs to `counts`, unless that is NULL. */
void rig_count(test_rig *rig, execution_counts *counts);

/* Remembers this moment, and goes back to it. */
bool rig_mark(test_rig *rig);
bool rig_rewind(test_rig *rig);

/* Carries out the steps from `first` to just before `end`. */
bool rig_perform(test_rig *rig, size_t first, size_t end);

/* Gives the sweep's variables their values. */
void rig_take_input(test_rig *rig, const test_input *input);

/* Leave the machine at the first instruction of a call, and where the program was. */
bool rig_begin_call(test_rig *rig, const test_step *step);
void rig_begin_run(test_rig *rig);

/* What the controllers do from the start of a step that runs. */
bool rig_plan_input(test_rig *rig, const test_step *step, input_script *input);

/* The rest is for the files that carry out steps. */

bool rig_call(test_rig *rig, const test_step *step);
bool rig_run(test_rig *rig, const test_step *step);
bool rig_expect(test_rig *rig, const test_step *step);
bool rig_expect_text(test_rig *rig, const test_step *step);

/* These two give the verdict, and add to the details. */
bool rig_fail(test_rig *rig, const char *label, const char *format, ...) CP_PRINTF(3, 4);
bool rig_break(test_rig *rig, const char *format, ...) CP_PRINTF(2, 3);

/* Fails for a halt, a fault, or a run that has reached the limit while waiting for `goal`. */
bool rig_fail_stop(test_rig *rig, cp1610_stop stop, const char *goal);

bool rig_evaluate(test_rig *rig, const expression *compiled, int64_t *value);
bool rig_evaluate_within(test_rig *rig, const expression *compiled, int64_t least, int64_t most,
                         int64_t *value);
bool rig_evaluate_address(test_rig *rig, const expression *compiled, uint16_t *address);

/* The step's word of this index, as 16 bits; its list repeats. */
bool rig_evaluate_word(test_rig *rig, const test_step *step, size_t index, uint16_t *word);

/* The addresses of a step's [left..right]. */
bool rig_evaluate_range(test_rig *rig, const test_step *step, uint16_t *first, uint32_t *count);

bool rig_poke(test_rig *rig, uint16_t address, uint16_t value);

/* Selects the page that an expression's label is in, if it is in one. */
bool rig_select_page(test_rig *rig, const expression *compiled, uint16_t address);

void rig_break_at(test_rig *rig, uint16_t address, bool on);

/* Sets the built-in variables after a step that began at these counts. */
void rig_note_run(test_rig *rig, const test_step *step, uint64_t cycles, uint64_t instructions);

/* Text that is returned by value, for use within one call of printf. */
typedef struct rig_text {
    char text[2 * SYMBOL_TEXT_SIZE + 32];
} rig_text;

/* "$5012 (divide+3, divide.asm:20)", with as much as is known. */
rig_text rig_describe_address(const test_rig *rig, uint16_t address);

#endif
