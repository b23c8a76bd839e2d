/* What the listing will show. It is written out later, when all the words are known. */
#ifndef CP_ASM_LISTING_H
#define CP_ASM_LISTING_H

#include "asm/output.h"

/* What stands to the left of a line's text. */
typedef enum cp_asm_margin {
    CP_MARGIN_EMPTY,
    CP_MARGIN_CALL, /* nothing either, but the text is shown as a comment */
    CP_MARGIN_WORDS,
    CP_MARGIN_VALUE,
    CP_MARGIN_REPETITION,
    CP_MARGIN_BREAK,
    CP_MARGIN_NONE /* the text is a message */
} cp_asm_margin;

typedef struct cp_asm_entry {
    const char *text;
    uint32_t size;
    int32_t value; /* for words, the index of their run */
    uint16_t column;
    uint8_t margin;
} cp_asm_entry;

typedef enum cp_asm_listing_mode {
    CP_LISTING_ON,
    CP_LISTING_OFF,
    CP_LISTING_CODE
} cp_asm_listing_mode;

typedef struct cp_asm_listing {
    CP_ARRAY(cp_asm_entry) entries;
    uint32_t rows;
    bool line_is_listed;
    cp_asm_listing_mode mode;
    uint8_t earlier_modes[256]; /* a ring, so the oldest are forgotten */
    uint8_t top;
    uint8_t words_in_first_row, words_in_later_rows;
    uint16_t column;
} cp_asm_listing;

void cp_asm_start_listing(cp_asm *as);

/* List the current line, which is not a statement: part of a macro's definition, or a call. */
void cp_asm_list_line(cp_asm *as);
void cp_asm_list_call(cp_asm *as);

/* A statement's first row shows its text, and any others only their margins. */
void cp_asm_list_margin(cp_asm *as, cp_asm_margin margin, int32_t value);

/* Lists the run that is about to be added, and notes in it where. */
void cp_asm_list_run(cp_asm *as, cp_asm_run *run);

/* Lists the statement if nothing has. */
void cp_asm_end_listed_line(cp_asm *as);

void cp_asm_do_listing(cp_asm *as);
void cp_asm_do_listcol(cp_asm *as);
void cp_asm_do_cmsg(cp_asm *as);
void cp_asm_do_smsg(cp_asm *as);
void cp_asm_do_wmsg(cp_asm *as);
void cp_asm_do_err(cp_asm *as);

#endif
