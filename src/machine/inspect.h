/* A look inside the console, for the debugger and the profiler. Nothing here changes the run. */
#ifndef CP_MACHINE_INSPECT_H
#define CP_MACHINE_INSPECT_H

#include "cp1610/machine.h"

bool cp_machine_is_pal(const cp1610_machine *machine);

/* The CRC-32 by which snapshots know the program. */
uint32_t cp_machine_program_crc(const cp1610_machine *machine);

/* No snapshot of this machine is ever larger. */
size_t cp_machine_snapshot_limit(cp1610_machine *machine);

/* "default", "datasheet", "measured", "jzintv" or "unknown". */
const char *cp_timing_name(cp1610_timing timing);

enum { CP_SPRITE_COUNT = 8, CP_BACKTAB = 0x0200, CP_CARD_COLUMNS = 20, CP_CARD_ROWS = 12 };

/* A sprite's four registers, taken apart. */
typedef struct cp_sprite {
    unsigned x, y; /* (8, 8) is the top left of the background; an x of 0 turns the sprite off */
    bool visible, interacts, behind;
    bool flip_x, flip_y;
    unsigned scale_x; /* 1 or 2 */
    unsigned scale_y; /* scan lines a row: 1, 2, 4 or 8; a background pixel is 2 */
    unsigned rows;    /* 8 or 16 */
    bool in_gram;
    unsigned card; /* without the bits that the STIC ignores */
    unsigned color;
    unsigned collisions; /* bits 0 to 7 the sprites, 8 the background, 9 the border */
} cp_sprite;

typedef struct cp_stic_view {
    cp_sprite sprites[CP_SPRITE_COUNT];
    bool foreground_background; /* else colour stack mode */
    bool display_on;            /* the picture being drawn, or in VBlank the last one */
    bool registers_open, graphics_open;
    unsigned color_stack[4], border_color;
    unsigned delay_x, delay_y;
    bool extend_left, extend_top;
} cp_stic_view;

/* False on a bare machine. BACKTAB, GROM and GRAM are there for cp1610_cpu_peek at any time. */
bool cp_machine_view_stic(const cp1610_machine *machine, cp_stic_view *view);

/* The picture that the STIC would draw from BACKTAB, GRAM and its registers as they are now. It
 * replaces that of cp1610_machine_picture, and is NULL on a bare machine. */
const cp1610_picture *cp_machine_picture_now(cp1610_machine *machine);

typedef struct cp_period_view {
    unsigned period; /* as it was written */
    uint32_t cycles; /* of a tone's wave, a step of the noise or a ramp of the envelope */
} cp_period_view;

typedef struct cp_channel_view {
    cp_period_view wave;
    bool tone, noise;
    unsigned volume;
    unsigned envelope; /* 0 for that volume; else 1, 2 or 3 for its quarter, half or whole */
} cp_channel_view;

typedef struct cp_psg_view {
    cp_channel_view channels[3];
    cp_period_view noise, envelope;
    unsigned shape;
} cp_psg_view;

/* Chip 0 is the console's and 1 the ECS's. False if there is no such one. */
bool cp_machine_view_psg(const cp1610_machine *machine, unsigned chip, cp_psg_view *view);

/* A hushed machine makes no samples, and runs as fast as one without sound. */
void cp_machine_hush(cp1610_machine *machine, bool hushed);

/* The echo is what the sound's filters remember. A snapshot leaves it out, so as to be the same at
 * every sample rate, and loading one clicks. To go on without a click, save the echo too, once the
 * samples have been taken, and load it after the snapshot. */
bool cp_machine_save_echo(cp1610_machine *machine, cp1610_bytes *echo, cp1610_error *error);
bool cp_machine_load_echo(cp1610_machine *machine, const cp1610_file *echo, cp1610_error *error);
enum { CP_ECHO_SIZE_LIMIT = 1024 };

/* In cycles. A frame begins with its interrupt request. */
typedef struct cp_frame_view {
    uint32_t position;  /* since this frame began */
    uint32_t length;    /* of a frame */
    uint32_t available; /* of which the STIC leaves this many to the CPU, with the display on */
    uint32_t register_window; /* the STIC's registers close at this position */
    uint32_t graphics_window; /* and GRAM and GROM at this one */
} cp_frame_view;

/* On a bare machine each budget is the whole frame. */
cp_frame_view cp_machine_view_frame(const cp1610_machine *machine);

/* The cycle at which `count` more frames are complete; the first is the one under way. */
uint64_t cp_machine_end_of_frames(const cp1610_machine *machine, uint64_t count);

/* False on a bare machine. */
bool cp_machine_is_system_ram(const cp1610_machine *machine, uint16_t address);

/* The add-ons that are attached, and which of them have a ROM file. */
typedef struct cp_equipment {
    bool ecs, voice, jlp;
    bool ecs_rom, voice_rom;
    size_t flash_bytes;
} cp_equipment;

cp_equipment cp_machine_view_equipment(const cp1610_machine *machine);

static inline bool cp_machine_has_ecs(const cp1610_machine *machine) {
    return cp_machine_view_equipment(machine).ecs;
}

/* After a fault: whether the program went where only one of Mattel's ROMs has code. */
bool cp_machine_lacked_firmware(const cp1610_machine *machine);

/* The page selected at an address, 0 to 15, or -1 if the cartridge has no pages there. */
int cp_machine_page_at(const cp1610_machine *machine, uint16_t address);

/* Where in the image an address leads: elsewhere only within an Intellicart's banked window. */
uint16_t cp_machine_image_address(const cp1610_machine *machine, uint16_t address);

typedef enum cp_hazard {
    CP_HAZARD_MISSED_ROW,       /* the bus was granted too late; `detail` is the row */
    CP_HAZARD_MISSED_INTERRUPT, /* INTRM was withdrawn before the CPU took it */
    CP_HAZARD_STIC_CLOSED,      /* a register was read or written; `detail` is the address */
    CP_HAZARD_GRAPHICS_CLOSED   /* likewise GRAM or GROM */
} cp_hazard;

/* Returns true to end the run with CP1610_STOP_REQUEST; cp1610_cpu_stop would not do, since some
 * hazards come between the CPU's runs. The rules for the CPU's callbacks hold. */
typedef bool cp_hazard_handler(void *context, cp_hazard hazard, uint16_t detail);

/* Replaces the handler, or removes it when given NULL. */
void cp_machine_on_hazard(cp1610_machine *machine, cp_hazard_handler *handler, void *context);

#endif
