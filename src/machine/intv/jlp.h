/* The JLP cartridge board: RAM, a multiplier and divider, CRC-16, random numbers and flash. */
#ifndef CP_MACHINE_INTV_JLP_H
#define CP_MACHINE_INTV_JLP_H

#include "cp1610/cpu.h"
#include "machine/archive.h"

/* While it is on, it answers from CP_JLP_RAM up to CP_JLP_END and at a few addresses before. */
enum {
    CP_JLP_FIRST = 0x8000,
    CP_JLP_RAM = 0x8040,
    CP_JLP_ARITHMETIC = 0x9F80,
    CP_JLP_END = 0xA000,
    CP_JLP_RAM_WORDS = CP_JLP_ARITHMETIC - CP_JLP_RAM,
    CP_JLP_FLASH_REGISTERS = 0x8023, /* four */
    CP_JLP_FLASH_COMMANDS = 0x802D   /* three */
};

enum { CP_JLP_SECTOR_WORDS = 768 };

typedef struct cp_jlp {
    cp1610_cpu *cpu;
    bool on, on_at_reset;
    uint16_t ram[CP_JLP_RAM_WORDS];
    uint16_t registers[32]; /* from CP_JLP_ARITHMETIC on */
    uint16_t crc;
    uint32_t random;

    uint16_t sectors;
    uint16_t *flash; /* with every bit inverted, so that what is erased is 0 */
    uint16_t flash_address, flash_row;
    bool flash_changed;
} cp_jlp;

cp_jlp *cp_jlp_create(cp1610_cpu *cpu, bool on_at_reset, unsigned sectors, cp1610_error *error);
void cp_jlp_destroy(cp_jlp *jlp);

/* The registers. Writing takes any address, and may turn the board on or off. */
uint16_t cp_jlp_read(cp_jlp *jlp, uint16_t address);
uint16_t cp_jlp_peek(const cp_jlp *jlp, uint16_t address);
void cp_jlp_write(cp_jlp *jlp, uint16_t address, uint16_t value);
void cp_jlp_poke(cp_jlp *jlp, uint16_t address, uint16_t value);

/* Whether the address is a register of the CP-1600X instructions, which are not simulated. */
bool cp_jlp_is_extended_register(uint16_t address);

/* Whether the write turns the board on or works its flash. Others below CP_JLP_RAM may be meant for
 * the STIC. */
bool cp_jlp_is_command(uint16_t address, uint16_t value);

void cp_jlp_archive(cp_jlp *jlp, cp_archive *archive);

/* The part of that which is the flash memory's words. */
void cp_jlp_archive_flash(cp_jlp *jlp, cp_archive *archive);

#endif
