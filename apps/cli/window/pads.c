#include "cli/window/pads.h"

static const struct {
    SDL_GameControllerButton button;
    const char *control;
} presses[] = {
    {SDL_CONTROLLER_BUTTON_DPAD_UP, "n"},    {SDL_CONTROLLER_BUTTON_DPAD_RIGHT, "e"},
    {SDL_CONTROLLER_BUTTON_DPAD_DOWN, "s"},  {SDL_CONTROLLER_BUTTON_DPAD_LEFT, "w"},
    {SDL_CONTROLLER_BUTTON_A, "top"},        {SDL_CONTROLLER_BUTTON_Y, "top"},
    {SDL_CONTROLLER_BUTTON_X, "lower-left"}, {SDL_CONTROLLER_BUTTON_B, "lower-right"},
    {SDL_CONTROLLER_BUTTON_START, "enter"},  {SDL_CONTROLLER_BUTTON_BACK, "clear"},
    {SDL_CONTROLLER_BUTTON_RIGHTSTICK, "5"}, {SDL_CONTROLLER_BUTTON_LEFTSTICK, "0"},
};

/* The place of a pad, or with NULL the first free one; PAD_LIMIT if there is none. */
static unsigned place_of(const pads *all, const SDL_GameController *pad) {
    unsigned index = 0;
    while (index < PAD_LIMIT && all->places[index] != pad) index++;
    return index;
}

static void welcome(pads *all, int device, game *playing) {
    SDL_GameController *pad = sdl.GameControllerOpen(device);
    if (!pad) return;
    unsigned index = place_of(all, NULL);
    if (index == PAD_LIMIT || place_of(all, pad) < PAD_LIMIT) {
        sdl.GameControllerClose(pad);
        return;
    }
    all->places[index] = pad;
    const char *name = sdl.GameControllerName(pad);
    game_say(playing, "Player %u: %s", index % CONTROLLER_COUNT + 1, name ? name : "a game pad");
}

static void dismiss(pads *all, SDL_JoystickID instance, game *playing) {
    SDL_GameController *pad = sdl.GameControllerFromInstanceID(instance);
    unsigned index = pad ? place_of(all, pad) : PAD_LIMIT;
    if (index == PAD_LIMIT) return;
    sdl.GameControllerClose(pad);
    all->places[index] = NULL;
    game_say(playing, "Player %u's game pad is gone", index % CONTROLLER_COUNT + 1);
}

game_command pads_notice(pads *all, const SDL_Event *event, game *playing) {
    if (event->type == SDL_CONTROLLERDEVICEADDED) welcome(all, event->cdevice.which, playing);
    if (event->type == SDL_CONTROLLERDEVICEREMOVED) dismiss(all, event->cdevice.which, playing);
    bool guide = event->type == SDL_CONTROLLERBUTTONDOWN &&
                 event->cbutton.button == SDL_CONTROLLER_BUTTON_GUIDE;
    return guide ? COMMAND_PAUSE : COMMAND_NONE;
}

static double tilt(SDL_GameController *pad, SDL_GameControllerAxis axis) {
    return (double)sdl.GameControllerGetAxis(pad, axis) / SDL_JOYSTICK_AXIS_MAX;
}

static void read_pad(SDL_GameController *pad, hand *player, game_input *input) {
    for (size_t i = 0; i < CP_COUNT(presses); i++) {
        if (sdl.GameControllerGetButton(pad, presses[i].button))
            hand_press(player, presses[i].control);
    }
    hand_tilt_disc(player, tilt(pad, SDL_CONTROLLER_AXIS_LEFTX),
                   tilt(pad, SDL_CONTROLLER_AXIS_LEFTY));
    hand_tilt_keypad(player, tilt(pad, SDL_CONTROLLER_AXIS_RIGHTX),
                     tilt(pad, SDL_CONTROLLER_AXIS_RIGHTY));
    if (sdl.GameControllerGetButton(pad, SDL_CONTROLLER_BUTTON_LEFTSHOULDER)) input->rewind = true;
    if (sdl.GameControllerGetButton(pad, SDL_CONTROLLER_BUTTON_RIGHTSHOULDER)) {
        input->fast_forward = true;
    }
}

void pads_read(const pads *all, hand hands[CONTROLLER_COUNT], game_input *input) {
    for (unsigned i = 0; i < PAD_LIMIT; i++) {
        if (all->places[i]) read_pad(all->places[i], &hands[i % CONTROLLER_COUNT], input);
    }
}

void pads_close(pads *all) {
    for (unsigned i = 0; i < PAD_LIMIT; i++) {
        if (all->places[i]) sdl.GameControllerClose(all->places[i]);
    }
}
