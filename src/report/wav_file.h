/* Writing mono 16-bit sound to a WAV file as it comes. */
#ifndef REPORT_WAV_FILE_H
#define REPORT_WAV_FILE_H

#include "host/output.h"

typedef struct wav_file {
    output_file file; /* output_discard abandons it */
    uint32_t sample_rate;
    uint32_t bytes; /* of samples */
} wav_file;

bool wav_open(wav_file *wav, const char *path, uint32_t sample_rate, cp1610_error *error);

/* Fails when the disk is full or the format's 4 GB are used up. */
bool wav_append(wav_file *wav, const int16_t *samples, size_t count, cp1610_error *error);

bool wav_commit(wav_file *wav, cp1610_error *error);

#endif
