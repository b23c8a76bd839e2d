#include "program/program.h"

#include <stdlib.h>

#include "base/error.h"
#include "host/file.h"
#include "program/debug_info.h"
#include "program/image_file.h"

void program_note(const program_options *options, const char *format, ...) {
    cp_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    cp_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    if (options->note && !message.failed) options->note(options->context, message.data);
    cp_buffer_free(&message);
}

char *program_sibling(const char *path, const char *extension) {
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
    char *path = program_sibling(loaded->path, extension);
    cp1610_error error;
    if (path && !read(loaded, path, &error)) program_note(options, "ignoring %s", error.message);
    free(path);
}

static bool load_image(program *loaded, const program_options *options, cp1610_error *error) {
    if (options->sources) path_list_append(options->sources, loaded->path, NULL);
    loaded->image = loaded->read_image = image_file_read(loaded->path, options, error);
    if (!loaded->image) return false;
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
    return loaded->lines ? PROGRAM_LOADED : PROGRAM_BAD_FILE;
}

static void locate_beside(line_table *lines, const char *path) {
    char *folder = path ? path_beside(path, ".") : NULL;
    if (folder) lines_locate_files(lines, folder);
    free(folder);
}

bool program_is_source(const char *path) {
    bool is_named_so = path_has_extension(path, ".asm") || path_has_extension(path, ".s") ||
                       path_has_extension(path, ".bas");
    return is_named_so && !image_file_is_marked(path);
}

static program_result load(program *loaded, build *made, const program_options *options,
                           cp1610_error *error) {
    if (options->source || program_is_source(loaded->path)) {
        program_result result = load_source(loaded, made, options, error);
        if (result != PROGRAM_LOADED) return result;
        if (options->cfg || options->has_map) {
            program_note(options, "a source holds its own memory map, so %s is not used",
                         options->cfg ? "--cfg" : "--map");
        }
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
    return debug_info_complete(loaded, made, options, error) ? PROGRAM_LOADED : PROGRAM_BAD_FILE;
}

program_result program_load(program *loaded, const char *path, const program_options *options,
                            cp1610_error *error) {
    static const program_options defaults;
    if (!options) options = &defaults;
    *loaded = (program){.path = image_file_find(path, options, error)};
    if (!loaded->path) return PROGRAM_BAD_FILE;
    build made = {0};
    program_result result = load(loaded, &made, options, error);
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

static bool is_in_other_page(const cp1610_image *image, place where) {
    for (int page = 0; page < PAGE_COUNT; page++) {
        if (page != where.page && place_span(image, (place){where.address, page})) return true;
    }
    return false;
}

/* A symbol file does not say which page a label is in, and a wrong name is worse than none. */
const char *program_name_place(void *context, uint16_t address, int page) {
    const program *loaded = context;
    place where = {address, page};
    const symbol *label = symbols_label(loaded->symbols, where);
    if (!label || label->value != address) return NULL;
    return label->page == page || !is_in_other_page(loaded->image, where) ? label->name : NULL;
}
