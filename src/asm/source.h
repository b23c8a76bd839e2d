/* Where lines come from: the files being read and the macro expansions not yet used up. */
#ifndef CP_ASM_SOURCE_H
#define CP_ASM_SOURCE_H

#include "asm/storage.h"

/* A line, which stays in memory and is followed by a newline or a NUL. */
typedef struct cp_asm_line {
    const char *text;
    uint32_t size;
    uint32_t number;
    const struct cp_asm_origin *origin;
} cp_asm_line;

/* One reading of a file, or one expansion of a macro. */
typedef struct cp_asm_origin {
    const char *file;           /* for a macro, where it was defined */
    const char *macro;          /* NULL for a file */
    cp_asm_line caller;         /* has no origin for the main file */
    cp_slice call;              /* the macro's name and arguments within `caller` */
    cp_slice body;              /* what took their place */
    const cp_asm_line *written; /* for a macro, the line of a file that began the expansion */
    unsigned depth;             /* of files in files, or of macros in macros */
} cp_asm_origin;

typedef struct cp_asm_reader {
    const char *next, *end;
    uint32_t number;
    const cp_asm_origin *origin;
} cp_asm_reader;

typedef struct cp_asm_source {
    const char *name; /* of the main file */
    CP_ARRAY(const char *) folders;
    CP_ARRAY(cp1610_bytes) texts; /* for cp1610_bytes_free */
    CP_ARRAY(cp_asm_reader) files;
    CP_ARRAY(cp_asm_reader) expansions;

    /* The place that SRCFILE names, while `named_line` is not 0. */
    const char *named_file;
    uint32_t named_line;
} cp_asm_source;

/* False if the file is not text. */
bool cp_asm_open_source(cp_asm *as, const cp1610_file *file, cp1610_error *error);

/* Makes the next line current; false at the end of the main file. */
bool cp_asm_read_line(cp_asm *as);

/* The line of a file that `line` is, or was expanded from. */
static inline const cp_asm_line *cp_asm_written_line(const cp_asm_line *line) {
    return line->origin->macro ? line->origin->written : line;
}

void cp_asm_do_include(cp_asm *as);
void cp_asm_do_end(cp_asm *as);
void cp_asm_do_srcfile(cp_asm *as);

#endif
