#include "program/roms.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/text.h"
#include "host/environment.h"
#include "host/file.h"
#include "host/folder.h"
#include "machine/inspect.h"
#include "machine/recipe.h"

static const struct {
    const char *name;
    const char *files[2];
} kinds[ROM_KINDS] = {[ROM_EXEC] = {"exec", {"exec.bin"}},
                      [ROM_GROM] = {"grom", {"grom.bin"}},
                      [ROM_ECS] = {"ecs", {"ecs.bin"}},
                      [ROM_VOICE] = {"voice", {"ivoice.bin", "sp0256-012.bin"}}};

const char *rom_name(rom_kind kind) {
    return kinds[kind].name;
}

/* In any letter case. For free(), or NULL. */
static char *find_in(const char *folder, rom_kind kind) {
    for (size_t i = 0; i < CP_COUNT(kinds[kind].files) && kinds[kind].files[i]; i++) {
        char *found = path_find_file(folder, kinds[kind].files[i]);
        if (found) return found;
    }
    return NULL;
}

/* Gives each ROM that has no path the first that the folders hold. Returns whether any got one. */
static bool search(rom_set *roms, const path_list *folders, bool unasked) {
    bool any = false;
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        rom *wanted = &roms->of[kind];
        for (size_t i = 0; !wanted->path && i < folders->count; i++) {
            wanted->path = find_in(folders->items[i], kind);
            wanted->unasked = wanted->path && unasked;
            any = any || wanted->path;
        }
    }
    return any;
}

static bool list_named_folders(const rom_request *request, path_list *folders,
                               cp1610_error *error) {
    for (size_t i = 0; i < request->folders->count; i++) {
        const char *folder = request->folders->items[i];
        if (file_inspect(folder).kind != FILE_FOLDER) {
            return cp_fail(error, CP1610_ERROR_FILE,
                           "%s: --rom-path takes a folder, and this is %s", folder,
                           file_exists(folder) ? "a file" : "not there");
        }
        if (!path_list_append(folders, folder, error)) return false;
    }
    return environment_folders("CP1610_ROM_PATH", folders, error);
}

static bool list_usual_folders(const rom_request *request, path_list *folders,
                               cp1610_error *error) {
    char *data = folder_of_user(USER_DATA), *beside = path_beside(request->program_path, "");
    const char *const others[] = {request->spare_folder, data, beside};
    bool ok = environment_folders("JZINTV_ROM_PATH", folders, error);
    for (size_t i = 0; ok && i < CP_COUNT(others); i++) {
        if (others[i]) ok = path_list_append(folders, others[i], error);
    }
    free(data);
    free(beside);
    return ok;
}

static void forget(rom *unwanted) {
    free(unwanted->path);
    cp1610_bytes_free(&unwanted->content);
    *unwanted = (rom){0};
}

/* Forgets each ROM that was found, but that this machine and cartridge have no use for. */
static void sift(rom_set *roms, bool any_unasked, const cp1610_image *image,
                 cp1610_machine_options options) {
    options.notice = NULL;
    cp1610_machine *machine = cp1610_machine_create(image, &options, NULL);
    bool console = machine && cp1610_machine_get_kind(machine) != CP1610_MACHINE_BARE &&
                   cp1610_machine_revision(machine) != CP_REVISION_1_0;
    cp_equipment has = console ? cp_machine_view_equipment(machine) : (cp_equipment){0};
    cp1610_machine_destroy(machine);

    bool needed = console && any_unasked && cp1610_machine_needs_firmware(image, &options);
    const bool useful[ROM_KINDS] = {console, console, has.ecs, has.voice};
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        rom *found = &roms->of[kind];
        /* The ECS's ROM takes over the boot, and calls Mattel's EXEC. */
        bool stranded = kind == ROM_ECS && !roms->of[ROM_EXEC].path;
        if (!found->named && (!useful[kind] || stranded || (found->unasked && !needed))) {
            forget(found);
        }
    }
}

static bool locate(rom_set *roms, const rom_request *request, const cp1610_image *image,
                   const cp1610_machine_options *options, cp1610_error *error) {
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        if (!request->files[kind]) continue;
        roms->of[kind] = (rom){cp_copy(cp_slice_of(request->files[kind])), .named = true};
        if (!roms->of[kind].path) return cp_fail_memory(error);
    }
    path_list named = {0}, usual = {0};
    bool ok =
        list_named_folders(request, &named, error) && list_usual_folders(request, &usual, error);
    bool any_asked = ok && search(roms, &named, false);
    bool any_unasked = ok && search(roms, &usual, true);
    if (any_asked || any_unasked) sift(roms, any_unasked, image, *options);
    path_list_free(&named);
    path_list_free(&usual);
    return ok;
}

bool roms_read(rom_set *roms, const rom_request *request, const cp1610_image *image,
               const cp1610_machine_options *options, cp1610_error *error) {
    bool ok = locate(roms, request, image, options, error);
    for (rom *each = roms->of; ok && each < roms->of + ROM_KINDS; each++) {
        if (each->path) ok = file_read(each->path, &each->content, error);
    }
    return ok;
}

cp1610_machine *roms_make_machine(const rom_set *roms, const cp1610_image *image,
                                  cp1610_machine_options options, cp1610_error *error) {
    cp_found_roms found = {0};
    const cp1610_file **const places[ROM_KINDS] = {
        roms->of[ROM_EXEC].named ? &options.exec : &found.exec,
        roms->of[ROM_GROM].named ? &options.grom : &found.grom, &options.ecs_rom,
        &options.voice_rom};
    cp1610_file files[ROM_KINDS];
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        const rom *each = &roms->of[kind];
        files[kind] = (cp1610_file){each->path, each->content.data, each->content.size};
        if (each->path) *places[kind] = &files[kind];
    }
    return cp_machine_create(image, &options, &found, error);
}

const char *roms_in_use(const rom_set *roms, const cp1610_machine *machine, rom_kind kind) {
    cp_equipment has = cp_machine_view_equipment(machine);
    bool console = cp1610_machine_get_kind(machine) != CP1610_MACHINE_BARE;
    bool taken =
        console && (roms->of[kind].named || cp1610_machine_revision(machine) != CP_REVISION_1_0);
    const bool in_use[ROM_KINDS] = {taken, taken, has.ecs_rom, has.voice_rom};
    return in_use[kind] ? roms->of[kind].path : NULL;
}

void roms_free(rom_set *roms) {
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) forget(&roms->of[kind]);
}
