/* What each system's line editor does with the candidates that Tab finds. */
#ifndef HOST_LINE_CHOICES_H
#define HOST_LINE_CHOICES_H

#include "host/line_editor.h"

/* How many bytes of the first candidate are to replace the typed word: all if it is the only one,
 * else those that all share, in any letter case. 0 if that would add nothing. */
size_t line_choices_settled(const line_choices *choices);

/* Lists them on standard output, from a new line, for a terminal of that width. */
void line_choices_print(const line_choices *choices, int width);

#endif
