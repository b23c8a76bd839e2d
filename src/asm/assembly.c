/* The public interface, and the order in which an assembly's work is done. */
#include <stdlib.h>

#include "asm/assembler.h"
#include "base/sized.h"

/* The end of the year 9999, and a day. */
#define LATEST_TIME INT64_C(253402300799)
enum { LARGEST_UTC_OFFSET = 86400 };

static bool start(cp_asm *as, const cp1610_file *source, cp1610_error *error) {
    if (as->options.step_limit == 0) as->options.step_limit = CP_ASM_STEP_LIMIT;
    as->output.rom_width = 16;
    cp_asm_reserve_words(as);
    cp_asm_add_mnemonics(as);
    cp_asm_add_directives(as);
    cp_asm_start_layout(as);
    cp_asm_start_listing(as);
    return cp_asm_open_source(as, source, error);
}

static void assemble_the_rest(cp_asm *as) {
    for (;;) {
        as->label = (cp_asm_reference){0};
        if (!cp_asm_next_statement(as)) break;
        cp_asm_statement(as);
        cp_asm_end_listed_line(as);
    }
    cp_asm_finish_control(as);
    cp_asm_apply_fixups(as);
    if (as->reports.errors == 0) cp_asm_build_image(as);
}

typedef struct job {
    cp_asm *as;
    const cp1610_file *source;
    cp1610_error *error;
    int escaped; /* why the last attempt ended early, or 0 */
    bool refused;
} job;

/* A statement that is abandoned ends an attempt, and the next goes on from the one after it. */
static void attempt(void *context) {
    job *work = context;
    cp_asm *as = work->as;
    if (work->escaped == 0) work->refused = !start(as, work->source, work->error);
    if (work->refused) return;
    if (work->escaped == CP_ASM_ABANDONED && as->label.symbol) as->label.symbol->excused = true;
    if (work->escaped != CP_ASM_STOPPED) assemble_the_rest(as);
    cp_asm_publish_symbols(as);
    cp_asm_sort_reports(as);
}

static bool run(cp_asm *as, const cp1610_file *source, cp1610_error *error) {
    job work = {as, source, error};
    do {
        work.escaped = cp_attempt(&as->escape, attempt, &work);
    } while (work.escaped == CP_ASM_ABANDONED || work.escaped == CP_ASM_STOPPED);
    return work.escaped == CP_ASM_OUT_OF_MEMORY ? cp_fail_memory(error) : !work.refused;
}

static bool check_arguments(const cp1610_file *source, const cp1610_asm_options *options,
                            cp1610_error *error) {
    if (!source || !source->name || (!source->data && source->size > 0)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "the source needs a name and its content");
    }
    if (!options->include_paths && options->include_path_count > 0) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "`include_paths` is NULL");
    }
    if (options->time < 0 || options->time > LATEST_TIME ||
        options->utc_offset < -LARGEST_UTC_OFFSET || options->utc_offset > LARGEST_UTC_OFFSET) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "the time must be from 1970 to 9999, and within a day of UTC");
    }
    return true;
}

cp1610_assembly *cp1610_assemble(const cp1610_file *source, const cp1610_asm_options *options,
                                 cp1610_error *error) {
    cp_asm *as = calloc(1, sizeof *as);
    if (!as) {
        cp_fail_memory(error);
        return NULL;
    }
    if (cp_sized_read(&as->options, sizeof as->options, options, error) &&
        check_arguments(source, &as->options, error) && run(as, source, error)) {
        return as;
    }
    cp1610_assembly_destroy(as);
    return NULL;
}

void cp1610_assembly_destroy(cp1610_assembly *assembly) {
    if (!assembly) return;
    cp_buffer *buffers[] = {&assembly->scratch,           &assembly->utf8,
                            &assembly->symbols.full_name, &assembly->macros.argument_text,
                            &assembly->macros.drafts[0],  &assembly->macros.drafts[1],
                            &assembly->reports.message,   &assembly->reports.text};
    for (size_t i = 0; i < CP_COUNT(buffers); i++) cp_buffer_free(buffers[i]);
    for (size_t i = 0; i < assembly->source.texts.count; i++) {
        cp1610_bytes_free(&assembly->source.texts.items[i]);
    }
    cp1610_image_destroy(assembly->layout.image);
    cp_asm_free_storage(&assembly->storage);
    free(assembly);
}

const cp1610_image *cp1610_assembly_image(const cp1610_assembly *assembly) {
    return assembly->reports.errors == 0 ? assembly->layout.image : NULL;
}

size_t cp1610_assembly_diagnostic_count(const cp1610_assembly *assembly) {
    return assembly->reports.all.count;
}

const cp1610_diagnostic *cp1610_assembly_diagnostic(const cp1610_assembly *assembly, size_t index) {
    if (index >= assembly->reports.all.count) return NULL;
    return &assembly->reports.all.items[index].diagnostic;
}

size_t cp1610_assembly_symbol_count(const cp1610_assembly *assembly) {
    return assembly->symbols.shown.count;
}

const cp1610_symbol *cp1610_assembly_symbol(const cp1610_assembly *assembly, size_t index) {
    return index < assembly->symbols.shown.count ? &assembly->symbols.shown.items[index] : NULL;
}

size_t cp1610_assembly_line_count(const cp1610_assembly *assembly) {
    return assembly->output.runs.count;
}

const cp1610_source_line *cp1610_assembly_line(const cp1610_assembly *assembly, size_t index) {
    return index < assembly->output.runs.count ? &assembly->output.runs.items[index].line : NULL;
}
