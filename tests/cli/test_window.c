/* The keyboard, and game pads by way of SDL's virtual ones. */
#include "support/test.h"

#ifdef CP1610_HAS_WINDOW
#include <dlfcn.h>
#include <stdlib.h>

#include "cli/window/keyboard.h"
#include "cli/window/pads.h"
#include "player/screen.h"

static game_command strike(keyboard *keys, SDL_Scancode key, Uint8 state, Uint16 modifiers) {
    SDL_KeyboardEvent event = {.state = state, .keysym = {.scancode = key, .mod = modifiers}};
    return keyboard_notice(keys, &event);
}

static game_input read_all(keyboard *keys, const pads *all) {
    game_input input = {0};
    hand hands[CONTROLLER_COUNT] = {{0}};
    if (keys) keyboard_read(keys, hands, &input);
    if (all) pads_read(all, hands, &input);
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) input.held[i] = hand_controls(&hands[i]);
    return input;
}

TEST(two_players_share_the_keyboard) {
    static const SDL_Scancode held[] = {SDL_SCANCODE_UP, SDL_SCANCODE_LEFT, SDL_SCANCODE_Z,
                                        SDL_SCANCODE_S,  SDL_SCANCODE_R,    SDL_SCANCODE_LSHIFT,
                                        SDL_SCANCODE_7,  SDL_SCANCODE_TAB};
    keyboard keys = {0};
    for (size_t i = 0; i < CP_COUNT(held); i++) strike(&keys, held[i], SDL_PRESSED, 0);
    game_input input = read_all(&keys, NULL);
    assert_true(controls_equal(input.held[0], (controls){CP1610_BUTTON_LEFT, 14}));
    assert_true(controls_equal(input.held[1], (controls){CP1610_BUTTON_TOP | 1 << 7, 8}));
    assert_true(input.fast_forward && !input.rewind);
}

TEST(a_tap_between_two_frames_counts_once) {
    keyboard keys = {0};
    strike(&keys, SDL_SCANCODE_RETURN, SDL_PRESSED, 0);
    strike(&keys, SDL_SCANCODE_RETURN, SDL_RELEASED, 0);
    assert_int_equal(read_all(&keys, NULL).held[0].keys, CP1610_KEY_ENTER);
    assert_int_equal(read_all(&keys, NULL).held[0].keys, 0);
}

TEST(the_desktops_shortcuts_give_no_command) {
    keyboard keys = {0};
    assert_int_equal(strike(&keys, SDL_SCANCODE_F4, SDL_PRESSED, KMOD_LALT), COMMAND_NONE);
    assert_int_equal(strike(&keys, SDL_SCANCODE_F4, SDL_PRESSED, 0), COMMAND_LOAD);
}

TEST(the_help_fits_the_screen) {
    cp_slice line;
    for (cp_slice rest = cp_slice_of(keyboard_help); cp_next_field(&rest, '\n', &line);) {
        assert_in_range(line.size, 0, SCREEN_TEXT_COLUMNS);
    }
}

#if SDL_VERSION_ATLEAST(2, 24, 0)
#define CALL(name) (__extension__(__typeof__(name) *) dlsym(sdl.handle, #name))

static game_input settle(pads *all, game *playing) {
    SDL_Event event;
    while (sdl.PollEvent(&event)) pads_notice(all, &event, playing);
    return read_all(NULL, all);
}

static SDL_Joystick *plug_in(pads *all, game *playing) {
    int device = CALL(SDL_JoystickAttachVirtual)(
        SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX, SDL_CONTROLLER_BUTTON_MAX, 0);
    settle(all, playing);
    return CALL(SDL_JoystickFromInstanceID)(CALL(SDL_JoystickGetDeviceInstanceID)(device));
}

TEST(pads_come_steer_and_go) {
    pads all = {0};
    game playing = {0};
    assert_true(sdl_load(NULL));
    assert_int_equal(sdl.InitSubSystem(SDL_INIT_GAMECONTROLLER), 0);
    if (CALL(SDL_NumJoysticks)() > 0) skip(); /* a real one would take a place */
    SDL_Joystick *first = plug_in(&all, &playing);
    SDL_Joystick *second = plug_in(&all, &playing);
    assert_contains(playing.message, "Player 2");

    CALL(SDL_JoystickSetVirtualAxis)(first, SDL_CONTROLLER_AXIS_LEFTX, 12000);
    CALL(SDL_JoystickSetVirtualAxis)(first, SDL_CONTROLLER_AXIS_LEFTY, -30000);
    CALL(SDL_JoystickSetVirtualButton)(first, SDL_CONTROLLER_BUTTON_B, SDL_PRESSED);
    CALL(SDL_JoystickSetVirtualAxis)(second, SDL_CONTROLLER_AXIS_RIGHTY, 32767);
    CALL(SDL_JoystickSetVirtualButton)(second, SDL_CONTROLLER_BUTTON_DPAD_LEFT, SDL_PRESSED);
    game_input input = settle(&all, &playing);
    assert_true(controls_equal(input.held[0], (controls){CP1610_BUTTON_RIGHT, 1}));
    assert_true(controls_equal(input.held[1], (controls){CP1610_KEY_0 << 8, 12}));

    CALL(SDL_JoystickDetachVirtual)(0);
    input = settle(&all, &playing);
    assert_true(controls_equal(input.held[0], CONTROLS_RELEASED));
    assert_int_equal(input.held[1].disc, 12);
    plug_in(&all, &playing);
    assert_contains(playing.message, "Player 1: ");
    pads_close(&all);
    sdl.Quit();
}
#else
TEST(pads_come_steer_and_go) {
    skip();
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(two_players_share_the_keyboard),
                                       cmocka_unit_test(a_tap_between_two_frames_counts_once),
                                       cmocka_unit_test(the_desktops_shortcuts_give_no_command),
                                       cmocka_unit_test(the_help_fits_the_screen),
                                       cmocka_unit_test(pads_come_steer_and_go)};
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
