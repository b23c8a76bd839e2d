/* A CPU with something around it: flat RAM (the bare machine), or an Intellivision.
 *
 *     cp1610_machine *machine = cp1610_machine_create(image, NULL, &error);
 *     cp1610_machine_set_controller(machine, 0, CP1610_KEY_ENTER, CP1610_DISC_RELEASED);
 *     cp1610_machine_run_until(machine, cp1610_machine_frame_end(machine));
 *     show(cp1610_machine_picture(machine));
 *     cp1610_machine_destroy(machine);
 *
 * A machine is deterministic: the same image, options and input give the same result, however the
 * run is sliced. Do not run, reset, save or load it from one of its callbacks. */
#ifndef CP1610_MACHINE_H
#define CP1610_MACHINE_H

#include "cpu.h"
#include "image.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cp1610_machine cp1610_machine;

typedef enum cp1610_machine_kind {
    CP1610_MACHINE_AUTO, /* the console for an image with a cartridge header or a boot hook */
    CP1610_MACHINE_BARE,
    CP1610_MACHINE_INTELLIVISION
} cp1610_machine_kind;

typedef enum cp1610_presence {
    CP1610_AS_DECLARED, /* by the image's variables */
    CP1610_ATTACHED,
    CP1610_DETACHED
} cp1610_presence;

typedef struct cp1610_machine_options {
    size_t size;
    cp1610_machine_kind kind;
    cp1610_timing timing;
    bool pal;
    bool has_entry; /* start at `entry`, after a reset too */
    uint16_t entry;

    /* The console. */
    const cp1610_file *exec, *grom; /* NULL for the built-in ones */
    uint32_t sample_rate;           /* of the sound, or 0 for none */

    /* The bare machine. */
    uint64_t interrupt_period; /* cycles from one INTRM to the next, or 0 for none */
    uint16_t interrupt_vector;

    void *context;
    /* A line for the user, such as that the cartridge wants hardware which is not simulated. */
    void (*notice)(void *context, const char *message);

    /* 0 for the most exact machine that this release has. 1 is release 1.0's, mistakes and all,
     * for repeating a run that was made on it; 2 is release 1.1's. */
    unsigned revision;

    /* The console's add-ons, and the cartridge's JLP board. */
    cp1610_presence ecs, voice, jlp;
    unsigned flash_sectors; /* up to 682, which brings a JLP unless that is detached; or 0 */
    /* Each is used only if its device is attached. The ECS's takes over the boot, and needs
     * Mattel's EXEC. Without the Intellivoice's, only the words that it holds are silent. */
    const cp1610_file *ecs_rom, *voice_rom;

    bool interpret; /* as in cp1610_cpu_options */
} cp1610_machine_options;

/* Copies what it needs from its arguments. `options` may be NULL. */
CP1610_API cp1610_machine *cp1610_machine_create(const cp1610_image *image,
                                                 const cp1610_machine_options *options,
                                                 cp1610_error *error);
CP1610_API void cp1610_machine_destroy(cp1610_machine *machine);

/* Whether the cartridge needs Mattel's ROMs, as a trial on the built-in ones shows. The
 * ROMs in `options`, which may be NULL, play no part. */
CP1610_API bool cp1610_machine_needs_firmware(const cp1610_image *image,
                                              const cp1610_machine_options *options);

/* What the options came to; never AUTO or DEFAULT. */
CP1610_API cp1610_machine_kind cp1610_machine_get_kind(const cp1610_machine *machine);
CP1610_API cp1610_timing cp1610_machine_timing(const cp1610_machine *machine);
CP1610_API unsigned cp1610_machine_revision(const cp1610_machine *machine);
CP1610_API double cp1610_machine_clock_hz(const cp1610_machine *machine);

/* The CPU, for its registers, memory, watches and observer. Run it, map memory and change its cycle
 * count only through the machine. */
CP1610_API cp1610_cpu *cp1610_machine_cpu(cp1610_machine *machine);

/* As cp1610_cpu_map, for a device or memory of your own. It stays on top through resets, loads and
 * bank switches. Snapshots hold none of its state. */
CP1610_API bool cp1610_machine_map(cp1610_machine *machine, const cp1610_region *region,
                                   cp1610_error *error);

/* As cp1610_cpu_probe, but with the machine's own requests shown from the very cycle in which they
 * are made or withdrawn. To answer addresses from the probe, first map an empty region there. */
CP1610_API bool cp1610_machine_probe(cp1610_machine *machine, const cp1610_probe *probe);

/* As cp1610_cpu_run_until and cp1610_cpu_step, with the devices keeping pace. */
CP1610_API cp1610_stop cp1610_machine_run_until(cp1610_machine *machine, uint64_t cycle);
CP1610_API cp1610_stop cp1610_machine_step(cp1610_machine *machine);

/* After CP1610_STOP_FAULT: what went wrong, in a few lines. */
CP1610_API const char *cp1610_machine_fault(const cp1610_machine *machine);

/* The reset button. Time goes on. */
CP1610_API void cp1610_machine_reset(cp1610_machine *machine);

/* Frames completed, and the cycle that completes the next. The bare machine counts frames of the
 * console's length. */
CP1610_API uint64_t cp1610_machine_frames(const cp1610_machine *machine);
CP1610_API uint64_t cp1610_machine_frame_end(const cp1610_machine *machine);

/* The digit keys are CP1610_KEY_0 << digit. */
enum {
    CP1610_KEY_0 = 1 << 0,
    CP1610_KEY_CLEAR = 1 << 10,
    CP1610_KEY_ENTER = 1 << 11,
    CP1610_BUTTON_TOP = 1 << 12,
    CP1610_BUTTON_LEFT = 1 << 13,
    CP1610_BUTTON_RIGHT = 1 << 14
};
enum { CP1610_DISC_RELEASED = -1 };

/* Holds keys and buttons, and the disc at 0 (north) to 15 clockwise, on controller 0 (the left) or
 * 1, or on the ECS's 2 or 3, until the next call. What is held is part of a snapshot. */
CP1610_API void cp1610_machine_set_controller(cp1610_machine *machine, unsigned controller,
                                              unsigned keys, int disc);

typedef enum cp1610_keyboard { CP1610_KEYBOARD_COMPUTER, CP1610_KEYBOARD_MUSIC } cp1610_keyboard;

/* The same for one of the ECS's keyboards. A key is bit 8 * row + column of the matrix, which
 * docs/add-ons.md shows. The music keyboard's 49 rise from bit 0. */
CP1610_API void cp1610_machine_set_keyboard(cp1610_machine *machine, cp1610_keyboard keyboard,
                                            uint64_t keys);

/* 352 by 224 with the border, to be shown at 4:3. A background pixel is two by two of these. */
typedef struct cp1610_picture {
    unsigned width, height;
    const uint8_t *pixels;   /* row by row, each an index into the palette */
    const uint32_t *palette; /* 16 colours as 0xRRGGBB */
} cp1610_picture;

/* The last complete frame, drawn on demand and valid until the next run; NULL on a bare machine. */
CP1610_API const cp1610_picture *cp1610_machine_picture(cp1610_machine *machine);

/* Takes up to `capacity` mono samples and returns how many. Collect them after each frame. */
CP1610_API size_t cp1610_machine_sound(cp1610_machine *machine, int16_t *samples, size_t capacity);

/* Snapshots are exact at any cycle and portable. A load that fails changes nothing. Loading gives
 * the machine the snapshot's revision, with the same CPU, watches and added regions; if memory runs
 * out in that very change, the machine can only be destroyed. */
CP1610_API bool cp1610_machine_save(cp1610_machine *machine, cp1610_bytes *snapshot,
                                    cp1610_error *error);
CP1610_API bool cp1610_machine_load(cp1610_machine *machine, const cp1610_file *snapshot,
                                    cp1610_error *error);

/* A JLP cartridge's flash memory, and whether it changed since it was last saved or loaded. Loading
 * also takes the file of jzIntv's --jlp-savegame, and saving then writes that format. */
CP1610_API bool cp1610_machine_has_flash(const cp1610_machine *machine);
CP1610_API bool cp1610_machine_flash_changed(const cp1610_machine *machine);
CP1610_API bool cp1610_machine_save_flash(cp1610_machine *machine, cp1610_bytes *save,
                                          cp1610_error *error);
CP1610_API bool cp1610_machine_load_flash(cp1610_machine *machine, const cp1610_file *save,
                                          cp1610_error *error);

#ifdef __cplusplus
}
#endif
#endif
