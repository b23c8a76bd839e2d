#include "rig.h"

#include <stdio.h>
#include <string.h>

static test_rig the_rig;

static void log_output(void *context, cp1610_output pin, bool asserted) {
    static const char *const names[] = {"BUSAK", "HALT", "TCI", "PCIT"};
    (void)context;
    size_t used = strlen(the_rig.pins);
    snprintf(the_rig.pins + used, sizeof the_rig.pins - used, "%s%c@%u ", names[pin],
             asserted ? '+' : '-', (unsigned)cp1610_cpu_cycles(the_rig.cpu));
}

test_rig *rig_start(cp1610_cpu_options options) {
    rig_finish(NULL);
    options.size = sizeof options;
    options.reset_vector = START;
    options.interrupt_vector = HANDLER;
    options.output = log_output;
    the_rig.cpu = cp1610_cpu_create(&options, NULL);
    assert_non_null(the_rig.cpu);
    rig_map(&the_rig, (cp1610_region){.count = 0x10000, .memory = the_rig.memory});
    rig_set(&the_rig, 6, STACK);
    return &the_rig;
}

int rig_finish(void **state) {
    (void)state;
    cp1610_cpu_destroy(the_rig.cpu);
    memset(&the_rig, 0, sizeof the_rig);
    return 0;
}

void rig_load(test_rig *rig, uint16_t address, const uint16_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) cp1610_cpu_poke(rig->cpu, address++, words[i]);
}

void rig_map(test_rig *rig, cp1610_region region) {
    region.size = sizeof region;
    assert_true(cp1610_cpu_map(rig->cpu, &region, NULL));
}

uint16_t rig_register(const test_rig *rig, unsigned number) {
    return cp1610_cpu_register(rig->cpu, number);
}

void rig_set(test_rig *rig, unsigned number, uint16_t value) {
    cp1610_cpu_set_register(rig->cpu, number, value);
}

cp1610_cpu_state rig_state(const test_rig *rig) {
    cp1610_cpu_state state = {.size = sizeof state};
    cp1610_cpu_get_state(rig->cpu, &state);
    return state;
}

uint64_t rig_step(test_rig *rig) {
    uint64_t before = cp1610_cpu_cycles(rig->cpu);
    cp1610_cpu_step(rig->cpu);
    return cp1610_cpu_cycles(rig->cpu) - before;
}

void rig_run_from(test_rig *rig, uint16_t address) {
    cp1610_cpu_state state = rig_state(rig);
    state.halted = false;
    state.r[7] = address;
    cp1610_cpu_set_state(rig->cpu, &state);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, state.cycles + 100000), CP1610_STOP_HALT);
}
