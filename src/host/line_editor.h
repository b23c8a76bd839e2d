/* Reading lines as a person types them, with editing, history and completion. */
#ifndef HOST_LINE_EDITOR_H
#define HOST_LINE_EDITOR_H

#include "base/text.h"

enum { LINE_HISTORY_LIMIT = 1000, LINE_IDLE_MILLISECONDS = 16 };

typedef struct line_editor line_editor;

/* What the word before the cursor could become. */
typedef struct line_choices {
    bool is_path;         /* it is a file's name, which the editor completes by itself */
    size_t typed;         /* how many bytes of it there are */
    cp_buffer candidates; /* each whole, and followed by a newline */
} line_choices;

/* Any member may be NULL. */
typedef struct line_editor_options {
    const char *history_path; /* where typed lines are kept between runs */
    void *context;
    line_choices (*complete)(void *context, cp_slice before_cursor);
    /* Called about 60 times a second while no key comes. False ends the input. */
    bool (*idle)(void *context);
} line_editor_options;

/* Standard input must be a terminal. NULL on failure. */
line_editor *line_editor_open(const line_editor_options *options);

void line_editor_close(line_editor *editor);

typedef enum line_outcome { LINE_TYPED, LINE_INTERRUPTED, LINE_END_OF_INPUT } line_outcome;

/* The line is trimmed, and lasts until the next call. */
line_outcome line_editor_read(line_editor *editor, const char *prompt, cp_slice *line);

#endif
