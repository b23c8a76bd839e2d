/* An assembler for the as1600 language that works in memory.
 *
 *     const char *text = " ORG $5000\nstart: MVII #42, R0\n HLT\n";
 *     cp1610_file source = {"answer.asm", text, strlen(text)};
 *     cp1610_assembly *assembly = cp1610_assemble(&source, NULL, &error);
 *     if (!assembly) return fail(error.message);
 *     for (size_t i = 0; i < cp1610_assembly_diagnostic_count(assembly); i++)
 *         fputs(cp1610_assembly_diagnostic(assembly, i)->text, stderr);
 *     const cp1610_image *image = cp1610_assembly_image(assembly); // NULL after an error
 *     cp1610_assembly_destroy(assembly);
 *
 * What an assembly returns by pointer lasts as long as it does, and an index past the end gives
 * NULL. Those structs may gain members. The wording of diagnostics may change in any release. */
#ifndef CP1610_ASM_H
#define CP1610_ASM_H

#include "image.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cp1610_assembly cp1610_assembly;

typedef struct cp1610_asm_options {
    size_t size;
    /* Folders to search, in order, where "." is the current one. After them come the current
     * folder and that of the including file. */
    const char *const *include_paths;
    size_t include_path_count;
    int64_t time;              /* for TODAY_: seconds since 1970, UTC */
    int32_t utc_offset;        /* of local time, in seconds */
    bool listing;              /* keep what cp1610_assembly_write_listing needs */
    bool error_if_overwritten; /* begin with ERR_IF_OVERWRITTEN 1 */
    uint32_t step_limit;       /* roughly the lines after expansion; 0 for the default */

    void *context;
    /* Supplies an included file, or returns false if there is none at `path`. `file->name` is the
     * path as it really is, which may differ in letter case. The file need stay valid only until
     * the next call. Without this callback, INCLUDE fails. */
    bool (*read_file)(void *context, const char *path, cp1610_file *file);
} cp1610_asm_options;

/* Mistakes in the source are diagnostics. Returns NULL only for bad arguments, a source that is not
 * text or is too large, or lack of memory. `options` may be NULL. */
CP1610_API cp1610_assembly *cp1610_assemble(const cp1610_file *source,
                                            const cp1610_asm_options *options, cp1610_error *error);
CP1610_API void cp1610_assembly_destroy(cp1610_assembly *assembly);

/* The image, or NULL if the source has errors. */
CP1610_API const cp1610_image *cp1610_assembly_image(const cp1610_assembly *assembly);

typedef enum cp1610_severity {
    CP1610_SEVERITY_ERROR,
    CP1610_SEVERITY_WARNING,
    CP1610_SEVERITY_MESSAGE /* from SMSG; its `text` is the message and a newline */
} cp1610_severity;

typedef struct cp1610_diagnostic {
    cp1610_severity severity;
    const char *file;
    uint32_t line, column; /* from 1; a column counts characters */
    const char *message;   /* one line of UTF-8 */
    const char *text;      /* the full report: place, message, source line, caret and chain */
} cp1610_diagnostic;

/* In the order of the source. A mistake in a macro is placed at the macro's call. */
CP1610_API size_t cp1610_assembly_diagnostic_count(const cp1610_assembly *assembly);
CP1610_API const cp1610_diagnostic *cp1610_assembly_diagnostic(const cp1610_assembly *assembly,
                                                               size_t index);

typedef struct cp1610_symbol {
    const char *name;
    int32_t value;
    bool is_label; /* it marks an address, rather than being set by EQU or SET */
    bool paged;    /* a label in paged memory */
    unsigned page;
    uint16_t load_offset; /* of a label, as in cp1610_source_line */
} cp1610_symbol;

/* In order of first mention, without arrays and the quiet symbols of QEQU and QSET. */
CP1610_API size_t cp1610_assembly_symbol_count(const cp1610_assembly *assembly);
CP1610_API const cp1610_symbol *cp1610_assembly_symbol(const cp1610_assembly *assembly,
                                                       size_t index);

/* The words that one statement made. All of a macro's statements have the line of its call. Under
 * SRCFILE, the file and line are the ones it names. */
typedef struct cp1610_source_line {
    const char *file;
    uint32_t line;
    uint16_t first; /* where the CPU sees them */
    uint32_t count;
    bool is_code;
    bool paged;
    unsigned page;
    uint16_t
        load_offset; /* from `first` to where an ORG with two addresses puts them in the image */
} cp1610_source_line;

/* In the order in which they were assembled. */
CP1610_API size_t cp1610_assembly_line_count(const cp1610_assembly *assembly);
CP1610_API const cp1610_source_line *cp1610_assembly_line(const cp1610_assembly *assembly,
                                                          size_t index);

/* as1600's listing, with each instruction's cycles. It needs the `listing` option. */
CP1610_API bool cp1610_assembly_write_listing(const cp1610_assembly *assembly, cp1610_bytes *text,
                                              cp1610_error *error);

/* as1600's symbol file. */
CP1610_API bool cp1610_assembly_write_symbols(const cp1610_assembly *assembly, cp1610_bytes *text,
                                              cp1610_error *error);

/* as1600's source map. `folder` is where relative paths start, and `listing_path` may be NULL. */
CP1610_API bool cp1610_assembly_write_source_map(const cp1610_assembly *assembly,
                                                 const char *folder, const char *listing_path,
                                                 cp1610_bytes *text, cp1610_error *error);

#ifdef __cplusplus
}
#endif
#endif
