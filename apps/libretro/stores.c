#include "libretro/stores.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "machine/inspect.h"

enum { LENGTH_SIZE = 4, ERASED = 0xFF };

size_t state_size(cp1610_machine *machine) {
    return LENGTH_SIZE + cp_machine_snapshot_limit(machine);
}

bool state_save(cp1610_machine *machine, uint8_t *state, size_t size) {
    cp1610_bytes snapshot = {0};
    bool fits =
        cp1610_machine_save(machine, &snapshot, NULL) && LENGTH_SIZE + snapshot.size <= size;
    if (fits) {
        memset(state, 0, size);
        for (unsigned i = 0; i < LENGTH_SIZE; i++) state[i] = (uint8_t)(snapshot.size >> 8 * i);
        memcpy(state + LENGTH_SIZE, snapshot.data, snapshot.size);
    }
    cp1610_bytes_free(&snapshot);
    return fits;
}

bool state_load(cp1610_machine *machine, const uint8_t *state, size_t size, cp1610_error *error) {
    size_t length = 0;
    for (unsigned i = 0; i < LENGTH_SIZE && i < size; i++) length |= (size_t)state[i] << 8 * i;
    if (size < LENGTH_SIZE || length > size - LENGTH_SIZE) {
        return cp_fail(error, CP1610_ERROR_DATA, "the state is cut short, or is another core's");
    }
    return cp1610_machine_load(machine, &(cp1610_file){"the state", state + LENGTH_SIZE, length},
                               error);
}

bool save_ram_create(save_ram *save, const cp1610_machine *machine, cp1610_error *error) {
    size_t size = cp_machine_view_equipment(machine).flash_bytes;
    *save = (save_ram){size > 0 ? malloc(size) : NULL, size};
    if (save->bytes) memset(save->bytes, ERASED, size);
    return size == 0 || save->bytes || cp_fail_memory(error);
}

void save_ram_exchange(save_ram *save, cp1610_machine *machine) {
    cp1610_bytes now = {0};
    if (save->size == 0) return;
    if (!save->is_taken) {
        cp1610_file file = {"the save", save->bytes, save->size};
        save->is_taken = cp1610_machine_load_flash(machine, &file, NULL);
    } else if (cp1610_machine_flash_changed(machine) &&
               cp1610_machine_save_flash(machine, &now, NULL)) {
        if (now.size == save->size) memcpy(save->bytes, now.data, now.size);
        cp1610_bytes_free(&now);
    }
}

void save_ram_free(save_ram *save) {
    free(save->bytes);
    *save = (save_ram){0};
}
