#include <string.h>

#include "base/compiler.h"
#include "listing.h"

#define BARE " ORG $1000\n"

/* The header, with a title at $500D and the start at $5010. */
#define CARTRIDGE " ORG $5000\n BIDECLE 0, 0, $5010, 0, 0, $500D\n DECLE 0, 82, 'T', 0\n"

static const cp1610_disasm_options certain = {.no_guessing = true};

TEST(flow_separates_code_from_data) {
    assert_contains(
        listing_of(BARE "l: DECR R0\n BNEQ l\n MVI d, R1\n B e\nd: DECLE 8, 9\ne: HLT\n"),
        "start_1000: ; from 1001\n DECR R0\n BNEQ start_1000\n MVI data_1007, R1\n"
        " B loc_1009\n\ndata_1007: ; from 1003\n DECLE $08, $09\nloc_1009:\n HLT\n");
}

TEST(the_header_and_title_are_explained) {
    const char *listing =
        listing_of(" ORG $5000\n BIDECLE 0, tasks, main, 0, 0, title\n DECLE $80\n"
                   "title: DECLE 82, \"Hi\", 0\n JR R5\nmain: DECR PC\n"
                   "tasks: BIDECLE task, 60, 0\ntask: CLRR R0\n JR R5\n");
    assert_contains(listing, "; Hi (1982)\n");
    assert_contains(listing, " BIDECLE start_5012 ; start address\n");
    assert_contains(listing, "\"Hi\", 0\n\nsub_5011: ; runs once the title is drawn\n JR R5\n");
    assert_contains(listing, " BIDECLE sub_5019 ; timed task\n BIDECLE $003C ; its interval\n");
}

TEST(a_boot_hook_is_an_entry_point) {
    assert_contains(listing_with(" ORG $4800\n J $1041\n", certain), "boot_4800:\n J EXEC.BOOT\n");
}

TEST(arguments_after_a_call_are_data) {
    assert_contains(
        listing_with(BARE " JSR R4, f\n DECLE 8\n BIDECLE f\n INCR R1\n HLT\n"
                          "f: MVI@ R4, R0\n SDBD\n MVI@ R4, R1\n PSHR R4\n CLRR R4\n PULR PC\n",
                     certain),
        " JSR R4, sub_1008\n DECLE $08\n BIDECLE sub_1008\n INCR R1\n HLT\n");
}

TEST(a_counted_list_of_arguments_is_measured_at_each_call) {
    assert_contains(listing_with(BARE
                                 " CALL f\n DECLE 2, 8, 8\n CALL f\n DECLE 1, 8\n INCR R0\n HLT\n"
                                 "f: MVI@ R5, R0\nl: MVI@ R5, R1\n DECR R0\n BNEQ l\n JR R5\n",
                                 certain),
                    " DECLE $02, $08, $08\n JSR R5, sub_100D\n DECLE $01, $08\n INCR R0\n");
}

TEST(text_after_a_call_is_found_with_or_without_the_routine) {
    assert_contains(listing_with(BARE " CALL f\n STRING \"#1\", 0\n HLT\n"
                                      "f: MVI@ R5, R0\n TSTR R0\n BNEQ f\n JR R5\n",
                                 certain),
                    " STRING \"#1\", 0\n HLT\n");
    assert_contains(
        listing_with(CARTRIDGE " CALL $1871\n STRING \"Game over\", 0\n PULR PC\n", certain),
        " JSR R5, $1871\n STRING \"Game over\", 0\n PULR PC\n");
}

TEST(interrupt_handlers_are_followed) {
    assert_contains(listing_with(CARTRIDGE " MVII #h, R0\n MVO R0, $100\n SWAP R0\n MVO R0, $101\n"
                                           " DECR PC\nh: JR R5\n",
                                 certain),
                    " MVII #isr_5018, R0\n MVO R0, ISR_VECTOR\n SWAP R0\n MVO R0, ISR_VECTOR + 1\n"
                    " DECR PC\n\nisr_5018: ; interrupt handler; from 5010\n JR R5\n");
    assert_contains(listing_with(CARTRIDGE " MVII #$100, R4\n MVII #h AND $FF, R0\n MVO@ R0, R4\n"
                                           " MVII #h SHR 8, R0\n MVO@ R0, R4\n DECR PC\nh: JR R5\n",
                                 certain),
                    "isr_5019: ; interrupt handler\n JR R5\n");
}

TEST(jump_tables_are_followed) {
    assert_contains(
        listing_with(BARE " ADDI #t, R1\n MVI@ R1, PC\nt: DECLE a, b\na: JR R5\nb: JR R4\n",
                     certain),
        "table_1003: ; from 1000\n DECLE loc_1005\n DECLE loc_1006\nloc_1005:\n JR R5\n");
    assert_contains(listing_with(BARE " MVII #t, R4\n ADDR R0, R4\n SDBD\n MVI@ R4, R1\n JR R1\n"
                                      "t: BIDECLE a, b\na: JR R5\nb: JR R4\n",
                                 certain),
                    " BIDECLE loc_100A\n BIDECLE loc_100B\n");
    assert_contains(listing_with(BARE " CALL f\n DECLE a, b\na: JR R3\nb: JR R4\n"
                                      "f: ADDR R0, R5\n MVI@ R5, PC\n",
                                 certain),
                    "table_1003:\n DECLE loc_1005\n DECLE loc_1006\n");
}

TEST(tricks_with_the_program_counter_are_followed) {
    assert_contains(
        listing_with(BARE " ADCR PC\n JR R5\n MVII #r, R5\n MVI $300, PC\nr: HLT\n", certain),
        " ADCR PC\n JR R5\n\n MVII #loc_1006, R5\n MVI $0300, PC\nloc_1006:\n HLT\n");
}

TEST(a_page_flip_says_which_page_is_called) {
    const char *listing = listing_with(BARE " MVII #$7A52, R0\n MVO R0, $7FFF\n J $7000\n"
                                            " ORG $7000:1\n DECLE 8\n ORG $7000:2\n JR R5\n",
                                       certain);
    assert_contains(listing, " J loc_7000p2\n");
    assert_contains(listing, " ORG $7000:1\n DECLE $08\n\n ORG $7000:2\nloc_7000p2:\n JR R5\n");
}

TEST(unreached_code_is_guessed_unless_the_caller_objects) {
    static const char source[] =
        BARE " HLT\n PSHR R5\n MVII #1, R0\n PULR PC\n DECLE 8, 9, 10, $87\n";
    assert_contains(listing_of(source), "sub_1001: ; taken for code by its looks\n PSHR R5\n"
                                        " MVII #1, R0\n PULR PC\n\n DECLE $08, $09, $0A, $87\n");
    assert_contains(listing_with(source, certain), " DECLE $0275, $02B8");
    cp1610_disasm_options options = {.data = &(cp1610_address_range){0x1001, 0x1004},
                                     .data_count = 1};
    assert_contains(listing_with(source, options), " DECLE $0275, $02B8");
    options = (cp1610_disasm_options){.entries = (uint16_t[]){0x1005}, .entry_count = 1};
    assert_contains(listing_with(source, options), "sub_1005:\n INCR R0\n");
}

TEST(data_is_shown_as_what_it_is) {
    const char *listing = listing_of(
        CARTRIDGE
        " MVII #t, R4\n SDBD\n MVI@ R4, R0\n MVII #p, R5\n MVII #$3808, R4\n DECR PC\n"
        "t: BIDECLE s, 5\np: DECLE $18, $3C, $66, $66, $7E, $66, $66, 0\n"
        "s: STRING \"Say \", 34, \"hello there\", 34, 0\n REPEAT 40\n DECLE $FFFF\n ENDR\n");
    assert_contains(listing, " MVII #cards_501D, R5\n MVII #GRAM + 1*8, R4\n");
    assert_contains(listing, " BIDECLE text_5025\n BIDECLE $0005\n");
    assert_contains(listing, " DECLE $18 ; ...##...\n DECLE $3C ; ..####..\n");
    assert_contains(listing, " STRING \"Say \", $22, \"hello there\", $22, 0\n");
    assert_contains(listing, " REPEAT 40\n DECLE $FFFF\n ENDR\n");
}

TEST(a_table_of_strings_is_found_whole) {
    assert_contains(listing_of(BARE
                               " HLT\n DECLE a, b, c\na: STRING \"one\", 0\nb: STRING \"two\", 0\n"
                               "c: STRING \"three\", 0\n"),
                    "table_1001:\n DECLE text_1004\n DECLE text_1008\n DECLE text_100C\n");
}

TEST(console_names_are_for_addresses_on_the_console) {
    static const char source[] = CARTRIDGE " MVI $1FF, R0\n MVO R0, $22D\n MVII #$28, R1\n"
                                           " MVO@ R0, R1\n MVII #$28, R2\n DECR PC\n";
    const char *listing = listing_of(source);
    assert_contains(listing, "PSG.LEFT_HAND EQU $01FF ; the left controller\n");
    assert_contains(listing, " MVI PSG.LEFT_HAND, R0\n MVO R0, BACKTAB + 2*20 + 5\n"
                             " MVII #STIC.STACK, R1\n MVO@ R0, R1\n MVII #$28, R2\n");
    assert_null(strstr(listing, "GRAM EQU"));
    assert_contains(listing_of(BARE " MVI $1FF, R0\n"), " MVI $01FF, R0\n");
}

TEST(what_would_not_assemble_back_is_shown_in_a_comment) {
    assert_contains(listing_of(BARE " DECLE $8008, 1, $2B8, $134, $12, 4, $313, 8\n"),
                    " DECLE $8008 ; runs as INCR R0\n DECLE $0001 ; runs as SDBD\n"
                    " DECLE $02B8, $0134, $0012 ; runs as MVII #$1234, R0\n"
                    " DECLE $0004, $0313, $0008 ; runs as JE $1008\n");
}

TEST(a_label_inside_an_instruction_is_an_equate) {
    assert_contains(listing_of(BARE " MVO R0, $ + 3\n MVII #0, R1\n"),
                    " MVO R0, data_1003\ndata_1003 EQU $ + 1\n MVII #0, R1\n");
}

static const char *name_of(void *context, uint16_t address, int page) {
    (void)context;
    if (page >= 0) return NULL;
    return address == 0x0300   ? "score"
           : address == 0x1000 ? "xor"
           : address >= 0x1002 ? "twin"
                               : NULL;
}

TEST(the_callers_names_are_used_and_made_safe) {
    const char *listing =
        listing_with(BARE " MVI $300, R0\n NOP\n HLT\n", (cp1610_disasm_options){.name = name_of});
    assert_contains(listing, "score EQU $0300\n");
    assert_contains(listing, "xor_1000:\n MVI score, R0\ntwin:\n NOP\ntwin_1003:\n HLT\n");
}

TEST(bad_arguments_are_refused) {
    const cp1610_disasm_options faulty[] = {
        {0},
        {sizeof faulty[0], .entry_count = 1},
        {sizeof faulty[0], .data_count = 1},
        {sizeof faulty[0], .target = CP1610_DISASM_CONSOLE + 1}};
    cp1610_image *image = cp1610_image_create(NULL);
    cp1610_bytes source;
    cp1610_error error;
    assert_false(cp1610_disassemble(NULL, NULL, &source, &error));
    for (size_t i = 0; i < CP_COUNT(faulty); i++) {
        assert_false(cp1610_disassemble(image, &faulty[i], &source, &error));
        assert_int_equal(error.status, CP1610_ERROR_ARGUMENT);
    }
    cp1610_image_destroy(image);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flow_separates_code_from_data),
        cmocka_unit_test(the_header_and_title_are_explained),
        cmocka_unit_test(a_boot_hook_is_an_entry_point),
        cmocka_unit_test(arguments_after_a_call_are_data),
        cmocka_unit_test(a_counted_list_of_arguments_is_measured_at_each_call),
        cmocka_unit_test(text_after_a_call_is_found_with_or_without_the_routine),
        cmocka_unit_test(interrupt_handlers_are_followed),
        cmocka_unit_test(jump_tables_are_followed),
        cmocka_unit_test(tricks_with_the_program_counter_are_followed),
        cmocka_unit_test(a_page_flip_says_which_page_is_called),
        cmocka_unit_test(unreached_code_is_guessed_unless_the_caller_objects),
        cmocka_unit_test(data_is_shown_as_what_it_is),
        cmocka_unit_test(a_table_of_strings_is_found_whole),
        cmocka_unit_test(console_names_are_for_addresses_on_the_console),
        cmocka_unit_test(what_would_not_assemble_back_is_shown_in_a_comment),
        cmocka_unit_test(a_label_inside_an_instruction_is_an_equate),
        cmocka_unit_test(the_callers_names_are_used_and_made_safe),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
