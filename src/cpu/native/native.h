/* The translator, which turns hot code into the host's own.
 *
 * It works within a burst of the fast loop and on the same fuel. The loop calls it on jumping to a
 * hot address, and takes over again at whatever it leaves undone: an unusual instruction, or the
 * last few before a deadline. A block is translated in three stages, by scan.c, plan.c and the x86_
 * files, and store.c keeps the results. A build without CP1610_TRANSLATOR has only this header. */
#ifndef CP_CPU_NATIVE_NATIVE_H
#define CP_CPU_NATIVE_NATIVE_H

#include "cpu/cache.h"

/* What translated code takes for granted about a word. */
enum {
    CP_ASSUMES_CODE = 1,     /* its value, and that it has no breakpoint */
    CP_ASSUMES_READABLE = 2, /* where it is in the host's memory, and that nobody hears of reads */
    CP_ASSUMES_WRITABLE = 4, /* the same of writes, and that it is not code */
    CP_ASSUMES_ANYTHING = 7
};

#ifdef CP1610_TRANSLATOR

enum { CP_HAS_TRANSLATOR = true };

/* Runs from R7, which is hot, for as long as there is translated code. Returns the fuel left. */
uint32_t cp_native_run(cp_cache *cache, uint32_t fuel);

/* Drops the code that makes any of these assumptions about a range, and alerts the CPU if there was
 * some, since it may be running. `native` may be NULL, here and below. */
void cp_native_forget(cp_native *native, uint32_t first, uint32_t count, unsigned assumptions);

/* The same for all code. */
void cp_native_clear(cp_native *native);

void cp_native_destroy(cp_native *native);

#else

enum { CP_HAS_TRANSLATOR = false };

static inline uint32_t cp_native_run(cp_cache *cache, uint32_t fuel) {
    (void)cache;
    return fuel;
}

static inline void cp_native_forget(cp_native *native, uint32_t first, uint32_t count,
                                    unsigned assumptions) {
    (void)native, (void)first, (void)count, (void)assumptions;
}

static inline void cp_native_clear(cp_native *native) {
    (void)native;
}

static inline void cp_native_destroy(cp_native *native) {
    (void)native;
}

#endif
#endif
