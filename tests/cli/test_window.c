/* Game pads, by way of SDL's virtual ones. */
#include "support/test.h"

#ifdef CP1610_HAS_WINDOW
#include <stdlib.h>

#include "cli/window/pads.h"
#include "host/library.h"

#if SDL_VERSION_ATLEAST(2, 24, 0)
#define CALL(name) ((__typeof__(name) *)library_find(sdl.handle, #name))

static game_input settle(pads *all, panel *front) {
    SDL_Event event;
    while (sdl.PollEvent(&event)) pads_notice(all, &event, front);
    return devices_read(&front->devices);
}

static SDL_Joystick *plug_in(pads *all, panel *front) {
    int device = CALL(SDL_JoystickAttachVirtual)(
        SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX, SDL_CONTROLLER_BUTTON_MAX, 0);
    settle(all, front);
    return CALL(SDL_JoystickFromInstanceID)(CALL(SDL_JoystickGetDeviceInstanceID)(device));
}

TEST(pads_come_steer_and_go) {
    pads all = {0};
    static panel front;
    bindings_set_usual(&front.devices.table);
    assert_true(
        bindings_parse(&front.devices.table, &(cp1610_file){"", "pad-right-trigger 1", 19}, NULL));
    assert_true(sdl_load(NULL));
    assert_int_equal(sdl.InitSubSystem(SDL_INIT_GAMECONTROLLER), 0);
    if (CALL(SDL_NumJoysticks)() > 0) skip(); /* a real one would take a place */
    SDL_Joystick *first = plug_in(&all, &front);
    SDL_Joystick *second = plug_in(&all, &front);
    assert_contains(front.message, "Player 2");

    CALL(SDL_JoystickSetVirtualAxis)(first, SDL_CONTROLLER_AXIS_LEFTX, 12000);
    CALL(SDL_JoystickSetVirtualAxis)(first, SDL_CONTROLLER_AXIS_LEFTY, -30000);
    CALL(SDL_JoystickSetVirtualButton)(first, SDL_CONTROLLER_BUTTON_B, SDL_PRESSED);
    CALL(SDL_JoystickSetVirtualAxis)(second, SDL_CONTROLLER_AXIS_RIGHTY, 32767);
    CALL(SDL_JoystickSetVirtualButton)(second, SDL_CONTROLLER_BUTTON_DPAD_LEFT, SDL_PRESSED);
    CALL(SDL_JoystickSetVirtualAxis)(second, SDL_CONTROLLER_AXIS_TRIGGERRIGHT, 32767);
    game_input input = settle(&all, &front);
    assert_true(controls_equal(input.held[0], (controls){CP1610_BUTTON_RIGHT, 1}));
    assert_true(
        controls_equal(input.held[1], (controls){CP1610_KEY_0 << 8 | CP1610_KEY_0 << 1, 12}));

    CALL(SDL_JoystickDetachVirtual)(0);
    input = settle(&all, &front);
    assert_true(controls_equal(input.held[0], CONTROLS_RELEASED));
    assert_int_equal(input.held[1].disc, 12);
    plug_in(&all, &front);
    assert_contains(front.message, "Player 1: ");
    pads_close(&all);
    sdl.Quit();
}
#else
TEST(pads_come_steer_and_go) {
    skip();
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(pads_come_steer_and_go)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#else
TEST(the_window_is_not_built) {
    skip();
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_window_is_not_built)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#endif
