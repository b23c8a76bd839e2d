/* Making a CPU, and reading and setting its state. */
#include <stdlib.h>

#include "base/sized.h"
#include "cpu/board.h"
#include "cpu/native/native.h"

cp1610_cpu *cp1610_cpu_create(const cp1610_cpu_options *options, cp1610_error *error) {
    cp1610_cpu_options given;
    if (!cp_sized_read(&given, sizeof given, options, error)) return NULL;
    const cp_timing *timing = cp_isa_timing(given.timing);
    if (!timing) {
        cp_fail_text(error, CP1610_ERROR_ARGUMENT, "there is no such timing profile");
        return NULL;
    }

    cp_translation translation = given.interpret ? CP_TRANSLATE_NOTHING : CP_TRANSLATE_WHAT_IS_HOT;
    cp1610_cpu *cpu =
        given.uncached ? calloc(1, sizeof *cpu) : cp_cache_create(timing, translation);
    if (!cpu || !cp_map_init(&cpu->map)) {
        cp1610_cpu_destroy(cpu);
        cp_fail_memory(error);
        return NULL;
    }
    cpu->options = given;
    cpu->timing = timing;
    cpu->r[CP_PC] = given.reset_vector;
    cp1610_cpu_set_flags(cpu, 0);
    return cpu;
}

void cp1610_cpu_destroy(cp1610_cpu *cpu) {
    if (!cpu) return;
    if (cpu->cache) cp_native_destroy(cpu->cache->native);
    cp_map_free(&cpu->map);
    free(cpu->watches);
    free(cpu);
}

uint64_t cp1610_cpu_cycles(const cp1610_cpu *cpu) {
    return cpu->cycles;
}

const uint64_t *cp_cpu_clock(const cp1610_cpu *cpu) {
    return &cpu->cycles;
}

uint64_t cp1610_cpu_instructions(const cp1610_cpu *cpu) {
    return cpu->instructions;
}

uint16_t cp1610_cpu_instruction_address(const cp1610_cpu *cpu) {
    return cpu->running ? cpu->instruction_address : (uint16_t)cpu->r[CP_PC];
}

uint16_t cp1610_cpu_register(const cp1610_cpu *cpu, unsigned number) {
    return number < CP_COUNT(cpu->r) ? (uint16_t)cpu->r[number] : 0;
}

void cp1610_cpu_set_register(cp1610_cpu *cpu, unsigned number, uint16_t value) {
    if (number >= CP_COUNT(cpu->r)) return;
    if (number == CP_PC && value != cpu->r[CP_PC]) cpu->breakpoint_reported = false;
    cpu->r[number] = value;
}

unsigned cp1610_cpu_flags(const cp1610_cpu *cpu) {
    return cp_status(&cpu->flags) | (cpu->interrupts_enabled ? CP1610_FLAG_I : 0U) |
           (cpu->double_byte ? CP1610_FLAG_D : 0U);
}

void cp1610_cpu_set_flags(cp1610_cpu *cpu, unsigned flags) {
    cp_set_status(&cpu->flags, flags);
    cpu->interrupts_enabled = flags & CP1610_FLAG_I;
    cpu->double_byte = flags & CP1610_FLAG_D;
    cpu->alert = true;
}

/* A sweep gets and sets the state for each input, so a struct of our own size is used in place. */
bool cp1610_cpu_get_state(const cp1610_cpu *cpu, cp1610_cpu_state *state) {
    cp1610_cpu_state spare;
    cp1610_cpu_state *result = state->size == sizeof spare ? state : &spare;
    memset(result, 0, sizeof spare); /* the padding too, so that states can be compared whole */
    result->size = sizeof spare;
    result->cycles = cpu->cycles;
    result->instructions = cpu->instructions;
    for (size_t i = 0; i < CP_COUNT(result->r); i++) result->r[i] = (uint16_t)cpu->r[i];
    result->flags = (uint8_t)cp1610_cpu_flags(cpu);
    result->inputs = cpu->inputs;
    result->latched = cpu->latched;
    result->interruptible = cpu->interruptible;
    result->halted = cpu->halted;
    result->bus_yielded = cpu->bus_yielded;
    return result == state || cp_sized_write(state, result, sizeof spare);
}

bool cp1610_cpu_set_state(cp1610_cpu *cpu, const cp1610_cpu_state *state) {
    cp1610_cpu_state spare;
    if (!state) return false;
    const cp1610_cpu_state *given = state->size == sizeof spare ? state : &spare;
    if (given != state && !cp_sized_read(&spare, sizeof spare, state, NULL)) return false;
    cpu->cycles = given->cycles;
    cpu->instructions = given->instructions;
    for (size_t i = 0; i < CP_COUNT(given->r); i++) cpu->r[i] = given->r[i];
    cp1610_cpu_set_flags(cpu, given->flags);
    cpu->inputs = given->inputs;
    cpu->latched = given->latched;
    cpu->interruptible = given->interruptible;
    cpu->halted = given->halted;
    cpu->bus_yielded = given->bus_yielded;
    cpu->breakpoint_reported = false;
    cpu->jump_count = 0;
    return true;
}
