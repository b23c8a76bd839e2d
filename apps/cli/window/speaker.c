#include "cli/window/speaker.h"

#include <math.h>

#include "program/setup.h"

/* Half of this breaks up in PulseAudio on a busy machine. */
enum { BLOCK_SAMPLES = 1024 };

bool speaker_open(speaker *out, pace *clock, cp1610_error *error) {
    SDL_AudioSpec wanted = {
        .freq = SOUND_SAMPLE_RATE, .format = AUDIO_S16SYS, .channels = 1, .samples = BLOCK_SAMPLES};
    *out = (speaker){.clock = clock};
    if (sdl.InitSubSystem(SDL_INIT_AUDIO) == 0) {
        out->device = sdl.OpenAudioDevice(NULL, false, &wanted, NULL, 0);
    }
    if (out->device == 0) return sdl_fail(error, "playing without sound");
    sdl.PauseAudioDevice(out->device, false);
    return true;
}

void speaker_close(speaker *out) {
    if (out->device != 0) sdl.CloseAudioDevice(out->device);
}

static void enqueue(const speaker *out, const int16_t *samples, size_t count) {
    sdl.QueueAudio(out->device, samples, (Uint32)(count * sizeof *samples));
}

void speaker_play(void *context, const int16_t *samples, size_t count, bool hurrying) {
    const speaker *out = context;
    double waiting =
        (double)sdl.GetQueuedAudioSize(out->device) / sizeof *samples / SOUND_SAMPLE_RATE;
    pace_advice advice = pace_sound(out->clock, waiting, hurrying);
    if (advice.silence > 0) {
        const int16_t silence[BLOCK_SAMPLES] = {0};
        size_t blocks = (size_t)lround(advice.silence * SOUND_SAMPLE_RATE / BLOCK_SAMPLES);
        for (size_t i = 0; i < blocks; i++) enqueue(out, silence, BLOCK_SAMPLES);
    }
    if (advice.keep) enqueue(out, samples, count);
}
