/* The file of `play --record`: an input script that opens with the command that replays it.
 *
 * A game that begins from a snapshot or with flash memory may change those very files, so its
 * beginning is kept too, as the snapshot PATH.start. */
#ifndef PLAYER_RECORDING_FILE_H
#define PLAYER_RECORDING_FILE_H

#include "program/setup.h"

typedef struct recording_file {
    const setup *opened;
    const char *path;
    cp1610_bytes start; /* empty for a game from power-on */
} recording_file;

/* Call before the machine runs. Nothing is written yet. */
bool recording_file_begin(recording_file *file, const setup *opened, const char *path,
                          cp1610_error *error);

bool recording_file_write(const recording_file *file, const input_script *script,
                          cp1610_error *error);

void recording_file_free(recording_file *file);

#endif
