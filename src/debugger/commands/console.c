/* The commands about the machine around the CPU: its picture and its controllers. */
#include <stdlib.h>

#include "debugger/commands/commands.h"
#include "host/output.h"
#include "machine/inspect.h"
#include "report/graphics_sheet.h"
#include "report/outputs.h"
#include "report/png_file.h"

static const char *const colour_names[16] = {
    "black", "blue", "red",    "tan",   "dark green", "green",      "yellow",       "white",
    "grey",  "cyan", "orange", "brown", "pink",       "light blue", "yellow-green", "purple"};

static bool view_stic(shell *sh, cp_stic_view *view) {
    return cp_machine_view_stic(sh->machine, view) ||
           shell_complain(sh, "this is the bare machine, not an Intellivision");
}

bool need_console(shell *sh) {
    return view_stic(sh, &(cp_stic_view){0});
}

static bool take_controls(shell *sh, cp_slice text, input_frame *input) {
    unsigned controller = 0;
    cp1610_error error;
    for (cp_slice word; cp_next_word(&text, &word);) {
        if (!controls_parse_controller(word, &controller) &&
            !controls_add(&input->held[controller], controller, word, &error)) {
            return shell_complain(sh, "%s", error.message);
        }
    }
    return true;
}

static bool set_input(shell *sh, uint64_t frames_ahead, input_frame input) {
    cp1610_error error;
    uint64_t frame = cp1610_machine_frames(sh->machine) + frames_ahead;
    return debugger_set_input(sh->session, frame, input, &error) ||
           shell_complain(sh, "%s", error.message);
}

bool do_hold(shell *sh, cp_slice arguments) {
    input_frame input = INPUT_IDLE;
    return need_console(sh) && take_controls(sh, arguments, &input) && set_input(sh, 1, input);
}

bool do_press(shell *sh, cp_slice arguments) {
    return do_hold(sh, arguments) && set_input(sh, 1 + INPUT_TAP_FRAMES, INPUT_IDLE);
}

bool do_release(shell *sh, cp_slice arguments) {
    return do_hold(sh, arguments);
}

static void show_input(const shell *sh, const char *when, input_frame input) {
    cp_buffer text = {0};
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) {
        if (controls_equal(input.held[i], CONTROLS_RELEASED)) continue;
        cp_buffer_printf(&text, " %s", controls_name(i));
        controls_describe(input.held[i], i, &text);
    }
    say(sh, "%s:%s\n", when, text.size > 0 ? text.data : " nothing");
    cp_buffer_free(&text);
}

bool info_controllers(shell *sh, cp_slice arguments) {
    (void)arguments;
    if (!need_console(sh)) return false;
    uint64_t frame = cp1610_machine_frames(sh->machine);
    show_input(sh, "This frame", input_script_at(debugger_input(sh->session), frame));
    show_input(sh, "Next frame", input_script_at(debugger_input(sh->session), frame + 1));
    return true;
}

/* As take_path, for a file that may be written. */
static char *take_output(shell *sh, cp_slice text, bool is_snapshot) {
    char *path = take_path(sh, text);
    cp1610_error error;
    if (!path || outputs_check(&(const char *){path}, 1, is_snapshot ? path : NULL, &error))
        return path;
    shell_complain(sh, "%s", error.message);
    free(path);
    return NULL;
}

static bool save_picture(shell *sh, cp_slice arguments, const cp1610_picture *picture) {
    char *path = need_console(sh) ? take_output(sh, arguments, false) : NULL;
    if (!path) return false;
    cp1610_error error;
    bool ok = png_file_write(path, picture, &error);
    free(path);
    return ok || shell_complain(sh, "%s", error.message);
}

bool do_screenshot(shell *sh, cp_slice arguments) {
    return save_picture(sh, arguments, cp1610_machine_picture(sh->machine));
}

bool do_screenshot_gram(shell *sh, cp_slice arguments) {
    graphics_sheet sheet = {0};
    return save_picture(sh, arguments, graphics_sheet_draw(&sheet, sh->machine));
}

bool do_save(shell *sh, cp_slice arguments) {
    char *path = take_output(sh, arguments, true);
    if (!path) return false;
    cp1610_error error;
    cp1610_bytes snapshot = {0};
    bool ok = cp1610_machine_save(sh->machine, &snapshot, &error) &&
              output_write_as(path, ROLE_SNAPSHOT, snapshot.data, snapshot.size, &error);
    cp1610_bytes_free(&snapshot);
    free(path);
    return ok || shell_complain(sh, "%s", error.message);
}

bool do_reset(shell *sh, cp_slice arguments) {
    (void)arguments;
    cp1610_error error;
    if (!debugger_reset(sh->session, &error)) return shell_complain(sh, "%s", error.message);
    show_stop(sh, &(debug_stop){STOPPED_AS_ASKED}, false);
    return true;
}

static void show_sprite(const shell *sh, unsigned number, const cp_sprite *sprite) {
    say(sh, "%u  %3u %3u  %s %-3u  8x%-2u  %ux%u    %-12s", number, sprite->x, sprite->y,
        sprite->in_gram ? "GRAM" : "GROM", sprite->card, sprite->rows, sprite->scale_x,
        sprite->scale_y, colour_names[sprite->color]);
    say(sh, " %s%s%s%s%s",
        sprite->x == 0    ? "off"
        : sprite->visible ? "visible"
                          : "hidden",
        sprite->interacts ? " interacts" : "", sprite->behind ? " behind" : "",
        sprite->flip_x ? " flip-x" : "", sprite->flip_y ? " flip-y" : "");
    if (sprite->collisions) say(sh, "; hit");
    for (unsigned other = 0; other < CP_SPRITE_COUNT; other++) {
        if (sprite->collisions >> other & 1) say(sh, " %u", other);
    }
    say(sh, "%s%s\n", sprite->collisions >> CP_SPRITE_COUNT & 1 ? " background" : "",
        sprite->collisions >> CP_SPRITE_COUNT & 2 ? " border" : "");
}

bool info_sprites(shell *sh, cp_slice arguments) {
    (void)arguments;
    cp_stic_view stic;
    if (!view_stic(sh, &stic)) return false;
    say(sh, "#    x   y  card      size  scale  colour\n");
    for (unsigned i = 0; i < CP_SPRITE_COUNT; i++) show_sprite(sh, i, &stic.sprites[i]);
    return true;
}

/* GROM's first cards are ASCII from the space on. */
static char card_character(uint16_t word, bool foreground_background) {
    enum { IN_GRAM = 0x800, SQUARES = 0x1000, TEXT_CARDS = 95 };
    unsigned card = word >> 3 & (foreground_background ? 0x3FU : 0xFFU);
    if (word & IN_GRAM) return '#';
    if (!foreground_background && word & SQUARES) return '%';
    return (char)(card < TEXT_CARDS ? ' ' + card : '*');
}

bool info_backtab(shell *sh, cp_slice arguments) {
    (void)arguments;
    cp_stic_view stic;
    if (!view_stic(sh, &stic)) return false;
    static const char *const legend[CP_CARD_ROWS] = {"  # GRAM", "  * GROM picture",
                                                     "  % coloured squares"};
    for (unsigned row = 0; row < CP_CARD_ROWS; row++) {
        unsigned first = CP_BACKTAB + row * CP_CARD_COLUMNS;
        say(sh, "$%04X |", first);
        for (unsigned address = first; address < first + CP_CARD_COLUMNS; address++) {
            say(sh, "%c",
                card_character(cp1610_cpu_peek(sh->cpu, (uint16_t)address),
                               stic.foreground_background));
        }
        say(sh, "|%s\n", legend[row] ? legend[row] : "");
    }
    return true;
}

bool info_stic(shell *sh, cp_slice arguments) {
    (void)arguments;
    cp_stic_view stic;
    if (!view_stic(sh, &stic)) return false;
    cp_frame_view frame = cp_machine_view_frame(sh->machine);
    say(sh, "frame         %" PRIu64 ", cycle %" PRIu32 " of %" PRIu32 "\n",
        cp1610_machine_frames(sh->machine), frame.position, frame.length);
    say(sh, "windows       registers %s, GRAM %s\n", stic.registers_open ? "open" : "closed",
        stic.graphics_open ? "open" : "closed");
    say(sh, "display       %s, in %s mode\n", stic.display_on ? "on" : "off",
        stic.foreground_background ? "foreground/background" : "colour stack");
    say(sh, "colour stack  %s, %s, %s, %s\n", colour_names[stic.color_stack[0]],
        colour_names[stic.color_stack[1]], colour_names[stic.color_stack[2]],
        colour_names[stic.color_stack[3]]);
    say(sh, "border        %s%s%s\n", colour_names[stic.border_color],
        stic.extend_left ? ", over the left column" : "",
        stic.extend_top ? ", over the top row" : "");
    say(sh, "delay         %u across, %u down\n", stic.delay_x, stic.delay_y);
    return true;
}
