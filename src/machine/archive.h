/* Saving and loading state field by field, the same on every compiler and byte order.
 *
 * A device has one function for both directions, which names its fields in order:
 *
 *     void cp_timer_archive(cp_timer *timer, cp_archive *archive) {
 *         uint16_t period = cp_archive_u16(archive, &timer->period, 0x0FFF);
 *         cp_archive_u16(archive, &timer->count, period);
 *         if (cp_archive_is_loading(archive)) reschedule(timer);
 *     }
 *
 * Loading calls it twice: first to check, which stores nothing, and then, if all was well, to load.
 * So a test that involves several fields uses the values returned, never the fields themselves. */
#ifndef CP_MACHINE_ARCHIVE_H
#define CP_MACHINE_ARCHIVE_H

#include "base/buffer.h"
#include "cp1610/image.h"

typedef enum cp_archive_mode { CP_ARCHIVE_SAVE, CP_ARCHIVE_CHECK, CP_ARCHIVE_LOAD } cp_archive_mode;

typedef struct cp_archive {
    cp_archive_mode mode;
    cp_buffer output;
    size_t growth; /* that the output would have if all memory had changed */
    const uint8_t *input, *input_end;
    bool refused;
    const char *name, *noun; /* of the file and of its kind, for messages */
    cp1610_error *error;
} cp_archive;

static inline bool cp_archive_is_loading(const cp_archive *archive) {
    return archive->mode == CP_ARCHIVE_LOAD;
}

/* Each returns the value in the archive. One above `max` is refused, and 0 is returned. */
bool cp_archive_bool(cp_archive *archive, bool *field);
uint8_t cp_archive_u8(cp_archive *archive, uint8_t *field, uint8_t max);
uint16_t cp_archive_u16(cp_archive *archive, uint16_t *field, uint16_t max);
uint32_t cp_archive_u32(cp_archive *archive, uint32_t *field, uint32_t max);
uint64_t cp_archive_u64(cp_archive *archive, uint64_t *field, uint64_t max);

/* A number of `size` bytes that is only compared: saves `ours`, and returns the archive's. */
uint64_t cp_archive_number(cp_archive *archive, uint64_t ours, size_t size);

/* Refuses the file as damaged unless the condition holds. */
void cp_archive_require(cp_archive *archive, bool condition);

/* Refuses the file. The message continues "FILE: the snapshot "; only the first is kept. */
void cp_archive_refuse(cp_archive *archive, const char *format, ...) CP_PRINTF(2, 3);

/* The CRC-32 of a ROM's file, or 0 for no file. A snapshot that was made with another is refused.
 */
void cp_archive_rom(cp_archive *archive, uint32_t crc, const char *noun, const char *option);

/* Memory, of which only the runs that differ from a baseline are stored. */
typedef struct cp_archive_memory {
    uint16_t *words;
    const uint16_t *baseline; /* NULL for zeros */
    uint32_t count;
    unsigned width; /* wider words are refused; 0 means 16 */
    /* Unless NULL, told of each run of words that loading changed. */
    void (*changed)(void *context, uint32_t index, uint32_t count);
    void *context;
} cp_archive_memory;

void cp_archive_words(cp_archive *archive, const cp_archive_memory *memory);

/* A kind of file: a signature, a version, the fields, and a CRC-32 of all that. */
typedef struct cp_archive_format {
    char signature[8];
    const char *noun;
    uint16_t version;
    void (*fields)(void *subject, cp_archive *archive);
} cp_archive_format;

/* The version that a file claims, or 0 if it is not of that kind. */
unsigned cp_archive_version(const cp_archive_format *format, const cp1610_file *file);

bool cp_archive_save(const cp_archive_format *format, void *subject, cp1610_bytes *bytes,
                     cp1610_error *error);

/* A size that no file of this subject exceeds, whatever its state; 0 if memory runs out. */
size_t cp_archive_size_limit(const cp_archive_format *format, void *subject);

/* Changes nothing unless it succeeds. */
bool cp_archive_load(const cp_archive_format *format, void *subject, const cp1610_file *file,
                     cp1610_error *error);

#endif
