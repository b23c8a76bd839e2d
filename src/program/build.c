#include "program/build.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"
#include "host/folder.h"
#include "host/interrupt.h"
#include "program/assemble.h"
#include "program/basic/compiler.h"
#include "program/basic/messages.h"

typedef struct builder {
    build *made;
    const build_options *options;
    path_list sought;
    cp1610_error *error;
} builder;

void build_free(build *made) {
    cp1610_assembly_destroy(made->assembly);
    free(made->name);
    cp1610_bytes_free(&made->text);
    *made = (build){0};
}

static void report(void *context, const cp1610_diagnostic *diagnostic) {
    builder *job = context;
    if (job->options->diagnostic) job->options->diagnostic(job->options->context, diagnostic);
    if (diagnostic->severity != CP1610_SEVERITY_ERROR || job->made->errors++ > 0) return;
    cp_fail(job->error, CP1610_ERROR_DATA, "%s:%" PRIu32 ": %s", diagnostic->file, diagnostic->line,
            diagnostic->message);
}

static bool assemble(builder *job, const cp1610_asm_options *options) {
    build *made = job->made;
    cp1610_file source = {made->name, made->text.data, made->text.size};
    made->assembly = assemble_text(&source, options, &job->sought, job->error);
    return made->assembly != NULL;
}

static bool build_assembly(builder *job, const char *path) {
    build *made = job->made;
    const cp1610_file *given = job->options->source;
    made->name = cp_copy(cp_slice_of(given ? given->name : path));
    if (!made->name) return cp_fail_memory(job->error);
    cp_buffer copy = {0};
    if (given) cp_buffer_append(&copy, given->data, given->size);
    bool ok =
        given ? cp_buffer_finish(&copy, &made->text, job->error)
              : file_read(strcmp(path, "-") == 0 ? "/dev/stdin" : path, &made->text, job->error);
    if (!ok || !assemble(job, &job->options->assembler)) return false;
    for (size_t i = 0; i < cp1610_assembly_diagnostic_count(made->assembly); i++) {
        report(job, cp1610_assembly_diagnostic(made->assembly, i));
    }
    return true;
}

/* as1600's strings cannot hold every character, but its lists of bytes can. */
static void append_marker(cp_buffer *text, const char *path, uint32_t line) {
    bool is_plain = !strchr(path, '"');
    cp_buffer_printf(text, is_plain ? "\tSRCFILE \"%s\"" : "\tSRCFILE $(%.0s", path);
    for (const char *c = path; !is_plain && *c; c++) {
        cp_buffer_printf(text, "%d%c", (unsigned char)*c, c[1] ? ',' : ')');
    }
    cp_buffer_printf(text, ",%" PRIu32, line);
}

/* Makes the compiler's output speak of the user's files, not of their copies. */
static bool restore_paths(builder *job, const basic_sources *sources, cp_slice compiled) {
    cp_buffer text = {0};
    for (cp_slice line; cp_next_field(&compiled, '\n', &line); cp_buffer_append_byte(&text, '\n')) {
        const basic_source *file = NULL;
        uint32_t number = 0;
        if (basic_find_marker(sources, line, &file, &number) && file) {
            append_marker(&text, file->path, number);
        } else {
            cp_buffer_append(&text, line.data, line.size);
        }
    }
    return cp_buffer_finish(&text, &job->made->text, job->error);
}

static bool assemble_compiled(builder *job, const basic_sources *sources, cp_slice compiled) {
    build *made = job->made;
    cp_buffer name = {0};
    cp_buffer_printf(&name, "%s.asm", sources->items[0].path);
    made->name = name.data;
    cp1610_asm_options options = job->options->assembler;
    options.include_paths = (const char *const *)sources->folders.items;
    options.include_path_count = sources->folders.count;
    if (name.failed) return cp_fail_memory(job->error);
    if (!restore_paths(job, sources, compiled) || !assemble(job, &options)) return false;
    for (size_t i = 0; i < cp1610_assembly_diagnostic_count(made->assembly); i++) {
        basic_report_assembler(sources, made->name, compiled,
                               cp1610_assembly_diagnostic(made->assembly, i));
    }
    return true;
}

static bool list_folders(builder *job, const char *path, const char *library, path_list *folders) {
    const cp1610_asm_options *given = &job->options->assembler;
    char *own = path_folder(path);
    bool ok = (own || cp_fail_memory(job->error)) &&
              (*own == '\0' || path_list_append(folders, own, job->error)) &&
              path_list_append(folders, ".", job->error);
    free(own);
    for (size_t i = 0; ok && i < given->include_path_count; i++) {
        ok = path_list_append(folders, given->include_paths[i], job->error);
    }
    return ok && path_list_append(folders, library, job->error);
}

static bool build_basic(builder *job, const char *path) {
    static const basic_options usual = {0};
    const basic_options *options = job->options->basic ? job->options->basic : &usual;
    basic_compiler compiler;
    basic_sources sources = {.sought = &job->sought, .context = job, .diagnostic = report};
    cp1610_bytes compiled = {0};
    bool ok = basic_compiler_find(&compiler, options, path, job->error) &&
              list_folders(job, path, compiler.library, &sources.folders);
    interrupt_hold();
    char *folder = ok ? folder_make_temporary(job->error) : NULL;
    ok = folder && basic_sources_copy(&sources, path, folder, job->error);
    if (ok && job->made->errors == 0) {
        ok = basic_compiler_run(&compiler, &sources, folder, &compiled, job->error);
    }
    if (folder) folder_remove(folder);
    interrupt_release();
    if (ok && job->made->errors == 0) {
        ok = assemble_compiled(job, &sources, (cp_slice){(char *)compiled.data, compiled.size});
    }
    cp1610_bytes_free(&compiled);
    free(folder);
    basic_sources_free(&sources);
    basic_compiler_free(&compiler);
    return ok;
}

static void list_sources(const builder *job, bool with_missing) {
    path_list *sources = job->options->sources;
    for (size_t i = 0; sources && i < job->sought.count; i++) {
        const char *path = job->sought.items[i];
        bool wanted = with_missing || file_exists(path);
        for (size_t j = 0; wanted && j < sources->count; j++) {
            wanted = strcmp(sources->items[j], path) != 0 && !file_is_same(sources->items[j], path);
        }
        if (wanted) path_list_append(sources, path, NULL);
    }
}

bool build_source(build *made, const char *path, const build_options *options,
                  cp1610_error *error) {
    *made = (build){0};
    builder job = {made, options, .error = error};
    bool is_basic = !options->source && path_has_extension(path, ".bas");
    bool ok = path_list_append(&job.sought, path, error) &&
              (is_basic ? build_basic(&job, path) : build_assembly(&job, path));
    list_sources(&job, !ok || made->errors > 0);
    path_list_free(&job.sought);
    if (!ok) build_free(made);
    return ok;
}
