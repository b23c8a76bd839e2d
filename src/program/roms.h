/* Finding and reading the user's copies of Mattel's four ROMs.
 *
 * What happens to lie in a folder must not change how a program runs. So the folders that the user
 * names are always used, but the usual places only for a cartridge that cannot run without them. */
#ifndef PROGRAM_ROMS_H
#define PROGRAM_ROMS_H

#include "cp1610/machine.h"
#include "program/option.h"

typedef enum rom_kind { ROM_EXEC, ROM_GROM, ROM_ECS, ROM_VOICE, ROM_KINDS } rom_kind;

typedef struct rom_request {
    const char *const *files;   /* ROM_KINDS of them, each named by the user, or NULL */
    const option_list *folders; /* likewise, as is CP1610_ROM_PATH */
    const char *spare_folder;   /* one more of the usual places, or NULL */
    const char *program_path;
} rom_request;

typedef struct rom {
    char *path; /* NULL for the built-in one, or none */
    cp1610_bytes content;
    bool named, unasked;
} rom;

/* Starts as {0}. */
typedef struct rom_set {
    rom of[ROM_KINDS];
} rom_set;

/* Reads the ROMs for the machine that the image and options make. Free them even if this fails. */
bool roms_read(rom_set *roms, const rom_request *request, const cp1610_image *image,
               const cp1610_machine_options *options, cp1610_error *error);

/* As cp1610_machine_create, with these ROMs. */
cp1610_machine *roms_make_machine(const rom_set *roms, const cp1610_image *image,
                                  cp1610_machine_options options, cp1610_error *error);

/* The file that the machine took for a ROM, or NULL. */
const char *roms_in_use(const rom_set *roms, const cp1610_machine *machine, rom_kind kind);

/* "exec", "grom", "ecs" or "voice". */
const char *rom_name(rom_kind kind);

void roms_free(rom_set *roms);

#endif
