/* Text on the screen: the cards of BACKTAB that come from the font. */
#include <string.h>

#include "machine/inspect.h"
#include "tester/rig.h"

enum { FROM_GRAM = 0x0800, SQUARES = 0x1000, CARD_SHIFT = 3, TEXT_CARDS = 95 };

/* It matches no character. */
enum { NOT_TEXT = 1 };

typedef struct screen_text {
    char rows[CP_CARD_ROWS][CP_CARD_COLUMNS + 1];
} screen_text;

static char character_of(uint16_t word, bool foreground_background) {
    unsigned card = word >> CARD_SHIFT & (foreground_background ? 0x3FU : 0xFFU);
    bool graphic = word & FROM_GRAM || (!foreground_background && word & SQUARES);
    return (char)(graphic || card >= TEXT_CARDS ? NOT_TEXT : ' ' + card);
}

static screen_text read_screen(const test_rig *rig) {
    cp_stic_view stic;
    bool foreground_background =
        cp_machine_view_stic(rig->machine, &stic) && stic.foreground_background;
    screen_text screen = {{{0}}};
    for (unsigned i = 0; i < CP_CARD_ROWS * CP_CARD_COLUMNS; i++) {
        uint16_t word = cp1610_cpu_peek(rig->cpu, (uint16_t)(CP_BACKTAB + i));
        screen.rows[i / CP_CARD_COLUMNS][i % CP_CARD_COLUMNS] =
            character_of(word, foreground_background);
    }
    return screen;
}

static bool fail_with_screen(test_rig *rig, const screen_text *screen) {
    cp_buffer shown = {0};
    cp_buffer_append_text(&shown, "    01234567890123456789");
    for (unsigned row = 0; row < CP_CARD_ROWS; row++) {
        cp_buffer_printf(&shown, "\n%2u |", row);
        for (const char *c = screen->rows[row]; *c; c++) {
            cp_append_utf8(&shown, *c == NOT_TEXT ? 0xB7 /* a middle dot */ : (uint32_t)*c);
        }
        cp_buffer_append_byte(&shown, '|');
    }
    rig_fail(rig, "actual", "%s", cp_buffer_text(&shown));
    cp_buffer_free(&shown);
    return false;
}

bool rig_expect_text(test_rig *rig, const test_step *step) {
    screen_text screen = read_screen(rig);
    const char *text = step->string;
    size_t length = strlen(text);
    bool wanted = step->kind == EXPECT_TEXT;
    const char *no = wanted ? "" : "no ";
    if (!step->left) {
        bool found = false;
        for (unsigned row = 0; row < CP_CARD_ROWS; row++) {
            found |= strstr(screen.rows[row], text) != NULL;
        }
        if (found == wanted) return true;
        rig_fail(rig, "expected", "%s\"%s\" on the screen", no, text);
        return fail_with_screen(rig, &screen);
    }
    int64_t row = 0;
    int64_t column = 0;
    if (!rig_evaluate_within(rig, step->left, 0, CP_CARD_ROWS - 1, &row) ||
        !rig_evaluate_within(rig, step->right, 0, CP_CARD_COLUMNS - (int64_t)length, &column)) {
        return false;
    }
    if ((memcmp(&screen.rows[row][column], text, length) == 0) == wanted) return true;
    rig_fail(rig, "expected", "%s\"%s\" at row %d, column %d", no, text, (int)row, (int)column);
    return fail_with_screen(rig, &screen);
}
