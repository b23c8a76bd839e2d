/* Public structs that begin with their own size, so that they can grow between releases. A new
 * member must start at or after the old sizeof: older callers leave anything in their padding. */
#ifndef CP_BASE_SIZED_H
#define CP_BASE_SIZED_H

#include <string.h>

#include "base/error.h"

/* Copies the caller's struct, or NULL, into ours; members that the caller lacks become zero. */
static inline bool cp_sized_read(void *ours, size_t our_size, const void *theirs,
                                 cp1610_error *error) {
    size_t their_size = theirs ? *(const size_t *)theirs : 0;
    if (theirs && their_size <= sizeof their_size) {
        return cp_fail_text(error, CP1610_ERROR_ARGUMENT,
                            "set the struct's `size` member to its sizeof");
    }
    if (their_size < our_size) memset(ours, 0, our_size);
    if (theirs) memcpy(ours, theirs, their_size < our_size ? their_size : our_size);
    *(size_t *)ours = our_size;
    return true;
}

/* Copies as much of our struct as the caller's has room for; false if its size is not set. */
static inline bool cp_sized_write(void *theirs, const void *ours, size_t our_size) {
    size_t their_size = *(size_t *)theirs;
    if (their_size <= sizeof their_size) return false;
    memcpy(theirs, ours, their_size < our_size ? their_size : our_size);
    *(size_t *)theirs = their_size;
    return true;
}

#endif
