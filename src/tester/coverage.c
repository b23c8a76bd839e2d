#include "tester/coverage.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "image/image.h"
#include "isa/isa.h"
#include "machine/inspect.h"

struct coverage_record {
    const char *path; /* one of the coverage's, so pointers can be compared */
    uint32_t line;
    uint32_t branch; /* 0 for the line itself; else it orders the branches of the line */
    place_count count;
    const char *routine; /* BASIC's label for the line, or NULL; kept as the path is */
};

static place_count *page_of(execution_counts *counts, size_t index) {
    if (!counts->pages[index]) counts->pages[index] = calloc(CP_ADDRESS_COUNT, sizeof(place_count));
    counts->out_of_memory |= !counts->pages[index];
    return counts->pages[index];
}

void execution_counts_note(execution_counts *counts, cp1610_machine *machine,
                           const cp1610_step *step) {
    if (step->kind != CP1610_STEP_INSTRUCTION) return;
    place where = place_seen(machine, step->address);
    if (where.in_boot_rom) return;
    int index = where.page + 1;
    place_count *page = page_of(counts, (size_t)index);
    if (!page) return;
    uint16_t next = cp1610_cpu_register(cp1610_machine_cpu(machine), CP_PC);
    place_count *count = &page[place_stored(where).address];
    count->runs++;
    count->jumps += next != (uint16_t)(step->address + step->length);
}

static void add_count(place_count *count, place_count more) {
    count->runs += more.runs;
    count->jumps += more.jumps;
}

void execution_counts_add(execution_counts *counts, const execution_counts *more) {
    counts->out_of_memory |= more->out_of_memory;
    for (size_t i = 0; i < CP_COUNT(more->pages); i++) {
        place_count *page = more->pages[i] ? page_of(counts, i) : NULL;
        for (size_t at = 0; page && at < CP_ADDRESS_COUNT; at++) {
            add_count(&page[at], more->pages[i][at]);
        }
    }
}

void execution_counts_free(execution_counts *counts) {
    for (size_t i = 0; i < CP_COUNT(counts->pages); i++) free(counts->pages[i]);
    *counts = (execution_counts){0};
}

static place_count count_at(const execution_counts *counts, place where) {
    const place_count *page = counts->pages[where.page + 1];
    /* The bare machine knows of no pages, and has the first. */
    if (!page && where.page == 0) page = counts->pages[0];
    if (!page) return (place_count){0};
    /* Code that is stored elsewhere ran either through a window, or from a copy at its address. */
    place_count count = page[place_stored(where).address];
    return count.runs > 0 ? count : page[where.address];
}

static const char *intern(coverage *total, const char *path) {
    for (size_t i = 0; i < total->path_count; i++) {
        if (strcmp(total->paths[i], path) == 0) return total->paths[i];
    }
    char **paths =
        cp_grow(total->paths, &total->path_capacity, total->path_count + 1, sizeof *paths);
    char *copy = paths ? cp_copy(cp_slice_of(path)) : NULL;
    if (paths) total->paths = paths;
    if (copy) paths[total->path_count++] = copy;
    total->out_of_memory |= !copy;
    return copy;
}

static void add_record(coverage *total, coverage_record record) {
    coverage_record *records =
        cp_grow(total->records, &total->record_capacity, total->record_count + 1, sizeof *records);
    total->out_of_memory |= !records;
    if (!records) return;
    total->records = records;
    records[total->record_count++] = record;
}

static bool is_conditional(cp_opcode opcode) {
    return opcode.operation == CP_OP_BEXT ||
           (opcode.operation == CP_OP_BRANCH && opcode.condition % CP_IF_NOT != CP_IF_ALWAYS);
}

/* A line that made several instructions ran as often as the busiest of them. */
static void add_span(coverage *total, const program *loaded, const execution_counts *counts,
                     const line_span *span) {
    coverage_record line = {intern(total, span->file->path), span->line};
    if (!line.path) return;
    const symbol *label = symbols_routine(loaded->symbols, span->first);
    if (label && label->basic.text && label->value == span->first.address) {
        line.routine = intern(total, label->basic.text);
    }
    bool double_byte = false;
    for (uint32_t offset = 0; offset < span->count;) {
        place where = {(uint16_t)(span->first.address + offset), span->first.page,
                       span->first.shift};
        place stored = place_stored(where);
        const cp1610_span *words = place_span(loaded->image, stored);
        cp_opcode opcode = cp_isa_decode(words ? words->words[stored.address - words->first] : 0);
        place_count count = count_at(counts, where);
        if (count.runs > line.count.runs) line.count.runs = count.runs;
        if (is_conditional(opcode)) {
            add_record(total,
                       (coverage_record){line.path, line.line, place_key(stored) + 1, count});
        }
        offset += cp_isa_length(opcode, double_byte);
        double_byte = opcode.operation == CP_OP_SDBD;
    }
    if (!span->starts_line) line.count.runs = 0;
    add_record(total, line);
}

static int compare_records(const void *first, const void *second) {
    const coverage_record *a = first;
    const coverage_record *b = second;
    if (a->path != b->path) return strcmp(a->path, b->path);
    if (a->line != b->line) return a->line < b->line ? -1 : 1;
    return (a->branch > b->branch) - (a->branch < b->branch);
}

/* Sorts the records from `first` on, and makes one of those that are about the same thing. */
static void merge_records(coverage *total, size_t first) {
    if (first == total->record_count) return;
    coverage_record *records = total->records;
    qsort(records + first, total->record_count - first, sizeof *records, compare_records);
    size_t last = first;
    for (size_t i = first + 1; i < total->record_count; i++) {
        if (compare_records(&records[last], &records[i]) == 0) {
            add_count(&records[last].count, records[i].count);
            if (records[i].routine) records[last].routine = records[i].routine;
        } else {
            records[++last] = records[i];
        }
    }
    total->record_count = last + 1;
}

void coverage_add(coverage *total, const program *loaded, const execution_counts *counts,
                  const char *except) {
    size_t first = total->record_count;
    total->out_of_memory |= counts->out_of_memory;
    for (size_t i = 0; i < lines_count(loaded->lines); i++) {
        const line_span *span = lines_get(loaded->lines, i);
        const source_file *file = span->file;
        /* The format has no way to write a line break in a path. */
        bool wanted =
            file->path && !strchr(file->path, '\n') && !(except && strcmp(file->name, except) == 0);
        if (span->is_code && wanted) add_span(total, loaded, counts, span);
    }
    if (total->out_of_memory) return;

    /* Another program may have the same line at another address, so its branches are numbered. */
    merge_records(total, first);
    for (size_t i = first + 1; i < total->record_count; i++) {
        if (total->records[i].branch != 0) {
            total->records[i].branch = total->records[i - 1].branch + 1;
        }
    }
    merge_records(total, 0);
}

static void write_branch(const coverage_record *record, coverage_summary *file, cp_buffer *text) {
    const uint64_t ways[] = {record->count.jumps, record->count.runs - record->count.jumps};
    for (unsigned way = 0; way < CP_COUNT(ways); way++) {
        cp_buffer_printf(text, "BRDA:%" PRIu32 ",%" PRIu32 ",%u,", record->line, record->branch - 1,
                         way);
        if (record->count.runs == 0) {
            cp_buffer_append_text(text, "-\n");
        } else {
            cp_buffer_printf(text, "%" PRIu64 "\n", ways[way]);
        }
        file->branches++;
        file->branches_taken += ways[way] > 0;
    }
}

static void write_routines(const coverage_record *first, const coverage_record *end,
                           cp_buffer *text) {
    size_t count = 0;
    size_t entered = 0;
    for (const coverage_record *record = first; record < end; record++) {
        if (!record->routine) continue;
        cp_buffer_printf(text, "FN:%" PRIu32 ",%s\nFNDA:%" PRIu64 ",%s\n", record->line,
                         record->routine, record->count.runs, record->routine);
        count++;
        entered += record->count.runs > 0;
    }
    if (count > 0) cp_buffer_printf(text, "FNF:%zu\nFNH:%zu\n", count, entered);
}

static void write_file(const coverage_record *first, const coverage_record *end,
                       coverage_summary *all, cp_buffer *text) {
    coverage_summary file = {0};
    cp_buffer_printf(text, "TN:\nSF:%s\n", first->path);
    write_routines(first, end, text);
    for (const coverage_record *record = first; record < end; record++) {
        if (record->branch != 0) write_branch(record, &file, text);
    }
    cp_buffer_printf(text, "BRF:%zu\nBRH:%zu\n", file.branches, file.branches_taken);
    for (const coverage_record *record = first; record < end; record++) {
        if (record->branch != 0) continue;
        cp_buffer_printf(text, "DA:%" PRIu32 ",%" PRIu64 "\n", record->line, record->count.runs);
        file.lines++;
        file.lines_run += record->count.runs > 0;
    }
    cp_buffer_printf(text, "LF:%zu\nLH:%zu\nend_of_record\n", file.lines, file.lines_run);
    all->lines += file.lines;
    all->lines_run += file.lines_run;
    all->branches += file.branches;
    all->branches_taken += file.branches_taken;
}

coverage_summary coverage_write_lcov(const coverage *total, cp_buffer *text) {
    coverage_summary all = {0};
    const coverage_record *records = total->records;
    text->failed |= total->out_of_memory;
    for (size_t first = 0, end = 0; first < total->record_count; first = end) {
        while (end < total->record_count && records[end].path == records[first].path) end++;
        write_file(&records[first], &records[end], &all, text);
    }
    return all;
}

void coverage_free(coverage *total) {
    for (size_t i = 0; i < total->path_count; i++) free(total->paths[i]);
    free(total->paths);
    free(total->records);
    *total = (coverage){0};
}
