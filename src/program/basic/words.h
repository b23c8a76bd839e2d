/* Just enough of IntyBASIC's syntax to find names in a line. Parsing is the compiler's job. */
#ifndef PROGRAM_BASIC_WORDS_H
#define PROGRAM_BASIC_WORDS_H

#include "base/text.h"

/* Takes a name, a number, a quoted string or any other one character from the front of `line`.
 * False at the end of the line and at a comment. */
bool basic_next_word(cp_slice *line, cp_slice *word);

/* Whether two words are one to BASIC, which ignores letter case. */
bool basic_same_word(cp_slice one, cp_slice other);

/* Whether the line is an INCLUDE statement. `name` is then within it, without any quotes. */
bool basic_find_include(cp_slice line, cp_slice *name);

#endif
