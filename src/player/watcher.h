/* Builds a game again whenever one of its files is saved. */
#ifndef PLAYER_WATCHER_H
#define PLAYER_WATCHER_H

#include "host/file.h"
#include "player/game.h"

/* Starts as {0}. Give `sources` to the settings with which the game is opened. */
typedef struct watcher {
    path_list sources; /* that the last build read */
    path_list watched; /* those of every build, as one that fails may not come to them all */
    file_facts *facts; /* of each of those, when last seen */
    size_t facts_capacity;
    bool changed;
    unsigned ticks;
} watcher;

/* Call before the game runs. */
bool watcher_start(watcher *self, game *playing, cp1610_error *error);

/* Call before each of the game's ticks. A build that fails leaves the game as it is. */
void watcher_tick(watcher *self, game *playing);

void watcher_free(watcher *self);

#endif
