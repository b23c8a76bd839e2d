#include "program/image_file.h"

#include <stdlib.h>

#include "base/error.h"
#include "host/environment.h"
#include "host/file.h"
#include "image/loading.h"

static bool is_file(const char *path) {
    file_kind kind = file_inspect(path).kind;
    return kind != FILE_MISSING && kind != FILE_FOLDER;
}

/* NULL if there is none. The first six are jzIntv's, in its order. */
static char *complete(const char *folder, const char *name) {
    static const char *const endings[] = {"",     ".rom",   ".cc3", ".bin", ".int",
                                          ".itv", ".luigi", ".bas", ".asm"};
    char *stem = path_join(folder, name), *found = NULL;
    for (size_t i = 0; stem && !found && i < CP_COUNT(endings); i++) {
        cp_buffer wanted = {0};
        cp_buffer_printf(&wanted, "%s%s", stem, endings[i]);
        found = path_find(cp_buffer_text(&wanted));
        cp_buffer_free(&wanted);
        if (found && !is_file(found)) {
            free(found);
            found = NULL;
        }
    }
    free(stem);
    return found;
}

static char *search(const char *name, const program_options *options) {
    char *found = complete("", name);
    if (path_is_absolute(name)) return found;
    for (size_t i = 0; !found && i < options->rom_path_count; i++)
        found = complete(options->rom_paths[i], name);
    path_list folders = {0};
    environment_folders("CP1610_ROM_PATH", &folders, NULL);
    environment_folders("JZINTV_ROM_PATH", &folders, NULL);
    for (size_t i = 0; !found && i < folders.count; i++) found = complete(folders.items[i], name);
    path_list_free(&folders);
    return found;
}

char *image_file_find(const char *name, const program_options *options, cp1610_error *error) {
    bool is_whole = options->source || !*path_name(name) || is_file(name);
    char *path = is_whole ? NULL : search(name, options);
    if (path) program_note(options, "taking %s for %s", path, name);
    if (!path) path = cp_copy(cp_slice_of(name));
    if (!path) cp_fail_memory(error);
    return path;
}

/* A pipe could not be read a second time. */
bool image_file_is_marked(const char *path) {
    cp1610_bytes content = {0};
    bool is_marked = file_inspect(path).kind == FILE_REGULAR && file_read(path, &content, NULL) &&
                     cp_image_has_own_map(&(cp1610_file){path, content.data, content.size}, false);
    cp1610_bytes_free(&content);
    return is_marked;
}

typedef struct reading {
    const program_options *options;
    const char *cfg_path;
    char *extra_path; /* of the last file that the .cfg loaded */
    cp1610_bytes image, cfg, extra;
} reading;

static void pass_note(void *context, const char *message) {
    program_note(((const reading *)context)->options, "%s", message);
}

/* jzIntv looks in the working folder and the ROM path; beside the .cfg is likelier still. */
static bool read_extra(void *context, const char *name, cp1610_file *file) {
    reading *files = context;
    free(files->extra_path);
    cp1610_bytes_free(&files->extra);
    char *beside = path_beside(files->cfg_path, name);
    files->extra_path = beside ? path_find(beside) : NULL;
    free(beside);
    if (!files->extra_path) files->extra_path = search(name, files->options);
    if (!files->extra_path || file_inspect(files->extra_path).kind != FILE_REGULAR ||
        !file_read(files->extra_path, &files->extra, NULL))
        return false;
    *file = (cp1610_file){files->extra_path, files->extra.data, files->extra.size};
    return true;
}

static cp1610_image *read_with(reading *files, const char *path, const char *cfg_beside,
                               cp1610_error *error) {
    const program_options *options = files->options;
    if (!file_read(path, &files->image, error)) return NULL;
    cp1610_file image = {path, files->image.data, files->image.size};
    if (cfg_beside && !cp_image_has_own_map(&image, true)) {
        if (!options->has_map) files->cfg_path = cfg_beside;
        if (options->has_map) program_note(options, "--map takes the place of %s", cfg_beside);
    }
    if (files->cfg_path && !file_read(files->cfg_path, &files->cfg, error)) return NULL;
    cp1610_file cfg = {files->cfg_path, files->cfg.data, files->cfg.size};
    cp1610_image_options chosen = {.size = sizeof chosen,
                                   .cfg = files->cfg_path ? &cfg : NULL,
                                   .has_map = options->has_map,
                                   .map = options->map,
                                   .context = files,
                                   .note = pass_note,
                                   .read_file = read_extra};
    return cp1610_image_read(&image, &chosen, error);
}

cp1610_image *image_file_read(const char *path, const program_options *options,
                              cp1610_error *error) {
    if (path_has_extension(path, ".cfg") && file_exists(path)) {
        cp_fail(error, CP1610_ERROR_DATA, "%s: name the .bin that this file describes", path);
        return NULL;
    }
    reading files = {options, options->cfg};
    char *beside = options->cfg ? NULL : program_sibling(path, ".cfg");
    cp1610_image *image = read_with(&files, path, beside, error);
    free(beside);
    free(files.extra_path);
    cp1610_bytes_free(&files.image);
    cp1610_bytes_free(&files.cfg);
    cp1610_bytes_free(&files.extra);
    return image;
}
