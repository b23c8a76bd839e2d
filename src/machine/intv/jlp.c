#include "machine/intv/jlp.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "machine/kind.h"

enum {
    FIRST_ROW = CP_JLP_FLASH_REGISTERS,
    LAST_ROW,
    FLASH_ADDRESS,
    FLASH_ROW,
    WRITE_ROW = CP_JLP_FLASH_COMMANDS,
    READ_ROW,
    ERASE_SECTOR,
    TURN_ON = 0x8033,
    TURN_OFF,
    PREVIOUS_VALUE = 0x9F8D,
    EXTENDED_REGISTERS = 0x9F90,
    EXTENDED_END = 0x9FA0,
    CRC_DATA = 0x9FFC,
    CRC_VALUE,
    RANDOM,
    ALWAYS_ZERO
};

/* Each command acts only when this is the value written. */
enum {
    WRITE_KEY = 0xC0DE,
    READ_KEY = 0xDEC0,
    ERASE_KEY = 0xBEEF,
    ON_KEY = 0x4A5A,
    OFF_KEY = 0x6A7A
};

/* Each operation has a pair of operand registers, in this order, and the results come after. */
enum { MULTIPLY_SS, MULTIPLY_SU, MULTIPLY_US, MULTIPLY_UU, DIVIDE_SS, DIVIDE_UU, OPERATIONS };
enum { LOW_OR_QUOTIENT = 14, HIGH_OR_REMAINDER = 15 };

enum { ROW_WORDS = 96, SECTOR_ROWS = CP_JLP_SECTOR_WORDS / ROW_WORDS, BASE_ROW = 0xE0 };
enum { CRC_POLYNOMIAL = 0xAD52, RANDOM_SEED = 0x16101979 };

cp_jlp *cp_jlp_create(cp1610_cpu *cpu, bool on_at_reset, unsigned sectors, cp1610_error *error) {
    cp_jlp *jlp = calloc(1, sizeof *jlp);
    if (jlp && sectors > 0) jlp->flash = calloc(sectors, CP_JLP_SECTOR_WORDS * sizeof *jlp->flash);
    if (!jlp || (sectors > 0 && !jlp->flash)) {
        free(jlp);
        cp_fail_memory(error);
        return NULL;
    }
    jlp->cpu = cpu;
    jlp->on = jlp->on_at_reset = on_at_reset;
    jlp->sectors = (uint16_t)sectors;
    jlp->crc = jlp->flash_address = jlp->flash_row = UINT16_MAX;
    jlp->random = RANDOM_SEED;
    return jlp;
}

void cp_jlp_destroy(cp_jlp *jlp) {
    if (jlp) free(jlp->flash);
    free(jlp);
}

bool cp_jlp_is_extended_register(uint16_t address) {
    return address == PREVIOUS_VALUE || (address >= EXTENDED_REGISTERS && address < EXTENDED_END);
}

static bool is_arithmetic(uint16_t address) {
    return address >= CP_JLP_ARITHMETIC && address < EXTENDED_END;
}

bool cp_jlp_is_command(uint16_t address, uint16_t value) {
    return (address == TURN_ON && value == ON_KEY) ||
           (address == WRITE_ROW && value == WRITE_KEY) ||
           (address == READ_ROW && value == READ_KEY) ||
           (address == ERASE_SECTOR && value == ERASE_KEY);
}

uint16_t cp_jlp_peek(const cp_jlp *jlp, uint16_t address) {
    switch (address) {
    case FIRST_ROW: return jlp->flash ? BASE_ROW : 0;
    case LAST_ROW: return jlp->flash ? (uint16_t)(BASE_ROW + jlp->sectors * SECTOR_ROWS - 1) : 0;
    case FLASH_ADDRESS: return jlp->flash_address;
    case FLASH_ROW: return jlp->flash_row;
    case CRC_VALUE: return jlp->crc;
    case RANDOM: return (uint16_t)(jlp->random >> 16);
    /* A command reads as 0 once it is complete, which here is at once. */
    case WRITE_ROW:
    case READ_ROW:
    case ERASE_SECTOR:
    case ALWAYS_ZERO: return 0;
    default: return is_arithmetic(address) ? jlp->registers[address - CP_JLP_ARITHMETIC] : 0xFFFF;
    }
}

uint16_t cp_jlp_read(cp_jlp *jlp, uint16_t address) {
    uint16_t value = cp_jlp_peek(jlp, address);
    if (address == RANDOM) { /* Marsaglia's xorshift32 */
        jlp->random ^= jlp->random << 13;
        jlp->random ^= jlp->random >> 17;
        jlp->random ^= jlp->random << 5;
    }
    return value;
}

void cp_jlp_poke(cp_jlp *jlp, uint16_t address, uint16_t value) {
    if (address == FLASH_ADDRESS) jlp->flash_address = value;
    if (address == FLASH_ROW) jlp->flash_row = value;
    if (address == CRC_VALUE) jlp->crc = value;
    if (is_arithmetic(address)) jlp->registers[address - CP_JLP_ARITHMETIC] = value;
}

static int64_t operand(uint16_t word, bool is_signed) {
    return is_signed && word >= 0x8000 ? (int64_t)word - 0x10000 : word;
}

/* Division by zero leaves the results as they were. */
static void calculate(uint16_t *registers, unsigned operation) {
    bool both_signed = operation == MULTIPLY_SS || operation == DIVIDE_SS;
    int64_t a = operand(registers[2 * operation], both_signed || operation == MULTIPLY_SU);
    int64_t b = operand(registers[2 * operation + 1], both_signed || operation == MULTIPLY_US);
    if (operation < DIVIDE_SS) {
        registers[LOW_OR_QUOTIENT] = (uint16_t)(a * b);
        registers[HIGH_OR_REMAINDER] = (uint16_t)((uint64_t)(a * b) >> 16);
    } else if (b != 0) {
        registers[LOW_OR_QUOTIENT] = (uint16_t)(a / b);
        registers[HIGH_OR_REMAINDER] = (uint16_t)(a % b);
    }
}

static uint16_t extend_crc(uint16_t crc, uint16_t word) {
    crc ^= word;
    for (int bit = 0; bit < 16; bit++) crc = crc >> 1 ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
    return crc;
}

static void set_flash(cp_jlp *jlp, uint16_t *word, uint16_t inverted) {
    if (*word != inverted) jlp->flash_changed = true;
    *word = inverted;
}

static bool is_erased(const uint16_t *row) {
    static const uint16_t erased[ROW_WORDS];
    return memcmp(row, erased, sizeof erased) == 0;
}

/* The board cannot report an error, so a command with a bad row or address does nothing, and so
 * does writing a row that is not erased. */
static void obey_flash_command(cp_jlp *jlp, uint16_t command, uint16_t key) {
    uint32_t row = (uint32_t)jlp->flash_row - BASE_ROW;
    uint32_t offset = (uint32_t)jlp->flash_address - CP_JLP_RAM;
    if (row >= (uint32_t)jlp->sectors * SECTOR_ROWS) return;
    if (command == ERASE_SECTOR && key == ERASE_KEY) {
        uint16_t *sector = &jlp->flash[row / SECTOR_ROWS * CP_JLP_SECTOR_WORDS];
        for (uint32_t i = 0; i < CP_JLP_SECTOR_WORDS; i++) set_flash(jlp, &sector[i], 0);
    }
    if (offset > CP_JLP_RAM_WORDS - ROW_WORDS) return;
    uint16_t *ram = &jlp->ram[offset], *flash = &jlp->flash[row * ROW_WORDS];
    if (command == WRITE_ROW && key == WRITE_KEY && is_erased(flash)) {
        for (uint32_t i = 0; i < ROW_WORDS; i++) set_flash(jlp, &flash[i], (uint16_t)~ram[i]);
    } else if (command == READ_ROW && key == READ_KEY) {
        for (uint32_t i = 0; i < ROW_WORDS; i++) ram[i] = (uint16_t)~flash[i];
        cp1610_cpu_invalidate(jlp->cpu, jlp->flash_address, ROW_WORDS);
    }
}

void cp_jlp_write(cp_jlp *jlp, uint16_t address, uint16_t value) {
    if (address == TURN_ON && value == ON_KEY) jlp->on = true;
    if (address == TURN_OFF && value == OFF_KEY) jlp->on = false;
    if (!jlp->on) return;
    cp_jlp_poke(jlp, address, value);
    unsigned operation = ((unsigned)address - CP_JLP_ARITHMETIC) / 2;
    if (operation < OPERATIONS) calculate(jlp->registers, operation);
    if (address == CRC_DATA) jlp->crc = extend_crc(jlp->crc, value);
    if (address >= WRITE_ROW && address <= ERASE_SECTOR) obey_flash_command(jlp, address, value);
}

static void flash_changed(void *context, uint32_t index, uint32_t count) {
    (void)index, (void)count;
    cp_jlp *jlp = context;
    jlp->flash_changed = true;
}

void cp_jlp_archive_flash(cp_jlp *jlp, cp_archive *archive) {
    cp_archive_words(archive,
                     &(cp_archive_memory){.words = jlp->flash,
                                          .count = (uint32_t)jlp->sectors * CP_JLP_SECTOR_WORDS,
                                          .changed = flash_changed,
                                          .context = jlp});
}

void cp_jlp_archive(cp_jlp *jlp, cp_archive *archive) {
    cp_archive_bool(archive, &jlp->on);
    cp_archive_u16(archive, &jlp->crc, UINT16_MAX);
    cp_archive_require(archive, cp_archive_u32(archive, &jlp->random, UINT32_MAX) != 0);
    cp_archive_u16(archive, &jlp->flash_address, UINT16_MAX);
    cp_archive_u16(archive, &jlp->flash_row, UINT16_MAX);
    cp_archive_words(archive, &(cp_archive_memory){jlp->registers, NULL, CP_COUNT(jlp->registers)});
    cp_archive_mapped(archive, jlp->cpu, CP_JLP_RAM,
                      (cp_archive_memory){jlp->ram, NULL, CP_JLP_RAM_WORDS});
    cp_jlp_archive_flash(jlp, archive);
}
