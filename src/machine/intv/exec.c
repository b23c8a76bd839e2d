#include "machine/intv/exec.h"

#include <string.h>

#include "base/crc32.h"
#include "image/image.h"

enum { HLT_OPCODE = 0x0000 };

bool cp_exec_init(cp_exec *exec, cp1610_machine *machine, const cp1610_file *file,
                  cp1610_error *error) {
    exec->machine = machine;
    exec->built_in = !file;
    if (file) {
        const uint8_t *bytes = file->data;
        exec->has_annex = file->size > CP_EXEC_BYTES;
        if (exec->has_annex) cp_words_from_bytes(exec->annex, bytes, CP_EXEC_ANNEX_WORDS);
        cp_words_from_bytes(exec->initial, bytes + file->size - CP_EXEC_BYTES, CP_EXEC_WORDS);
        exec->file_crc = cp_crc32(0, file->data, file->size);
    } else if (!cp_firmware_exec(exec->initial, error)) {
        return false;
    }
    memcpy(exec->words, exec->initial, sizeof exec->words);
    return true;
}

/* A snapshot may have brought an earlier release's boot ROM with it. */
void cp_exec_reset(cp_exec *exec) {
    if (exec->built_in) memcpy(exec->words, exec->initial, sizeof exec->words);
    exec->booting = false;
}

static uint16_t read_boot_only(void *context, uint16_t address) {
    cp_exec *exec = context;
    if (!exec->booting && cp_machine_is_fetching(exec->machine, address)) {
        return cp_machine_refuse_fetch(exec->machine);
    }
    return exec->words[address - CP_EXEC_FIRST];
}

static cp1610_region part(cp_exec *exec, uint16_t first, uint16_t end) {
    return (cp1610_region){.first = first,
                           .count = (uint32_t)(end - first),
                           .memory = &exec->words[first - CP_EXEC_FIRST],
                           .read_only = true,
                           .context = exec};
}

cp1610_region cp_exec_lower_region(cp_exec *exec) {
    return part(exec, CP_EXEC_FIRST, CP_EXEC_BOOT_ONLY);
}

cp1610_region cp_exec_upper_region(cp_exec *exec) {
    cp1610_region region = part(exec, CP_EXEC_BOOT_ONLY, CP_EXEC_END);
    if (exec->built_in) region.read = read_boot_only;
    return region;
}

void cp_exec_overhear(cp_exec *exec, cp1610_output pin) {
    cp1610_cpu *cpu = exec->machine->cpu;
    uint16_t address = cp1610_cpu_instruction_address(cpu);
    if (!exec->built_in || !cp_exec_covers(address)) return;
    if (pin == CP1610_OUTPUT_PCIT) exec->booting = true;
    if (pin == CP1610_OUTPUT_TCI) exec->booting = false;
    if (pin == CP1610_OUTPUT_HALT && cp1610_cpu_peek(cpu, address) == HLT_OPCODE) {
        cp_machine_raise_fault(exec->machine);
        /* The CPU is started again, so that each further run meets the same fault. */
        cp1610_cpu_set_input(cpu, CP1610_INPUT_STPST, true);
        cp1610_cpu_set_input(cpu, CP1610_INPUT_STPST, false);
    }
}

void cp_exec_archive(cp_exec *exec, cp_archive *archive) {
    bool was_built_in = cp_archive_number(archive, exec->built_in, 1);
    bool same_file = cp_archive_number(archive, exec->file_crc, 4) == exec->file_crc;
    if (was_built_in && !exec->built_in) {
        cp_archive_refuse(archive, "was made with the built-in boot ROM, not with an EXEC file");
    } else if (!was_built_in && exec->built_in) {
        cp_archive_refuse(archive, "was made with an EXEC file; give the same one with --exec");
    } else if (!same_file) {
        cp_archive_refuse(archive, "was made with another EXEC file");
    }
    cp_archive_bool(archive, &exec->booting);

    /* The built-in ROM is stored whole: the CPU or its stack may point into it, and a later
     * release's will differ. */
    const uint16_t *baseline = exec->built_in ? NULL : exec->initial;
    cp_archive_mapped(archive, exec->machine->cpu, CP_EXEC_FIRST,
                      (cp_archive_memory){exec->words, baseline, CP_EXEC_WORDS});
}
