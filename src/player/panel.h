/* What surrounds a game, whether it is played or debugged: the keyboard and pads, the switches for
 * sound and help, and messages. It leaves the running of the machine to its owner. */
#ifndef PLAYER_PANEL_H
#define PLAYER_PANEL_H

#include "player/devices.h"
#include "report/graphics_sheet.h"

enum { PANEL_MESSAGE_SIZE = 240, PANEL_MESSAGE_TICKS = 150 };

typedef struct panel {
    cp1610_machine *machine;
    devices devices;
    bool muted, showing_graphics;
    graphics_sheet graphics;
    cp_buffer help;
    cp_slice page, later_pages; /* of the help; the first is empty unless it is showing */
    char message[PANEL_MESSAGE_SIZE];
    unsigned message_ticks;

    void *context;
    /* Takes the sound of each frame, or is NULL. */
    void (*hear)(void *context, const int16_t *samples, size_t count, bool hurrying);
    /* Takes what should outlast its moment on the screen, or is NULL. */
    void (*log)(bool is_error, const char *text);
} panel;

/* With the usual bindings. */
void panel_open(panel *self, cp1610_machine *machine);
void panel_close(panel *self);

/* Goes on with another machine. */
void panel_attach(panel *self, cp1610_machine *machine);

/* False for a command that is its owner's to obey. */
bool panel_obey(panel *self, game_command command);

/* One frame's time goes by. */
void panel_tick(panel *self);

/* Shows a message for a few seconds. The second begins it with the key that gives a command, and
 * says nothing if none does. */
void panel_say(panel *self, const char *format, ...) CP_PRINTF(2, 3);
void panel_hint(panel *self, game_command command, const char *effect);

void panel_log(const panel *self, bool is_error, const char *format, ...) CP_PRINTF(3, 4);

/* Shows an error and logs it. */
void panel_complain(panel *self, const cp1610_error *error);

/* Collects the machine's sound, and passes it on unless muted. */
void panel_pass_sound(panel *self, bool hurrying);

/* What to show: the last frame, or with `as_it_stands` what the next would be; or the graphics. */
const cp1610_picture *panel_picture(panel *self, bool as_it_stands);

/* What to show over it: a message, or else `usual` unless that would hide graphics. */
const char *panel_caption(const panel *self, const char *usual);

/* Of one frame, in seconds. */
double panel_frame_time(const panel *self);

#endif
