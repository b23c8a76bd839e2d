/* Snapshots and flash saves, with their CRC repaired. One that is refused must change nothing.
 * After one that is not, the machine must run, and another must be able to take over from it. */
#include <stdlib.h>

#include "base/crc32.h"
#include "fuzz.h"
#include "machine/busy.h"

enum { CRC_SIZE = 4, SLICE = 9000 /* cycles; two of them cross the end of a frame */ };

typedef struct pair {
    cp1610_machine *leader, *follower;
    cp1610_bytes power_on;
} pair;

/* The machines of tests/fixtures/, which are the seeds, and some that differ by a byte. */
static const cp1610_machine_options variants[] = {
    {.sample_rate = 8000},
    {.pal = true},
    {.timing = CP1610_TIMING_JZINTV},
    {.kind = CP1610_MACHINE_BARE},
    {.kind = CP1610_MACHINE_BARE, .interrupt_period = 1000, .interrupt_vector = 0x5000}};

static cp1610_machine *create(cp1610_machine_options options) {
    if (options.kind != CP1610_MACHINE_BARE) return busy_console(options);
    return make_machine("loop: INCR R0\n MVO@ R0, R4\n B loop", options);
}

static void require_state(cp1610_machine *machine, cp1610_bytes expected) {
    cp1610_bytes actual = save(machine);
    REQUIRE(same_bytes(actual, expected));
    cp1610_bytes_free(&actual);
}

static void restore(cp1610_machine *machine, cp1610_bytes state) {
    cp1610_file file = file_of(state);
    REQUIRE(cp1610_machine_load(machine, &file, NULL));
}

static void run_a_slice(cp1610_machine *machine) {
    int16_t samples[1024];
    cp1610_machine_run_until(machine, cycles(machine) + SLICE);
    cp1610_machine_sound(machine, samples, CP_COUNT(samples));
}

static void carry_on(const pair *both) {
    cp1610_bytes loaded = save(both->leader);
    restore(both->follower, loaded);
    cp1610_bytes_free(&loaded);
    for (int i = 0; i < 2; i++) {
        run_a_slice(both->leader);
        run_a_slice(both->follower);
    }
    cp1610_machine_picture(both->leader);
    cp1610_bytes later = save(both->leader);
    require_state(both->follower, later);
    cp1610_bytes_free(&later);
    restore(both->leader, both->power_on);
}

void fuzz_snapshot(const cp1610_file *input) {
    static pair pairs[CP_COUNT(variants)];
    for (size_t i = 0; i < CP_COUNT(pairs) && !pairs[i].leader; i++) {
        pairs[i] = (pair){create(variants[i]), create(variants[i])};
        pairs[i].power_on = save(pairs[i].leader);
    }
    uint8_t *data = copy_of(input);
    if (input->size > CRC_SIZE) {
        uint32_t crc = cp_crc32(0, data, input->size - CRC_SIZE);
        for (size_t i = 0; i < CRC_SIZE; i++) data[input->size - 1 - i] = (uint8_t)(crc >> 8 * i);
    }
    cp1610_file file = {FUZZ_NAME, data, input->size};
    if (cp1610_machine_load_flash(pairs[0].leader, &file, NULL)) carry_on(&pairs[0]);
    for (size_t i = 0; i < CP_COUNT(pairs); i++) {
        cp1610_error error;
        if (cp1610_machine_load(pairs[i].leader, &file, &error)) {
            carry_on(&pairs[i]);
        } else {
            require_refusal(&error);
            require_state(pairs[i].leader, pairs[i].power_on);
        }
    }
    free(data);
}
