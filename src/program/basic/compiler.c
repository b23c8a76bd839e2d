#include "program/basic/compiler.h"

#include <stdlib.h>

#include "base/error.h"
#include "host/environment.h"
#include "host/file.h"
#include "host/process.h"
#include "program/basic/messages.h"

#define PROLOGUE "intybasic_prologue.asm"
#define EPILOGUE "intybasic_epilogue.asm"
#define OUTPUT "output.asm"

void basic_compiler_free(basic_compiler *compiler) {
    free(compiler->path);
    free(compiler->library);
}

static bool find_program(basic_compiler *compiler, const char *source, cp1610_error *error) {
    const char *named = compiler->options->compiler;
    if (!named) named = environment_get("INTYBASIC");
    bool is_folder = named && file_inspect(named).kind == FILE_FOLDER;
    char *within = is_folder ? path_join(named, "intybasic") : NULL;
    compiler->path = process_find(within ? within : named ? named : "intybasic");
    free(within);
    if (compiler->path) return true;
    return cp_fail(error, CP1610_ERROR_FILE,
                   "%s needs the IntyBASIC compiler, and there is none %s%s. Get it from "
                   "https://github.com/nanochess/IntyBASIC; put it in PATH, or name it with "
                   "--intybasic or the variable INTYBASIC",
                   path_name(source), named ? "at " : "in PATH", named ? named : "");
}

/* The absolute path of `folder` as seen from beside `file`, if the prologue is there. */
static char *library_near(const char *file, const char *folder) {
    char *candidate = file ? path_beside(file, folder) : NULL;
    char *prologue = candidate ? path_join(candidate, PROLOGUE) : NULL;
    char *found = prologue && file_exists(prologue) ? path_real(candidate) : NULL;
    free(prologue);
    free(candidate);
    return found;
}

/* A project's own copy comes first, as it may be changed. The compiler's is beside it in the
 * download, and in a neighbouring folder once installed. */
static char *find_library(const char *compiler, const char *source) {
    static const char *const near_compiler[] = {".", "../lib", "../share/intybasic", ".."};
    char *found = library_near(source, ".");
    if (!found) found = library_near("", ".");
    char *real = path_real(compiler);
    for (size_t i = 0; !found && i < CP_COUNT(near_compiler); i++) {
        found = library_near(compiler, near_compiler[i]);
        if (!found) found = library_near(real, near_compiler[i]);
    }
    free(real);
    /* A script that stands for the compiler may know better. */
    return found ? found : path_beside(compiler, ".");
}

bool basic_compiler_find(basic_compiler *compiler, const basic_options *options, const char *source,
                         cp1610_error *error) {
    *compiler = (basic_compiler){options};
    if (!find_program(compiler, source, error)) return false;
    const char *named = options->library ? options->library : environment_get("INTYBASIC_LIBRARY");
    compiler->library = named ? path_real(named) : find_library(compiler->path, source);
    if (compiler->library) return true;
    return named ? cp_fail(error, CP1610_ERROR_FILE, "%s: IntyBASIC's library is not there", named)
                 : cp_fail_memory(error);
}

/* "--title My game" is two arguments, and so is "--jlp -w". */
static bool add_option(path_list *arguments, const char *option, cp1610_error *error) {
    cp_slice rest = cp_slice_of(option);
    bool ok = true;
    for (cp_slice word; ok && cp_next_word(&rest, &word);) {
        if (word.data[0] != '-' || option[0] != '-') {
            word = cp_trim(cp_slice_of(word.data));
            rest.size = 0;
        }
        char *argument = cp_copy(word);
        ok = argument ? path_list_append(arguments, argument, error) : cp_fail_memory(error);
        free(argument);
    }
    return ok;
}

static bool start(const basic_compiler *compiler, const char *input, const char *folder,
                  process_result *result, cp1610_error *error) {
    const option_list *passed = &compiler->options->passed;
    path_list words = {0};
    bool ok = path_list_append(&words, compiler->path, error);
    if (ok && compiler->options->jlp) ok = path_list_append(&words, "--jlp", error);
    for (size_t i = 0; ok && i < passed->count; i++)
        ok = add_option(&words, passed->items[i], error);

    const char *const files[] = {input, OUTPUT, compiler->library, NULL};
    const char **arguments = ok ? calloc(words.count + CP_COUNT(files), sizeof *arguments) : NULL;
    if (arguments) {
        memcpy(arguments, words.items, words.count * sizeof *arguments);
        memcpy(arguments + words.count, files, sizeof files);
    }
    ok = arguments ? process_run(arguments, folder, result, error) : cp_fail_memory(error);
    free(arguments);
    path_list_free(&words);
    return ok;
}

static bool read_output(const char *folder, cp1610_bytes *assembly) {
    char *path = path_join(folder, OUTPUT);
    cp1610_bytes content = {0};
    bool ok = path && file_read_temporary(path, &content, NULL) &&
              cp_decode_text(OUTPUT, content.data, content.size, CP_LEGACY_KEEP, assembly, NULL);
    cp1610_bytes_free(&content);
    free(path);
    return ok;
}

/* For a failure that names no mistake in the program. */
static bool explain(const basic_compiler *compiler, const process_result *result,
                    cp1610_error *error) {
    const char *output = cp_buffer_text(&result->output);
    if (strstr(output, "Usage:")) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "%s does not take these options",
                       compiler->path);
    }
    if (result->status < 0) return cp_fail(error, CP1610_ERROR_FILE, "%s crashed", compiler->path);
    cp_slice last = cp_slice_of("it said nothing");
    cp_slice rest = cp_trim(cp_slice_of(output));
    for (cp_slice line; cp_next_field(&rest, '\n', &line);) last = line;
    return cp_fail(error, CP1610_ERROR_FILE, "%s gave no assembly; it ended with status %d: %.*s",
                   compiler->path, result->status, CP_SLICE_ARGS(last));
}

/* These are read on our behalf, so file_read never sees them. */
static void protect_files(const basic_compiler *compiler) {
    static const char *const names[] = {PROLOGUE, EPILOGUE};
    file_protect(compiler->path);
    for (size_t i = 0; i < CP_COUNT(names); i++) {
        char *path = path_join(compiler->library, names[i]);
        if (path) file_protect(path);
        free(path);
    }
}

bool basic_compiler_run(const basic_compiler *compiler, const basic_sources *sources,
                        const char *folder, cp1610_bytes *assembly, cp1610_error *error) {
    protect_files(compiler);
    process_result result = {0};
    bool ok = start(compiler, sources->items[0].alias, folder, &result, error);
    const char *output = cp_buffer_text(&result.output);
    if (ok && strstr(output, "Unable to include prologue")) {
        ok = cp_fail(error, CP1610_ERROR_FILE,
                     "IntyBASIC's " PROLOGUE " is not in %s; name its folder with "
                     "--intybasic-library or the variable INTYBASIC_LIBRARY",
                     compiler->library);
    }
    if (ok && basic_report_output(sources, cp_slice_of(output)) == 0) {
        ok = (result.status == 0 && read_output(folder, assembly)) ||
             explain(compiler, &result, error);
    }
    cp_buffer_free(&result.output);
    return ok;
}
