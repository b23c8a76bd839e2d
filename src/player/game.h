/* All that `play` does apart from its window: it obeys commands and says what came of them. */
#ifndef PLAYER_GAME_H
#define PLAYER_GAME_H

#include "player/session.h"
#include "program/setup.h"

enum { FAST_FORWARD_SPEED = 5, GAME_MESSAGE_SIZE = 200 };

typedef enum game_command {
    COMMAND_NONE,
    COMMAND_HELP,
    COMMAND_PAUSE,
    COMMAND_NEXT_FRAME,
    COMMAND_RESET,
    COMMAND_SAVE,
    COMMAND_LOAD,
    COMMAND_SCREENSHOT,
    COMMAND_SWAP,
    COMMAND_MUTE,
    COMMAND_FULL_SCREEN, /* the window acts on these */
    COMMAND_ESCAPE
} game_command;

/* What is held down during one frame's time. */
typedef struct game_input {
    controls held[CONTROLLER_COUNT];
    bool fast_forward, rewind;
} game_input;

typedef struct game {
    setup *opened;
    session session;
    uint64_t last_frame; /* it is over when this many are complete */
    bool paused, showing_help, swapped, muted;
    bool next_frame_wanted;
    bool quit;
    bool failed; /* memory ran out */
    char message[GAME_MESSAGE_SIZE];
    unsigned message_ticks, ticks;

    void *context;
    /* Takes the sound of each frame, or is NULL. */
    void (*hear)(void *context, const int16_t *samples, size_t count, bool hurrying);
    /* Takes what should outlast its moment on the screen, or is NULL. */
    void (*log)(bool is_error, const char *text);
} game;

void game_start(game *playing, setup *opened, bool recording);
void game_obey(game *playing, game_command command);

/* One frame's time goes by. */
void game_tick(game *playing, const game_input *input);

/* Shows a message for a few seconds. */
void game_say(game *playing, const char *format, ...) CP_PRINTF(2, 3);

/* What to show over the picture now, or "". */
const char *game_caption(const game *playing);

/* Of one frame, in seconds. */
double game_frame_time(const game *playing);

#endif
