/* Playing a program in a page. A page holds one program at a time.
 *
 * play.c and controls.c are common to both pages. What runs the machine is the `front`: game.c in a
 * saved page, which is `cp1610 play`, or workbench.c in the playground, which is the debugger. */
#ifndef WEB_WASM_PLAY_H
#define WEB_WASM_PLAY_H

#include "player/panel.h"
#include "program/setup.h"
#include "web/wasm/reply.h"

/* play.c */

/* NULL while there is no program. */
setup *play_setup(void);

/* `flags` are those of the command line, without dashes and with spaces between. Replies with the
 * assembler's reports. Unless the new program opens, the old one stays. */
void FOR_PAGE(web_open)(const char *path, const char *flags);
void FOR_PAGE(web_close)(void);

/* Runs the frames that are due, and replies if web_view has something new. */
void FOR_PAGE(web_tick)(void);
void FOR_PAGE(web_view)(void);
void FOR_PAGE(web_set_running)(bool running);
void FOR_PAGE(web_reset)(void);
void FOR_PAGE(web_save_flash)(void);

/* In seconds; negative if there is nowhere to play sound. */
double FROM_PAGE(page_sound_waiting)(void);
void FROM_PAGE(page_sound_queue)(const int16_t *samples, size_t count, unsigned rate,
                                 double silence_before);

/* controls.c. Keys and a pad's buttons have the names of player/keys.h. */

void controls_prepare(devices *all);
game_input controls_read(devices *all);

/* Replies if the key does anything. `text` is what it would type, or "". */
void FOR_PAGE(web_key)(const char *name, bool down, const char *text);
void FOR_PAGE(web_pad_button)(unsigned pad, const char *name, bool down);
void FOR_PAGE(web_pad_stick)(unsigned pad, bool right, double x, double y);

/* What is held on the screen: words of program/input/controls.h or "rewind", and the disc. */
void FOR_PAGE(web_touch)(const char *words, double x, double y);

/* The front. All but the first need a program. */

bool front_start(setup *opened, cp1610_error *error);
void front_end(void);
panel *front_panel(void);
void front_obey(game_command wish);
void front_tick(const game_input *input);
bool front_is_running(void);
const char *front_caption(void);
const cp1610_picture *front_picture(void);

#endif
