/* What the core asks of the program that hosts it, apart from picture, sound and input. */
#ifndef LIBRETRO_FRONTEND_H
#define LIBRETRO_FRONTEND_H

#include <libretro.h>

#include "program/setup.h"

/* Keeps the callback, and declares the core's options. */
void frontend_connect(retro_environment_t environment);

bool frontend_ask(unsigned request, const void *data);

/* Fills in what the options say, and where firmware may be. */
void frontend_read_settings(setup_settings *settings);

/* Logs the text, and from a warning up also shows its first line. */
void frontend_tell(enum retro_log_level level, const char *text);

#endif
