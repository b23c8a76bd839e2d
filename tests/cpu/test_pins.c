/* The phases here are those of General Instrument's figures and the other sources in docs/pins.md.
 */
#include <stdio.h>
#include <string.h>

#include "isa/phases.h"
#include "isa/timing.h"
#include "rig.h"

static char trace[1024];
static void (*driver)(cp1610_pins *pins);

/* As in "BAR:5000 - DTB:0034 -", with a letter for each other pin that is asserted. */
static void log_cycle(void *context, cp1610_pins *pins) {
    (void)context;
    if (driver) driver(pins);
    char *end = trace + strlen(trace);
    assert_true(end < trace + sizeof trace - 32);
    if (end > trace) *end++ = ' ';
    if (pins->phase == CP1610_PHASE_NACT) {
        assert_int_equal(pins->data, 0xFFFF);
        *end++ = '-';
    } else {
        end += snprintf(end, 16, "%s:%04X", cp_phase_name(pins->phase), pins->data);
    }
    for (unsigned i = 0; i < 4; i++) {
        if (pins->outputs >> i & 1) *end++ = "khtp"[i];
    }
    if (pins->wait) *end++ = 'w';
    *end = '\0';
}

static test_rig *start(cp1610_timing timing, void (*drive)(cp1610_pins *pins)) {
    test_rig *rig = rig_start((cp1610_cpu_options){.timing = timing});
    cp1610_probe probe = {sizeof probe, NULL, log_cycle};
    assert_true(cp1610_cpu_probe(rig->cpu, &probe));
    driver = drive;
    trace[0] = '\0';
    return rig;
}

static void assert_step(test_rig *rig, const char *expected) {
    trace[0] = '\0';
    rig_step(rig);
    assert_string_equal(trace, expected);
}

/* With R0 = $00AA and R4 = $0300, where $1111 and $2222 are; $3333 is on the stack. */
static const struct row {
    bool double_byte;
    uint16_t words[3];
    const char *rest; /* after the opcode's four cycles */
} rows[] = {
    {false, {EIS}, ""},
    {false, {ADDR(1, 2)}, " - -"},
    {false, {MOVR(1, 6)}, " - - -"},
    {false, {SLL(4)}, " - - - -"},
    {false, {MVI_AT(4, 1)}, " BAR:0300 - DTB:1111 -"},
    {false, {MVII(1), 7}, " BAR:5001 - DTB:0007 -"},
    {false, {MVO_AT(0, 4)}, " BAR:0300 - DW:00AA DWS:00AA -"},
    {false, {MVO_AT(0, 6)}, " BAR:02F0 - DW:00AA DWS:00AA -"},
    {false, {MVOI(0), 7}, " BAR:5001 - DW:00AA DWS:00AA -"},
    {false, {MVI(1), 0x301}, " BAR:5001 - ADAR:0301 - DTB:2222 -"},
    {false, {MVO(0), 0x301}, " BAR:5001 - ADAR:0301 - DW:00AA DWS:00AA -"},
    {false, {MVI_AT(6, 1)}, " - - - BAR:02EF - DTB:3333 -"},
    {true, {MVI_AT(4, 1)}, " BAR:0300 - DTB:1111 BAR:0301 - DTB:2222"},
    {true, {MVI_AT(6, 1)}, " BAR:02EF - DTB:3333 BAR:02EF - DTB:3333"},
    {true, {MVI(1), 0x300, 9}, " BAR:5001 - ADAR:0300 - DTB:1111 - BAR:5002 - DTB:0009"},
    {false, {B, 5}, " BAR:5001 - DTB:0005 - -"},
    {false, {BEQ, 5}, " BAR:5001 - DTB:0005"},
    {false, {JUMP, 0x350, 9}, " BAR:5001 - DTB:0350 - BAR:5002 - DTB:0009 -"},
    {false, {SIN}, " -p -"},
    {false, {TCI}, "t"},
};

TEST(each_class_of_instruction_has_its_phases) {
    for (const struct row *row = rows; row < rows + CP_COUNT(rows); row++) {
        test_rig *rig = start(CP1610_TIMING_DATASHEET, NULL);
        rig_load(rig, START, row->words, 3);
        LOAD(rig, 0x300, 0x1111, 0x2222);
        LOAD(rig, STACK - 1, 0x3333);
        rig_set(rig, 0, 0xAA);
        rig_set(rig, 4, 0x300);
        cp1610_cpu_set_flags(rig->cpu, row->double_byte ? CP1610_FLAG_D : 0);
        char expected[128];
        snprintf(expected, sizeof expected, "BAR:5000 - DTB:%04X -%s", row->words[0], row->rest);
        assert_step(rig, expected);
    }
}

TEST(the_rows_add_up_to_each_profiles_cycles) {
    for (cp1610_timing profile = CP1610_TIMING_DATASHEET; profile <= CP1610_TIMING_JZINTV;
         profile++) {
        const cp_timing *timing = cp_isa_timing(profile);
        unsigned slack = profile == CP1610_TIMING_DATASHEET ? 0 : 2;
        for (unsigned i = 0; i < 2 * CP_OPCODE_COUNT; i++) {
            cp_opcode opcode = cp_isa_decode((uint16_t)(i / 2));
            unsigned length = cp_isa_phases(opcode, i % 2)->length;
            assert_in_range(cp_isa_cycles(timing, opcode, i % 2), length, length + slack);
        }
    }
    assert_int_equal(cp_interrupt_phases.length, cp_isa_timing(CP1610_TIMING_DEFAULT)->interrupt);
    assert_int_equal(cp_reset_phases.length, cp_isa_timing(CP1610_TIMING_DEFAULT)->restart);
}

static void hold(cp1610_pins *pins, cp1610_input pin, uint64_t first, uint64_t end) {
    if (pins->cycle + 1 == first) pins->inputs |= (uint8_t)pin;
    if (pins->cycle + 1 == end) pins->inputs &= (uint8_t)~pin;
}

static void interrupt_to_2000(cp1610_pins *pins) {
    hold(pins, CP1610_INPUT_INTR, 2, 3);
    if (pins->phase == CP1610_PHASE_IAB) pins->data = 0x2000;
}

TEST(an_interrupt_pushes_and_takes_the_vector_from_the_bus) {
    test_rig *rig = start(CP1610_TIMING_DATASHEET, interrupt_to_2000);
    LOAD(rig, START, NOP);
    rig_step(rig);
    assert_step(rig, "INTAK:02F0 - DW:5001 DWS:5001 - IAB:2000 - - -");
    assert_int_equal(rig_register(rig, 7), 0x2000);
}

static void borrow_the_bus(cp1610_pins *pins) {
    hold(pins, CP1610_INPUT_BUSRQ, 1, 13);
}

TEST(the_bus_is_lent_after_an_interruptible_instruction_and_comes_back_two_cycles_late) {
    test_rig *rig = start(CP1610_TIMING_DATASHEET, borrow_the_bus);
    LOAD(rig, START, DIS, NOP, HLT);
    assert_int_equal(cp1610_cpu_run_until(rig->cpu, UINT64_MAX), CP1610_STOP_HALT);
    cp1610_cpu_run_until(rig->cpu, 21);
    assert_string_equal(trace, "BAR:5000 - DTB:0003 - BAR:5001 - DTB:0034 - - - -k -k -k -k -k "
                               "BAR:5002 - DTB:0000 -h -h -h");
}

static void reset_to_2000(cp1610_pins *pins) {
    hold(pins, CP1610_INPUT_MSYNC, 2, 8);
    if (pins->phase == CP1610_PHASE_IAB) pins->data = 0x2000;
}

TEST(a_reset_takes_five_cycles_but_not_in_jzintv) {
    test_rig *rig = start(CP1610_TIMING_MEASURED, reset_to_2000);
    LOAD(rig, START, NOP);
    cp1610_cpu_run_until(rig->cpu, UINT64_MAX);
    assert_string_equal(trace,
                        "BAR:5000 - DTB:0034 - - - - - - IAB:2000 - - - BAR:2000 - DTB:0000 -h");
    rig = start(CP1610_TIMING_JZINTV, reset_to_2000);
    LOAD(rig, START, NOP);
    cp1610_cpu_run_until(rig->cpu, 9);
    assert_string_equal(trace, "BAR:5000 - DTB:0034 - - - - - BAR:5000 - DTB:0034 - - -");
}

static void be_slow(cp1610_pins *pins) {
    pins->wait = pins->cycle == 1 || pins->cycle == 2 || pins->cycle == 5 || pins->cycle == 9;
}

TEST(bdrdy_counts_only_after_an_address) {
    test_rig *rig = start(CP1610_TIMING_DATASHEET, be_slow);
    LOAD(rig, START, MVO(0), 0x300);
    assert_step(rig, "BAR:5000 -w -w - DTB:0240 -w BAR:5001 - ADAR:0300 -w - DW:0000 DWS:0000 -");
    assert_int_equal(cp1610_cpu_cycles(rig->cpu), 11 + 3);
}

static void answer_condition_9(cp1610_pins *pins) {
    pins->ebci = pins->ebca == 9;
}

TEST(bext_asks_over_the_pins) {
    test_rig *rig = start(CP1610_TIMING_DATASHEET, answer_condition_9);
    LOAD(rig, START, BEXT | 8, 16, BEXT | 9, 16);
    assert_int_equal(rig_step(rig), 7);
    assert_int_equal(rig_step(rig), 9);
    assert_int_equal(rig_register(rig, 7), START + 20);
}

static uint64_t access_cycle;

static uint16_t read_slowly(void *context, uint16_t address) {
    cp1610_cpu_wait(context, 2);
    access_cycle = cp1610_cpu_bus_cycle(context);
    return address;
}

static void write_at_once(void *context, uint16_t address, uint16_t value) {
    (void)address, (void)value;
    access_cycle = cp1610_cpu_bus_cycle(context);
}

TEST(a_device_learns_the_very_cycle_of_its_access) {
    test_rig *rig = start(CP1610_TIMING_DATASHEET, NULL);
    cp1610_region device = {
        sizeof device, 0x300, 1, .context = rig->cpu, .read = read_slowly, .write = write_at_once};
    assert_true(cp1610_cpu_map(rig->cpu, &device, NULL));
    LOAD(rig, START, MVI(0), 0x300, MVO(0), 0x300, MVO(0), 0x300);
    assert_step(rig, "BAR:5000 - DTB:0280 - BAR:5001 - ADAR:0300 - -w -w DTB:0300 -");
    assert_int_equal(access_cycle, 8 + 2);
    cp1610_cpu_probe(rig->cpu, &(cp1610_probe){sizeof(cp1610_probe)});
    assert_step(rig, "");
    assert_int_equal(access_cycle, 12 + 9);
    cp1610_cpu_probe(rig->cpu, NULL);
    assert_step(rig, "");
    assert_int_equal(access_cycle, 12 + 11);
}

/* A computer of which the CPU sees either a region's callbacks or nothing but the pins. */
typedef struct computer {
    cp1610_cpu *cpu;
    uint16_t memory[256], address;
    uint32_t accesses; /* a hash of them all */
} computer;

static uint16_t read_word(void *context, uint16_t address) {
    computer *self = context;
    self->accesses = self->accesses * 31 + address;
    return self->memory[address % 256];
}

static void write_word(void *context, uint16_t address, uint16_t value) {
    computer *self = context;
    self->accesses = self->accesses * 37 + ((uint32_t)address << 16 | value);
    self->memory[address % 256] = value;
}

static void decode_pins(void *context, cp1610_pins *pins) {
    computer *self = context;
    switch (pins->phase) {
    case CP1610_PHASE_BAR:
    case CP1610_PHASE_INTAK: self->address = pins->data; break;
    case CP1610_PHASE_ADAR: self->address = pins->data = read_word(self, self->address); break;
    case CP1610_PHASE_DTB: pins->data = read_word(self, self->address); break;
    case CP1610_PHASE_DWS: write_word(self, self->address, pins->data); break;
    case CP1610_PHASE_IAB: pins->data = HANDLER; break;
    default: break;
    }
}

static cp1610_cpu_state run_computer(computer *self, uint32_t seed, bool by_pins) {
    test_random random = {seed};
    cp1610_cpu_options options = {sizeof options, (cp1610_timing)(1 + seed % 3), HANDLER,
                                  by_pins ? 0 : HANDLER, by_pins};
    *self = (computer){cp1610_cpu_create(&options, NULL)};
    for (size_t i = 0; i < CP_COUNT(self->memory); i++) {
        self->memory[i] = (uint16_t)(random_below(&random, 8) ? random_next(&random) : SDBD);
    }
    cp1610_region all = {sizeof all,         0, 0x10000, .context = self, .read = read_word,
                         .write = write_word};
    cp1610_probe probe = {sizeof probe, self, decode_pins};
    assert_true(by_pins ? cp1610_cpu_probe(self->cpu, &probe)
                        : cp1610_cpu_map(self->cpu, &all, NULL));
    cp1610_cpu_state state = {.size = sizeof state};
    for (uint64_t deadline = 0; deadline < 8000; deadline += random_below(&random, 100)) {
        cp1610_cpu_run_until(self->cpu, deadline);
        cp1610_cpu_set_input(self->cpu, (cp1610_input)(1U << random_below(&random, 6)),
                             random_below(&random, 5) == 0);
        /* Out of any loop, unless a reset's vector is about to come over the bus. */
        cp1610_cpu_get_state(self->cpu, &state);
        if (random_below(&random, 4) == 0 && !(state.latched & CP1610_LATCHED_RESTART)) {
            cp1610_cpu_set_register(self->cpu, 7, (uint16_t)random_next(&random));
        }
    }
    cp1610_cpu_get_state(self->cpu, &state);
    cp1610_cpu_destroy(self->cpu);
    return state;
}

TEST(a_device_that_decodes_only_the_pins_sees_the_same_accesses_and_gives_the_same_state) {
    uint64_t instructions = 0;
    for (uint32_t seed = 0; seed < 1000; seed++) {
        computer ordinary, wired;
        cp1610_cpu_state expected = run_computer(&ordinary, seed, false);
        cp1610_cpu_state actual = run_computer(&wired, seed, true);
        assert_int_equal(wired.accesses, ordinary.accesses);
        assert_memory_equal(&actual, &expected, sizeof actual);
        instructions += expected.instructions;
    }
    assert_true(instructions > 200000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_class_of_instruction_has_its_phases),
        cmocka_unit_test(the_rows_add_up_to_each_profiles_cycles),
        cmocka_unit_test(an_interrupt_pushes_and_takes_the_vector_from_the_bus),
        cmocka_unit_test(
            the_bus_is_lent_after_an_interruptible_instruction_and_comes_back_two_cycles_late),
        cmocka_unit_test(a_reset_takes_five_cycles_but_not_in_jzintv),
        cmocka_unit_test(bdrdy_counts_only_after_an_address),
        cmocka_unit_test(bext_asks_over_the_pins),
        cmocka_unit_test(a_device_learns_the_very_cycle_of_its_access),
        cmocka_unit_test(
            a_device_that_decodes_only_the_pins_sees_the_same_accesses_and_gives_the_same_state),
    };
    return cmocka_run_group_tests(tests, NULL, rig_finish);
}
