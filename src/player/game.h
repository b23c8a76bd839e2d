/* All that `play` does apart from its window: it obeys commands and says what came of them.
 *
 *     game_start(&playing, &opened, false);
 *     game_obey(&playing, devices_key(&playing.panel.devices, key, down));    // for each event
 *     game_input input = devices_read(&playing.panel.devices);                // for each frame
 *     game_tick(&playing, &input);
 *     show(panel_picture(&playing.panel, false), game_caption(&playing));
 *     game_end(&playing); */
#ifndef PLAYER_GAME_H
#define PLAYER_GAME_H

#include "player/panel.h"
#include "player/session.h"
#include "program/setup.h"

typedef struct game {
    setup *opened;
    session session;
    panel panel;
    uint64_t last_frame; /* it is over when this many are complete */
    bool paused, next_frame_wanted;
    bool quit;
    bool failed;                      /* memory ran out */
    char problem[PANEL_MESSAGE_SIZE]; /* stays on the screen, unless it is "" */
    unsigned ticks;
} game;

void game_start(game *playing, setup *opened, bool recording);
void game_end(game *playing);

/* Screenshots and the full screen are left to the caller. */
void game_obey(game *playing, game_command command);

/* One frame's time goes by. */
void game_tick(game *playing, const game_input *input);

/* Takes over another build of the program, and brings it to the same frame in the next ticks. The
 * session must have kept its start. */
void game_replace(game *playing, const setup *rebuilt);

/* What to show over the picture now, or "". */
const char *game_caption(const game *playing);

#endif
