/* The notes about hardware that a program wants and does not find. */
#include "machine/rig.h"

#include <string.h>

#include "base/buffer.h"

#define DECLARE(name, value) " CFGVAR \"" name "\" = " #value "\n"
#define STORE(value, address) " MVII #" #value ", R0\n MVO R0, " #address "\n"

static void collect(void *context, const char *message) {
    cp_buffer_printf(context, "%s\n", message);
}

/* The code runs again and again. `expected` is in the one note, or NULL if there is to be none. */
static void check_with(cp1610_machine_options options, const char *code, const char *expected) {
    cp_buffer notes = {0}, source = {0};
    options.context = &notes;
    options.notice = collect;
    cp_buffer_printf(&source, SHOW "main:\n%s\n B main", code);
    cp1610_machine *machine = console_with(source.data, options);
    run_frames(machine, 1);
    if (expected) {
        assert_contains(cp_buffer_text(&notes), expected);
        assert_ptr_equal(strchr(notes.data, '\n'), notes.data + notes.size - 1);
    } else {
        assert_string_equal(cp_buffer_text(&notes), "");
    }
    cp1610_machine_destroy(machine);
    cp_buffer_free(&notes);
    cp_buffer_free(&source);
}

static void check(const char *code, const char *expected) {
    check_with((cp1610_machine_options){0}, code, expected);
}

TEST(touching_an_absent_device_names_its_option) {
    check(" MVI $81, R0", "--voice");
    check(STORE(5, $80), "--voice");
    check(STORE($40, $F8), "--ecs");
    check(STORE(15, $FC), "--ecs");
    check(STORE(1, $47CD), "--ecs");
    check(" MVI $4100, R0", "--ecs");
    check(" MVI $E0, R0", "--ecs");
    check(STORE(6, $9F80) " MVI $9F8E, R0", "--jlp");
    check(" MVI $9FFE, R0", "--jlp");
    check(" MVI $8023, R0", "--jlp");
    check(STORE(1, $8040), "--jlp");
    check(" MVI $8040, R0", "--jlp");
    check(STORE($BEEF, $802F), "--jlp");
}

TEST(the_probes_that_most_programs_make_get_none) {
    check(STORE(0, $80) STORE(0, $FB) STORE(0, $4100) STORE(0, $8040), NULL);
    check(STORE($38, $F8) " MVI $FE, R0\n MVI $FF, R0", NULL);
    check(STORE($55, $4040) STORE($AA, $4041) " MVI $4040, R0\n MVI $4041, R0", NULL);
    check(STORE($7A5F, $7FFF) STORE($8A51, $8FFF) STORE($9A50, $9FFF), NULL);
    check(STORE(1, $8020), NULL); /* the STIC's */
    check(STORE(1, $8040) " B main\n ORG $8040, $8040, \"=RW\"\n RMB 1", NULL);
}

TEST(nor_does_a_pointer_that_sweeps_through_their_registers) {
    check(" MVII #$60, R4\n MVII #7, R0\nnext: MVO@ R0, R4\n CMPI #$100, R4\n BNEQ next", NULL);
    check(" MVII #$FB, R4\n MVII #7, R0\n MVO@ R0, R4", "--ecs");
}

TEST(nor_does_what_is_there_or_was_taken_away) {
    const char *all = STORE(5, $80) STORE($40, $F8) STORE(6, $9F80);
    for (cp1610_presence choice = CP1610_ATTACHED; choice <= CP1610_DETACHED; choice++) {
        check_with((cp1610_machine_options){.ecs = choice, .voice = choice, .jlp = choice}, all,
                   NULL);
    }
    check(DECLARE("ecs", 1) DECLARE("voice", 1), NULL);
    check(DECLARE("jlp", 2) STORE(1, $8040), NULL);
}

TEST(what_is_not_simulated_gets_one_note) {
    check(DECLARE("voice", 1) STORE(7, $80), "--voice-rom");
    check(DECLARE("ecs", 1) STORE($AA, $E1), "tape");
    check(DECLARE("lto_mapper", 1), "LTO");
    check(DECLARE("jlp", 1) STORE(1, $9F90), "CP-1600X");
    check(DECLARE("jlp", 1) STORE(0, $9F90), NULL);
    check_with((cp1610_machine_options){.revision = 1}, DECLARE("voice", 1) " MVI $81, R0",
               "release 1.0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(touching_an_absent_device_names_its_option),
        cmocka_unit_test(the_probes_that_most_programs_make_get_none),
        cmocka_unit_test(nor_does_a_pointer_that_sweeps_through_their_registers),
        cmocka_unit_test(nor_does_what_is_there_or_was_taken_away),
        cmocka_unit_test(what_is_not_simulated_gets_one_note),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
