#include "program/routine.h"

const symbol *routine_at(const program *loaded, place where, bool *is_main) {
    const symbol *routine = symbols_routine(loaded->symbols, where);
    const line_span *span = lines_at(loaded->lines, where);
    *is_main = false;
    if (!routine || routine->basic.text || !span || !span->file->is_basic) return routine;
    const line_span *home = lines_at(loaded->lines, (place){(uint16_t)routine->value, where.page});
    /* What an ASM statement labels is the user's own. */
    *is_main = !home || !home->file->is_basic;
    return *is_main ? NULL : routine;
}
