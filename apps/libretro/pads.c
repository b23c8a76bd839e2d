#include "libretro/pads.h"

#include "player/hand.h"

typedef struct button {
    unsigned id;
    const char *control;
    const char *shifted; /* with L held, so that a pad without sticks has the keypad too */
    const char *description;
} button;

static const button buttons[] = {
    {RETRO_DEVICE_ID_JOYPAD_UP, "n", NULL, "Disc up"},
    {RETRO_DEVICE_ID_JOYPAD_DOWN, "s", NULL, "Disc down"},
    {RETRO_DEVICE_ID_JOYPAD_LEFT, "w", NULL, "Disc left"},
    {RETRO_DEVICE_ID_JOYPAD_RIGHT, "e", NULL, "Disc right"},
    {RETRO_DEVICE_ID_JOYPAD_B, "top", "5", "Top button"},
    {RETRO_DEVICE_ID_JOYPAD_X, "top", "top", "Top button"},
    {RETRO_DEVICE_ID_JOYPAD_Y, "lower-left", "lower-left", "Lower left button"},
    {RETRO_DEVICE_ID_JOYPAD_A, "lower-right", "0", "Lower right button"},
    {RETRO_DEVICE_ID_JOYPAD_START, "enter", "enter", "Enter"},
    {RETRO_DEVICE_ID_JOYPAD_SELECT, "clear", "clear", "Clear"},
    {RETRO_DEVICE_ID_JOYPAD_R3, "5", "5", "Keypad 5"},
    {RETRO_DEVICE_ID_JOYPAD_L3, "0", "0", "Keypad 0"},
    {RETRO_DEVICE_ID_JOYPAD_L, NULL, NULL, "Hold: the D-pad is the keypad, B is 5 and A is 0"}};

/* The ECS's keys that are not letters or digits. */
static const struct {
    unsigned id;
    const char *key;
} named_keys[] = {
    {RETROK_LEFT, "left"},           {RETROK_RIGHT, "right"},    {RETROK_UP, "up"},
    {RETROK_DOWN, "down"},           {RETROK_PERIOD, "period"},  {RETROK_COMMA, "comma"},
    {RETROK_SEMICOLON, "semicolon"}, {RETROK_ESCAPE, "escape"},  {RETROK_RETURN, "enter"},
    {RETROK_SPACE, "space"},         {RETROK_BACKSPACE, "left"}, {RETROK_LCTRL, "ctl"},
    {RETROK_RCTRL, "ctl"},           {RETROK_LSHIFT, "shift"},   {RETROK_RSHIFT, "shift"}};

enum { AXIS_COUNT = 4 };

void pads_describe(void) {
    static const char *const axes[AXIS_COUNT] = {"Disc across", "Disc up and down", "Keypad across",
                                                 "Keypad up and down"};
    static struct retro_input_descriptor
        all[HAND_CONTROLLERS * (CP_COUNT(buttons) + AXIS_COUNT) + 1];
    struct retro_input_descriptor *next = all;
    for (unsigned port = 0; port < HAND_CONTROLLERS; port++) {
        for (size_t i = 0; i < CP_COUNT(buttons); i++) {
            *next++ = (struct retro_input_descriptor){port, RETRO_DEVICE_JOYPAD, 0, buttons[i].id,
                                                      buttons[i].description};
        }
        for (unsigned i = 0; i < AXIS_COUNT; i++) {
            *next++ =
                (struct retro_input_descriptor){port, RETRO_DEVICE_ANALOG, i / 2, i % 2, axes[i]};
        }
    }
    frontend_ask(RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS, all);
}

static double tilt(retro_input_state_t state, unsigned port, unsigned stick, unsigned axis) {
    return (double)state(port, RETRO_DEVICE_ANALOG, stick, axis) / INT16_MAX;
}

static void press(hand *player, const char *control) {
    controls pressed = CONTROLS_RELEASED;
    controls_add(&pressed, 0, cp_slice_of(control), NULL);
    hand_press(player, pressed);
}

static controls read_pad(retro_input_state_t state, unsigned port) {
    bool shifted = state(port, RETRO_DEVICE_JOYPAD, 0, RETRO_DEVICE_ID_JOYPAD_L) != 0;
    hand player = {0};
    hand pointer = {0};
    for (const button *each = buttons; each < buttons + CP_COUNT(buttons); each++) {
        if (!each->control || !state(port, RETRO_DEVICE_JOYPAD, 0, each->id)) continue;
        if (shifted && !each->shifted) {
            press(&pointer, each->control);
        } else {
            press(&player, shifted ? each->shifted : each->control);
        }
    }
    hand_tilt_keypad(&player, pointer.x, pointer.y);
    hand_tilt_disc(&player,
                   tilt(state, port, RETRO_DEVICE_INDEX_ANALOG_LEFT, RETRO_DEVICE_ID_ANALOG_X),
                   tilt(state, port, RETRO_DEVICE_INDEX_ANALOG_LEFT, RETRO_DEVICE_ID_ANALOG_Y));
    hand_tilt_keypad(&player,
                     tilt(state, port, RETRO_DEVICE_INDEX_ANALOG_RIGHT, RETRO_DEVICE_ID_ANALOG_X),
                     tilt(state, port, RETRO_DEVICE_INDEX_ANALOG_RIGHT, RETRO_DEVICE_ID_ANALOG_Y));
    return hand_controls(&player);
}

/* The ids of letters and digits are their ASCII codes, which are also their names. */
static void read_characters(retro_input_state_t state, char first, char last, unsigned controller,
                            controls *held) {
    for (char c = first; c <= last; c++) {
        if (state(0, RETRO_DEVICE_KEYBOARD, 0, (unsigned)c))
            controls_add(&held[controller], controller, (cp_slice){&c, 1}, NULL);
    }
}

void pads_read(retro_input_state_t state, bool has_ecs, controls held[CONTROLLER_COUNT]) {
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) {
        held[i] = i < (has_ecs ? HAND_CONTROLLERS : CONSOLE_CONTROLLERS) ? read_pad(state, i)
                                                                         : CONTROLS_RELEASED;
    }
    read_characters(state, '0', '9', has_ecs ? CONTROLLER_KEYBOARD : 0, held);
    if (!has_ecs) return;
    read_characters(state, 'a', 'z', CONTROLLER_KEYBOARD, held);
    for (size_t i = 0; i < CP_COUNT(named_keys); i++) {
        if (!state(0, RETRO_DEVICE_KEYBOARD, 0, named_keys[i].id)) continue;
        controls_add(&held[CONTROLLER_KEYBOARD], CONTROLLER_KEYBOARD,
                     cp_slice_of(named_keys[i].key), NULL);
    }
}
