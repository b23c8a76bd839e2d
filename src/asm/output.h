/* The words that statements make, in the order in which they are made. */
#ifndef CP_ASM_OUTPUT_H
#define CP_ASM_OUTPUT_H

#include "asm/expression.h"

/* How a value is stored, and so what its range is. */
typedef enum cp_asm_field {
    CP_FIELD_WORD,
    CP_FIELD_IMMEDIATE, /* a word for which SDBD could make room */
    CP_FIELD_BYTE,
    CP_FIELD_BIDECLE,
    CP_FIELD_DOUBLE_IMMEDIATE,
    CP_FIELD_SHIFT, /* these three are merged into the words from the opcode on */
    CP_FIELD_BRANCH,
    CP_FIELD_JUMP
} cp_asm_field;

/* What words are for, by the codes of a source map. */
typedef enum cp_asm_content_kind {
    CP_CONTENT_CODE = 0x10,
    CP_CONTENT_DATA = 0x20,
    CP_CONTENT_BIDECLES = 0x60,
    CP_CONTENT_STRING = 0x80
} cp_asm_content_kind;

/* The words of one statement. */
typedef struct cp_asm_run {
    cp1610_source_line line;
    uint32_t first_word;
    uint32_t listing_row; /* from 1, or 0 if it is not listed */
    uint16_t load_address;
    uint8_t content;
    uint8_t words_in_first_row, words_in_later_rows;
    bool after_sdbd;
    bool named_by_srcfile;
} cp_asm_run;

/* A place in the words for a value. */
typedef struct cp_asm_target {
    uint32_t word;
    int32_t address;
    uint8_t field;
    uint8_t rom_width;
} cp_asm_target;

/* A value that waits for a later symbol, with all that a diagnostic about it needs. */
typedef struct cp_asm_fixup {
    cp_asm_item item;
    cp_asm_line line;
    const char *named_file;
    uint32_t named_line;
    uint32_t steps;
    cp_asm_target target;
} cp_asm_fixup;

typedef struct cp_asm_output {
    CP_ARRAY(uint16_t) words;
    CP_ARRAY(cp_asm_run) runs;
    CP_ARRAY(cp_asm_fixup) fixups;
    unsigned rom_width;
    bool sdbd_for_forward; /* ROMW's second operand */
    bool after_sdbd;
} cp_asm_output;

/* Adds `count` zero words at the location counter, and returns the place of the first. */
cp_asm_target cp_asm_emit(cp_asm *as, cp_asm_content_kind content, size_t count);

/* Stores a value `offset` words after `start`, now or when it is known. */
void cp_asm_store(cp_asm *as, cp_asm_target start, size_t offset, cp_asm_field field,
                  cp_asm_item item);

void cp_asm_apply_fixups(cp_asm *as);

/* Reports a number that is out of range, and returns whether it is in. */
bool cp_asm_check_range(cp_asm *as, cp_slice place, const char *what, int64_t number, int32_t least,
                        int32_t most);

void cp_asm_do_decle(cp_asm *as);
void cp_asm_do_byte(cp_asm *as);
void cp_asm_do_string(cp_asm *as);
void cp_asm_do_bidecle(cp_asm *as);
void cp_asm_do_romw(cp_asm *as);

#endif
