/* This process, and running other programs. No shell is involved, so arguments need no quotes.
 *
 *     char *compiler = process_find("intybasic");
 *     process_result result = {0};
 *     if (process_run((const char *[]){compiler, "a.bas", "a.asm", NULL}, folder, &result, &error))
 *         show(result.status, cp_buffer_text(&result.output));
 *     cp_buffer_free(&result.output); */
#ifndef HOST_PROCESS_H
#define HOST_PROCESS_H

#include "base/buffer.h"

enum { PROCESS_OUTPUT_LIMIT = 16 << 20 };

/* The first thing that main does. Afterwards arguments are UTF-8 with their wildcards expanded,
 * the standard streams are binary, and a write that cannot be made fails instead of killing. */
void process_prepare(int *argc, char ***argv);

/* Whether its terminal will vanish when it ends, as when Windows' Explorer started it. */
bool process_has_own_console(void);

/* The file that this program was started from, for free(); NULL if the system does not say. */
char *process_own_path(void);

/* The most memory that this process has held, in bytes. */
uint64_t process_peak_memory(void);

/* The absolute path of a program, for free(), or NULL. A name without a folder is sought in PATH.
 * On Windows ".exe" is understood. */
char *process_find(const char *name);

typedef struct process_result {
    int status;       /* the exit status, or -1 if it crashed or was killed */
    cp_buffer output; /* standard output and error together, up to PROCESS_OUTPUT_LIMIT bytes */
} process_result;

/* Runs a program to its end, with no input. `arguments` starts with a path from process_find and
 * ends with NULL. It works in `folder`, or if that is NULL in ours. False if it did not start. */
bool process_run(const char *const *arguments, const char *folder, process_result *result,
                 cp1610_error *error);

#endif
