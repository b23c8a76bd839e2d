#include "libretro/stores.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "machine/inspect.h"

enum { SNAPSHOT, ECHO, STOPPED, PARTS };
enum { LENGTH_SIZE = 4, ERASED = 0xFF };

size_t state_size(cp1610_machine *machine) {
    return PARTS * LENGTH_SIZE + cp_machine_snapshot_limit(machine) + CP_ECHO_SIZE_LIMIT + 1;
}

static bool join(const cp1610_bytes parts[PARTS], uint8_t *state, size_t size) {
    for (const cp1610_bytes *part = parts; part < parts + PARTS; part++) {
        if (LENGTH_SIZE + part->size > size) return false;
        for (unsigned i = 0; i < LENGTH_SIZE; i++) state[i] = (uint8_t)(part->size >> 8 * i);
        memcpy(state + LENGTH_SIZE, part->data, part->size);
        state += LENGTH_SIZE + part->size;
        size -= LENGTH_SIZE + part->size;
    }
    memset(state, 0, size);
    return true;
}

static bool split(const uint8_t *state, size_t size, cp1610_file parts[PARTS]) {
    for (cp1610_file *part = parts; part < parts + PARTS; part++) {
        if (size < LENGTH_SIZE) return false;
        *part = (cp1610_file){"the state", state + LENGTH_SIZE, 0};
        for (unsigned i = 0; i < LENGTH_SIZE; i++) part->size |= (size_t)state[i] << 8 * i;
        if (part->size > size - LENGTH_SIZE) return false;
        state += LENGTH_SIZE + part->size;
        size -= LENGTH_SIZE + part->size;
    }
    return true;
}

bool state_save(cp1610_machine *machine, bool stopped, uint8_t *state, size_t size) {
    uint8_t mark = 1;
    cp1610_bytes parts[PARTS] = {[STOPPED] = {&mark, stopped ? 1 : 0}};
    bool ok = cp1610_machine_save(machine, &parts[SNAPSHOT], NULL) &&
              cp_machine_save_echo(machine, &parts[ECHO], NULL) && join(parts, state, size);
    cp1610_bytes_free(&parts[SNAPSHOT]);
    cp1610_bytes_free(&parts[ECHO]);
    return ok;
}

bool state_load(cp1610_machine *machine, bool *stopped, const uint8_t *state, size_t size,
                cp1610_error *error) {
    cp1610_file parts[PARTS];
    if (!split(state, size, parts)) {
        return cp_fail(error, CP1610_ERROR_DATA, "the state is cut short, or is another core's");
    }
    if (!cp1610_machine_load(machine, &parts[SNAPSHOT], error)) return false;
    cp_machine_load_echo(machine, &parts[ECHO], NULL); /* a damaged one costs only a click */
    *stopped = parts[STOPPED].size > 0;
    return true;
}

static bool load_flash(const save_ram *save, cp1610_machine *machine, cp1610_error *error) {
    return cp1610_machine_load_flash(machine, &(cp1610_file){"the save", save->bytes, save->size},
                                     error);
}

bool save_ram_create(save_ram *save, cp1610_machine *machine, cp1610_error *error) {
    size_t size = cp_machine_view_equipment(machine).flash_bytes;
    if (size == 0) return true;
    uint8_t *both = malloc(2 * size);
    if (!both) return cp_fail_memory(error);
    memset(both, ERASED, 2 * size);
    *save = (save_ram){both, both + size, size};
    return load_flash(save, machine, error); /* from which it learns the layout */
}

bool save_ram_to_machine(save_ram *save, cp1610_machine *machine, cp1610_error *error) {
    if (save->size == 0 || memcmp(save->bytes, save->agreed, save->size) == 0) return true;
    memcpy(save->agreed, save->bytes, save->size);
    return load_flash(save, machine, error);
}

void save_ram_from_machine(save_ram *save, cp1610_machine *machine) {
    cp1610_bytes now = {0};
    if (!cp1610_machine_flash_changed(machine) || !cp1610_machine_save_flash(machine, &now, NULL))
        return;
    if (now.size == save->size) {
        memcpy(save->bytes, now.data, now.size);
        memcpy(save->agreed, now.data, now.size);
    }
    cp1610_bytes_free(&now);
}

void save_ram_free(save_ram *save) {
    free(save->bytes);
    *save = (save_ram){0};
}
