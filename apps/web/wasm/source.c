#include "isa/timing.h"
#include "web/wasm/workbench.h"

bool reply_source_line(const shell *sh, place where) {
    const line_span *span = lines_at(sh->program->lines, where);
    if (!span || !span->file->path) return false;
    reply_text("path", span->file->path);
    reply_number("line", span->line);
    return true;
}

/* NULL if the program has no code or data from it. */
static const source_file *file_at(const shell *sh, const char *path) {
    for (size_t i = 0; sh && i < lines_file_count(sh->program->lines); i++) {
        const source_file *file = lines_file(sh->program->lines, i);
        if (file_is_same(file->path, path)) return file;
    }
    return NULL;
}

static bool is_in_margin(const breakpoint *point) {
    return point->request.kind == BREAK_EXECUTE && point->enabled && !point->request.temporary;
}

void web_breakpoints(void) {
    const shell *sh = workbench_shell();
    if (!sh) return;
    const breakpoint_list *list = debugger_breakpoints(sh->session);
    for (size_t i = 0; i < list->count; i++) {
        const breakpoint_request *request = &list->items[i].request;
        if (!is_in_margin(&list->items[i]) || !reply_source_line(sh, request->places[0])) continue;
        reply_text("condition", request->condition ? expression_text(request->condition) : "");
        reply_end();
    }
}

/* A condition that an edit has made meaningless is dropped. */
void web_add_breakpoint(const char *path, uint32_t line, const char *condition) {
    const shell *sh = workbench_shell();
    const source_file *file = file_at(sh, path);
    line = file ? lines_next_code(sh->program->lines, file, line) : 0;
    if (line == 0) return;
    breakpoint_request request = {BREAK_EXECUTE};
    request.place_count =
        lines_places(sh->program->lines, file, line, request.places, BREAKPOINT_PLACE_LIMIT);
    if (*condition) {
        request.condition = expression_compile(cp_slice_of(condition), debugger_scope(sh->session),
                                               &(expression_error){0});
    }
    cp1610_error error;
    if (!debugger_add_breakpoint(sh->session, &request, &error)) page_note(error.message);
}

void web_remove_breakpoints(const char *path, uint32_t line) {
    const shell *sh = workbench_shell();
    const source_file *file = file_at(sh, path);
    if (!file) return;
    const breakpoint_list *list = debugger_breakpoints(sh->session);
    for (size_t i = list->count; i-- > 0;) {
        const breakpoint *point = &list->items[i];
        const line_span *span = lines_at(sh->program->lines, point->request.places[0]);
        if (is_in_margin(point) && span && span->file == file && span->line == line) {
            debugger_delete_breakpoint(sh->session, point->number);
        }
    }
}

/* From the image, since the CPU may be seeing another page there. */
static uint16_t word_near(const shell *sh, place where, int offset) {
    where = place_stored(where);
    where.address = (uint16_t)(where.address + offset);
    const cp1610_span *span = place_span(sh->program->image, where);
    return span ? span->words[where.address - span->first] : 0;
}

static bool follows_sdbd(const shell *sh, place where) {
    place before = where;
    before.address--;
    const line_span *span = lines_at(sh->program->lines, before);
    return span && span->is_code && span->count == 1 && word_near(sh, where, -1) == CP_OPCODE_SDBD;
}

void web_instruction(const char *path, uint32_t line) {
    const shell *sh = workbench_shell();
    const source_file *file = file_at(sh, path);
    place where;
    if (!file || lines_places(sh->program->lines, file, line, &where, 1) == 0) return;
    const cp_timing *timing = cp_isa_timing(cp1610_machine_timing(sh->machine));
    uint16_t words[CP_LONGEST_INSTRUCTION + 1];
    for (int i = 0; i <= CP_LONGEST_INSTRUCTION; i++) words[i] = word_near(sh, where, i);

    /* The assembler puts SDBD before a value that is too wide for the ROM. */
    bool prefixed = words[0] == CP_OPCODE_SDBD && lines_at(sh->program->lines, where)->count > 1;
    bool double_byte = prefixed || follows_sdbd(sh, where);
    cp_opcode opcode = cp_isa_decode(words[prefixed]);
    cp_duration takes = cp_isa_duration(timing, opcode, double_byte);
    unsigned prefix_cycles = prefixed ? CP_SDBD_CYCLES : 0;
    reply_number("address", where.address);
    reply_bytes("words", words, (prefixed + cp_isa_length(opcode, double_byte)) * sizeof *words);
    reply_number("cycles", prefix_cycles + takes.cycles);
    reply_number("cyclesIfTaken", prefix_cycles + takes.if_taken);
    reply_end();
}
