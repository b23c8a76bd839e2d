#include "asm/source.h"

#include <string.h>

#include "asm/assembler.h"
#include "base/error.h"

enum { STEPS_PER_INCLUDE = 200 };

/* Code pasted from a web page is indented with no-break spaces. Those in strings are data. */
static size_t replace_no_break_spaces(char *text, size_t size) {
    if (!memchr(text, '\xA0', size)) return size;
    char *to = text;
    char quote = '\0';
    for (const char *from = text, *end = text + size; from < end;) {
        size_t length = cp_utf8_length(from, (size_t)(end - from));
        if (!quote && (*from == '\xA0' || (*from == '\xC2' && from[1] == '\xA0'))) {
            from += *from == '\xA0' ? 1 : 2;
            *to++ = ' ';
            continue;
        }
        if (*from == '\n' || (*from == quote && quote != ';')) {
            quote = '\0';
        } else if (!quote && strchr("\"';", *from)) {
            quote = *from;
        } else if (*from == '\\' && from[1] != '\n' && from[1] != '\0') {
            length = 2;
        }
        do *to++ = *from++;
        while (length-- > 1);
    }
    *to = '\0';
    return (size_t)(to - text);
}

static bool open_file(cp_asm *as, const cp1610_file *file, cp1610_error *error) {
    cp_asm_source *source = &as->source;
    if (file->size > CP_ASM_FILE_LIMIT) {
        return cp_fail(error, CP1610_ERROR_DATA, "%s: larger than the limit of %d MB", file->name,
                       CP_ASM_FILE_LIMIT >> 20);
    }
    CP_PUSH(as, source->texts, (cp1610_bytes){0});
    cp1610_bytes *text = &CP_LAST(source->texts);
    if (!cp_decode_text(file->name, file->data, file->size, CP_LEGACY_KEEP, text, error)) {
        return false;
    }
    char *start = (char *)text->data;
    size_t size = replace_no_break_spaces(start, text->size);

    cp_asm_origin *origin = cp_asm_allocate(as, sizeof *origin);
    *origin = (cp_asm_origin){.file = cp_asm_copy(as, cp_slice_of(file->name)),
                              .caller = as->line,
                              .depth = (unsigned)source->files.count};
    cp_asm_reader reader = {start, start + size, 1, origin};
    CP_PUSH(as, source->files, reader);
    source->named_line = 0;
    return true;
}

bool cp_asm_open_source(cp_asm *as, const cp1610_file *file, cp1610_error *error) {
    cp_asm_source *source = &as->source;
    bool has_current = false;
    for (size_t i = 0; i < as->options.include_path_count; i++) {
        const char *folder = cp_asm_copy(as, cp_slice_of(as->options.include_paths[i]));
        has_current |= strcmp(folder, ".") == 0;
        CP_PUSH(as, source->folders, folder);
    }
    const char *current = ".";
    if (!has_current) CP_PUSH(as, source->folders, current);
    if (!open_file(as, file, error)) return false;
    source->name = source->files.items[0].origin->file;
    return true;
}

static bool read_from(cp_asm *as, cp_asm_reader *reader) {
    if (reader->next >= reader->end) return false;
    const char *end = memchr(reader->next, '\n', (size_t)(reader->end - reader->next));
    uint32_t size = (uint32_t)((end ? end : reader->end) - reader->next);
    as->line = (cp_asm_line){reader->next, size, reader->number++, reader->origin};
    reader->next += size + 1;
    cp_asm_spend(as, 1 + size / CP_ASM_BYTES_PER_STEP);
    return true;
}

/* As in as1600, a macro loses its blank lines, and the rest of it comes before any file that it
 * includes. */
bool cp_asm_read_line(cp_asm *as) {
    cp_asm_source *source = &as->source;
    for (; source->expansions.count > 0; source->expansions.count--) {
        while (read_from(as, &CP_LAST(source->expansions))) {
            bool is_first = as->line.text <= as->line.origin->body.data;
            if (*(is_first ? as->line.text : cp_asm_skip_space(as->line.text)) != '\n') return true;
        }
    }
    for (; source->files.count > 0; source->files.count--) {
        if (read_from(as, &CP_LAST(source->files))) return true;
        source->named_line = 0;
    }
    return false;
}

static cp_slice including_folder(const cp_asm *as) {
    cp_slice path = cp_slice_of(cp_asm_written_line(&as->line)->origin->file);
    while (path.size > 0 && !strchr("/\\", path.data[path.size - 1])) path.size--;
    return path;
}

static const char *join_path(cp_asm *as, cp_slice folder, cp_slice name) {
    cp_buffer *path = &as->scratch;
    cp_buffer_truncate(path, 0);
    if (folder.size > 0 && !cp_equal(folder, ".") && name.data[0] != '/') {
        cp_buffer_append(path, folder.data, folder.size);
        if (!strchr("/\\", folder.data[folder.size - 1])) cp_buffer_append_byte(path, '/');
    }
    cp_buffer_append(path, name.data, name.size);
    return cp_asm_content(as, path).data;
}

static bool search(cp_asm *as, cp_slice name, bool exactly, cp1610_file *file) {
    const cp_asm_source *source = &as->source;
    for (size_t i = 0; as->options.read_file && i <= source->folders.count; i++) {
        cp_slice folder = i < source->folders.count ? cp_slice_of(source->folders.items[i])
                                                    : including_folder(as);
        const char *path = join_path(as, folder, name);
        *file = (cp1610_file){.name = path};
        if (as->options.read_file(as->options.context, path, file) &&
            (!exactly || strcmp(file->name, path) == 0)) {
            return true;
        }
    }
    return false;
}

static _Noreturn void stop_not_found(cp_asm *as, cp_slice place, cp_slice name) {
    cp_buffer *folders = &as->scratch;
    cp_buffer_truncate(folders, 0);
    for (size_t i = 0; i < as->source.folders.count; i++) {
        const char *folder = as->source.folders.items[i];
        cp_buffer_printf(folders, "%s%s", i > 0 ? ", " : "",
                         strcmp(folder, ".") == 0 ? "the current folder" : folder);
    }
    cp_asm_stop(as, place, "cannot find '%.*s' in %s or beside this file", CP_SLICE_ARGS(name),
                cp_buffer_text(folders));
}

static void check_include_depth(cp_asm *as, cp_slice place, const char *path) {
    const cp_asm_source *source = &as->source;
    if (source->files.count < CP_ASM_INCLUDE_LIMIT) return;
    bool cycle = false;
    for (size_t i = 0; i < source->files.count; i++) {
        cycle |= strcmp(source->files.items[i].origin->file, path) == 0;
    }
    cp_asm_stop(as, place, "files are nested more than %d deep%s", CP_ASM_INCLUDE_LIMIT,
                cycle ? "; this file includes itself" : "");
}

/* A missing file stops the assembly, since all that follows would be errors about its names. */
void cp_asm_do_include(cp_asm *as) {
    cp_slice place = as->token.text;
    cp_slice name = cp_asm_parse_string(as);
    cp_asm_expect_end(as);
    if (as->control.repeats.count > 0) {
        cp_asm_reject(as, as->opcode, "INCLUDE is not allowed inside REPEAT");
    }
    cp_asm_spend(as, STEPS_PER_INCLUDE);

    /* A file of the very name wins over one in another letter case that an earlier folder has. */
    cp1610_file file;
    if (name.size == 0 || !(search(as, name, true, &file) || search(as, name, false, &file))) {
        stop_not_found(as, place, name);
    }
    check_include_depth(as, place, file.name);
    cp_asm_spend(as, file.size / CP_ASM_BYTES_PER_STEP);
    cp1610_error error;
    if (open_file(as, &file, &error)) return;
    if (error.status == CP1610_ERROR_MEMORY) cp_asm_out_of_memory(as);
    cp_asm_stop(as, place, "%s", error.message);
}

void cp_asm_do_end(cp_asm *as) {
    if (as->source.files.count == 0) return;
    CP_LAST(as->source.files).next = CP_LAST(as->source.files).end;
}

void cp_asm_do_srcfile(cp_asm *as) {
    cp_asm_source *source = &as->source;
    cp_slice name = cp_asm_parse_string(as);
    cp_asm_expect(as, ',');
    int32_t line = cp_asm_parse_known(as);
    const char *newline = memchr(name.data, '\n', name.size); /* would break the source map */
    if (newline) name = cp_asm_between(name.data, newline);
    source->named_line = name.size > 0 && line > 0 ? (uint32_t)line : 0;
    if (!source->named_file || !cp_equal(name, source->named_file)) {
        source->named_file = cp_asm_copy(as, name);
    }
}
