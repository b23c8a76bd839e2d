#include "disasm/console.h"

#include <string.h>

static const cp_console_name names[] = {
    {"STIC.X", 0x0000, 8, 0, "sprites: column, visibility and width"},
    {"STIC.Y", 0x0008, 8, 0, "sprites: row, height and mirroring"},
    {"STIC.A", 0x0010, 8, 0, "sprites: card, colour and priority"},
    {"STIC.C", 0x0018, 8, 0, "sprites: collisions"},
    {"STIC.ENABLE", 0x0020, 1, 0, "a write shows the next frame"},
    {"STIC.MODE", 0x0021, 1, 0, "read for colour stack, write for foreground/background"},
    {"STIC.STACK", 0x0028, 4, 0, "the colour stack"},
    {"STIC.BORDER", 0x002C, 1, 0, "the border's colour"},
    {"STIC.H_DELAY", 0x0030, 1, 0, "scrolls right"},
    {"STIC.V_DELAY", 0x0031, 1, 0, "scrolls down"},
    {"STIC.EDGES", 0x0032, 1, 0, "hides the left column and the top row"},
    {"ICART.BANK", 0x0040, 32, 0, "the Intellicart's bank registers"},
    {"VOICE.ALD", 0x0080, 1, 0, "Intellivoice: command"},
    {"VOICE.FIFO", 0x0081, 1, 0, "Intellivoice: speech data"},
    {"ECS.A_LOW", 0x00F0, 1, 0, "tone A's period"},
    {"ECS.B_LOW", 0x00F1, 1, 0, "tone B's period"},
    {"ECS.C_LOW", 0x00F2, 1, 0, "tone C's period"},
    {"ECS.ENV_LOW", 0x00F3, 1, 0, "the envelope's period"},
    {"ECS.A_HIGH", 0x00F4, 1, 0, "tone A's period"},
    {"ECS.B_HIGH", 0x00F5, 1, 0, "tone B's period"},
    {"ECS.C_HIGH", 0x00F6, 1, 0, "tone C's period"},
    {"ECS.ENV_HIGH", 0x00F7, 1, 0, "the envelope's period"},
    {"ECS.ENABLE", 0x00F8, 1, 0, "which tones and noises sound"},
    {"ECS.NOISE", 0x00F9, 1, 0, "the noise's period"},
    {"ECS.ENVELOPE", 0x00FA, 1, 0, "the envelope's shape"},
    {"ECS.A_VOLUME", 0x00FB, 1, 0, "channel A"},
    {"ECS.B_VOLUME", 0x00FC, 1, 0, "channel B"},
    {"ECS.C_VOLUME", 0x00FD, 1, 0, "channel C"},
    {"ECS.PORT", 0x00FE, 2, 0, "keyboard or further controllers"},
    {"ISR_VECTOR", 0x0100, 2, 0, "the interrupt handler, low byte first"},
    {"PSG.A_LOW", 0x01F0, 1, 0, "tone A's period"},
    {"PSG.B_LOW", 0x01F1, 1, 0, "tone B's period"},
    {"PSG.C_LOW", 0x01F2, 1, 0, "tone C's period"},
    {"PSG.ENV_LOW", 0x01F3, 1, 0, "the envelope's period"},
    {"PSG.A_HIGH", 0x01F4, 1, 0, "tone A's period"},
    {"PSG.B_HIGH", 0x01F5, 1, 0, "tone B's period"},
    {"PSG.C_HIGH", 0x01F6, 1, 0, "tone C's period"},
    {"PSG.ENV_HIGH", 0x01F7, 1, 0, "the envelope's period"},
    {"PSG.ENABLE", 0x01F8, 1, 0, "which tones and noises sound"},
    {"PSG.NOISE", 0x01F9, 1, 0, "the noise's period"},
    {"PSG.ENVELOPE", 0x01FA, 1, 0, "the envelope's shape"},
    {"PSG.A_VOLUME", 0x01FB, 1, 0, "channel A"},
    {"PSG.B_VOLUME", 0x01FC, 1, 0, "channel B"},
    {"PSG.C_VOLUME", 0x01FD, 1, 0, "channel C"},
    {"PSG.RIGHT_HAND", 0x01FE, 1, 0, "the right controller"},
    {"PSG.LEFT_HAND", 0x01FF, 1, 0, "the left controller"},
    {"BACKTAB", 0x0200, 240, 20, "the screen: 12 rows of 20 cards"},
    {"EXEC.RESET", 0x1000, 1, 0, "starts the console again"},
    {"EXEC.ISR_RETURN", 0x1014, 1, 0, "restores the registers after an interrupt"},
    {"EXEC.BOOT", 0x1041, 1, 0, "resumes booting after a hook"},
    {"GROM", 0x3000, 2048, 8, "the built-in cards, of 8 rows each"},
    {"GRAM", 0x3800, 512, 8, "the program's cards, of 8 rows each"},
};

const cp_console_name *cp_console_name_at(uint16_t address) {
    for (size_t i = 0; i < CP_COUNT(names) && names[i].first <= address; i++) {
        if (address - names[i].first < names[i].count) return &names[i];
    }
    return NULL;
}

bool cp_is_console_name(const char *name) {
    for (size_t i = 0; i < CP_COUNT(names); i++) {
        if (strcmp(name, names[i].name) == 0) return true;
    }
    return false;
}

void cp_append_console_address(cp_buffer *out, const cp_console_name *name, uint16_t address) {
    int offset = address - name->first;
    cp_buffer_append_text(out, name->name);
    if (name->row && offset >= name->row) {
        cp_buffer_printf(out, " + %d*%d", offset / name->row, name->row);
        offset %= name->row;
    }
    if (offset > 0) cp_buffer_printf(out, " + %d", offset);
}
