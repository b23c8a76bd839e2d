/* Which lines a move stops at. */
#include "debugger/engine/session.h"

stride stride_for(const debugger *session, move_kind kind) {
    const line_table *lines = session->options.program->lines;
    const line_span *here = lines_at(lines, debugger_here(session));
    const source_file *file = here && kind != MOVE_TO_PROGRAM ? here->file : lines_main_file(lines);
    bool by_line =
        kind == MOVE_STEP || kind == MOVE_NEXT || kind == MOVE_UNTIL || kind == MOVE_TO_PROGRAM;
    return (stride){kind, by_line && lines_count(lines) > 0, file && file->is_basic, lines};
}

const line_span *stride_line(const stride *pace, place where) {
    const line_span *span = lines_at(pace->lines, where);
    return span && (!pace->basic_only || span->file->is_basic) ? span : NULL;
}

bool stride_starts_line(const stride *pace, place where) {
    const line_span *span = stride_line(pace, where);
    return span && span->starts_line && place_is_among(where, &span->first, 1);
}
