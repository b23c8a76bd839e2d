/* Bindings. Whatever is taken must be fit to be shown and played with. */
#include "fuzz.h"
#include "player/devices.h"
#include "player/help.h"

static void require_help_fits(const bindings *table) {
    cp_buffer text = {0};
    help_write(table, true, &text);
    for (cp_slice rest = cp_slice_of(cp_buffer_text(&text)); rest.size > 0;) {
        cp_slice page = help_take_page(&rest);
        REQUIRE(page.size > 0);
        for (cp_slice line; cp_next_field(&page, '\n', &line);) REQUIRE(line.size <= HELP_COLUMNS);
    }
    cp_buffer_free(&text);
}

void fuzz_bindings(const cp1610_file *input) {
    static bindings usual;
    if (usual.made == 0) bindings_set_usual(&usual);
    devices all = {usual};
    cp1610_error error;
    if (!bindings_parse(&all.table, input, &error)) {
        require_refusal(&error);
        return;
    }
    require_help_fits(&all.table);
    for (unsigned key = 0; key < KEYBOARD_KEYS; key++) devices_key(&all, key, true);
    for (unsigned key = PAD_A; key < PAD_LEFT_STICK; key++) devices_pad_button(&all, 1, key, true);
    all.pads[1].sticks[0][0] = all.pads[1].sticks[1][1] = 1;
    game_input pressed = devices_read(&all);
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) {
        controls held = pressed.held[i];
        REQUIRE(i < HAND_CONTROLLERS ? held.keys >> CONTROL_KEY_COUNT == 0
                                     : held.disc == CP1610_DISC_RELEASED);
    }
}
