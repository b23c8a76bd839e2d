/* Instructions and data. The opcodes are those of the data sheet. */
#include "asm/check.h"
#include "isa/mnemonics.h"

TEST(implied_and_register_forms) {
    assert_words(" HLT\n"
                 " EIS\n"
                 " DIS\n"
                 " TCI\n"
                 " CLRC\n"
                 " SETC\n"
                 " NOP\n"
                 " NOP2\n"
                 " SIN\n"
                 " SIN2\n"
                 " SDBD",
                 "0 2 3 5 6 7 34 35 36 37 1");
    assert_words(" INCR R1\n"
                 " DECR R2\n"
                 " COMR R3\n"
                 " NEGR R4\n"
                 " ADCR R5\n"
                 " GSWD R3\n"
                 " RSWD R7",
                 "9 12 1B 24 2D 33 3F");
    assert_words(" MOVR R1, R2\n"
                 " ADDR R3, R4\n"
                 " SUBR R5, SP\n"
                 " CMPR PC, R0\n"
                 " ANDR R1, R1\n"
                 " xorr r2, r3",
                 "8A DC 12E 178 189 1D3");
    assert_error(" GSWD R4", "GSWD takes R0 to R3 here");
    assert_error(" INCR 1", "expected a register");
    assert_error(" NOP 1", "expected the end of the line");
    assert_error(" MOVR R0 R1", "expected ','");
}

TEST(shifts) {
    assert_words(" SWAP R0\n"
                 " SLL R1\n"
                 " RLC R2\n"
                 " SLLC R3\n"
                 " SLR R0, 1\n"
                 " SAR R1, 2\n"
                 " RRC R2, 2\n"
                 " SARC R3, 2",
                 "40 49 52 5B 60 6D 76 7F");
    assert_words(" SLL R0, two\ntwo EQU 2", "4C");
    assert_error(" SLL R0, 3", "3 is out of range for a shift, which takes 1 to 2");
    assert_error(" SLL R4", "R0 to R3");
}

TEST(memory_forms) {
    assert_words(" MVO R1, $102\n MVO@ R2, R4\n MVOI R3, #5", "241 102 262 27B 5");
    assert_words(" MVI 1, R1\n"
                 " ADD 2, R2\n"
                 " SUB 3, R3\n"
                 " CMP 4, R4\n"
                 " AND 5, R5\n"
                 " XOR -1, R6",
                 "281 1 2C2 2 303 3 344 4 385 5 3C6 FFFF");
    assert_words(" MVI@ R1, R0\n"
                 " ADD@ R2, R0\n"
                 " SUB@ R3, R0\n"
                 " CMP@ R4, R0\n"
                 " AND@ R5, R0\n"
                 " XOR@ R6, R7",
                 "288 2D0 318 360 3A8 3F7");
    assert_words(" MVII #1, R0\n"
                 " ADDI #2, R1\n"
                 " SUBI #3, R2\n"
                 " CMPI #4, R3\n"
                 " ANDI #5, R4\n"
                 " XORI #-32768, R5",
                 "2B8 1 2F9 2 33A 3 37B 4 3BC 5 3FD 8000");
    assert_error(" MVI@ R0, R1", "R1 to R6");
    assert_error(" MVO@ R1, R7", "R1 to R6");
    assert_error(" MVI #5, R0", "did you mean 'MVII'?");
    assert_error(" MVO R0, R4", "did you mean 'MVO@'?");
    assert_error(" MVII 5, R0", "expected '#'");
    assert_error(" MVII #65536, R0", "65536 ($10000) is out of range");
}

TEST(pseudo_instructions) {
    assert_words(" TSTR R1\n"
                 " CLRR R2\n"
                 " PSHR R3\n"
                 " PULR R4\n"
                 " JR R5\n"
                 " BEGIN\n"
                 " RETURN",
                 "89 1D2 273 2B4 AF 275 2B7");
    assert_words(" CALL $1234", "4 110 234");
}

TEST(jumps) {
    assert_words(" J $ABCD\n JE 0\n JD later\nlater", "4 3A8 3CD 4 301 0 4 352 9");
    assert_words(" JSR R4, $400\n JSRE R5, 1\n JSRD R6, 2", "4 4 0 4 101 1 4 202 2");
    assert_warning(" J $10001", "4 300 1", "only the low 16 bits of 65537");
    assert_error(" JSR R3, 0", "R4 to R6");
}

TEST(branches) {
    assert_words(" B $\n B $ + 1\n B $ + 2\n B later\n NOP\nlater", "220 1 220 0 200 0 200 1 34");
    assert_words(" BC $\n BOV $\n BPL $\n BEQ $\n BLT $\n BLE $\n BUSC $",
                 "221 1 222 1 223 1 224 1 225 1 226 1 227 1");
    assert_words(" BNC $\n BNOV $\n BMI $\n BNEQ $\n BGE $\n BGT $\n BESC $",
                 "229 1 22A 1 22B 1 22C 1 22D 1 22E 1 22F 1");
    assert_words(" BZE $\n"
                 " BNGE $\n"
                 " BNGT $\n"
                 " BNE $\n"
                 " BNZ $\n"
                 " BNZE $\n"
                 " BNLT $\n"
                 " BNLE $",
                 "224 1 225 1 226 1 22C 1 22C 1 22C 1 22D 1 22E 1");
    assert_words(" NOPP\n NOPP $\n BEXT $, 15", "208 0 228 1 23F 1");
    assert_error(" BEXT $, 16", "takes 0 to 15");
    assert_words(" ROMW 10\n B $ + $401\n B $ - $3FE", "200 3FF 220 3FF");
    assert_error(" ROMW 10\n B $ + $402", "the target is 1024 words away");
}

TEST(sdbd_splits_the_next_immediate) {
    assert_words(" SDBD\n MVII #$1234, R0\n MVII #$1234, R0", "1 2B8 34 12 2B8 1234");
    assert_words(" SDBD\na EQU 1\nb:\n ADDI #later, R0\nlater", "1 2F8 4 50");
    assert_words(" SDBD\n DECLE 7\n MVII #1, R0", "1 7 2B8 1");
    assert_words(" SDBD\n MVI@ R4, R0", "1 2A0");
    assert_warning(" SDBD\n MVOI R0, #$1234", "1 278 1234", "not for MVOI");
}

TEST(a_narrow_rom_gets_sdbd_where_it_is_needed) {
    assert_words(" ROMW 10\n MVII #$3FF, R0\n MVII #$400, R1\n CMPI #-1, R2",
                 "2B8 3FF 1 2B9 0 4 1 37A FF FF");
    assert_words(" ROMWIDTH 10\n MVII #$, R0", "1 2B8 1 50");
    assert_words(" ROMW 10\n MVII #small, R0\nsmall EQU 3", "2B8 3");
    assert_error(" ROMW 10\n MVII #later, R0\nlater", "a forward reference needs SDBD");
    assert_warning(" ROMW 10, 1\n MVII #small, R0\nsmall EQU 3", "1 2B8 3 0", "SDBD is inserted");
    assert_words(" ROMW 16, 1\n MVII #later, R0\nlater", "2B8 5002");
    assert_error(" ROMW 10\n MVI $400, R0", "a word of 10 bits, which takes 0 to $3FF");
    assert_error(" ROMW 17", "takes 8 to 16");
    assert_error(" ROMW 10, 2", "takes 0 to 1");
}

TEST(data) {
    assert_words(" DECLE -1, 65535, -32768\n DCW 1\n DATA 2", "FFFF FFFF 8000 1 2");
    assert_words(" BYTE 255, \"a\"\n DB 1\n FCB 2", "FF 61 1 2");
    assert_words(" STRING \"ab\", 0, $100\n FCC \"c\"", "61 62 0 100 63");
    assert_words(" BIDECLE $1234, -1\n WORD \"a\"\n DW 1\n FDB later\nlater",
                 "34 12 FF FF 61 0 1 0 A 50");
    assert_error(" DECLE -32769", "-32769 is out of range");
    assert_error(" ROMW 10\n DECLE -1", "0 to $3FF");
    assert_error(" BYTE -1", "a byte, which takes 0 to 255");
    assert_error(" BYTE later\nlater", "20481 ($5001) is out of range");
    assert_error(" BIDECLE 65536", "out of range");
    assert_error(" DECLE 1,", "expected a value");
}

TEST(every_mnemonic_of_the_instruction_set_is_known) {
    for (size_t i = 0; i < cp_mnemonic_count; i++) {
        cp_buffer source = {0};
        cp_buffer_printf(&source, " %s ]", cp_mnemonics[i].name);
        assert_error(source.data, "error: expected ");
        cp_buffer_free(&source);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(implied_and_register_forms),
        cmocka_unit_test(shifts),
        cmocka_unit_test(memory_forms),
        cmocka_unit_test(pseudo_instructions),
        cmocka_unit_test(jumps),
        cmocka_unit_test(branches),
        cmocka_unit_test(sdbd_splits_the_next_immediate),
        cmocka_unit_test(a_narrow_rom_gets_sdbd_where_it_is_needed),
        cmocka_unit_test(data),
        cmocka_unit_test(every_mnemonic_of_the_instruction_set_is_known),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
