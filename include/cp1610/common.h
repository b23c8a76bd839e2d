/* What every part of libcp1610 shares: the version, errors, timing and returned bytes.
 *
 * A function that can fail returns false or NULL and, unless its `error` is NULL, says why there.
 *
 * A struct that may grow in later releases begins with `size`. Set it to the struct's sizeof and
 * leave the members that you do not need zero; a newer library then gives its new members their
 * defaults:
 *
 *     cp1610_cpu_options options = {.size = sizeof options, .reset_vector = 0x1000};
 *
 * The library has no mutable globals. Each handle may be used by one thread at a time. */
#ifndef CP1610_COMMON_H
#define CP1610_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CP1610_VERSION "1.1.0"

#if defined(_WIN32) && defined(CP1610_BUILDING_SHARED)
#define CP1610_API __declspec(dllexport)
#elif defined(__GNUC__)
#define CP1610_API __attribute__((visibility("default")))
#else
#define CP1610_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum cp1610_status {
    CP1610_OK,
    CP1610_ERROR_ARGUMENT, /* the caller broke a function's contract */
    CP1610_ERROR_DATA,     /* a file's content is damaged, too large, or not what was asked for */
    CP1610_ERROR_FILE,     /* a file could not be read or written */
    CP1610_ERROR_MEMORY
} cp1610_status;

typedef struct cp1610_error {
    cp1610_status status;
    char message[1020]; /* one line, with no full stop or newline */
} cp1610_error;

/* The timing profiles: how many cycles each instruction takes. */
typedef enum cp1610_timing {
    CP1610_TIMING_DEFAULT,   /* DATASHEET, except that the Intellivision takes MEASURED */
    CP1610_TIMING_DATASHEET, /* the published cycle counts */
    CP1610_TIMING_MEASURED,  /* fitted to a real console */
    CP1610_TIMING_JZINTV     /* lock step with jzIntv 20200712 */
} cp1610_timing;

/* What the bus does in a cycle: the levels on BDIR, BC2 and BC1, as bits 2, 1 and 0. */
typedef enum cp1610_phase {
    CP1610_PHASE_NACT, /* nothing */
    CP1610_PHASE_ADAR, /* memory gives a word, which becomes the address */
    CP1610_PHASE_IAB,  /* the outside gives the vector */
    CP1610_PHASE_DTB,  /* memory gives data */
    CP1610_PHASE_BAR,  /* the CPU gives an address */
    CP1610_PHASE_DW,   /* the CPU gives data, */
    CP1610_PHASE_DWS,  /* and memory takes it */
    CP1610_PHASE_INTAK /* as BAR, for the push that begins an interrupt */
} cp1610_phase;

/* Bytes that the library allocated. A NUL follows them, so text can be used as a string. */
typedef struct cp1610_bytes {
    uint8_t *data;
    size_t size;
} cp1610_bytes;

/* Releases the bytes and leaves `bytes` empty. */
CP1610_API void cp1610_bytes_free(cp1610_bytes *bytes);

/* The CP1610_VERSION that the library was built with. */
CP1610_API const char *cp1610_version(void);

#ifdef __cplusplus
}
#endif
#endif
