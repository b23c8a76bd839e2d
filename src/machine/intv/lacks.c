#include "machine/intv/lacks.h"

#include "machine/intv/console.h"

static const char *const messages[] = {
    [CP_LACK_VOICE] = "the program uses the Intellivoice but does not declare it; add --voice",
    [CP_LACK_ECS] = "the program uses the ECS but does not declare it; add --ecs",
    [CP_LACK_ECS_CONTROLS] = "the keyboards and controllers 3 and 4 plug into the ECS; add --ecs",
    [CP_LACK_JLP] = "the program uses a JLP board's RAM or registers but does not declare one; "
                    "add --jlp",
    [CP_LACK_VOICE_ROM] = "the program says words that are in the Intellivoice's own ROM; they are "
                          "silent without --voice-rom",
    [CP_LACK_OLD_VOICE] = "the program uses the Intellivoice, which the machine of release 1.0 "
                          "does not have",
    [CP_LACK_TAPE] = "the program uses the ECS's tape or printer, which is not simulated",
    [CP_LACK_CP1600X] = "the cartridge uses CP-1600X instructions, which are not simulated",
    [CP_LACK_LTO_MAPPER] = "the cartridge uses the LTO Flash mapper, which is not simulated"};

cp_lacks cp_lacks_for(const cp1610_machine_options *options) {
    cp_lacks lacks = {options->context, options->notice};
    cp_lacks_rule_out(&lacks,
                      options->revision == CP_REVISION_1_0 ? CP_LACK_VOICE : CP_LACK_OLD_VOICE);
    if (options->voice == CP1610_DETACHED) {
        cp_lacks_rule_out(&lacks, CP_LACK_VOICE);
        cp_lacks_rule_out(&lacks, CP_LACK_OLD_VOICE);
    }
    if (options->ecs == CP1610_DETACHED) cp_lacks_rule_out(&lacks, CP_LACK_ECS);
    if (options->jlp == CP1610_DETACHED) cp_lacks_rule_out(&lacks, CP_LACK_JLP);
    return lacks;
}

void cp_lacks_tell(cp_lacks *lacks, cp_lack lack) {
    if (lacks->known >> lack & 1) return;
    cp_lacks_rule_out(lacks, lack);
    if (lacks->notice) lacks->notice(lacks->context, messages[lack]);
}

static bool is_within(uint16_t address, unsigned first, unsigned count) {
    return address - first < count;
}

/* IntyBASIC's runtime looks for the ECS's RAM at the first two addresses past the STIC's. */
static bool is_in_ecs(uint16_t address) {
    enum { PROBED = CP_STIC_REGISTERS + 2 };
    return is_within(address, CP_ECS_UART, CP_ECS_UART_REGISTERS) ||
           is_within(address, CP_ECS_RAM + PROBED, CP_ECS_RAM_WORDS - PROBED);
}

/* Most programs silence the ECS's sound chip, and poll its ports, without looking for it. */
static bool rouses_ecs(uint16_t address, uint16_t value) {
    enum { CHANNELS = 3, VOLUME_BITS = 0x3F, OUTPUTS = CP_PSG_RIGHT_OUTPUT | CP_PSG_LEFT_OUTPUT };
    if (address == CP_ECS_PSG + CP_PSG_ENABLE) return value & OUTPUTS;
    return is_within(address, CP_ECS_PSG + CP_PSG_VOLUME, CHANNELS) && value & VOLUME_BITS;
}

static void overhear(cp_lacks *lacks, uint16_t address) {
    if (is_within(address, CP_VOICE_COMMAND, CP_VOICE_REGISTERS)) {
        cp_lacks_tell(lacks, CP_LACK_VOICE);
        cp_lacks_tell(lacks, CP_LACK_OLD_VOICE);
    }
    if (is_in_ecs(address)) cp_lacks_tell(lacks, CP_LACK_ECS);
    if (address >= CP_JLP_RAM && address < CP_JLP_END) cp_lacks_tell(lacks, CP_LACK_JLP);
}

void cp_lacks_overhear_read(cp_lacks *lacks, uint16_t address) {
    overhear(lacks, address);
    if (is_within(address, CP_JLP_FLASH_REGISTERS, 2)) cp_lacks_tell(lacks, CP_LACK_JLP);
}

/* A program that prints off the screen sweeps a pointer up through all the add-ons' registers,
 * whereas a driver names those that come before the sound chip's. */
static bool is_stray(cp_lacks *lacks, const cp1610_cpu *cpu, uint16_t address) {
    if (address >= CP_SCRATCH) return false;
    uint16_t operand = cp1610_cpu_peek(cpu, (uint16_t)(cp1610_cpu_instruction_address(cpu) + 1));
    if (address < CP_ECS_PSG && operand != address) lacks->strays = true;
    return lacks->strays && operand != address;
}

void cp_lacks_overhear_write(cp_lacks *lacks, const cp1610_cpu *cpu, uint16_t address,
                             uint16_t value) {
    /* Zeros are more likely a loop that clears memory. */
    if (value == 0 || cp_is_page_flip(address, value) || is_stray(lacks, cpu, address)) return;
    overhear(lacks, address);
    if (rouses_ecs(address, value)) cp_lacks_tell(lacks, CP_LACK_ECS);
    if (cp_jlp_is_command(address, value)) cp_lacks_tell(lacks, CP_LACK_JLP);
}
