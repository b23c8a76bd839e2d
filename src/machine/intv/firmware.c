#include "machine/intv/firmware.h"

#include "base/error.h"
#include "cp1610/asm.h"
#include "machine/intv/ecs.h"
#include "machine/intv/voice/sequencer.h"

static const uint8_t boot_source[] = {
#include "firmware/boot.asm.inc"
};

enum { EXEC_2_BYTES = CP_EXEC_BYTES + 2 * CP_EXEC_ANNEX_WORDS };

static const char *guess_from(size_t size) {
    switch (size) {
    case CP_EXEC_BYTES:
    case EXEC_2_BYTES: return "; is it an EXEC?";
    case CP_GROM_BYTES: return "; is it a GROM?";
    case CP_ECS_ROM_BYTES: return "; is it an ECS ROM?";
    default: return "";
    }
}

static bool check_size(const cp1610_file *file, const char *kind, size_t size,
                       cp1610_error *error) {
    if (!file || file->size == size) return true;
    return cp_fail(error, CP1610_ERROR_DATA, "%s: %s has %zu bytes, but this file has %zu%s",
                   file->name ? file->name : "the file", kind, size, file->size,
                   guess_from(file->size));
}

bool cp_firmware_check(const cp1610_machine_options *options, cp1610_error *error) {
    bool second_model = options->exec && options->exec->size == EXEC_2_BYTES;
    return (second_model || check_size(options->exec, "an EXEC", CP_EXEC_BYTES, error)) &&
           check_size(options->grom, "a GROM", CP_GROM_BYTES, error) &&
           check_size(options->ecs_rom, "an ECS ROM", CP_ECS_ROM_BYTES, error) &&
           check_size(options->voice_rom, "an Intellivoice ROM", CP_SPEECH_ROM_BYTES, error);
}

bool cp_firmware_exec(uint16_t exec[CP_EXEC_WORDS], cp1610_error *error) {
    const cp1610_file source = {"boot.asm", boot_source, sizeof boot_source};
    cp1610_assembly *assembly = cp1610_assemble(&source, NULL, error);
    if (!assembly) return false;
    const cp1610_image *image = cp1610_assembly_image(assembly);
    if (!image) {
        cp_fail(error, CP1610_ERROR_DATA, "the built-in boot ROM does not assemble");
        cp1610_assembly_destroy(assembly);
        return false;
    }
    memset(exec, 0, CP_EXEC_WORDS * sizeof *exec);
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        memcpy(&exec[span->first - CP_EXEC_FIRST], span->words, span->count * sizeof *exec);
    }
    cp1610_assembly_destroy(assembly);
    return true;
}
