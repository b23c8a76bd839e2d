#include "program/input/presses.h"

#include <stdlib.h>

#include "base/error.h"

enum { KEY_BITS = 64, NONE = 0 };

/* One controller's presses that have begun. */
typedef struct overlap {
    uint64_t keys, key_ends[KEY_BITS];
    size_t disc; /* one more than the index of the latest press of it, or NONE */
} overlap;

typedef struct merger {
    const press *presses;
    size_t *hidden; /* for each press of a disc, what `disc` was before it */
    overlap hands[PRESS_RESET + 1];
    uint64_t frame, next_change;
} merger;

static int order(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

static int by_first_frame(const void *left, const void *right) {
    const press *a = left;
    const press *b = right;
    return a->first != b->first ? order(a->first, b->first) : order(a->line, b->line);
}

static void begin_press(merger *merge, size_t index) {
    const press *next = &merge->presses[index];
    overlap *hand = &merge->hands[next->controller];
    hand->keys |= next->held.keys;
    for (unsigned bit = 0; bit < KEY_BITS && next->held.keys >> bit != 0; bit++) {
        if (next->held.keys >> bit & 1 && next->end > hand->key_ends[bit]) {
            hand->key_ends[bit] = next->end;
        }
    }
    if (next->held.disc == CP1610_DISC_RELEASED) return;
    merge->hidden[index] = hand->disc;
    hand->disc = index + 1;
}

/* Whether something that lasts until `end` is still held; brings the next change forward. */
static bool lasts(merger *merge, uint64_t end) {
    if (end > merge->frame && end < merge->next_change) merge->next_change = end;
    return end > merge->frame;
}

static controls still_held(merger *merge, unsigned controller) {
    overlap *hand = &merge->hands[controller];
    for (unsigned bit = 0; bit < KEY_BITS && hand->keys >> bit != 0; bit++) {
        if (!lasts(merge, hand->key_ends[bit])) hand->keys &= ~(UINT64_C(1) << bit);
    }
    for (; hand->disc != NONE; hand->disc = merge->hidden[hand->disc - 1]) {
        const press *latest = &merge->presses[hand->disc - 1];
        if (lasts(merge, latest->end)) return (controls){hand->keys, latest->held.disc};
    }
    return (controls){hand->keys, CP1610_DISC_RELEASED};
}

bool presses_merge(press *presses, size_t count, input_script *script, cp1610_error *error) {
    if (count == 0) return true;
    qsort(presses, count, sizeof *presses, by_first_frame);
    merger merge = {presses, calloc(count, sizeof *merge.hidden)};
    if (!merge.hidden) return cp_fail_memory(error);
    bool ok = true;
    for (size_t next = 0; ok && merge.frame != PRESS_FOREVER; merge.frame = merge.next_change) {
        while (next < count && presses[next].first == merge.frame) begin_press(&merge, next++);
        merge.next_change = next < count ? presses[next].first : PRESS_FOREVER;
        input_frame input = {.reset = still_held(&merge, PRESS_RESET).keys != 0};
        for (unsigned i = 0; i < CONTROLLER_COUNT; i++) input.held[i] = still_held(&merge, i);
        ok = input_script_set(script, merge.frame, input, error);
    }
    free(merge.hidden);
    return ok;
}
