#include "cli/window/pads.h"

/* The place of a pad, or with NULL the first free one; PAD_LIMIT if there is none. */
static unsigned place_of(const pads *all, const SDL_GameController *pad) {
    unsigned index = 0;
    while (index < PAD_LIMIT && all->places[index] != pad) index++;
    return index;
}

static unsigned place_of_instance(const pads *all, SDL_JoystickID instance) {
    const SDL_GameController *pad = sdl.GameControllerFromInstanceID(instance);
    return pad ? place_of(all, pad) : PAD_LIMIT;
}

static void welcome(pads *all, int device, panel *front) {
    SDL_GameController *pad = sdl.GameControllerOpen(device);
    if (!pad) return;
    unsigned index = place_of(all, NULL);
    if (index == PAD_LIMIT || place_of(all, pad) < PAD_LIMIT) {
        sdl.GameControllerClose(pad);
        return;
    }
    all->places[index] = pad;
    const char *name = sdl.GameControllerName(pad);
    panel_say(front, "Player %u: %s", devices_player_of_pad(&front->devices, index) + 1,
              name ? name : "a game pad");
}

static void dismiss(pads *all, unsigned index, panel *front) {
    if (index == PAD_LIMIT) return;
    sdl.GameControllerClose(all->places[index]);
    all->places[index] = NULL;
    front->devices.pads[index] = (pad_state){0};
    panel_say(front, "Player %u's game pad is gone",
              devices_player_of_pad(&front->devices, index) + 1);
}

static game_command press(devices *all, unsigned index, const SDL_ControllerButtonEvent *event) {
    unsigned key = PAD_A + (unsigned)event->button;
    if (index == PAD_LIMIT || key >= PAD_LEFT_TRIGGER) return COMMAND_NONE;
    return devices_pad_button(all, index, key, event->state == SDL_PRESSED);
}

/* The axes are the sticks' four, and then the triggers. */
static game_command tilt(devices *all, unsigned index, const SDL_ControllerAxisEvent *event) {
    double value = (double)event->value / SDL_JOYSTICK_AXIS_MAX;
    if (index == PAD_LIMIT || event->axis > SDL_CONTROLLER_AXIS_TRIGGERRIGHT) return COMMAND_NONE;
    if (event->axis < SDL_CONTROLLER_AXIS_TRIGGERLEFT) {
        all->pads[index].sticks[event->axis / 2][event->axis % 2] = value;
        return COMMAND_NONE;
    }
    bool is_left = event->axis == SDL_CONTROLLER_AXIS_TRIGGERLEFT;
    return devices_pad_button(all, index, is_left ? PAD_LEFT_TRIGGER : PAD_RIGHT_TRIGGER,
                              value > 0.5);
}

game_command pads_notice(pads *all, const SDL_Event *event, panel *front) {
    switch (event->type) {
    case SDL_CONTROLLERDEVICEADDED: welcome(all, event->cdevice.which, front); break;
    case SDL_CONTROLLERDEVICEREMOVED:
        dismiss(all, place_of_instance(all, event->cdevice.which), front);
        break;
    case SDL_CONTROLLERBUTTONDOWN:
    case SDL_CONTROLLERBUTTONUP:
        return press(&front->devices, place_of_instance(all, event->cbutton.which),
                     &event->cbutton);
    case SDL_CONTROLLERAXISMOTION:
        return tilt(&front->devices, place_of_instance(all, event->caxis.which), &event->caxis);
    default: break;
    }
    return COMMAND_NONE;
}

void pads_close(pads *all) {
    for (unsigned i = 0; i < PAD_LIMIT; i++) {
        if (all->places[i]) sdl.GameControllerClose(all->places[i]);
    }
}
