#include "report/wav_file.h"

#include <errno.h>

#include "base/error.h"
#include "host/stream.h"

enum { SAMPLE_BYTES = 2, FORMAT_BYTES = 16, HEADER_REST = 36, PCM = 1, MONO = 1 };

/* Also what a header says on a pipe, where it cannot be put right at the end. */
static const uint32_t most_bytes = UINT32_MAX - HEADER_REST - 1;

static void put_little_endian(FILE *stream, uint32_t value, unsigned bytes) {
    for (unsigned i = 0; i < bytes; i++) stream_put((uint8_t)(value >> 8 * i), stream);
}

static void put_header(const wav_file *wav, uint32_t bytes) {
    FILE *stream = wav->file.stream;
    fputs("RIFF", stream);
    put_little_endian(stream, HEADER_REST + bytes, 4);
    fputs("WAVEfmt ", stream);
    put_little_endian(stream, FORMAT_BYTES, 4);
    put_little_endian(stream, PCM, 2);
    put_little_endian(stream, MONO, 2);
    put_little_endian(stream, wav->sample_rate, 4);
    put_little_endian(stream, wav->sample_rate * SAMPLE_BYTES, 4);
    put_little_endian(stream, SAMPLE_BYTES, 2);
    put_little_endian(stream, SAMPLE_BYTES * 8, 2);
    fputs("data", stream);
    put_little_endian(stream, bytes, 4);
}

static bool fail(const wav_file *wav, const char *cause, cp1610_error *error) {
    return cp_fail(error, CP1610_ERROR_FILE, "%s: cannot write: %s", wav->file.path, cause);
}

bool wav_open(wav_file *wav, const char *path, uint32_t sample_rate, cp1610_error *error) {
    *wav = (wav_file){.sample_rate = sample_rate};
    if (!output_open(&wav->file, path, error)) return false;
    put_header(wav, most_bytes);
    return true;
}

bool wav_append(wav_file *wav, const int16_t *samples, size_t count, cp1610_error *error) {
    if (count > (most_bytes - wav->bytes) / SAMPLE_BYTES) {
        return fail(wav, "a WAV file holds at most 4 GB", error);
    }
    for (size_t i = 0; i < count; i++) {
        put_little_endian(wav->file.stream, (uint16_t)samples[i], SAMPLE_BYTES);
    }
    wav->bytes += (uint32_t)count * SAMPLE_BYTES;
    return !ferror(wav->file.stream) || fail(wav, stream_write_failure(), error);
}

bool wav_commit(wav_file *wav, cp1610_error *error) {
    if (wav->file.can_rewind) {
        if (fseek(wav->file.stream, 0, SEEK_SET) != 0) return fail(wav, strerror(errno), error);
        put_header(wav, wav->bytes);
        fseek(wav->file.stream, 0, SEEK_END); /* for whoever shares the descriptor */
    }
    return output_commit(&wav->file, 1, error);
}
