/* A source file that a line table names: where it is on this machine, and its text. */
#ifndef PROGRAM_SOURCE_FILE_H
#define PROGRAM_SOURCE_FILE_H

#include "base/text.h"

typedef struct source_file {
    char *name;   /* as the assembler or SRCFILE gave it */
    char *path;   /* absolute, or NULL while the file has not been found */
    size_t index; /* in its line table */
    bool is_basic;

    bool read_tried; /* the rest is filled in on demand */
    cp1610_bytes text;
    cp_slice *lines;
    uint32_t line_count;
} source_file;

/* Unless the file is found already, looks for it from `folder`: by its name and, with `loosely`,
 * by its name with more and more of the leading folders left off. */
void source_file_locate(source_file *file, const char *folder, bool loosely);

/* How many lines the file has; 0 if it cannot be read. */
uint32_t source_file_line_count(source_file *file);

/* The text of a line, counted from 1, in UTF-8; false if there is no such line. */
bool source_file_line(source_file *file, uint32_t number, cp_slice *text);

/* Releases what the file holds, but not the struct. */
void source_file_close(source_file *file);

#endif
