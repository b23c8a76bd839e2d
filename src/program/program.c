#include "program/program.h"

#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"

CP_PRINTF(2, 3)
static void note(const program_options *options, const char *format, ...) {
    cp_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    cp_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    if (options->note && !message.failed) options->note(options->context, message.data);
    cp_buffer_free(&message);
}

static bool has_any_extension(const char *path, const char *extensions) {
    cp_slice rest = cp_slice_of(extensions);
    for (cp_slice extension; cp_next_word(&rest, &extension);) {
        if (cp_equal_ignoring_case(extension, path_extension(path))) return true;
    }
    return false;
}

/* The existing file that differs from `path` only in its extension, for free(), or NULL. */
static char *find_sibling(const char *path, const char *extension) {
    char *wanted = path_with_extension(path, extension);
    char *found = wanted ? path_find(wanted) : NULL;
    free(wanted);
    return found;
}

/* The content is released by close_file, whether or not it could be read. */
static bool open_file(cp1610_file *file, const char *path, cp1610_error *error) {
    cp1610_bytes content;
    bool ok = file_read(path, &content, error);
    *file = (cp1610_file){path, content.data, content.size};
    return ok;
}

static void close_file(const cp1610_file *file) {
    cp1610_bytes_free(&(cp1610_bytes){(uint8_t *)file->data, file->size});
}

static cp1610_image *read_bin(const cp1610_file *bin, const program_options *options,
                              cp1610_error *error) {
    char *beside = options->cfg ? NULL : find_sibling(bin->name, ".cfg");
    const char *path = options->cfg ? options->cfg : beside;
    cp1610_file cfg = {0};
    cp1610_image *image = NULL;
    if (!path || open_file(&cfg, path, error)) {
        image = cp1610_image_read_bin(bin, path ? &cfg : NULL, error);
    }
    if (image && !path) {
        note(options, "%s has no .cfg beside it, so it gets the usual cartridge map", bin->name);
    }
    close_file(&cfg);
    free(beside);
    return image;
}

static bool refuse_format(const char *path, cp1610_error *error) {
    const char *advice = "a program's name must end in .asm, .bas, .bin, .int, .itv, .rom or .cc3";
    if (path_has_extension(path, ".cfg")) advice = "name the .bin that this file describes";
    return cp_fail(error, CP1610_ERROR_DATA, "%s: %s", path, advice);
}

static bool read_image(program *loaded, const program_options *options, cp1610_error *error) {
    cp1610_file file;
    if (!open_file(&file, loaded->path, error)) return false;
    if (has_any_extension(loaded->path, ".bin .int .itv")) {
        loaded->read_image = read_bin(&file, options, error);
    } else if (has_any_extension(loaded->path, ".rom .cc3")) {
        loaded->read_image = cp1610_image_read_rom(&file, error);
    } else {
        refuse_format(loaded->path, error);
    }
    close_file(&file);
    loaded->image = loaded->read_image;
    return loaded->image != NULL;
}

static bool read_symbols(program *loaded, const char *path, cp1610_error *error) {
    cp1610_file file;
    symbols_destroy(loaded->symbols);
    bool opened = open_file(&file, path, error);
    loaded->symbols = opened ? symbols_parse(&file, loaded->image, error) : NULL;
    close_file(&file);
    return loaded->symbols != NULL;
}

static bool read_source_map(program *loaded, const char *path, cp1610_error *error) {
    cp1610_file file;
    lines_destroy(loaded->lines);
    bool opened = open_file(&file, path, error);
    loaded->lines = opened ? lines_parse(&file, loaded->image, error) : NULL;
    close_file(&file);
    return loaded->lines != NULL;
}

typedef bool companion_reader(program *loaded, const char *path, cp1610_error *error);

/* Nobody asked for this file, so a fault in it is no reason to stop. */
static void read_sibling(program *loaded, const char *extension, companion_reader *read,
                         const program_options *options) {
    char *path = find_sibling(loaded->path, extension);
    cp1610_error error;
    if (path && !read(loaded, path, &error)) note(options, "ignoring %s", error.message);
    free(path);
}

static bool load_image(program *loaded, const program_options *options, cp1610_error *error) {
    if (options->sources) path_list_append(options->sources, loaded->path, NULL);
    if (!read_image(loaded, options, error)) return false;
    if (!options->symbols) read_sibling(loaded, ".sym", read_symbols, options);
    if (options->source_map) return true;
    read_sibling(loaded, ".smap", read_source_map, options);
    if (!loaded->lines) read_sibling(loaded, ".map", read_source_map, options);
    return true;
}

static program_result load_source(program *loaded, build *made, const program_options *options,
                                  cp1610_error *error) {
    build_options wanted = {
        {sizeof wanted.assembler, options->include_paths, options->include_path_count},
        options->basic,
        options->source,
        options->sources,
        options->context,
        options->diagnostic};
    if (!build_source(made, loaded->path, &wanted, error)) return PROGRAM_BAD_FILE;
    if (made->errors > 0) return PROGRAM_HAS_ERRORS;
    loaded->assembly = made->assembly;
    made->assembly = NULL;
    loaded->image = cp1610_assembly_image(loaded->assembly);
    loaded->symbols = symbols_from_assembly(loaded->assembly, error);
    loaded->lines = loaded->symbols ? lines_from_assembly(loaded->assembly, error) : NULL;
    if (!loaded->lines) return PROGRAM_BAD_FILE;
    /* The user never sees the compiler's output, so the runtime is shown as instructions. */
    if (path_has_extension(loaded->path, ".bas")) lines_forget_file(loaded->lines, made->name);
    return PROGRAM_LOADED;
}

static void locate_beside(line_table *lines, const char *path) {
    char *folder = path ? path_beside(path, ".") : NULL;
    if (folder) lines_locate_files(lines, folder);
    free(folder);
}

static program_result load(program *loaded, build *made, const program_options *options,
                           cp1610_error *error) {
    if (options->source || has_any_extension(loaded->path, ".asm .s .bas")) {
        program_result result = load_source(loaded, made, options, error);
        if (result != PROGRAM_LOADED) return result;
    } else if (!load_image(loaded, options, error)) {
        return PROGRAM_BAD_FILE;
    }
    if ((options->symbols && !read_symbols(loaded, options->symbols, error)) ||
        (options->source_map && !read_source_map(loaded, options->source_map, error))) {
        return PROGRAM_BAD_FILE;
    }
    locate_beside(loaded->lines, loaded->path);
    locate_beside(loaded->lines, options->source_map);
    for (size_t i = 0; i < options->include_path_count; i++) {
        lines_locate_files(loaded->lines, options->include_paths[i]);
    }
    return PROGRAM_LOADED;
}

program_result program_load(program *loaded, const char *path, const program_options *options,
                            cp1610_error *error) {
    *loaded = (program){.path = cp_copy(cp_slice_of(path))};
    if (!loaded->path) {
        cp_fail_memory(error);
        return PROGRAM_BAD_FILE;
    }
    build made = {0};
    program_result result = load(loaded, &made, options ? options : &(program_options){0}, error);
    build_free(&made);
    if (result != PROGRAM_LOADED) program_close(loaded);
    return result;
}

void program_close(program *loaded) {
    lines_destroy(loaded->lines);
    symbols_destroy(loaded->symbols);
    cp1610_image_destroy(loaded->read_image);
    cp1610_assembly_destroy(loaded->assembly);
    free(loaded->path);
    *loaded = (program){0};
}
