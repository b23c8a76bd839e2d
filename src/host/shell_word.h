/* Writing commands for the user to paste into this system's shell: sh, or cmd on Windows. */
#ifndef HOST_SHELL_WORD_H
#define HOST_SHELL_WORD_H

#include "base/buffer.h"

/* Appends a word of a command, quoted if it must be. */
void append_shell_word(cp_buffer *command, const char *word);

/* Appends a word in the quotes that a Windows program takes off its command line. */
void append_windows_argument(cp_buffer *command, const char *word);

#endif
