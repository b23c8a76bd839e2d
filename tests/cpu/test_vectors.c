/* Runs fixtures/step.txt, whose header gives the format. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cpu/native/native.h"
#include "rig.h"

enum { VECTOR_COUNT = 6403, MOST_ACCESSES = 6 };

typedef struct accesses {
    size_t count;
    uint16_t address[MOST_ACCESSES], value[MOST_ACCESSES];
} accesses;

typedef struct vector {
    cp1610_cpu_state before, after;
    accesses reads, writes;
    unsigned cycles[2], interruptible[2];
} vector;

/* How the memory is attached, which decides the path that an instruction takes. */
typedef enum attachment {
    CACHED,
    UNCACHED_REGION,
    UNCACHED_CPU,
    DEVICE,
    AFTER_SDBD,
    TRANSLATED,             /* after a real SDBD too */
    TRANSLATED_WITH_THE_BUS /* since no word has been opened to the short cut */
} attachment;

static accesses seen_reads, seen_writes;
static size_t translated_count;

static void parse_state(char *text, cp1610_cpu_state *state) {
    static const uint8_t bits[] = {CP1610_FLAG_S, CP1610_FLAG_Z, CP1610_FLAG_O,
                                   CP1610_FLAG_C, CP1610_FLAG_I, CP1610_FLAG_D};
    *state = (cp1610_cpu_state){.size = sizeof *state};
    for (size_t i = 0; i < 8; i++) state->r[i] = (uint16_t)strtoul(text, &text, 16);
    for (size_t i = 0; i < 6; i++) state->flags |= text[1 + i] != '-' ? bits[i] : 0;
}

static void append(accesses *list, uint16_t address, uint16_t value) {
    assert_true(list->count < MOST_ACCESSES);
    list->address[list->count] = address;
    list->value[list->count++] = value;
}

static void parse_accesses(char *text, accesses *list) {
    while (text[1] != '\0' && text[1] != '-') {
        uint16_t address = (uint16_t)strtoul(text, &text, 16);
        append(list, address, (uint16_t)strtoul(text + 1, &text, 16));
    }
}

static vector parse_vector(const char *line) {
    vector parsed = {0};
    char fields[6][128];
    assert_int_equal(sscanf(line, "%127[^|]|%127[^|]|%127[^|]|%127[^|]|%127[^|]|%127[^|]",
                            fields[0], fields[1], fields[2], fields[3], fields[4], fields[5]),
                     6);
    parse_state(fields[0], &parsed.before);
    parse_accesses(fields[1], &parsed.reads);
    parse_state(fields[2], &parsed.after);
    parse_accesses(fields[3], &parsed.writes);
    for (size_t i = 0; i < 2; i++) {
        char *rest = NULL;
        parsed.cycles[i] = (unsigned)strtoul(fields[4 + i], &rest, 10);
        parsed.interruptible[i] = (unsigned)strtoul(rest, NULL, 10);
    }
    return parsed;
}

static uint16_t device_read(void *context, uint16_t address) {
    append(&seen_reads, address, ((test_rig *)context)->memory[address]);
    return ((test_rig *)context)->memory[address];
}

static void device_write(void *context, uint16_t address, uint16_t value) {
    (void)context;
    append(&seen_writes, address, value);
}

static bool same_accesses(const accesses *a, const accesses *b) {
    return a->count == b->count && memcmp(a->address, b->address, a->count * 2) == 0 &&
           memcmp(a->value, b->value, a->count * 2) == 0;
}

static bool touches(const accesses *list, uint16_t address) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->address[i] == address) return true;
    }
    return false;
}

/* With a breakpoint at every other address the instruction is a block by itself, which runs even
 * with a cycle to go. The fast loop would have had to decode it. */
static void run_translated(test_rig *rig, const vector *test, attachment how, uint64_t lead_in) {
    uint16_t first = rig_register(rig, 7), last = test->before.r[7];
    cp1610_cpu_watch(rig->cpu, first, 1, 0, NULL);
    cp1610_cpu_watch(rig->cpu, last, 1, 0, NULL);
    if (how == TRANSLATED) {
        for (size_t i = 0; i < test->reads.count; i++)
            cp_bus_read(rig->cpu, test->reads.address[i]);
        if (test->writes.count > 0) cp_bus_read(rig->cpu, test->writes.address[0]);
    }
    bool is_plain = cp1610_cpu_flags(rig->cpu) & CP1610_FLAG_D;
    cp1610_cpu_run_until(rig->cpu, lead_in + 1);
    translated_count += !is_plain && rig->cpu->cache->ops[first].handler == CP_HANDLER_undecoded;
    cp1610_cpu_watch(rig->cpu, first, 1, CP1610_WATCH_EXECUTE, NULL);
    cp1610_cpu_watch(rig->cpu, last, 1, CP1610_WATCH_EXECUTE, NULL);
}

static bool passes(test_rig *rig, const vector *test, size_t column, attachment how) {
    cp1610_cpu_state state = test->before;
    uint16_t prefix = (uint16_t)(state.r[7] - 1);
    uint64_t lead_in = 0;
    for (size_t i = 0; i < test->reads.count; i++) {
        rig->memory[test->reads.address[i]] = test->reads.value[i];
        cp1610_cpu_invalidate(rig->cpu, test->reads.address[i], 1);
    }
    /* The cache decodes SDBD and what follows as one, which only a real SDBD exercises. */
    if (how >= AFTER_SDBD && (state.flags & CP1610_FLAG_D) && !touches(&test->reads, prefix)) {
        cp1610_cpu_poke(rig->cpu, prefix, SDBD);
        state.r[7] = prefix;
        state.flags ^= CP1610_FLAG_D;
        lead_in = 4;
    }
    seen_reads.count = seen_writes.count = 0;
    cp1610_cpu_set_state(rig->cpu, &state);
    if (how >= TRANSLATED) {
        run_translated(rig, test, how, lead_in);
    } else {
        cp1610_cpu_run_until(rig->cpu, lead_in + 1);
    }

    state = rig_state(rig);
    bool ok = memcmp(state.r, test->after.r, sizeof state.r) == 0 &&
              state.flags == test->after.flags && state.cycles == lead_in + test->cycles[column] &&
              state.instructions == 1U + (lead_in > 0) &&
              state.interruptible == test->interruptible[column];
    if (how == DEVICE) {
        return ok && same_accesses(&seen_reads, &test->reads) &&
               same_accesses(&seen_writes, &test->writes);
    }
    return ok && (test->writes.count == 0 ||
                  rig->memory[test->writes.address[0]] == test->writes.value[0]);
}

static void run_file(cp1610_timing timing, attachment how) {
    test_rig *rig =
        rig_start((cp1610_cpu_options){.timing = timing, .uncached = how == UNCACHED_CPU});
    cp1610_region all = {
        .count = 0x10000, .memory = rig->memory, .uncached = how == UNCACHED_REGION};
    if (how == DEVICE) {
        all = (cp1610_region){
            .count = 0x10000, .context = rig, .read = device_read, .write = device_write};
    }
    rig_map(rig, all);
    if (how >= TRANSLATED) {
        cp_cache_set_translation(rig->cpu->cache, CP_TRANSLATE_EVERYTHING);
        assert_true(cp1610_cpu_watch(rig->cpu, 0, 0x10000, CP1610_WATCH_EXECUTE, NULL));
    }

    FILE *file = fopen(PROJECT_ROOT "/tests/fixtures/step.txt", "r");
    assert_non_null(file);
    char line[512];
    size_t passed = 0;
    size_t failed = 0;
    while (fgets(line, sizeof line, file)) {
        if (line[0] == '#') continue;
        vector test = parse_vector(line);
        if (passes(rig, &test, timing == CP1610_TIMING_JZINTV, how)) {
            passed++;
        } else if (failed++ < 10) {
            print_error("%s", line);
        }
    }
    fclose(file);
    assert_int_equal(passed, VECTOR_COUNT);
}

static void run_both_timings(attachment how) {
    run_file(CP1610_TIMING_DATASHEET, how);
    run_file(CP1610_TIMING_JZINTV, how);
}

TEST(from_the_cache) {
    run_both_timings(CACHED);
}

TEST(from_the_cache_after_a_real_sdbd) {
    run_both_timings(AFTER_SDBD);
}

TEST(from_an_uncached_region) {
    run_both_timings(UNCACHED_REGION);
}

TEST(without_a_cache) {
    run_both_timings(UNCACHED_CPU);
}

TEST(from_a_device_that_sees_each_access_in_order) {
    run_both_timings(DEVICE);
}

/* The rest are rare instructions, and SDBD before what it does not widen. */
static void run_mostly_translated(attachment how) {
    if (!CP_HAS_TRANSLATOR) skip();
    translated_count = 0;
    run_both_timings(how);
    print_message("%zu of %d were translated\n", translated_count, 2 * VECTOR_COUNT);
    assert_true(translated_count > 2 * VECTOR_COUNT * 2 / 3);
}

TEST(translated) {
    run_mostly_translated(TRANSLATED);
}

TEST(translated_and_calling_the_bus) {
    run_mostly_translated(TRANSLATED_WITH_THE_BUS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(from_the_cache),
        cmocka_unit_test(from_the_cache_after_a_real_sdbd),
        cmocka_unit_test(from_an_uncached_region),
        cmocka_unit_test(without_a_cache),
        cmocka_unit_test(from_a_device_that_sees_each_access_in_order),
        cmocka_unit_test(translated),
        cmocka_unit_test(translated_and_calling_the_bus),
    };
    return cmocka_run_group_tests(tests, NULL, rig_finish);
}
