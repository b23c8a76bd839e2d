/* The inside of a line table, for the code that fills one. */
#ifndef PROGRAM_LINE_BUILDER_H
#define PROGRAM_LINE_BUILDER_H

#include "program/lines.h"

struct line_table {
    bool has_shifts; /* so spans may overlap */
    line_span *spans;
    size_t count, capacity;
    source_file **files;
    size_t file_count, file_capacity;
    cp_buffer folders; /* where the assembler looked for files, each ended by a newline */
};

/* The file of this name, added if it is new. */
source_file *lines_add_file(line_table *table, cp_slice name, cp1610_error *error);

/* Spans are added in the order in which they were assembled. */
bool lines_add(line_table *table, line_span span, cp1610_error *error);

/* Joins the spans that belong together and sorts them. */
void lines_finish(line_table *table);

/* Must follow any later change to a span's place. */
void lines_sort(line_table *table);

/* Refuses a path that is too long: looking for one takes time by the square of its length. */
bool lines_check_path(cp_slice path, cp1610_error *error);

#endif
