#include "player/rewind.h"

#include <stdlib.h>

#include "base/text.h"

static cp1610_bytes *slot(const rewind_stack *stack, size_t index) {
    return &stack->ring[(stack->oldest + index) % REWIND_COUNT_LIMIT];
}

static void forget_oldest(rewind_stack *stack) {
    stack->bytes -= slot(stack, 0)->size;
    cp1610_bytes_free(slot(stack, 0));
    stack->oldest = (stack->oldest + 1) % REWIND_COUNT_LIMIT;
    stack->count--;
}

void rewind_push(rewind_stack *stack, const cp1610_bytes *snapshot) {
    if (!stack->ring) stack->ring = calloc(REWIND_COUNT_LIMIT, sizeof *stack->ring);
    if (!stack->ring) return;
    while (stack->count == REWIND_COUNT_LIMIT ||
           (stack->count > 0 && stack->bytes + snapshot->size > REWIND_BYTE_LIMIT)) {
        forget_oldest(stack);
    }
    /* The original may have spare room, which the bound would not see. */
    char *copy = cp_copy((cp_slice){(const char *)snapshot->data, snapshot->size});
    if (!copy) return;
    *slot(stack, stack->count++) = (cp1610_bytes){(uint8_t *)copy, snapshot->size};
    stack->bytes += snapshot->size;
}

bool rewind_pop(rewind_stack *stack, cp1610_bytes *snapshot) {
    if (stack->count == 0) return false;
    *snapshot = *slot(stack, --stack->count);
    stack->bytes -= snapshot->size;
    return true;
}

void rewind_clear(rewind_stack *stack) {
    while (stack->count > 0) forget_oldest(stack);
    free(stack->ring);
    *stack = (rewind_stack){0};
}
