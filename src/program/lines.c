#include "program/lines.h"

#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"
#include "host/path.h"
#include "program/line_builder.h"

static void destroy_file(source_file *file) {
    source_file_close(file);
    free(file);
}

void lines_destroy(line_table *table) {
    if (!table) return;
    for (size_t i = 0; i < table->file_count; i++) destroy_file(table->files[i]);
    free(table->files);
    free(table->spans);
    cp_buffer_free(&table->folders);
    free(table);
}

bool lines_check_path(cp_slice path, cp1610_error *error) {
    return path.size <= LINE_PATH_LIMIT ||
           cp_fail(error, CP1610_ERROR_DATA, "a path is longer than the limit of %d bytes",
                   LINE_PATH_LIMIT);
}

source_file *lines_add_file(line_table *table, cp_slice name, cp1610_error *error) {
    if (!lines_check_path(name, error)) return NULL;
    for (size_t i = table->file_count; i-- > 0;) {
        if (cp_equal(name, table->files[i]->name)) return table->files[i];
    }
    if (table->file_count == LINE_FILE_LIMIT) {
        cp_fail(error, CP1610_ERROR_DATA, "more than the limit of %d source files",
                LINE_FILE_LIMIT);
        return NULL;
    }
    source_file **files =
        cp_grow(table->files, &table->file_capacity, table->file_count + 1, sizeof(source_file *));
    if (files) table->files = files;
    source_file *file = files ? calloc(1, sizeof *file) : NULL;
    if (file) file->name = cp_copy(name);
    if (!file || !file->name) {
        free(file);
        cp_fail_memory(error);
        return NULL;
    }
    file->index = table->file_count;
    file->is_basic = path_has_extension(file->name, ".bas");
    files[table->file_count++] = file;
    return file;
}

bool lines_add(line_table *table, line_span span, cp1610_error *error) {
    line_span *spans = cp_grow(table->spans, &table->capacity, table->count + 1, sizeof *spans);
    if (!spans) return cp_fail_memory(error);
    table->spans = spans;
    table->has_shifts |= span.first.shift != 0;
    if (span.count > 0) spans[table->count++] = span;
    return true;
}

static bool continues(const line_span *earlier, const line_span *span) {
    return earlier->file == span->file && earlier->line == span->line &&
           earlier->first.page == span->first.page && earlier->first.shift == span->first.shift &&
           earlier->first.address + earlier->count == span->first.address;
}

static int compare_spans(const void *first, const void *second) {
    const line_span *a = first;
    const line_span *b = second;
    if (place_key(a->first) != place_key(b->first)) {
        return place_key(a->first) < place_key(b->first) ? -1 : 1;
    }
    if (a->file != b->file) return a->file->index < b->file->index ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

void lines_sort(line_table *table) {
    if (table->count > 0) qsort(table->spans, table->count, sizeof(line_span), compare_spans);
}

void lines_finish(line_table *table) {
    size_t count = 0;
    bool line_has_code = false;
    for (size_t i = 0; i < table->count; i++) {
        line_span span = table->spans[i];
        bool same_line = count > 0 && continues(&table->spans[count - 1], &span);
        if (same_line && table->spans[count - 1].is_code == span.is_code) {
            table->spans[count - 1].count += span.count;
            continue;
        }
        line_has_code = line_has_code && same_line;
        span.starts_line = span.is_code && !line_has_code;
        line_has_code = line_has_code || span.is_code;
        table->spans[count++] = span;
    }
    table->count = count;
    lines_sort(table);
}

line_table *lines_from_assembly(const cp1610_assembly *assembly, cp1610_error *error) {
    line_table *table = calloc(1, sizeof *table);
    bool ok = table || cp_fail_memory(error);
    source_file *file = NULL;
    for (size_t i = 0; ok && i < cp1610_assembly_line_count(assembly); i++) {
        const cp1610_source_line *line = cp1610_assembly_line(assembly, i);
        if (!file || strcmp(file->name, line->file) != 0) {
            file = lines_add_file(table, cp_slice_of(line->file), error);
        }
        place first = {line->first, line->paged ? (int)line->page : NO_PAGE, line->load_offset};
        line_span span = {file, line->line, first, line->count, line->is_code};
        ok = file && lines_add(table, span, error);
    }
    if (!ok) {
        lines_destroy(table);
        return NULL;
    }
    cp_buffer_append_text(&table->folders, ".\n");
    lines_finish(table);
    return table;
}

void lines_locate_files(line_table *table, const char *folder) {
    if (!table) return;
    cp_slice rest = cp_slice_of(cp_buffer_text(&table->folders));
    for (cp_slice searched; cp_next_field(&rest, '\n', &searched);) {
        char *path = cp_copy(searched);
        for (size_t i = 0; path && i < table->file_count; i++) {
            source_file_locate(table->files[i], path, false);
        }
        free(path);
    }
    for (size_t i = 0; i < table->file_count; i++)
        source_file_locate(table->files[i], folder, true);
}

void lines_forget_file(line_table *table, const char *name) {
    size_t count = 0;
    for (size_t i = 0; i < table->count; i++) {
        if (strcmp(table->spans[i].file->name, name) != 0) table->spans[count++] = table->spans[i];
    }
    table->count = count;
    count = 0;
    for (size_t i = 0; i < table->file_count; i++) {
        source_file *file = table->files[i];
        if (strcmp(file->name, name) == 0) {
            destroy_file(file);
        } else {
            file->index = count;
            table->files[count++] = file;
        }
    }
    table->file_count = count;
}

size_t lines_file_count(const line_table *table) {
    return table ? table->file_count : 0;
}

source_file *lines_file(const line_table *table, size_t index) {
    return index < lines_file_count(table) ? table->files[index] : NULL;
}

source_file *lines_main_file(const line_table *table) {
    for (size_t i = 0; i < lines_file_count(table); i++) {
        if (table->files[i]->is_basic) return table->files[i];
    }
    return lines_file(table, 0);
}

static bool is_slash(char c) {
    return c == '/' || c == '\\';
}

/* Whether `tail` is the last one or more parts of `path`. */
static bool ends_with_parts(const char *path, const char *tail) {
    size_t path_size = strlen(path);
    size_t tail_size = strlen(tail);
    if (tail_size == 0 || tail_size > path_size) return false;
    const char *end = path + path_size - tail_size;
    for (size_t i = 0; i < tail_size; i++) {
        bool slashes = is_slash(end[i]) && is_slash(tail[i]);
        if (!slashes && cp_lower(end[i]) != cp_lower(tail[i])) return false;
    }
    return end == path || is_slash(end[-1]);
}

/* 0 if the user cannot mean this file; otherwise, the higher the likelier. */
static int likeness(const source_file *file, const char *name, const char *real_path) {
    if (real_path && file->path && strcmp(file->path, real_path) == 0) return 4;
    if (strcmp(file->name, name) == 0) return 3;
    if (ends_with_parts(file->name, name)) return 2;
    return file->path ? ends_with_parts(file->path, name) : ends_with_parts(name, file->name);
}

source_file *lines_find_file(const line_table *table, const char *name) {
    char *real_path = path_real(name);
    source_file *best = NULL;
    int best_likeness = 0;
    for (size_t i = 0; i < lines_file_count(table); i++) {
        int found = likeness(table->files[i], name, real_path);
        if (found > best_likeness) {
            best = table->files[i];
            best_likeness = found;
        }
    }
    free(real_path);
    return best;
}

size_t lines_count(const line_table *table) {
    return table ? table->count : 0;
}

const line_span *lines_get(const line_table *table, size_t index) {
    return index < lines_count(table) ? &table->spans[index] : NULL;
}

static int compare_key(const void *wanted, const void *item) {
    uint32_t key = *(const uint32_t *)wanted;
    const line_span *span = item;
    if (key < place_key(span->first)) return -1;
    return key - place_key(span->first) >= span->count;
}

static const line_span *span_holding(const line_table *table, place where) {
    uint32_t key = place_key(where);
    return bsearch(&key, table->spans, table->count, sizeof(line_span), compare_key);
}

static const line_span *span_in_bank(const line_table *table, place where) {
    uint32_t key = place_key(where);
    for (size_t i = 0; i < table->count; i++) {
        const line_span *span = &table->spans[i];
        if (span->first.shift == where.shift && compare_key(&key, span) == 0) return span;
    }
    return NULL;
}

static const line_span *find_span(const line_table *table, place where) {
    const line_span *span = table->has_shifts ? span_in_bank(table, where) : NULL;
    if (span) return span;
    where = place_stored(where);
    span = span_holding(table, where);
    return span ? span : span_holding(table, place_unpaged(where.address));
}

const line_span *lines_at(const line_table *table, place where) {
    const line_span *span = lines_count(table) > 0 ? find_span(table, where) : NULL;
    /* Code there is from the source map of a boot ROM. */
    return span && (span->is_code || !where.in_boot_rom) ? span : NULL;
}

uint32_t lines_next_code(const line_table *table, const source_file *file, uint32_t line) {
    uint32_t best = 0;
    for (size_t i = 0; i < lines_count(table); i++) {
        const line_span *span = &table->spans[i];
        if (span->file != file || !span->is_code || span->line < line) continue;
        if (best == 0 || span->line < best) best = span->line;
    }
    return best;
}

size_t lines_places(const line_table *table, const source_file *file, uint32_t line, place *places,
                    size_t capacity) {
    size_t count = 0;
    for (size_t i = 0; i < lines_count(table) && count < capacity; i++) {
        const line_span *span = &table->spans[i];
        if (span->file == file && span->line == line && span->starts_line) {
            places[count++] = span->first;
        }
    }
    return count;
}
