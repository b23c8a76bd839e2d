/* Strings, and the character sets that turn them into values. As in as1600, a string is kept as it
 * was written, and its escapes are read only when it becomes values. */
#ifndef CP_ASM_CHARACTERS_H
#define CP_ASM_CHARACTERS_H

#include "asm/storage.h"

/* Values by character, then by the character after a backslash; -1 where there is none. */
typedef struct cp_asm_charset {
    int16_t values[2][256];
} cp_asm_charset;

typedef struct cp_asm_strings {
    CP_ARRAY(cp_asm_charset) charsets;
    size_t in_use; /* from 1, or 0 for none */
} cp_asm_strings;

/* Whether the current token begins a string: a quoted one, or an operator that makes one. */
bool cp_asm_at_string(const cp_asm *as);

/* Whether it is one character in single quotes, which is a number wherever either would do. */
bool cp_asm_at_character(const cp_asm *as);

cp_slice cp_asm_parse_string(cp_asm *as);

/* Parses a string and pushes its characters' values. */
void cp_asm_push_string(cp_asm *as);

/* Parse TODAY_STR_...(format) and TODAY_VAL_...(format). */
cp_slice cp_asm_parse_date(cp_asm *as);
void cp_asm_push_date(cp_asm *as);

void cp_asm_do_charset(cp_asm *as);
void cp_asm_do_chardef(cp_asm *as);
void cp_asm_do_charuse(cp_asm *as);

#endif
