/* Screenshots under names that are not taken. */
#ifndef PLAYER_SCREENSHOT_H
#define PLAYER_SCREENSHOT_H

#include "player/panel.h"

/* Writes the picture as NAME-001.png or the next free number, and says what came of it. */
void screenshot_take(panel *front, const cp1610_picture *picture, const char *program_path);

#endif
