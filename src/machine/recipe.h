/* What a machine is built from, and its revision.
 *
 * Correcting the machine changes how programs run, but a snapshot or a recording must go on giving
 * the run that it gave. So each release that corrects it adds a revision and keeps the earlier
 * ones. A device looks at the revision and needs no way to change it: a machine keeps its recipe,
 * and is built again to load a snapshot of another revision. */
#ifndef CP_MACHINE_RECIPE_H
#define CP_MACHINE_RECIPE_H

#include "cp1610/machine.h"

/* A snapshot's format has the number of its machine's revision. */
enum { CP_REVISION_1_0 = 1, CP_REVISION_LATEST = 2 };

/* ROMs that the user did not ask for, each used unless it is NULL or the options name one. Release
 * 1.0 looked for none, so its revision passes them over. */
typedef struct cp_found_roms {
    const cp1610_file *exec, *grom;
} cp_found_roms;

/* It owns the image and every file that it points to. */
typedef struct cp_recipe {
    cp1610_image *image;
    cp1610_machine_options options;
    cp_found_roms found;
} cp_recipe;

/* Copies its arguments, of which `found` may be NULL. After a failure there is nothing to free. */
bool cp_recipe_init(cp_recipe *recipe, const cp1610_image *image,
                    const cp1610_machine_options *options, const cp_found_roms *found,
                    cp1610_error *error);
void cp_recipe_free(cp_recipe *recipe);

/* The image, as the release with that revision read it from its files. */
const cp1610_image *cp_image_for_revision(const cp1610_image *image, unsigned revision);

cp1610_machine_options cp_recipe_options(const cp_recipe *recipe, unsigned revision);

/* Those that the machine was created with. */
const cp1610_machine_options *cp_machine_options(const cp1610_machine *machine);

/* As cp1610_machine_create. `found` may be NULL. */
cp1610_machine *cp_machine_create(const cp1610_image *image, const cp1610_machine_options *options,
                                  const cp_found_roms *found, cp1610_error *error);

/* The revision of a snapshot's machine, or 0 if it is no snapshot that this release reads. */
unsigned cp_snapshot_revision(const cp1610_file *snapshot);

/* Leaves out the cycles that follow a reset, so that it takes no time, as in release 1.0. */
void cp_machine_skip_restart(cp1610_machine *machine);

#endif
