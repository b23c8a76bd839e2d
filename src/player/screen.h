/* What the window shows: the console's picture, enlarged, with text over it.
 *
 * Each pixel becomes a whole block here, and the window scales the result smoothly. That keeps
 * pixels sharp and equally wide at any window size. */
#ifndef PLAYER_SCREEN_H
#define PLAYER_SCREEN_H

#include "base/text.h"
#include "machine/intv/firmware.h"
#include "report/png_file.h"

/* The window at scale 1: a television's 4:3. */
enum { SCREEN_WIDTH = 320, SCREEN_HEIGHT = 240, SCREEN_TEXT_COLUMNS = 56 };

typedef struct screen {
    rgb_picture canvas;
    uint8_t font[CP_GROM_BYTES];
    cp_buffer drawn, wanted; /* all that the canvas was made from, and is to be */
} screen;

/* For pictures of this one's size. */
bool screen_open(screen *view, const cp1610_picture *picture, cp1610_error *error);
void screen_close(screen *view);

/* Draws the picture, and returns false if the canvas has all this already. A `page` that is not
 * empty goes in the middle, over a darkened picture; its lines that are not indented are headings.
 * The first line of `caption` is wrapped in a band at the bottom. */
bool screen_compose(screen *view, const cp1610_picture *picture, cp_slice page,
                    const char *caption);

typedef struct screen_area {
    int x, y, width, height;
} screen_area;

/* The largest 4:3 area in the middle of a window. */
screen_area screen_fit(int width, int height);

#endif
