/* What debuggers ask of the CPU. */
#include <stdlib.h>

#include "base/sized.h"
#include "cpu/cache.h"

bool cp1610_cpu_observe(cp1610_cpu *cpu, const cp1610_observer *observer) {
    cpu->alert = true;
    return cp_sized_read(&cpu->observer, sizeof cpu->observer, observer, NULL);
}

bool cp1610_cpu_watch(cp1610_cpu *cpu, uint16_t first, uint32_t count, unsigned kinds,
                      cp1610_error *error) {
    if (count > (uint32_t)CP_ADDRESS_COUNT - first) {
        return cp_fail_text(error, CP1610_ERROR_ARGUMENT, "a watch runs past $FFFF");
    }
    if (!cpu->watches && kinds == 0) return true;
    if (!cpu->watches) cpu->watches = calloc(CP_ADDRESS_COUNT, 1);
    if (!cpu->watches) return cp_fail_memory(error);
    memset(&cpu->watches[first], (uint8_t)kinds, count);
    cp_cache_forget(cpu->cache, first, count);
    return true;
}

size_t cp1610_cpu_recent_jumps(const cp1610_cpu *cpu, uint16_t *addresses, size_t capacity) {
    size_t count = 0;
    for (; count < capacity && count < CP_TRAIL_LENGTH && count < cpu->jump_count; count++) {
        addresses[count] = cpu->trail[(cpu->jump_count - 1 - count) % CP_TRAIL_LENGTH];
    }
    return count;
}
