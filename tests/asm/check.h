/* Checks on what a source assembles to. Those that take only text put ORG $5000 before it. */
#ifndef TESTS_ASM_CHECK_H
#define TESTS_ASM_CHECK_H

#include "base/text.h"
#include "cp1610/asm.h"
#include "support/test.h"

/* `words` is all of the image's words in hexadecimal, as in "2B8 1", with no diagnostic. */
#define assert_words(source, words) check_words(source, words, NULL, __FILE__, __LINE__)

/* The same, with one warning that holds `part`. */
#define assert_warning(source, words, part) check_words(source, words, part, __FILE__, __LINE__)

/* There is exactly one error, and its report holds `part`. */
#define assert_error(source, part) check_error(source, part, __FILE__, __LINE__)

void check_words(const char *source, const char *words, const char *warning, const char *file,
                 int line);
void check_error(const char *source, const char *part, const char *file, int line);

/* Assembles `source` as main.asm. `files` is NULL, or pairs of path and content ending in NULL,
 * which are found in any letter case. */
cp1610_assembly *assemble_with(const char *source, cp1610_asm_options options,
                               const char *const *files);

/* These give text that lasts until the next call of any of them. */
const char *words_of(const cp1610_assembly *assembly);
const char *reports_of(const cp1610_assembly *assembly);

#endif
