/* Which lines a move stops at. */
#include "debug/session.h"
#include "host/file.h"

static bool is_basic(const source_file *file) {
    return path_has_extension(file->name, ".bas");
}

static bool has_basic(const line_table *lines) {
    for (size_t i = 0; i < lines_file_count(lines); i++) {
        if (is_basic(lines_file(lines, i))) return true;
    }
    return false;
}

stride stride_for(const debugger *session, move_kind kind) {
    const line_table *lines = session->options.program->lines;
    const line_span *here = lines_at(lines, debugger_here(session));
    bool by_line =
        kind == MOVE_STEP || kind == MOVE_NEXT || kind == MOVE_UNTIL || kind == MOVE_TO_PROGRAM;
    return (stride){kind, by_line && lines_count(lines) > 0,
                    here ? is_basic(here->file) : has_basic(lines), lines};
}

const line_span *stride_line(const stride *pace, place where) {
    const line_span *span = lines_at(pace->lines, where);
    return span && (!pace->basic_only || is_basic(span->file)) ? span : NULL;
}

bool stride_starts_line(const stride *pace, place where) {
    const line_span *span = stride_line(pace, where);
    return span && span->starts_line && span->first.address == where.address;
}
