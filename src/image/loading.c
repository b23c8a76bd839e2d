#include "image/loading.h"

#include <stdio.h>

#include "base/error.h"

enum { MOST_NOTES = 20, NOTE_SIZE = 1024 };

void cp_note(cp_loading *loading, const char *format, ...) {
    if (!loading->options.note || loading->note_count > MOST_NOTES) return;
    char text[NOTE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (loading->note_count++ == MOST_NOTES) {
        snprintf(text, sizeof text, "%s: there are more flaws than these", loading->file->name);
    }
    loading->options.note(loading->options.context, text);
}

bool cp_forgive(cp_loading *loading, const char *remedy, const char *format, ...) {
    char flaw[sizeof loading->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(flaw, sizeof flaw, format, arguments);
    va_end(arguments);
    if (loading->is_strict) return cp_fail(loading->error, CP1610_ERROR_DATA, "%s", flaw);
    cp_note(loading, "%s (%s)", flaw, remedy);
    return true;
}
