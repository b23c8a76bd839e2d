/* Reads as1600's source maps. After "CWD folder" and some "PATH folder" lines, each "FILE name" is
 * followed by lines of "first last kind line listing-line", the first three in hexadecimal. */
#include <stdlib.h>

#include "base/error.h"
#include "isa/isa.h"
#include "program/line_builder.h"

enum { KIND_CODE = 0x10, FOLDER_LIMIT = 256, SEGMENT_SHIFT = 12 };

typedef struct map_reader {
    line_table *table;
    source_file *file;
    cp_slice working_folder;
    size_t folder_count;
    cp1610_error *problem; /* without the place */
} map_reader;

static bool refuse(map_reader *reader, const char *message) {
    return cp_fail_text(reader->problem, CP1610_ERROR_DATA, message);
}

static bool add_folder(map_reader *reader, cp_slice folder) {
    cp_buffer *folders = &reader->table->folders;
    if (!lines_check_path(folder, reader->problem)) return false;
    if (++reader->folder_count > FOLDER_LIMIT) {
        return cp_fail(reader->problem, CP1610_ERROR_DATA, "more than the limit of %d folders",
                       FOLDER_LIMIT);
    }
    if (reader->working_folder.size > 0 && (folder.size == 0 || folder.data[0] != '/')) {
        cp_buffer_printf(folders, "%.*s/", CP_SLICE_ARGS(reader->working_folder));
    }
    cp_buffer_printf(folders, "%.*s\n", CP_SLICE_ARGS(folder));
    return !folders->failed || cp_fail_memory(reader->problem);
}

static bool next_number(cp_slice *rest, unsigned base, uint64_t most, uint64_t *value) {
    cp_slice word;
    return cp_next_word(rest, &word) && cp_parse_digits(word, base, value) && *value <= most;
}

static bool read_span(map_reader *reader, cp_slice line) {
    uint64_t first = 0;
    uint64_t last = 0;
    uint64_t kind = 0;
    uint64_t number = 0;
    if (!next_number(&line, 16, 0xFFFF, &first) || !next_number(&line, 16, 0xFFFF, &last) ||
        !next_number(&line, 16, UINT32_MAX, &kind) ||
        !next_number(&line, 10, UINT32_MAX, &number)) {
        return refuse(reader, "expected FILE, PATH, CWD, LISTING or a line such as "
                              "'5000 5001 10 42 0'");
    }
    if (last < first) return refuse(reader, "the last address is below the first");
    if (!reader->file) return refuse(reader, "addresses come before any FILE line");
    line_span span = {reader->file, (uint32_t)number, place_unpaged((uint16_t)first),
                      (uint32_t)(last - first + 1), (kind & KIND_CODE) != 0};
    return lines_add(reader->table, span, reader->problem);
}

static bool read_line(map_reader *reader, cp_slice line) {
    cp_slice rest = line;
    cp_slice word;
    if (!cp_next_word(&rest, &word) || cp_equal_ignoring_case(word, "LISTING")) return true;
    if (cp_equal_ignoring_case(word, "PATH")) return add_folder(reader, cp_trim(rest));
    if (cp_equal_ignoring_case(word, "CWD")) {
        reader->working_folder = cp_trim(rest);
        return lines_check_path(reader->working_folder, reader->problem) &&
               add_folder(reader, cp_slice_of("."));
    }
    if (!cp_equal_ignoring_case(word, "FILE")) return read_span(reader, line);
    reader->file = lines_add_file(reader->table, cp_trim(rest), reader->problem);
    return reader->file != NULL;
}

/* Whether a page has words for the span and, if that is code, instructions that just fill it. */
static bool fits_page(const cp1610_image *image, const line_span *span, int page,
                      bool *after_sdbd) {
    const cp1610_span *memory = place_span(image, (place){span->first.address, page});
    if (!memory) return false;
    uint32_t offset = (uint32_t)(span->first.address - memory->first);
    uint32_t end = offset + span->count;
    if (end > memory->count) return false;
    while (span->is_code && offset < end) {
        cp_opcode opcode = cp_isa_decode(memory->words[offset]);
        if (opcode.operation == CP_OP_HLT && memory->words[offset] != 0) return false;
        offset += cp_isa_length(opcode, *after_sdbd);
        *after_sdbd = opcode.operation == CP_OP_SDBD;
    }
    return offset <= end;
}

/* The page that most spans of a run fit; among equals, the first that no earlier run has there.
 * `filled` holds, for each page, the address after the last run that it was given. */
static int likeliest_page(const cp1610_image *image, const line_span *run, size_t count,
                          const uint32_t *filled) {
    int best = NO_PAGE;
    size_t best_score = 1;
    for (int page = 0; page < PAGE_COUNT; page++) {
        size_t score = filled[page] <= run->first.address;
        bool after_sdbd = false;
        for (size_t i = 0; i < count; i++) {
            if (fits_page(image, &run[i], page, &after_sdbd)) score += 2;
        }
        if (score > best_score) {
            best = page;
            best_score = score;
        }
    }
    return best;
}

static bool extends_run(const line_span *span) {
    uint16_t previous = span[-1].first.address;
    return previous + span[-1].count == span->first.address &&
           previous >> SEGMENT_SHIFT == span->first.address >> SEGMENT_SHIFT;
}

/* Gives a page to each run of neighbouring spans that lies in paged ROM. */
static void infer_pages(line_table *table, const cp1610_image *image) {
    uint32_t filled[0x10000 >> SEGMENT_SHIFT][PAGE_COUNT] = {{0}};
    for (size_t first = 0, end = 0; first < table->count; first = end) {
        line_span *run = &table->spans[first];
        for (end = first + 1; end < table->count && extends_run(&table->spans[end]);) end++;
        const cp1610_span *memory = place_span(image, run->first);
        if (!memory || !memory->paged) continue;
        uint32_t *segment = filled[run->first.address >> SEGMENT_SHIFT];
        int page = likeliest_page(image, run, end - first, segment);
        for (size_t i = 0; page != NO_PAGE && i < end - first; i++) {
            run[i].first.page = page;
            segment[page] = run[i].first.address + run[i].count;
        }
    }
}

static bool read_lines(line_table *table, const char *name, cp_slice text, cp1610_error *error) {
    cp1610_error problem;
    map_reader reader = {table, .problem = &problem};
    cp_slice line;
    for (size_t number = 1; cp_next_field(&text, '\n', &line); number++) {
        if (!read_line(&reader, line)) {
            return cp_fail(error, problem.status, "%s:%zu: %s", name, number, problem.message);
        }
    }
    return true;
}

line_table *lines_parse(const cp1610_file *map, const cp1610_image *image, cp1610_error *error) {
    cp1610_bytes text;
    if (!cp_decode_text(map->name, map->data, map->size, CP_LEGACY_TO_UTF8, &text, error)) {
        return NULL;
    }
    line_table *table = calloc(1, sizeof *table);
    bool ok = table ? read_lines(table, map->name, (cp_slice){(char *)text.data, text.size}, error)
                    : cp_fail_memory(error);
    cp1610_bytes_free(&text);
    if (!ok) {
        lines_destroy(table);
        return NULL;
    }
    if (image) infer_pages(table, image);
    lines_finish(table);
    return table;
}
