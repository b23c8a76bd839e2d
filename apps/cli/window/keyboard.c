#include "cli/window/keyboard.h"

const char keyboard_help[] = "Controller    Player 1      Player 2       Game pad\n"
                             " Disc         arrows        W A S D        left stick\n"
                             " Top button   Space or C    R              A or Y\n"
                             " Lower left   Z             Q              X\n"
                             " Lower right  X             E              B\n"
                             " Keypad       0 to 9        LShift 0 to 9  right stick\n"
                             " Enter        Enter         LShift Enter   Start\n"
                             " Clear        -             LShift -       Back\n"
                             "\n"
                             "Time\n"
                             " Rewind       Backspace                    L shoulder\n"
                             " Fast-forward Tab                          R shoulder\n"
                             " Pause        P                            Guide\n"
                             " Next frame   .\n"
                             "\n"
                             "Commands\n"
                             " F1   this help             F8   reset\n"
                             " F2   save the state        F9   sound on or off\n"
                             " F4   load the state        F11  full screen\n"
                             " F6   swap controllers      F12  screenshot\n"
                             " Esc  back, or quit\n";

/* What a key presses, in the words of input scripts. */
static const struct {
    SDL_Scancode key;
    unsigned player;
    const char *control;
} presses[] = {
    {SDL_SCANCODE_UP, 0, "n"},
    {SDL_SCANCODE_RIGHT, 0, "e"},
    {SDL_SCANCODE_DOWN, 0, "s"},
    {SDL_SCANCODE_LEFT, 0, "w"},
    {SDL_SCANCODE_SPACE, 0, "top"},
    {SDL_SCANCODE_C, 0, "top"},
    {SDL_SCANCODE_Z, 0, "lower-left"},
    {SDL_SCANCODE_X, 0, "lower-right"},

    /* Where jzIntv has them. Two neighbours of this ring give the direction between. */
    {SDL_SCANCODE_I, 0, "n"},
    {SDL_SCANCODE_O, 0, "ne"},
    {SDL_SCANCODE_K, 0, "e"},
    {SDL_SCANCODE_COMMA, 0, "se"},
    {SDL_SCANCODE_M, 0, "s"},
    {SDL_SCANCODE_N, 0, "sw"},
    {SDL_SCANCODE_J, 0, "w"},
    {SDL_SCANCODE_U, 0, "nw"},
    {SDL_SCANCODE_RSHIFT, 0, "top"},
    {SDL_SCANCODE_RALT, 0, "lower-left"},
    {SDL_SCANCODE_RCTRL, 0, "lower-right"},

    {SDL_SCANCODE_W, 1, "n"},
    {SDL_SCANCODE_D, 1, "e"},
    {SDL_SCANCODE_S, 1, "s"},
    {SDL_SCANCODE_A, 1, "w"},
    {SDL_SCANCODE_R, 1, "top"},
    {SDL_SCANCODE_Q, 1, "lower-left"},
    {SDL_SCANCODE_E, 1, "lower-right"},
};

/* The main key and the number pad's for each key of the keypad, in the order of their bits. */
static const SDL_Scancode keypad[][2] = {
    {SDL_SCANCODE_0, SDL_SCANCODE_KP_0},          {SDL_SCANCODE_1, SDL_SCANCODE_KP_1},
    {SDL_SCANCODE_2, SDL_SCANCODE_KP_2},          {SDL_SCANCODE_3, SDL_SCANCODE_KP_3},
    {SDL_SCANCODE_4, SDL_SCANCODE_KP_4},          {SDL_SCANCODE_5, SDL_SCANCODE_KP_5},
    {SDL_SCANCODE_6, SDL_SCANCODE_KP_6},          {SDL_SCANCODE_7, SDL_SCANCODE_KP_7},
    {SDL_SCANCODE_8, SDL_SCANCODE_KP_8},          {SDL_SCANCODE_9, SDL_SCANCODE_KP_9},
    {SDL_SCANCODE_MINUS, SDL_SCANCODE_KP_PERIOD}, {SDL_SCANCODE_RETURN, SDL_SCANCODE_KP_ENTER},
};

static game_command command_of(SDL_Scancode key) {
    switch (key) {
    case SDL_SCANCODE_F1: return COMMAND_HELP;
    case SDL_SCANCODE_F2: return COMMAND_SAVE;
    case SDL_SCANCODE_F4: return COMMAND_LOAD;
    case SDL_SCANCODE_F6: return COMMAND_SWAP;
    case SDL_SCANCODE_F8: return COMMAND_RESET;
    case SDL_SCANCODE_F9: return COMMAND_MUTE;
    case SDL_SCANCODE_F11: return COMMAND_FULL_SCREEN;
    case SDL_SCANCODE_F12: return COMMAND_SCREENSHOT;
    case SDL_SCANCODE_P:
    case SDL_SCANCODE_PAUSE: return COMMAND_PAUSE;
    case SDL_SCANCODE_PERIOD: return COMMAND_NEXT_FRAME;
    case SDL_SCANCODE_ESCAPE: return COMMAND_ESCAPE;
    default: return COMMAND_NONE;
    }
}

game_command keyboard_notice(keyboard *keys, const SDL_KeyboardEvent *event) {
    SDL_Scancode key = event->keysym.scancode;
    if (key >= SDL_NUM_SCANCODES) return COMMAND_NONE;
    if (event->state == SDL_RELEASED) {
        keys->down[key] = false;
        return COMMAND_NONE;
    }
    if (event->repeat)
        return command_of(key) == COMMAND_NEXT_FRAME ? COMMAND_NEXT_FRAME : COMMAND_NONE;
    /* Alt+F4, Alt+Tab and their like are the desktop's. */
    if (event->keysym.mod & (KMOD_LALT | KMOD_GUI)) {
        return key == SDL_SCANCODE_RETURN ? COMMAND_FULL_SCREEN : COMMAND_NONE;
    }
    keys->down[key] = keys->struck[key] = true;
    return command_of(key);
}

static bool is_held(const keyboard *keys, SDL_Scancode key) {
    return keys->down[key] || keys->struck[key];
}

void keyboard_read(keyboard *keys, hand hands[CONTROLLER_COUNT], game_input *input) {
    for (size_t i = 0; i < CP_COUNT(presses); i++) {
        if (is_held(keys, presses[i].key))
            hand_press(&hands[presses[i].player], presses[i].control);
    }
    hand *typist = &hands[is_held(keys, SDL_SCANCODE_LSHIFT)];
    for (unsigned bit = 0; bit < CP_COUNT(keypad); bit++) {
        if (is_held(keys, keypad[bit][0]) || is_held(keys, keypad[bit][1]))
            typist->keys |= 1U << bit;
    }
    if (is_held(keys, SDL_SCANCODE_TAB)) input->fast_forward = true;
    if (is_held(keys, SDL_SCANCODE_BACKSPACE)) input->rewind = true;
    memset(keys->struck, 0, sizeof keys->struck);
}
