/* The bindings in force, as pages for screen_compose. */
#ifndef PLAYER_HELP_H
#define PLAYER_HELP_H

#include "player/bindings.h"

enum { HELP_COLUMNS = 56, HELP_PAGE_LINES = 27 };

/* Appends all of it. */
void help_write(const bindings *table, bool has_ecs, cp_buffer *text);

/* Takes the next page from that text: as many whole sections as fit. */
cp_slice help_take_page(cp_slice *rest);

/* Appends a key's name as the screen shows it. */
void help_name_key(unsigned key, cp_buffer *text);

#endif
