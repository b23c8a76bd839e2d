#include "machine/intv/flash_save.h"

#include "base/error.h"

/* jzIntv's file is only the words, low byte first. */
enum { SECTOR_BYTES = 2 * CP_JLP_SECTOR_WORDS };

#define TOO_LARGE "has %u sectors, but the cartridge has only %u; add --jlp-flash %u"

/* A save is not tied to the program, so that it outlives each new build of a game. */
static void archive_flash(void *subject, cp_archive *archive) {
    cp_jlp *jlp = subject;
    unsigned sectors = (unsigned)cp_archive_number(archive, jlp->sectors, 2);
    if (sectors > jlp->sectors) {
        cp_archive_refuse(archive, TOO_LARGE, sectors, (unsigned)jlp->sectors, sectors);
    }
    cp_jlp_archive_flash(jlp, archive);
}

static const cp_archive_format our_format = {
    {'C', 'P', '1', '6', 'F', 'L', 'S', 'H'}, "flash save", 1, archive_flash};

static size_t word_count(const cp_jlp *jlp) {
    return (size_t)jlp->sectors * CP_JLP_SECTOR_WORDS;
}

static bool is_from_jzintv(const cp1610_file *save) {
    return save->size > 0 && save->size % SECTOR_BYTES == 0 &&
           memcmp(save->data, our_format.signature, sizeof our_format.signature) != 0;
}

static bool load_from_jzintv(cp_jlp *jlp, const cp1610_file *save, cp1610_error *error) {
    size_t words = save->size / 2;
    if (words > word_count(jlp)) {
        unsigned sectors = (unsigned)(save->size / SECTOR_BYTES);
        return cp_fail(error, CP1610_ERROR_DATA, "%s: the flash save " TOO_LARGE,
                       save->name ? save->name : our_format.noun, sectors, (unsigned)jlp->sectors,
                       sectors);
    }
    const uint8_t *bytes = save->data;
    for (size_t i = 0; i < word_count(jlp); i++) {
        jlp->flash[i] = i < words ? (uint16_t) ~(bytes[2 * i] | bytes[2 * i + 1] << 8) : 0;
    }
    return true;
}

static bool save_for_jzintv(const cp_jlp *jlp, cp1610_bytes *save, cp1610_error *error) {
    cp_buffer out = {0};
    for (size_t i = 0; i < word_count(jlp); i++) {
        uint16_t word = (uint16_t)~jlp->flash[i];
        cp_buffer_append(&out, (uint8_t[]){(uint8_t)word, (uint8_t)(word >> 8)}, 2);
    }
    return cp_buffer_finish(&out, save, error);
}

bool cp_flash_load(cp1610_machine *machine, cp_jlp *jlp, const cp1610_file *save,
                   cp1610_error *error) {
    bool foreign = is_from_jzintv(save);
    bool ok = foreign ? load_from_jzintv(jlp, save, error)
                      : cp_archive_load(&our_format, jlp, save, error);
    if (!ok) return false;
    machine->flash_is_jzintvs = foreign;
    jlp->flash_changed = false;
    return true;
}

bool cp_flash_save(cp1610_machine *machine, cp_jlp *jlp, cp1610_bytes *save, cp1610_error *error) {
    bool ok = machine->flash_is_jzintvs ? save_for_jzintv(jlp, save, error)
                                        : cp_archive_save(&our_format, jlp, save, error);
    if (ok) jlp->flash_changed = false;
    return ok;
}
