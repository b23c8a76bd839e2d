#include "support/twins.h"

#include <string.h>

#include "cpu/cache.h"

/* Memory is two small pages around the wrap, so that stores often hit code. */
enum { SIZE = 256, BANK_SIZE = 32, EVENT_COUNT = 64 };
enum { BYTES = 0x00E0, DEVICE = 0x00F8, FAR_MIRROR = 0x8000 };

typedef struct source {
    const uint8_t *bytes;
    size_t size, next;
} source;

typedef struct twin {
    cp1610_cpu *cpu;
    uint16_t low[SIZE], high[SIZE], banks[2][BANK_SIZE];
    uint16_t in_mirror; /* where the mirror of ROM shows a word of code */
    uint64_t shown;     /* the cycles that a probe has seen */
    uint32_t log;       /* a hash of every callback and stop, with its cycle */
} twin;

typedef struct style {
    const char *fault; /* if it disagrees with the first */
    bool uncached, sliced, probed;
    cp_translation translation;
    uint8_t hot; /* if not 0, so that the fast loop has left its hints */
} style;

static const style styles[] = {
    {NULL, .uncached = true},
    {"the cache changes the result"},
    {"slicing changes the result", .sliced = true},
    {"a probe changes the result", .probed = true},
    {"translating changes the result", .translation = CP_TRANSLATE_EVERYTHING},
    {"slicing changes a translation's result", .sliced = true,
     .translation = CP_TRANSLATE_EVERYTHING},
    {"translating what has run changes the result", .translation = CP_TRANSLATE_EVERYTHING,
     .hot = 2}};

static unsigned draw(source *from) {
    return from->size > 0 ? from->bytes[from->next++ % from->size] : 0;
}

static void note(twin *self, uint32_t what) {
    self->log = (self->log * 31 + what) * 31 + (uint32_t)cp1610_cpu_cycles(self->cpu);
}

static void map(twin *self, cp1610_region region) {
    region.size = sizeof region;
    region.context = self;
    cp1610_cpu_map(self->cpu, &region, NULL);
}

static uint16_t device_read(void *context, uint16_t address) {
    twin *self = context;
    note(self, address + cp1610_cpu_instruction_address(self->cpu) * 7U);
    if (address % 4 == 0) cp1610_cpu_wait(self->cpu, 3);
    return (uint16_t)(self->log >> 8 & 0x3FF);
}

static void device_write(void *context, uint16_t address, uint16_t value) {
    twin *self = context;
    note(self, (uint32_t)address << 16 | value);
    switch (address % 8) {
    case 0: cp1610_cpu_stop(self->cpu); break;
    case 1: cp1610_cpu_set_input(self->cpu, CP1610_INPUT_INTRM, value & 1); break;
    case 2: cp1610_cpu_set_input(self->cpu, (cp1610_input)(1U << value % 6), value & 8); break;
    case 3: cp1610_cpu_poke(self->cpu, cp1610_cpu_instruction_address(self->cpu), value); break;
    default:
        map(self, (cp1610_region){.first = 0x48,
                                  .count = BANK_SIZE,
                                  .memory = self->banks[value & 1],
                                  .read_only = value & 2});
    }
}

static void on_output(void *context, cp1610_output pin, bool asserted) {
    note(context, pin * 2U + asserted);
}

static bool on_external_branch(void *context, unsigned condition) {
    note(context, condition);
    return ((twin *)context)->log & 16;
}

static void on_access(void *context, uint16_t address, uint16_t value, bool is_write) {
    note(context, (uint32_t)address << 16 | (uint16_t)(value + is_write));
}

/* Spoils the log unless the cycles come one by one. */
static void on_cycle(void *context, cp1610_pins *pins) {
    twin *self = context;
    if (pins->cycle != self->shown++) note(self, 0);
}

static uint16_t near_address(source *from) {
    unsigned offset = draw(from);
    return (uint16_t)(draw(from) < 200 ? offset : ~offset);
}

static bool is_near(uint16_t address) {
    return (uint16_t)(address + SIZE) < 2 * SIZE;
}

/* Memory being filled with code; what does not fit is dropped. */
typedef struct program {
    uint16_t *next, *end;
} program;

static void emit(program *code, unsigned word) {
    if (code->next < code->end) *code->next++ = (uint16_t)word;
}

static void emit_memory_form(program *code, source *from, unsigned opcode) {
    unsigned mode = opcode >> 3 & 7;
    emit(code, opcode);
    if (mode == 0 || mode == 7) emit(code, near_address(from));
}

static void emit_branch_over_one(program *code, source *from, unsigned choice) {
    static const uint16_t skipped[] = {0x008, 0x010, 0x020, 0x0C8, 0x110,
                                       0x1D8, 0x2F8, 0x338, 0x3F8, 0x0F8};
    unsigned opcode = skipped[draw(from) % 10] + choice / 16 % 8;
    if (choice & 0x80) { /* and another such branch over this one */
        emit(code, 0x201 + (draw(from) & 0x0A));
        emit(code, 2);
    }
    emit(code, 0x201 + (choice & 0x0A)); /* BC, BNC, BPL or BMI */
    emit(code, opcode < 0x200 ? 1 : 2);
    emit(code, opcode);
    if (opcode >= 0x200) emit(code, near_address(from));
}

/* The translator runs a branch over two instructions without branching, if their flags are dead. */
static void emit_branch_over_two(program *code, source *from, unsigned choice) {
    static const uint16_t kinds[] = {0x008, 0x018, 0x020, 0x028, 0x040, 0x050, 0x058, 0x070,
                                     0x078, 0x088, 0x0C0, 0x0D8, 0x108, 0x148, 0x190, 0x1C8};
    emit(code, kinds[draw(from) % 16] + choice / 16 % 4);
    emit(code, 0x201 + (choice & 0x0A));
    emit(code, 2);
    for (unsigned i = 0; i < 3; i++) {
        unsigned bits = draw(from);
        emit(code, kinds[bits % 16] + bits / 16 % 7);
    }
}

/* Up to a dozen words that store nothing and a branch back to them: a loop that may be idle. */
static void emit_loop(program *code, source *from, unsigned length, unsigned condition) {
    static const uint16_t quiet[] = {0x034, 0x080, 0x090, 0x148, 0x188, 0x280,
                                     0x288, 0x290, 0x2B8, 0x340, 0x378, 0x3B8};
    const uint16_t *head = code->next;
    while (code->next < code->end && (unsigned)(code->next - head) < length) {
        unsigned choice = draw(from);
        unsigned opcode = quiet[choice % 12] + choice / 64;
        if (opcode < 0x200) {
            emit(code, opcode);
        } else {
            emit_memory_form(code, from, opcode);
        }
    }
    emit(code, 0x220 + condition);
    emit(code, (unsigned)(code->next - head));
}

/* A comparison, TSTR, DECR or ANDI and a branch on it; or a copy. The cache fuses these. */
static void emit_pair(program *code, source *from, unsigned choice) {
    static const uint16_t firsts[] = {0x148, 0x340, 0x350, 0x378, 0x378, 0x080, 0x010, 0x3B8};
    unsigned kind = choice % 9;
    unsigned reg = choice / 32;
    if (kind == 8) {
        emit(code, 0x2A0 + (reg & 1) + (reg & 2) * 4);
        emit(code, 0x268 + (reg & 1) - (reg & 2) * 4);
        return;
    }
    unsigned opcode = firsts[kind] + (firsts[kind] == 0x080 ? reg * 9 : reg);
    if (kind == 4) emit(code, 0x001); /* SDBD */
    if (opcode < 0x200) {
        emit(code, opcode);
    } else {
        emit_memory_form(code, from, opcode);
    }
    if (kind == 4) emit(code, 0);
    emit(code, 0x200 + (draw(from) & 0x2F));
    emit(code, draw(from) % 12);
}

/* One instruction, or one of the idioms that the cache treats specially. */
static void emit_something(program *code, source *from) {
    unsigned kind = draw(from) % 41;
    unsigned high = draw(from);
    unsigned low = draw(from);
    unsigned read = 0x280 + high % 6 * 0x40 + low % 64;
    unsigned between_registers = 0x080 + high % 6 * 0x40 + low % 64;
    if (kind < 2) {
        emit(code, high << 8 | low);
    } else if (kind < 5) {
        emit(code, 8 + low % 0x78);
    } else if (kind < 9) {
        emit(code, between_registers & ~(high & 4));
    } else if (kind < 12) {
        emit_memory_form(code, from, 0x2B8 + low % 7); /* MVII keeps the pointers near */
    } else if (kind < 16) {
        emit_memory_form(code, from, read & ~(high >> 5 & 4));
    } else if (kind < 20) {
        emit_memory_form(code, from, 0x240 + low % (kind < 18 ? 64 : 4)); /* often into code */
    } else if (kind < 23) {
        emit(code, 0x200 + (low & 0x2F));
        emit(code, high % 24);
    } else if (kind < 25) {
        emit_branch_over_one(code, from, low);
    } else if (kind < 27) {
        emit(code, 0x001); /* SDBD */
        emit_memory_form(code, from, high & 0x80 ? read | 0x38 : read);
        if (high & 0x80) emit(code, 0);
    } else if (kind < 28) { /* a loop that may be idle */
        emit_memory_form(code, from, 0x280 + draw(from) % 6 * 0x40 + high / 8 % 4);
        emit(code, between_registers);
        emit(code, 0x220 + draw(from) % 16);
        emit(code, 4);
    } else if (kind < 29) { /* a jump into the low page */
        emit(code, 0x004);
        emit(code, (high << 8 | high >> 2) & 0x303);
        emit(code, low);
    } else if (kind < 32) {
        emit(code, kind < 30 ? low % 8 : 0x008 + low % 16);
    } else if (kind < 34) {
        emit_loop(code, from, low % 12, high < 64 ? 0 : high % 16);
    } else if (kind < 37) {
        emit_branch_over_two(code, from, low);
    } else {
        emit_pair(code, from, low);
    }
}

static void fill(source *from, uint16_t *memory, size_t size) {
    program code = {memory, memory + size};
    while (code.next < code.end) emit_something(&code, from);
}

static void build(twin *self, source *from, const style *how) {
    unsigned layout = draw(from);
    cp1610_cpu_options options = {sizeof options,
                                  (cp1610_timing)(draw(from) % 4),
                                  0x10,
                                  0x40,
                                  how->uncached,
                                  self,
                                  on_output,
                                  NULL,
                                  on_external_branch};
    *self = (twin){cp1610_cpu_create(&options, NULL)};
    if (!how->uncached) cp_cache_set_translation(self->cpu->cache, how->translation);
    if (how->hot > 0) self->cpu->cache->hot = how->hot;
    fill(from, self->low, SIZE);
    fill(from, self->high, SIZE);
    fill(from, self->banks[0], BANK_SIZE);
    fill(from, self->banks[1], BANK_SIZE);

    map(self, (cp1610_region){.count = SIZE, .memory = self->low, .width = layout & 1 ? 10 : 16});
    map(self, (cp1610_region){.first = 0xFF00,
                              .count = SIZE,
                              .memory = layout % 16 == 2 ? self->low : self->high,
                              .uncached = layout % 16 == 4});
    map(self,
        (cp1610_region){.first = DEVICE, .count = 8, .read = device_read, .write = device_write});
    if (layout & 0x30) { /* variables that are bytes, as in the console's scratch RAM */
        map(self,
            (cp1610_region){
                .first = BYTES, .count = DEVICE - BYTES, .memory = self->low + BYTES, .width = 8});
    }
    cp1610_observer observer = {sizeof observer, self, .access = on_access};
    cp1610_cpu_observe(self->cpu, &observer);
    for (unsigned r = 0; r < 7; r++) cp1610_cpu_set_register(self->cpu, r, near_address(from));
}

/* Covers a few words with the same memory or a mirror of other words, of any kind of region. */
static void remap(twin *self, source *from, uint16_t first) {
    static const unsigned widths[] = {8, 10, 16, 16};
    unsigned kind = draw(from);
    unsigned offset = kind & 1 ? first % SIZE : draw(from);
    unsigned room = SIZE - (offset > first % SIZE ? offset : first % SIZE);
    unsigned count = 1 + draw(from) % 40;
    unsigned oddity = draw(from) % 8;
    map(self, (cp1610_region){.first = first,
                              .count = count < room ? count : room,
                              .memory = (first < SIZE ? self->low : self->high) + offset,
                              .width = widths[kind / 2 % CP_COUNT(widths)],
                              .read_only = oddity < 3,
                              .uncached = oddity == 3,
                              .read = oddity == 4 ? device_read : NULL,
                              .write = oddity == 5 ? device_write : NULL});
}

/* Makes a ROM of the code around `address`, and returns where a mirror of it shows that word. */
static uint16_t mirror_as_rom(twin *self, uint16_t address) {
    uint16_t *page = address < SIZE ? self->low : self->high;
    unsigned start = address % SIZE / BANK_SIZE * BANK_SIZE;
    cp1610_region rom = {.count = BANK_SIZE, .memory = page + start, .read_only = true};
    rom.first = (uint16_t)(address - address % BANK_SIZE);
    map(self, rom);
    rom.first = FAR_MIRROR;
    map(self, rom);
    return FAR_MIRROR + address % BANK_SIZE;
}

/* Changes the array behind an address, and tells the CPU only if it must be told. */
static void change_memory(twin *self, uint16_t address, uint16_t value) {
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(self->cpu, address, &region);
    if (!region.memory) return;
    region.memory[address - region.first] = value;
    if (!region.uncached) cp1610_cpu_invalidate(self->cpu, address, 1);
}

/* Only code that has run and will run again can show a stale entry, so this aims near R7. */
static void disturb_code(twin *self, source *from) {
    unsigned action = draw(from) % 32;
    uint16_t address = (uint16_t)(cp1610_cpu_register(self->cpu, 7) + draw(from) % 16 - 8);
    uint16_t word = (uint16_t)(action & 1 ? 0x008 + draw(from) % 16 : 0x080 + draw(from));
    if (!is_near(address)) return;
    if (action < 6) {
        cp1610_cpu_poke(self->cpu, address, word);
    } else if (action < 12) {
        change_memory(self, address, word);
    } else if (action < 14) {
        remap(self, from, address);
    } else if (action < 16) {
        self->in_mirror = mirror_as_rom(self, address);
    } else if (action < 18) {
        change_memory(self, self->in_mirror, word);
    } else if (action < 20) {
        cp1610_cpu_poke(self->cpu, self->in_mirror, word);
    } else if (action < 21) {
        cp1610_cpu_watch(self->cpu, address, 1, word % 8, NULL);
    } else if (action < 28) {
        cp1610_cpu_set_register(self->cpu, 7, address);
    } else { /* and at variables, which translated code reaches with no test */
        uint16_t variable = cp1610_cpu_peek(self->cpu, address);
        if (is_near(variable) && action < 30) remap(self, from, variable);
        if (is_near(variable) && action >= 30)
            cp1610_cpu_watch(self->cpu, variable, 1, word % 8, NULL);
    }
}

static void meddle(twin *self, source *from) {
    cp1610_cpu *cpu = self->cpu;
    unsigned action = draw(from) % 16;
    unsigned value = draw(from);
    uint16_t address = near_address(from);
    cp1610_cpu_state state = {.size = sizeof state};
    cp1610_cpu_get_state(cpu, &state);

    /* Bring back a CPU that has stopped or strayed, or most of the run would be idle. */
    for (unsigned pin = 1; pin <= CP1610_INPUT_PCIT; pin *= 2) {
        if (pin != CP1610_INPUT_INTRM || value % 4 == 0) cp1610_cpu_set_input(cpu, pin, false);
    }
    if (state.halted) cp1610_cpu_set_input(cpu, CP1610_INPUT_STPST, true);
    if (!is_near(state.r[7]) || action > 12) cp1610_cpu_set_register(cpu, 7, address);

    if (action < 4) cp1610_cpu_set_input(cpu, (cp1610_input)(1U << value % 6), true);
    if (action == 4) cp1610_cpu_set_input(cpu, CP1610_INPUT_INTRM, true);
    if (action == 5) cp1610_cpu_poke(cpu, (uint16_t)(state.r[7] + value % 4), address);
    if (action == 6) cp1610_cpu_watch(cpu, address, 1, value % 8, NULL);
    if (action == 7) cp1610_cpu_set_flags(cpu, value);
    disturb_code(self, from);
}

static void note_state(twin *self) {
    cp1610_cpu_state state = {.size = sizeof state};
    cp1610_cpu_get_state(self->cpu, &state);
    uint16_t jumps[8] = {0};
    cp1610_cpu_recent_jumps(self->cpu, jumps, 8);
    for (size_t i = 0; i < 8; i++) note(self, (uint32_t)state.r[i] << 16 | jumps[i]);
    note(self, (uint32_t)state.instructions);
    note(self, (uint32_t)(state.flags | state.latched << 8 | state.interruptible << 16 |
                          state.halted << 17 | state.bus_yielded << 18));
}

static void run_until(twin *self, uint64_t deadline, bool sliced) {
    while (cp1610_cpu_cycles(self->cpu) < deadline) {
        uint64_t now = cp1610_cpu_cycles(self->cpu);
        uint64_t until = sliced ? now + 1 + (now ^ self->log) % 60 : deadline;
        cp1610_stop stop = cp1610_cpu_run_until(self->cpu, until < deadline ? until : deadline);
        if (stop == CP1610_STOP_BREAKPOINT || stop == CP1610_STOP_REQUEST) note_state(self);
    }
    note_state(self);
}

const char *twins_compare(const uint8_t *script, size_t size, uint64_t *instructions) {
    static twin twins[CP_COUNT(styles)];
    const char *fault = NULL;
    for (size_t which = 0; which < CP_COUNT(styles) && !fault; which++) {
        twin *self = &twins[which];
        source from = {script, size};
        build(self, &from, &styles[which]);
        cp1610_probe probe = {sizeof probe, self, on_cycle};
        if (styles[which].probed) cp1610_cpu_probe(self->cpu, &probe);
        for (size_t event = 0; event < EVENT_COUNT; event++) {
            run_until(self, cp1610_cpu_cycles(self->cpu) + 1 + draw(&from) * 3,
                      styles[which].sliced);
            meddle(self, &from);
        }
        if (which == 0) *instructions += cp1610_cpu_instructions(self->cpu);
        cp1610_cpu_destroy(self->cpu);
        if (self->log != twins->log || memcmp(self->low, twins->low, sizeof self->low) != 0 ||
            memcmp(self->high, twins->high, sizeof self->high) != 0 ||
            memcmp(self->banks, twins->banks, sizeof self->banks) != 0) {
            fault = styles[which].fault;
        }
    }
    return fault;
}
