/* A cartridge that sees only the pins, as a flash cartridge's firmware does. The console's slot is
 * empty, so every word of the program reaches the CPU through `serve`.
 *
 *     cc cartridge.c $(pkg-config --cflags --libs cp1610) */
#include <stdio.h>

#include <cp1610/machine.h>

enum { FIRST = 0x4800, WORDS = 32 }; /* the boot ROM jumps to $4800 if something answers there */

typedef struct cartridge {
    uint16_t address; /* the latch that every device on this bus has */
    uint16_t words[WORDS];
} cartridge;

static void serve(void *context, cp1610_pins *pins) {
    cartridge *self = context;
    uint16_t offset = (uint16_t)(self->address - FIRST);
    bool reads = pins->phase == CP1610_PHASE_DTB || pins->phase == CP1610_PHASE_ADAR;
    if (reads && offset < WORDS) pins->data = self->words[offset];
    if (pins->phase == CP1610_PHASE_DWS && offset < WORDS) self->words[offset] = pins->data;
    /* In ADAR the word on the bus is the next address, whoever put it there. */
    if (pins->phase == CP1610_PHASE_BAR || pins->phase == CP1610_PHASE_ADAR ||
        pins->phase == CP1610_PHASE_INTAK) {
        self->address = pins->data;
    }
}

int main(void) {
    cartridge plugged = {.words = {
                             0x1C0,         /*         CLRR R0        */
                             0x2B9, 100,    /*         MVII #100, R1  */
                             0x0C8,         /* next:   ADDR R1, R0    */
                             0x011,         /*         DECR R1        */
                             0x22C, 0x0003, /*         BNEQ next      */
                             0x240, 0x481F, /*         MVO  R0, $481F */
                             0x000,         /*         HLT            */
                         }};
    cp1610_machine_options options = {.size = sizeof options, .kind = CP1610_MACHINE_INTELLIVISION};
    /* Without this the console would stop a program that runs where it knows of no memory. */
    cp1610_region slot = {.size = sizeof slot, .first = FIRST, .count = WORDS};
    cp1610_probe probe = {.size = sizeof probe, .context = &plugged, .cycle = serve};

    cp1610_error error;
    cp1610_image *nothing = cp1610_image_create(&error);
    cp1610_machine *console = nothing ? cp1610_machine_create(nothing, &options, &error) : NULL;
    cp1610_image_destroy(nothing);
    if (!console || !cp1610_machine_map(console, &slot, &error)) {
        fprintf(stderr, "%s\n", error.message);
        cp1610_machine_destroy(console);
        return 1;
    }
    cp1610_machine_probe(console, &probe);
    cp1610_stop stop = cp1610_machine_run_until(console, 1000000);
    printf("The sum of 1 to 100 is %u\n", plugged.words[WORDS - 1]);
    cp1610_machine_destroy(console);
    return stop == CP1610_STOP_HALT ? 0 : 1;
}
