#include "program/basic/sources.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"
#include "host/output.h"
#include "program/basic/messages.h"
#include "program/basic/words.h"

typedef struct copier {
    basic_sources *sources;
    const char *folder;
    unsigned depth;
    cp1610_error *error;
} copier;

const basic_source *basic_sources_find(const basic_sources *sources, cp_slice alias) {
    for (size_t i = 0; i < sources->count; i++) {
        if (cp_equal_ignoring_case(alias, sources->items[i].alias)) return &sources->items[i];
    }
    return NULL;
}

void basic_sources_free(basic_sources *sources) {
    for (size_t i = 0; i < sources->count; i++) {
        free(sources->items[i].path);
        free(sources->items[i].alias);
        cp1610_bytes_free(&sources->items[i].text);
    }
    free(sources->items);
    path_list_free(&sources->folders);
}

/* A copy keeps its name, if any compiler on any system can open that. */
static char *choose_alias(const basic_sources *sources, const char *path) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_ .-";
    const char *name = path_name(path);
    if (name[strspn(name, plain)] == '\0' && !strchr(" -", name[0]) &&
        path_has_extension(name, ".bas") && !basic_sources_find(sources, cp_slice_of(name))) {
        return cp_copy(cp_slice_of(name));
    }
    char numbered[32];
    snprintf(numbered, sizeof numbered, "~%zu.bas", sources->count);
    return cp_copy(cp_slice_of(numbered));
}

static bool read_source(basic_sources *sources, const char *path, cp1610_error *error) {
    basic_source *items =
        cp_grow(sources->items, &sources->capacity, sources->count + 1, sizeof *items);
    if (!items) return cp_fail_memory(error);
    sources->items = items;
    basic_source added = {cp_copy(cp_slice_of(path)), choose_alias(sources, path)};
    cp1610_bytes content = {0};
    bool ok = ((added.path && added.alias) || cp_fail_memory(error)) &&
              file_read(path, &content, error) &&
              cp_decode_text(path, content.data, content.size, CP_LEGACY_KEEP, &added.text, error);
    cp1610_bytes_free(&content);
    items[sources->count++] = added;
    return ok;
}

/* Takes over `wanted`. */
static char *try_path(const basic_sources *sources, char *wanted) {
    char *found = wanted ? path_find(wanted) : NULL;
    if (wanted) path_list_append(sources->sought, found ? found : wanted, NULL);
    free(wanted);
    if (found && file_inspect(found).kind == FILE_REGULAR) return found;
    free(found);
    return NULL;
}

static char *find_include(const basic_sources *sources, const char *includer, cp_slice written) {
    char *name = cp_copy(written);
    char *found = NULL;
    for (size_t i = 0; name && !found && i < sources->folders.count; i++) {
        const char *folder = sources->folders.items[i];
        found = try_path(sources, path_join(strcmp(folder, ".") == 0 ? "" : folder, name));
    }
    if (name && !found) found = try_path(sources, path_beside(includer, name));
    free(name);
    return found;
}

/* Why a file cannot be included, or NULL. `index` is where it is, or would be, among the sources.
 */
static const char *objection(const copier *job, const char *path, size_t *index) {
    const basic_sources *sources = job->sources;
    if (!path) return "cannot find this file; -i FOLDER adds a place to look";
    for (*index = 0; *index < sources->count; ++*index) {
        const basic_source *known = &sources->items[*index];
        if (!file_is_same(known->path, path)) continue;
        return known->is_open ? "this file would include itself" : NULL;
    }
    if (sources->count == BASIC_FILE_LIMIT) return "more than the limit of 1024 source files";
    return job->depth == BASIC_INCLUDE_DEPTH_LIMIT ? "includes nest deeper than the limit of 64"
                                                   : NULL;
}

static bool copy_source(copier *job, const char *path);

/* Writes an INCLUDE line so that it names the copy. */
static bool copy_include(copier *job, basic_place at, cp_buffer *copy) {
    char *path = find_include(job->sources, at.file, at.piece);
    size_t index = 0;
    const char *problem = objection(job, path, &index);
    if (problem) basic_report(job->sources, CP1610_SEVERITY_ERROR, at, cp_slice_of(problem), "");
    bool ok = problem || index < job->sources->count || copy_source(job, path);
    free(path);
    if (problem || !ok) return ok;
    const char *end = at.piece.data + at.piece.size;
    cp_buffer_append(copy, at.text.data, (size_t)(at.piece.data - at.text.data));
    cp_buffer_append_text(copy, job->sources->items[index].alias);
    cp_buffer_append(copy, end, (size_t)(at.text.data + at.text.size - end));
    return true;
}

static bool copy_lines(copier *job, basic_source source, cp_buffer *copy) {
    cp_slice rest = {(const char *)source.text.data, source.text.size};
    bool continues = false;
    basic_place at = {source.path, 1};
    for (; cp_next_field(&rest, '\n', &at.text); at.line++) {
        if (continues || !basic_find_include(at.text, &at.piece)) {
            cp_buffer_append(copy, at.text.data, at.text.size);
        } else if (!copy_include(job, at, copy)) {
            return false;
        }
        cp_buffer_append_byte(copy, '\n');
        continues = at.text.size > 0 && at.text.data[at.text.size - 1] == '\\';
    }
    return true;
}

/* Unlike output_write it does not wait for the disk, as the copy is soon removed. */
static bool write_copy(const char *path, const cp_buffer *copy, cp1610_error *error) {
    output_file file;
    if (!output_open(&file, path, error)) return false;
    fwrite(cp_buffer_text(copy), 1, copy->size, file.stream);
    return output_commit(&file, 1, error);
}

static bool copy_source(copier *job, const char *path) {
    basic_sources *sources = job->sources;
    size_t index = sources->count;
    if (!read_source(sources, path, job->error)) return false;
    cp_buffer copy = {0};
    sources->items[index].is_open = true;
    job->depth++;
    bool ok = copy_lines(job, sources->items[index], &copy);
    job->depth--;
    sources->items[index].is_open = false;
    char *target = path_join(job->folder, sources->items[index].alias);
    ok = ok && ((target && !copy.failed) || cp_fail_memory(job->error)) &&
         write_copy(target, &copy, job->error);
    free(target);
    cp_buffer_free(&copy);
    return ok;
}

bool basic_sources_copy(basic_sources *sources, const char *path, const char *folder,
                        cp1610_error *error) {
    return copy_source(&(copier){sources, folder, .error = error}, path);
}
