#include "cli/run/char_device.h"

#include <errno.h>

#include "base/error.h"
#include "cli/cli.h"
#include "host/stream.h"

enum { END_OF_INPUT = 0xFFFF };

static void refill(char_device *device) {
    /* A prompt must show before the program waits for its answer. */
    if (fflush(stdout) != 0) {
        cp1610_cpu_stop(device->cpu);
        return;
    }
    bool more = true;
    device->next = device->count = 0;
    while (more && device->count == 0 && !interrupt_pending()) {
        device->count = sizeof device->input;
        more = stream_read_input(device->input, &device->count, STREAM_WAIT_FOR_EVER);
    }
    bool failed = !more && errno != 0;
    if (failed) {
        cp_fail(&device->failure, CP1610_ERROR_FILE, "cannot read standard input: %s",
                strerror(errno));
    }
    if (failed || interrupt_pending()) cp1610_cpu_stop(device->cpu);
}

static uint16_t take_byte(void *context, uint16_t address) {
    (void)address;
    char_device *device = context;
    if (device->next == device->count) refill(device);
    return device->next < device->count ? device->input[device->next++] : END_OF_INPUT;
}

static void capture(char_device *device, uint8_t byte) {
    cp_buffer_append_byte(&device->captured, byte);
    if (!device->captured.failed && device->captured.size <= CHAR_DEVICE_CAPTURE_LIMIT) return;
    cp_fail(&device->failure, CP1610_ERROR_DATA,
            "the program wrote more than the %d MB that --json can hold",
            CHAR_DEVICE_CAPTURE_LIMIT >> 20);
    cp1610_cpu_stop(device->cpu);
}

static void put_byte(void *context, uint16_t address, uint16_t value) {
    (void)address;
    char_device *device = context;
    uint8_t byte = (uint8_t)value;
    if (device->capturing) {
        capture(device, byte);
        return;
    }
    device->in_line = byte != '\n';
    if (stream_put(byte, stdout) == EOF) cp1610_cpu_stop(device->cpu);
}

bool char_device_map(char_device *device, cp1610_machine *machine, uint16_t address,
                     cp1610_error *error) {
    device->cpu = cp1610_machine_cpu(machine);
    cp1610_region region = {.size = sizeof region,
                            .first = address,
                            .count = 1,
                            .context = device,
                            .read = take_byte,
                            .write = put_byte};
    return cp1610_machine_map(machine, &region, error);
}
