#include "machine/recipe.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "image/image.h"
#include "machine/kind.h"

/* One allocation holds the struct, the name and the content. */
static const cp1610_file *copy_file(const cp1610_file *file) {
    const char *name = file->name ? file->name : "the file";
    size_t name_size = strlen(name) + 1;
    cp1610_file *copy = malloc(sizeof *copy + name_size + file->size);
    if (!copy) return NULL;
    char *room = (char *)(copy + 1);
    memcpy(room, name, name_size);
    if (file->size > 0) memcpy(room + name_size, file->data, file->size);
    *copy = (cp1610_file){room, room + name_size, file->size};
    return copy;
}

static const cp1610_file *free_file(const cp1610_file *file) {
    free((void *)file);
    return NULL;
}

/* Returns false if any was replaced by NULL. */
static bool replace_files(cp_recipe *recipe, const cp1610_file *(*replace)(const cp1610_file *)) {
    const cp1610_file **const files[] = {&recipe->options.exec,    &recipe->options.grom,
                                         &recipe->options.ecs_rom, &recipe->options.voice_rom,
                                         &recipe->found.exec,      &recipe->found.grom};
    bool all = true;
    for (size_t i = 0; i < CP_COUNT(files); i++) {
        if (!*files[i]) continue;
        *files[i] = replace(*files[i]);
        all = all && *files[i];
    }
    return all;
}

bool cp_recipe_init(cp_recipe *recipe, const cp1610_image *image,
                    const cp1610_machine_options *options, const cp_found_roms *found,
                    cp1610_error *error) {
    *recipe = (cp_recipe){cp_image_copy(image, NULL), *options};
    if (found) recipe->found = *found;
    if (replace_files(recipe, copy_file) && recipe->image) return true;
    cp_recipe_free(recipe);
    return cp_fail_memory(error);
}

void cp_recipe_free(cp_recipe *recipe) {
    replace_files(recipe, free_file);
    cp1610_image_destroy(recipe->image);
    recipe->image = NULL;
}

const cp1610_image *cp_image_for_revision(const cp1610_image *image, unsigned revision) {
    return revision == CP_REVISION_1_0 && image->as_1_0 ? image->as_1_0 : image;
}

const cp1610_machine_options *cp_machine_options(const cp1610_machine *machine) {
    return &machine->recipe.options;
}

cp1610_machine_options cp_recipe_options(const cp_recipe *recipe, unsigned revision) {
    cp1610_machine_options options = recipe->options;
    options.revision = revision;
    if (revision == CP_REVISION_1_0) return options;
    if (!options.exec) options.exec = recipe->found.exec;
    if (!options.grom) options.grom = recipe->found.grom;
    return options;
}
