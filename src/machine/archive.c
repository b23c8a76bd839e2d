#include "machine/archive.h"

#include <stdio.h>
#include <string.h>

#include "base/crc32.h"
#include "base/error.h"

enum { SIGNATURE_SIZE = 8, VERSION_SIZE = 2, CRC_SIZE = 4, RUN_FIELD_SIZE = 3 };

/* Memory is compared and written this many words at a time. */
enum { CHUNK = 256 };

/* A run goes on over fewer unchanged words than this, since a new one would cost more. */
enum { RUN_GAP = 4 };

void cp_archive_refuse(cp_archive *archive, const char *format, ...) {
    if (archive->refused) return;
    archive->refused = true;
    char reason[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    cp_fail(archive->error, CP1610_ERROR_DATA, "%s: the %s %s", archive->name, archive->noun,
            reason);
}

void cp_archive_require(cp_archive *archive, bool condition) {
    if (!condition && archive->mode != CP_ARCHIVE_SAVE) {
        cp_archive_refuse(archive, "is damaged: it holds an impossible value");
    }
}

/* The next `size` bytes of the input, or NULL. */
static const uint8_t *take(cp_archive *archive, size_t size) {
    if (size > (size_t)(archive->input_end - archive->input)) {
        cp_archive_refuse(archive, "is damaged: it ends too soon");
    }
    if (archive->refused) return NULL;
    archive->input += size;
    return archive->input - size;
}

static uint64_t big_endian(const uint8_t *bytes, size_t size) {
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) value = value << 8 | bytes[i];
    return value;
}

uint64_t cp_archive_number(cp_archive *archive, uint64_t ours, size_t size) {
    if (archive->mode != CP_ARCHIVE_SAVE) {
        const uint8_t *bytes = take(archive, size);
        return bytes ? big_endian(bytes, size) : 0;
    }
    uint8_t bytes[sizeof ours];
    for (size_t i = 0; i < size; i++) bytes[i] = (uint8_t)(ours >> 8 * (size - 1 - i));
    cp_buffer_append(&archive->output, bytes, size);
    return ours;
}

void cp_archive_rom(cp_archive *archive, uint32_t crc, const char *noun, const char *option) {
    uint64_t theirs = cp_archive_number(archive, crc, CRC_SIZE);
    if (theirs == crc) return;
    if (theirs == 0) cp_archive_refuse(archive, "was made without an %s file", noun);
    cp_archive_refuse(archive, "was made with %s %s file; give the same one with %s",
                      crc == 0 ? "an" : "another", noun, option);
}

static uint64_t bounded(cp_archive *archive, uint64_t ours, size_t size, uint64_t max) {
    uint64_t value = cp_archive_number(archive, ours, size);
    cp_archive_require(archive, value <= max);
    return archive->refused ? 0 : value;
}

bool cp_archive_bool(cp_archive *archive, bool *field) {
    bool value = bounded(archive, *field, 1, 1);
    if (cp_archive_is_loading(archive)) *field = value;
    return value;
}

uint8_t cp_archive_u8(cp_archive *archive, uint8_t *field, uint8_t max) {
    uint8_t value = (uint8_t)bounded(archive, *field, sizeof value, max);
    if (cp_archive_is_loading(archive)) *field = value;
    return value;
}

uint16_t cp_archive_u16(cp_archive *archive, uint16_t *field, uint16_t max) {
    uint16_t value = (uint16_t)bounded(archive, *field, sizeof value, max);
    if (cp_archive_is_loading(archive)) *field = value;
    return value;
}

uint32_t cp_archive_u32(cp_archive *archive, uint32_t *field, uint32_t max) {
    uint32_t value = (uint32_t)bounded(archive, *field, sizeof value, max);
    if (cp_archive_is_loading(archive)) *field = value;
    return value;
}

uint64_t cp_archive_u64(cp_archive *archive, uint64_t *field, uint64_t max) {
    uint64_t value = bounded(archive, *field, sizeof value, max);
    if (cp_archive_is_loading(archive)) *field = value;
    return value;
}

static uint32_t chunk_size(uint32_t index, uint32_t end) {
    return end - index < CHUNK ? end - index : CHUNK;
}

/* Good for one chunk. */
static const uint16_t *baseline_at(const cp_archive_memory *memory, uint32_t index) {
    static const uint16_t zeros[CHUNK];
    return memory->baseline ? memory->baseline + index : zeros;
}

/* The first word from `index` on that differs from the baseline, or the end of the memory. */
static uint32_t next_difference(const cp_archive_memory *memory, uint32_t index) {
    while (index < memory->count) {
        uint32_t size = chunk_size(index, memory->count);
        const uint16_t *baseline = baseline_at(memory, index);
        if (memcmp(memory->words + index, baseline, size * sizeof *baseline) != 0) {
            while (memory->words[index] == *baseline++) index++;
            return index;
        }
        index += size;
    }
    return index;
}

static uint32_t run_end(const cp_archive_memory *memory, uint32_t index) {
    uint32_t end = index;
    for (; index < memory->count && index < end + RUN_GAP; index++) {
        if (memory->words[index] != *baseline_at(memory, index)) end = index + 1;
    }
    return end;
}

static size_t word_size(const cp_archive_memory *memory) {
    return memory->width > 0 && memory->width <= 8 ? 1 : 2;
}

static void save_run(cp_archive *archive, const cp_archive_memory *memory, uint32_t index,
                     uint32_t end) {
    bool wide = word_size(memory) == 2;
    cp_archive_number(archive, end - index, RUN_FIELD_SIZE);
    cp_archive_number(archive, index, RUN_FIELD_SIZE);
    while (index < end) {
        uint8_t bytes[2 * CHUNK], *next = bytes;
        for (uint32_t stop = index + chunk_size(index, end); index < stop; index++) {
            if (wide) *next++ = (uint8_t)(memory->words[index] >> 8);
            *next++ = (uint8_t)memory->words[index];
        }
        cp_buffer_append(&archive->output, bytes, (size_t)(next - bytes));
    }
}

static void save_words(cp_archive *archive, const cp_archive_memory *memory) {
    size_t start = archive->output.size;
    uint32_t index = next_difference(memory, 0);
    while (index < memory->count) {
        uint32_t end = run_end(memory, index);
        save_run(archive, memory, index, end);
        index = next_difference(memory, end);
    }
    cp_archive_number(archive, 0, RUN_FIELD_SIZE);
    /* Each run's two fields but the first's take less than the gap before it would have. */
    size_t most = 2 * (size_t)memory->count + 3 * (size_t)RUN_FIELD_SIZE;
    archive->growth += most - (archive->output.size - start);
}

/* Stores only what differs, so that the CPU keeps what it has decoded from the rest. */
static void store(const cp_archive_memory *memory, uint32_t index, const uint16_t *values,
                  uint32_t count) {
    uint16_t *words = memory->words + index;
    if (memcmp(words, values, count * sizeof *words) == 0) return;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t first = i;
        for (; i < count && words[i] != values[i]; i++) words[i] = values[i];
        if (i > first && memory->changed) {
            memory->changed(memory->context, index + first, i - first);
        }
    }
}

static void restore_baseline(const cp_archive_memory *memory, uint32_t index, uint32_t end) {
    for (; index < end; index += CHUNK) {
        store(memory, index, baseline_at(memory, index), chunk_size(index, end));
    }
}

static void load_run(cp_archive *archive, const cp_archive_memory *memory, uint32_t index,
                     uint32_t end) {
    bool wide = word_size(memory) == 2;
    const uint8_t *bytes = take(archive, (end - index) * word_size(memory));
    for (; bytes && index < end; index += CHUNK) {
        uint16_t values[CHUNK];
        uint32_t size = chunk_size(index, end), bits = 0;
        for (uint32_t i = 0; i < size; i++) {
            values[i] = (uint16_t)(wide ? bytes[2 * i] << 8 | bytes[2 * i + 1] : bytes[i]);
            bits |= values[i];
        }
        bytes += size * word_size(memory);
        cp_archive_require(archive, memory->width == 0 || bits >> memory->width == 0);
        if (cp_archive_is_loading(archive)) store(memory, index, values, size);
    }
}

static void load_words(cp_archive *archive, const cp_archive_memory *memory) {
    uint32_t done = 0, count;
    while ((count = (uint32_t)bounded(archive, 0, RUN_FIELD_SIZE, memory->count)) > 0) {
        uint32_t index = (uint32_t)bounded(archive, 0, RUN_FIELD_SIZE, memory->count - count);
        cp_archive_require(archive, index >= done);
        if (cp_archive_is_loading(archive)) restore_baseline(memory, done, index);
        done = index + count;
        load_run(archive, memory, index, done);
    }
    if (cp_archive_is_loading(archive)) restore_baseline(memory, done, memory->count);
}

void cp_archive_words(cp_archive *archive, const cp_archive_memory *memory) {
    if (archive->mode == CP_ARCHIVE_SAVE) {
        save_words(archive, memory);
    } else {
        load_words(archive, memory);
    }
}

static cp_archive save_all(const cp_archive_format *format, void *subject) {
    cp_archive archive = {.mode = CP_ARCHIVE_SAVE};
    cp_buffer_append(&archive.output, format->signature, SIGNATURE_SIZE);
    cp_archive_number(&archive, format->version, VERSION_SIZE);
    format->fields(subject, &archive);
    cp_archive_number(&archive, cp_crc32(0, archive.output.data, archive.output.size), CRC_SIZE);
    return archive;
}

bool cp_archive_save(const cp_archive_format *format, void *subject, cp1610_bytes *bytes,
                     cp1610_error *error) {
    cp_archive archive = save_all(format, subject);
    return cp_buffer_finish(&archive.output, bytes, error);
}

size_t cp_archive_size_limit(const cp_archive_format *format, void *subject) {
    enum { ROOM_FOR_QUEUES = 4096 };
    cp_archive archive = save_all(format, subject);
    size_t limit =
        archive.output.failed ? 0 : archive.output.size + archive.growth + ROOM_FOR_QUEUES;
    cp_buffer_free(&archive.output);
    return limit;
}

unsigned cp_archive_version(const cp_archive_format *format, const cp1610_file *file) {
    const uint8_t *data = file->data;
    if (file->size < SIGNATURE_SIZE + VERSION_SIZE) return 0;
    if (memcmp(data, format->signature, SIGNATURE_SIZE) != 0) return 0;
    return (unsigned)big_endian(data + SIGNATURE_SIZE, VERSION_SIZE);
}

/* Checks what surrounds the fields, and points the archive at them. */
static void open_file(cp_archive *archive, const cp_archive_format *format,
                      const cp1610_file *file) {
    const uint8_t *data = file->data;
    if (file->size < SIGNATURE_SIZE + VERSION_SIZE + CRC_SIZE) {
        cp_archive_refuse(archive, file->size == 0 ? "is empty" : "is damaged: it ends too soon");
        return;
    }
    archive->input = data + SIGNATURE_SIZE + VERSION_SIZE;
    archive->input_end = data + file->size - CRC_SIZE;
    unsigned version = cp_archive_version(format, file);
    if (cp_crc32(0, data, file->size - CRC_SIZE) != big_endian(archive->input_end, CRC_SIZE)) {
        cp_archive_refuse(archive, "is damaged or cut short: its checksum is wrong");
    } else if (version != format->version) {
        cp_archive_refuse(archive,
                          "has format %u, and this release of cp1610 reads up to format %u",
                          version, (unsigned)format->version);
    }
}

bool cp_archive_load(const cp_archive_format *format, void *subject, const cp1610_file *file,
                     cp1610_error *error) {
    const char *name = file->name ? file->name : format->noun;
    size_t compared = file->size < SIGNATURE_SIZE ? file->size : SIGNATURE_SIZE;
    if (compared > 0 && memcmp(file->data, format->signature, compared) != 0) {
        return cp_fail(error, CP1610_ERROR_DATA, "%s: not a cp1610 %s", name, format->noun);
    }
    cp_archive check = {
        .mode = CP_ARCHIVE_CHECK, .name = name, .noun = format->noun, .error = error};
    open_file(&check, format, file);
    if (check.refused) return false;

    cp_archive load = check;
    format->fields(subject, &check);
    if (check.input != check.input_end) cp_archive_refuse(&check, "is damaged: it is too long");
    if (check.refused) return false;

    load.mode = CP_ARCHIVE_LOAD;
    format->fields(subject, &load);
    return true;
}
