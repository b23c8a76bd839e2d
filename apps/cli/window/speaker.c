#include "cli/window/speaker.h"

#include <math.h>

#include "host/clock.h"
#include "program/setup.h"

/* Half of this breaks up in PulseAudio on a busy machine. */
enum { BLOCK_SAMPLES = 1024 };

enum { SECONDS_BETWEEN_TRIES = 2 };

static void enqueue(const speaker *out, const int16_t *samples, size_t count) {
    sdl.QueueAudio(out->device, samples, (Uint32)(count * sizeof *samples));
}

static void play(void *context, const int16_t *samples, size_t count, bool hurrying) {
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

static bool open_device(speaker *out) {
    SDL_AudioSpec wanted = {
        .freq = SOUND_SAMPLE_RATE, .format = AUDIO_S16SYS, .channels = 1, .samples = BLOCK_SAMPLES};
    out->device = sdl.OpenAudioDevice(NULL, false, &wanted, NULL, 0);
    if (out->device == 0) return false;
    out->driver = sdl.GetCurrentAudioDriver();
    out->front->hear = play;
    out->front->context = out;
    sdl.PauseAudioDevice(out->device, false);
    return true;
}

void speaker_open(speaker *out, pace *clock, panel *front) {
    *out = (speaker){front, clock};
    if ((sdl.InitSubSystem(SDL_INIT_AUDIO) != 0 || !open_device(out)) && !front->muted) {
        panel_log(front, false, "playing without sound: %s", sdl.GetError());
    }
}

void speaker_close(speaker *out) {
    if (out->device == 0) return;
    sdl.CloseAudioDevice(out->device);
    out->device = 0;
    out->front->hear = NULL;
    out->clock->surplus = 0;
}

void speaker_notice_device(speaker *out) {
    if (out->device == 0 && open_device(out)) panel_log(out->front, false, "the sound is back");
}

/* A sound server that was restarted needs a new connection, hence the driver's fresh start. */
void speaker_tend(speaker *out) {
    if (out->device != 0 && sdl.GetAudioDeviceStatus(out->device) == SDL_AUDIO_STOPPED) {
        speaker_close(out);
        panel_log(out->front, false, "the sound device is gone; looking for another");
    }
    if (out->device != 0 || !out->driver || clock_seconds() < out->next_try) return;
    out->next_try = clock_seconds() + SECONDS_BETWEEN_TRIES;
    if (sdl.AudioInit(out->driver) == 0) speaker_notice_device(out);
}
