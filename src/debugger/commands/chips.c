/* The commands that look into GRAM and the sound chips. */
#include <math.h>

#include "debugger/commands/commands.h"
#include "report/graphics_sheet.h"

enum { CARDS_A_LINE = 8 };

static void show_cards(const shell *sh, const unsigned *cards, size_t count) {
    for (size_t i = 0; i < count; i++) say(sh, i + 1 < count ? "%-10u" : "%u\n", cards[i]);
    for (unsigned row = 0; row < CP_CARD_SIZE; row++) {
        for (size_t i = 0; i < count; i++) {
            unsigned bits = graphics_card_row(sh->cpu, true, cards[i], row);
            for (unsigned x = 0; x < CP_CARD_SIZE; x++) say(sh, bits << x & 0x80 ? "#" : ".");
            say(sh, i + 1 < count ? "  " : "\n");
        }
    }
}

static bool is_blank(const shell *sh, unsigned card) {
    for (unsigned row = 0; row < CP_CARD_SIZE; row++) {
        if (graphics_card_row(sh->cpu, true, card, row) != 0) return false;
    }
    return true;
}

bool info_gram(shell *sh, cp_slice arguments) {
    bool chosen = arguments.size > 0;
    int64_t first = 0;
    int64_t length = chosen ? 1 : GRAM_CARDS;
    if (!need_console(sh) || (chosen && !take_bounded(sh, &arguments, 0, GRAM_CARDS - 1, &first)) ||
        (take_token(&arguments, ",") &&
         !take_bounded(sh, &arguments, 1, GRAM_CARDS - first, &length)) ||
        !take_end(sh, arguments)) {
        return false;
    }
    unsigned cards[GRAM_CARDS];
    size_t count = 0;
    for (unsigned card = (unsigned)first; card < first + length; card++) {
        if (chosen || !is_blank(sh, card)) cards[count++] = card;
    }
    for (size_t i = 0; i < count; i += CARDS_A_LINE) {
        show_cards(sh, cards + i, count - i < CARDS_A_LINE ? count - i : CARDS_A_LINE);
    }
    if (count == 0) say(sh, "Every card is blank.\n");
    return true;
}

static void show_note(const shell *sh, double hertz) {
    static const char *const names[] = {"C",  "C#", "D",  "D#", "E",  "F",
                                        "F#", "G",  "G#", "A",  "A#", "B"};
    enum { OCTAVE = 12, A4 = 4 * OCTAVE + 9, HIGHEST = 10 * OCTAVE };
    long semitones = lround(OCTAVE * log2(hertz / 440)) + A4; /* above C0 */
    if (semitones >= 0 && semitones < HIGHEST) {
        say(sh, " (%s%ld)", names[semitones % OCTAVE], semitones / OCTAVE);
    }
}

static void show_channel(const shell *sh, char name, const cp_channel_view *channel) {
    static const char *const sources[] = {"off", "tone", "noise", "tone and noise"};
    static const char *const shares[] = {"", "a quarter of ", "half of ", ""};
    double hertz = cp1610_machine_clock_hz(sh->machine) / channel->wave.cycles;
    say(sh, "%c         %s, period %u, %.1f Hz", name, sources[channel->tone + 2 * channel->noise],
        channel->wave.period, hertz);
    show_note(sh, hertz);
    if (channel->envelope == 0) {
        say(sh, ", volume %u\n", channel->volume);
    } else {
        say(sh, ", volume from %sthe envelope\n", shares[channel->envelope]);
    }
}

static void show_chip(const shell *sh, const cp_psg_view *chip) {
    static const char *const continuing[] = {"falls again and again", "falls once",
                                             "falls and rises",       "falls once, then is full",
                                             "rises again and again", "rises once and stays",
                                             "rises and falls",       "rises once, then is silent"};
    enum { ATTACK = 4, CONTINUE = 8, FALLS_ONCE = 1, RISES_ONCE = 7 };
    double clock = cp1610_machine_clock_hz(sh->machine);
    for (size_t i = 0; i < CP_COUNT(chip->channels); i++) {
        show_channel(sh, (char)('A' + i), &chip->channels[i]);
    }
    say(sh, "noise     period %u, %.0f steps a second\n", chip->noise.period,
        clock / chip->noise.cycles);
    unsigned once = chip->shape & ATTACK ? RISES_ONCE : FALLS_ONCE;
    say(sh, "envelope  period %u, %.4g s a ramp, shape %u: %s\n", chip->envelope.period,
        chip->envelope.cycles / clock, chip->shape,
        continuing[chip->shape & CONTINUE ? chip->shape - CONTINUE : once]);
}

bool info_psg(shell *sh, cp_slice arguments) {
    if (!need_console(sh) || !take_end(sh, arguments)) return false;
    cp_psg_view chip;
    for (unsigned i = 0; cp_machine_view_psg(sh->machine, i, &chip); i++) {
        if (i > 0) say(sh, "The ECS's chip:\n");
        show_chip(sh, &chip);
    }
    return true;
}
