/* From a source file, of assembly or of IntyBASIC, to an assembly, as every command does it.
 *
 *     build made;
 *     if (!build_source(&made, "game.bas", &options, &error)) return fail(&error);
 *     if (made.errors == 0) run(cp1610_assembly_image(made.assembly));
 *     build_free(&made); */
#ifndef PROGRAM_BUILD_H
#define PROGRAM_BUILD_H

#include "cp1610/asm.h"
#include "host/path.h"
#include "program/basic/options.h"

/* Any member may be left zero. */
typedef struct build_options {
    cp1610_asm_options assembler; /* as for assemble_text; BASIC's includes use its folders too */
    const basic_options *basic;
    const cp1610_file *source; /* assembled in place of the file, whatever its extension */
    /* Gets the path of each source file, once. After a failure it has those read so far, and the
     * places where includes were sought in vain. */
    path_list *sources;
    void *context;
    void (*diagnostic)(void *context, const cp1610_diagnostic *diagnostic);
} build_options;

typedef struct build {
    cp1610_assembly *assembly; /* NULL if the compiler found errors */
    size_t errors;
    char *name; /* of what was assembled; for game.bas it is game.bas.asm, which is no file */
    cp1610_bytes text; /* what was assembled, in any encoding */
} build;

/* "-" is standard input. Mistakes in the source are no failure: they go to `diagnostic`, and the
 * first to `error`. After a failure there is nothing to free. */
bool build_source(build *made, const char *path, const build_options *options, cp1610_error *error);

/* Safe on a zeroed or freed build. */
void build_free(build *made);

#endif
