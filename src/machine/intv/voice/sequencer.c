/* The formats are those of Zbiciak and Palazzolo's "SP0256 Instruction Set". It contradicts itself
 * on whether SETMSB_3 has a pitch, on the place of B4's delta, and on LOADALL's sixth stage; there
 * they are what jzIntv does. */
#include "machine/intv/voice/sequencer.h"

enum { FINE = 1, SIX_STAGES = 2 }; /* the bits of the mode */
enum { FIRST_PAGE = CP_SPEECH_ROM >> 12, WORD_MASK = (1 << CP_SPEECH_WORD_BITS) - 1 };
enum { LAST_POSITION = 8 * 0x10000 - 1 };

/* A loop of jumps must not stop time. No speech comes near this many instructions in a row that
 * make no sound. */
enum { MOST_INSTRUCTIONS = 256 };

/* How many bits an instruction has for a parameter, and where the lowest of them goes. */
typedef struct field {
    uint8_t width, shift;
} field;

/* By the mode's FINE bit: amplitude and pitch; B and F of each stage; the two steps. */
typedef field field_table[2][CP_TRACT_PARAMETERS];

/* clang-format off */
static const field_table whole = {
    {{8, 0}, {8, 0},  {8, 0}, {8, 0}, {8, 0}, {8, 0}, {8, 0}, {8, 0},
                      {8, 0}, {8, 0}, {8, 0}, {8, 0}, {8, 0}, {8, 0},  {8, 0}, {8, 0}},
    {{8, 0}, {8, 0},  {8, 0}, {8, 0}, {8, 0}, {8, 0}, {8, 0}, {8, 0},
                      {8, 0}, {8, 0}, {8, 0}, {8, 0}, {8, 0}, {8, 0},  {8, 0}, {8, 0}}};
static const field_table packed = {
    {{6, 2}, {8, 0},  {3, 4}, {5, 3}, {3, 4}, {5, 3}, {3, 4}, {5, 3},
                      {4, 3}, {6, 2}, {7, 1}, {6, 2}, {8, 0}, {8, 0},  {5, 0}, {5, 0}},
    {{6, 2}, {8, 0},  {6, 1}, {6, 2}, {6, 1}, {6, 2}, {6, 1}, {6, 2},
                      {6, 1}, {7, 1}, {8, 0}, {8, 0}, {8, 0}, {8, 0},  {5, 0}, {5, 0}}};
static const field_table deltas = {
    {{4, 2}, {5, 0},  {3, 4}, {3, 3}, {3, 4}, {3, 3}, {3, 4}, {3, 3},
                      {3, 3}, {4, 2}, {4, 1}, {4, 2}, {5, 0}, {5, 0}},
    {{4, 2}, {5, 0},  {4, 1}, {4, 2}, {4, 1}, {4, 2}, {4, 1}, {4, 2},
                      {4, 1}, {5, 1}, {5, 0}, {5, 0}, {5, 0}, {5, 0}}};
/* clang-format on */

/* Sets of parameters, with a bit for each. */
enum {
    AMPLITUDE = 1 << CP_TRACT_AMPLITUDE,
    SOURCE = AMPLITUDE | 1 << CP_TRACT_PITCH,
    FIRST_STAGES = 0x3F << CP_TRACT_B0,
    LAST_STAGES = FIRST_STAGES << 6,
    STAGES = FIRST_STAGES | LAST_STAGES,
    SIXTH_STAGE = 3 << (CP_TRACT_B0 + 10),
    EACH_F = 0x555 << CP_TRACT_F0,
    STEPS = 3 << CP_TRACT_AMPLITUDE_STEP
};

typedef enum update {
    LOAD,    /* every parameter is cleared first */
    SET_TOP, /* the bits below a coefficient's field stay */
    ADD      /* a field is signed */
} update;

static const struct {
    update update;
    const field_table *fields;
    unsigned parameters;
} formats[CP_SPEECH_OPCODES] = {
    [CP_SPEECH_LOADALL] = {LOAD, &whole, SOURCE | STAGES | STEPS},
    [CP_SPEECH_LOAD_2] = {LOAD, &packed, SOURCE | STAGES | STEPS},
    [CP_SPEECH_LOAD_C] = {LOAD, &packed, SOURCE | STAGES},
    [CP_SPEECH_LOAD_4] = {LOAD, &packed, SOURCE | LAST_STAGES},
    [CP_SPEECH_LOAD_E] = {SET_TOP, &packed, SOURCE},
    [CP_SPEECH_PAUSE] = {LOAD, &packed, 0},
    [CP_SPEECH_SETMSB_3] = {SET_TOP, &packed, SOURCE | (FIRST_STAGES & EACH_F) | STEPS},
    [CP_SPEECH_SETMSB_5] = {SET_TOP, &packed, SOURCE | (FIRST_STAGES & EACH_F)},
    [CP_SPEECH_SETMSB_A] = {SET_TOP, &packed, AMPLITUDE | (FIRST_STAGES & EACH_F)},
    [CP_SPEECH_SETMSB_6] = {SET_TOP, &packed, AMPLITUDE | (LAST_STAGES & EACH_F)},
    [CP_SPEECH_DELTA_9] = {ADD, &deltas, SOURCE | STAGES},
    [CP_SPEECH_DELTA_D] = {ADD, &deltas, SOURCE | LAST_STAGES}};

void cp_sequencer_reset(cp_sequencer *chip) {
    *chip = (cp_sequencer){chip->rom, chip->as_jzintv, .page = FIRST_PAGE};
    cp_tract_reset(&chip->tract);
}

void cp_sequencer_command(cp_sequencer *chip, uint8_t command) {
    if (!chip->has_command) chip->command = command;
    chip->has_command = true;
}

void cp_sequencer_queue(cp_sequencer *chip, uint16_t word) {
    if (chip->fifo_count == CP_SPEECH_FIFO_WORDS) return;
    chip->fifo[(chip->fifo_oldest + chip->fifo_count++) % CP_SPEECH_FIFO_WORDS] = word & WORD_MASK;
}

static void drop_word(cp_sequencer *chip) {
    chip->fifo_bit = 0;
    if (chip->fifo_count == 0) return;
    chip->fifo_oldest = (chip->fifo_oldest + 1U) % CP_SPEECH_FIFO_WORDS;
    chip->fifo_count--;
}

/* An empty FIFO gives zeros, as do addresses with no ROM, and zeros end the phrase. */
static unsigned take_bit(cp_sequencer *chip) {
    if (chip->in_fifo) {
        if (chip->fifo_count == 0) return 0;
        unsigned bit = chip->fifo[chip->fifo_oldest] >> chip->fifo_bit & 1;
        if (++chip->fifo_bit == CP_SPEECH_WORD_BITS) drop_word(chip);
        return bit;
    }
    uint32_t at = chip->position, offset = at / 8 - CP_SPEECH_ROM;
    chip->position = (at + 1) & LAST_POSITION;
    return offset < CP_SPEECH_ROM_BYTES ? chip->rom[offset] >> at % 8 & 1 : 0;
}

static unsigned take_low_first(cp_sequencer *chip, unsigned width) {
    unsigned value = 0;
    for (unsigned i = 0; i < width; i++) value |= take_bit(chip) << i;
    return value;
}

static unsigned reversed(unsigned value, unsigned width) {
    unsigned result = 0;
    for (unsigned i = 0; i < width; i++) result = result << 1 | (value >> i & 1);
    return result;
}

static void jump(cp_sequencer *chip, unsigned address) {
    chip->position = address * 8;
    chip->in_fifo = address == CP_SPEECH_FIFO;
    if (chip->in_fifo && chip->fifo_bit != 0) drop_word(chip);
}

static void take_field(cp_sequencer *chip, uint8_t *parameter, update how, field place) {
    unsigned value = take_low_first(chip, place.width);
    if (how == ADD) {
        unsigned sign = 1U << (place.width - 1);
        *parameter = (uint8_t)(*parameter + (((value ^ sign) - sign) << place.shift));
    } else {
        *parameter = (uint8_t)(value << place.shift | (*parameter & ((1U << place.shift) - 1)));
    }
}

/* What an instruction does to each parameter, in this order. */
typedef struct effect {
    unsigned clears, takes, drops;
} effect;

static effect effect_of(const cp_sequencer *chip, cp_speech_opcode opcode) {
    static const unsigned clears[] = {[LOAD] = ~0U, [SET_TOP] = AMPLITUDE | STEPS, [ADD] = STEPS};
    effect result = {clears[formats[opcode].update], formats[opcode].parameters, 0};
    if (!(chip->mode & SIX_STAGES)) {
        result.takes &= ~(unsigned)(opcode == CP_SPEECH_LOADALL ? STEPS : SIXTH_STAGE);
        result.drops = SIXTH_STAGE;
    }
    if (!chip->as_jzintv) return result;
    result.drops |= STEPS;
    if (opcode == CP_SPEECH_DELTA_D && !(chip->mode & FINE)) result.drops |= FIRST_STAGES;
    if (opcode == CP_SPEECH_PAUSE) result.clears = SOURCE;
    return result;
}

static void take_frame(cp_sequencer *chip, cp_speech_opcode opcode) {
    const field *fields = (*formats[opcode].fields)[chip->mode & FINE];
    effect frame = effect_of(chip, opcode);
    uint8_t *parameters = chip->tract.parameters;
    for (unsigned i = 0; i < CP_TRACT_PARAMETERS; i++) {
        if (frame.clears >> i & 1) parameters[i] = 0;
        if (frame.takes >> i & 1)
            take_field(chip, &parameters[i], formats[opcode].update, fields[i]);
        if (frame.drops >> i & 1) parameters[i] = 0;
    }
    if (opcode == CP_SPEECH_PAUSE) parameters[CP_TRACT_PITCH] = CP_TRACT_UNVOICED_PERIOD;
}

static void return_or_halt(cp_sequencer *chip) {
    chip->running = chip->return_address != 0;
    jump(chip, chip->return_address);
    chip->return_address = 0;
}

static void obey_instruction(cp_sequencer *chip) {
    unsigned operand = take_low_first(chip, 4),
             periods = (unsigned)chip->repeat_prefix << 4 | operand;
    cp_speech_opcode opcode = (cp_speech_opcode)reversed(take_low_first(chip, 4), 4);
    chip->repeat_prefix = 0;
    if (opcode == CP_SPEECH_SETMODE) {
        chip->repeat_prefix = operand & 3;
        chip->mode = (uint8_t)(operand >> 2);
    } else if (opcode == CP_SPEECH_JMP || opcode == CP_SPEECH_JSR) {
        unsigned offset = reversed(operand | take_low_first(chip, 8) << 4, 12);
        if (opcode == CP_SPEECH_JSR) chip->return_address = (uint16_t)((chip->position + 7) / 8);
        jump(chip, (unsigned)chip->page << 12 | offset);
    } else if (opcode == CP_SPEECH_RTS_OR_SETPAGE) {
        if (operand != 0) chip->page = (uint8_t)reversed(operand, 4);
        if (operand == 0) return_or_halt(chip);
    } else if (periods != 0) {
        take_frame(chip, opcode);
        cp_tract_begin(&chip->tract, periods);
    }
}

static void take_command(cp_sequencer *chip) {
    jump(chip, CP_SPEECH_ROM + 2U * chip->command);
    chip->running = true;
    chip->has_command = false;
}

/* A halted chip rests, and looks for a command after each rest. */
uint64_t cp_sequencer_skip_silence(cp_sequencer *chip, uint64_t most) {
    if (chip->running || chip->has_command) return 0;
    return cp_tract_skip_rests(&chip->tract, most);
}

int cp_sequencer_sample(cp_sequencer *chip) {
    for (unsigned count = 0; cp_tract_is_done(&chip->tract); count++) {
        if (!chip->running && chip->has_command) take_command(chip);
        if (chip->running && count < MOST_INSTRUCTIONS) {
            obey_instruction(chip);
        } else {
            cp_tract_rest(&chip->tract);
        }
    }
    return cp_tract_sample(&chip->tract);
}

void cp_sequencer_archive(cp_sequencer *chip, cp_archive *archive) {
    cp_tract_archive(&chip->tract, archive);
    cp_archive_bool(archive, &chip->running);
    cp_archive_bool(archive, &chip->has_command);
    cp_archive_u8(archive, &chip->command, UINT8_MAX);
    cp_archive_u32(archive, &chip->position, LAST_POSITION);
    cp_archive_u16(archive, &chip->return_address, UINT16_MAX);
    cp_archive_u8(archive, &chip->page, 15);
    cp_archive_u8(archive, &chip->mode, SIX_STAGES | FINE);
    cp_archive_u8(archive, &chip->repeat_prefix, 3);
    cp_archive_bool(archive, &chip->in_fifo);
    cp_archive_u8(archive, &chip->fifo_oldest, CP_SPEECH_FIFO_WORDS - 1);
    cp_archive_u8(archive, &chip->fifo_count, CP_SPEECH_FIFO_WORDS);
    cp_archive_u8(archive, &chip->fifo_bit, CP_SPEECH_WORD_BITS - 1);
    cp_archive_words(
        archive, &(cp_archive_memory){chip->fifo, NULL, CP_SPEECH_FIFO_WORDS, CP_SPEECH_WORD_BITS});
}
