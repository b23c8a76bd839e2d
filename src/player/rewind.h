/* A stack of snapshots that forgets its oldest to stay within bounds. */
#ifndef PLAYER_REWIND_H
#define PLAYER_REWIND_H

#include "cp1610/common.h"

enum { REWIND_COUNT_LIMIT = 9000, REWIND_BYTE_LIMIT = 64 << 20 };

/* Starts as {0}. */
typedef struct rewind_stack {
    cp1610_bytes *ring;
    size_t oldest, count, bytes;
} rewind_stack;

/* Keeps a copy. When memory runs out, the past just gets shorter. */
void rewind_push(rewind_stack *stack, const cp1610_bytes *snapshot);

/* Hands over the latest snapshot; false if there is none. */
bool rewind_pop(rewind_stack *stack, cp1610_bytes *snapshot);

void rewind_clear(rewind_stack *stack);

#endif
