/* The one thread, its frames, and their source files. */
#include "debugger/dap/adapter.h"
#include "host/file.h"
#include "program/routine.h"

void on_threads(adapter *dap, request *asked) {
    (void)dap;
    asked->body = json_pack("{s[{si ss}]}", "threads", "id", THREAD_ID, "name", "CP1610");
}

/* JSON cannot carry a path that is not UTF-8, so the client must ask for such a file's text. */
json_t *source_of(const adapter *dap, const source_file *file) {
    json_t *source = json_pack("{so}", "name", json_of_text(path_name(file->name)));
    if (!file->path) return json_with(source, "presentationHint", json_string("deemphasize"));
    json_t *path = paths_as_known(dap, file->path);
    return path ? json_with(source, "path", path)
                : json_with(source, "sourceReference", json_integer((json_int_t)file->index + 1));
}

static source_file *file_of_reference(adapter *dap, request *asked, int64_t reference) {
    source_file *file =
        reference > 0 ? lines_file(dap_program(dap)->lines, (size_t)(reference - 1)) : NULL;
    if (!file) refuse(asked, "there is no such 'sourceReference'");
    return file;
}

source_file *source_meant(adapter *dap, request *asked, json_t *source) {
    const line_table *lines = dap_program(dap)->lines;
    int64_t reference = optional_count(asked, source, "sourceReference", 0);
    if (reference > 0) return file_of_reference(dap, asked, reference);
    const char *path = optional_text(asked, source, "path", NULL);
    source_file *file = lines_find_file(lines, path ? path : required_text(asked, source, "name"));
    if (lines_count(lines) == 0) {
        refuse(asked, "the program has no source lines; launch its .asm, or give a 'sourceMap'");
    } else if (!file) {
        refuse(asked, "this file is no part of the program");
    }
    return file;
}

json_t *with_source_line(const adapter *dap, json_t *object, const char *key,
                         const line_span *span) {
    if (!span) return object;
    object = json_with(object, key, source_of(dap, span->file));
    return json_with(object, "line", json_integer((json_int_t)span->line - 1 + dap->first_line));
}

void on_source(adapter *dap, request *asked) {
    json_t *source = optional_member(asked, asked->arguments, "source", JSON_OBJECT);
    source_file *file = source_meant(dap, asked, source ? source : asked->arguments);
    if (asked->refused) return;
    if (source_file_line_count(file) == 0) {
        refuse(asked, "%s was not found; name its folder in 'include'", file->name);
        return;
    }
    cp_slice text = {(const char *)file->text.data, file->text.size};
    asked->body = json_pack("{so}", "content", json_of_slice(text));
}

void on_loaded_sources(adapter *dap, request *asked) {
    const line_table *lines = dap_program(dap)->lines;
    json_t *sources = json_array();
    for (size_t i = 0; i < lines_file_count(lines); i++) {
        sources = json_appended(sources, source_of(dap, lines_file(lines, i)));
    }
    asked->body = json_pack("{so}", "sources", sources);
}

/* `call` is what made the frame, or NULL for the outermost. */
static json_t *frame_name(const adapter *dap, place where, const call_frame *call) {
    bool is_main = false;
    const symbol *routine = routine_at(dap_program(dap), where, &is_main);
    const char *mark = "";
    if (call && call->inferred) mark = " [inferred]";
    if (call && call->is_interrupt) mark = " [interrupt]";
    if (where.in_boot_rom) return json_of_format("boot ROM%s", mark);
    if (is_main) return json_of_format("main program%s", mark);
    return routine ? json_of_format("%s%s", symbol_title(routine), mark)
                   : json_of_format("$%04X%s", where.address, mark);
}

static place place_of(const adapter *dap, const call_stack *calls, size_t level) {
    return level == 0 ? debugger_here(dap_session(dap)) : calls->frames[calls->depth - level].site;
}

place frame_place(const adapter *dap, const request *asked) {
    json_int_t id = json_integer_value(json_object_get(asked->arguments, "frameId"));
    if (id <= 1) return debugger_here(dap_session(dap));
    const call_stack *calls = debugger_backtrace(dap_session(dap), false);
    return place_of(dap, calls, id - 1 <= (json_int_t)calls->depth ? (size_t)(id - 1) : 0);
}

static json_t *frame_of(const adapter *dap, const call_stack *calls, size_t level) {
    size_t depth = calls->depth - level;
    place where = place_of(dap, calls, level);
    const line_span *span = lines_at(dap_program(dap)->lines, where);
    json_t *frame = json_pack("{si so si si so}", "id", (int)level + 1, "name",
                              frame_name(dap, where, depth > 0 ? &calls->frames[depth - 1] : NULL),
                              "line", 0, "column", span ? dap->first_column : 0,
                              "instructionPointerReference", byte_address_of(where.address));
    return with_source_line(dap, frame, "source", span);
}

void on_stack_trace(adapter *dap, request *asked) {
    int64_t first = optional_count(asked, asked->arguments, "startFrame", 0);
    int64_t levels = optional_count(asked, asked->arguments, "levels", 0);
    const call_stack *calls = debugger_backtrace(dap_session(dap), false);
    int64_t total = (int64_t)calls->depth + 1;
    int64_t end = levels > 0 && first + levels < total ? first + levels : total;
    json_t *frames = json_array();
    for (int64_t level = first; level < end; level++) {
        frames = json_appended(frames, frame_of(dap, calls, (size_t)level));
    }
    asked->body = json_pack("{so si}", "stackFrames", frames, "totalFrames", (int)total);
}
