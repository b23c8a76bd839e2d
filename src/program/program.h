/* Loading any program that a command takes, with its symbols and source lines.
 *
 *     program game;
 *     if (program_load(&game, "game.bin", NULL, &error) != PROGRAM_LOADED) return fail(&error);
 *     cp1610_machine *machine = cp1610_machine_create(game.image, NULL, &error);
 *     program_close(&game);
 *
 * A file named .asm, .s or .bas is built in memory. Any other is an image, in whatever format its
 * content shows; plain words go with the .cfg beside them. An image takes its symbols and lines
 * from the .sym and the .smap or .map beside it. */
#ifndef PROGRAM_PROGRAM_H
#define PROGRAM_PROGRAM_H

#include "program/build.h"
#include "program/lines.h"
#include "program/symbols.h"

/* Any member may be left zero. */
typedef struct program_options {
    const char *const *include_paths; /* searched for includes, and for source files to show */
    size_t include_path_count;
    const char *cfg, *symbols, *source_map; /* instead of the files beside the program */
    bool has_map;                           /* one of the classic maps, instead of a .cfg */
    unsigned map;
    const char *const *rom_paths; /* searched for a program that is not where its name says */
    size_t rom_path_count;
    const cp1610_file *source; /* assembled in place of the file, whatever its extension */
    const basic_options *basic;
    path_list *sources; /* as in build_options; for an image it gets the image's path */

    void *context;
    /* Each of the compiler's and the assembler's errors, warnings and messages. */
    void (*diagnostic)(void *context, const cp1610_diagnostic *diagnostic);
    /* A line for the user, such as that a .bin has no .cfg and gets the usual map. */
    void (*note)(void *context, const char *message);
} program_options;

typedef struct program {
    char *path;
    const cp1610_image *image;
    symbol_table *symbols; /* NULL, which is an empty table, if there are none */
    line_table *lines;     /* the same */

    cp1610_assembly *assembly; /* of a source; it owns the image */
    cp1610_image *read_image;  /* of any other file */
} program;

typedef enum program_result {
    PROGRAM_LOADED,
    PROGRAM_HAS_ERRORS, /* in its source: they went to `diagnostic`, and `error` has the first */
    PROGRAM_BAD_FILE
} program_result;

/* `options` may be NULL. After a failure the program is empty and need not be closed. */
program_result program_load(program *loaded, const char *path, const program_options *options,
                            cp1610_error *error);

/* Safe on a zeroed or closed program. */
void program_close(program *loaded);

/* By its extension, unless it begins as a .rom or a LUIGI file does. */
bool program_is_source(const char *path);

/* The disassembler's `name` callback, whose context is a program. */
const char *program_name_place(void *context, uint16_t address, int page);

/* For the readers of each kind of program. */
void program_note(const program_options *options, const char *format, ...) CP_PRINTF(2, 3);

/* The existing file that differs from `path` only in its extension, for free(), or NULL. */
char *program_sibling(const char *path, const char *extension);

#endif
