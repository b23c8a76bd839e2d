/* The line table: from a place to the source line that made it, and back.
 *
 *     const line_span *here = lines_at(table, place_unpaged(0x5030));
 *     if (here) printf("%s:%u\n", here->file->name, here->line);
 *
 * A NULL table is an empty one. Threads may share a table, but not read its files' text. */
#ifndef PROGRAM_LINES_H
#define PROGRAM_LINES_H

#include "cp1610/asm.h"
#include "program/place.h"
#include "program/source_file.h"

enum { LINE_FILE_LIMIT = 4096, LINE_PATH_LIMIT = 1024 /* bytes */ };

typedef struct line_table line_table;

/* Neighbouring words, all code or all data, that one line made. A line of BASIC or a macro call may
 * make many instructions, and a line in a REPEAT or in a file included twice may have many spans.
 */
typedef struct line_span {
    source_file *file;
    uint32_t line;
    place first;
    uint32_t count;
    bool is_code;
    bool starts_line; /* where a breakpoint goes: not the code that follows a line's inline data */
} line_span;

/* The table copies what it needs. Files are not located yet. */
line_table *lines_from_assembly(const cp1610_assembly *assembly, cp1610_error *error);

/* Reads the file of `as1600 -j`. It does not record pages, so they are worked out from `image`,
 * which may be NULL. Files are not located yet. */
line_table *lines_parse(const cp1610_file *map, const cp1610_image *image, cp1610_error *error);

void lines_destroy(line_table *table);

/* Looks for the files that are not found yet: where the assembler looked, then in `folder`. */
void lines_locate_files(line_table *table, const char *folder);

/* Removes a file with all its spans. */
void lines_forget_file(line_table *table, const char *name);

size_t lines_file_count(const line_table *table);
source_file *lines_file(const line_table *table, size_t index);

/* The first file of BASIC if there is any, else the first of all, or NULL. */
source_file *lines_main_file(const line_table *table);

/* The file that a user means: by its path, else by the end of its name, in any letter case. */
source_file *lines_find_file(const line_table *table, const char *name);

/* All spans, in order of place. */
size_t lines_count(const line_table *table);
const line_span *lines_get(const line_table *table, size_t index);

/* The span that holds a place, or NULL. */
const line_span *lines_at(const line_table *table, place where);

/* The first line at or after `line` that has code, or 0. */
uint32_t lines_next_code(const line_table *table, const source_file *file, uint32_t line);

/* Gives up to `capacity` of the places where the code of a line starts, and returns how many. */
size_t lines_places(const line_table *table, const source_file *file, uint32_t line, place *places,
                    size_t capacity);

#endif
