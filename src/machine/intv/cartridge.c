#include "machine/intv/cartridge.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "machine/kind.h"

enum { BANK_SHIFT = 8 };

static bool is_selected(const cp_cartridge *cartridge, const cp1610_span *span, uint32_t address) {
    return !span->paged || cartridge->pages[address / CP_PAGE_WORDS] == span->page;
}

/* The index in `memory` of a span's word, before any bank switching. */
static uint32_t home_of(const cp_cartridge *cartridge, const cp1610_span *span, uint32_t address) {
    if (!span->paged) return address;
    return cartridge->page_offsets[address / CP_PAGE_WORDS][span->page] + address % CP_PAGE_WORDS;
}

static void find_room_for(cp_cartridge *cartridge, const cp1610_span *span) {
    uint32_t last = cp_span_end(span) - 1;
    if (span->paged) {
        for (uint32_t at = span->first / CP_PAGE_WORDS; at <= last / CP_PAGE_WORDS; at++) {
            if (cartridge->page_offsets[at][span->page] != 0) continue;
            uint32_t index = (cartridge->memory_words - CP_ADDRESS_COUNT) / CP_PAGE_WORDS;
            cartridge->paged_segments |= 1U << at;
            cartridge->page_segments[index] = (uint8_t)at;
            cartridge->page_offsets[at][span->page] = cartridge->memory_words;
            cartridge->memory_words += CP_PAGE_WORDS;
        }
    } else if (span->access & CP1610_SPAN_BANKED) {
        for (uint32_t at = span->first / CP_WINDOW_WORDS; at <= last / CP_WINDOW_WORDS; at++) {
            cartridge->banked_windows |= UINT32_C(1) << at;
        }
    }
}

static void add_span(cp_cartridge *cartridge, const cp1610_span *span) {
    for (uint32_t i = 0; span->words && i < span->count; i++) {
        uint32_t home = home_of(cartridge, span, span->first + i);
        cartridge->initial[home] = span->words[i] & cp_width_mask(span->width);
        cartridge->memory[home] = cartridge->initial[home];
    }
    if (!(span->access & (CP1610_SPAN_READ | CP1610_SPAN_WRITE))) return;
    cartridge->spans[cartridge->span_count] = *span;
    cartridge->spans[cartridge->span_count++].words = NULL;
}

bool cp_cartridge_init(cp_cartridge *cartridge, cp1610_cpu *cpu, const cp1610_image *image,
                       cp1610_error *error) {
    size_t span_count = cp1610_image_span_count(image);
    cartridge->cpu = cpu;
    cartridge->memory_words = CP_ADDRESS_COUNT;
    for (size_t i = 0; i < span_count; i++) find_room_for(cartridge, cp1610_image_span(image, i));
    cartridge->spans = calloc(span_count + 1, sizeof *cartridge->spans);
    cartridge->memory = calloc(cartridge->memory_words, sizeof *cartridge->memory);
    cartridge->initial = calloc(cartridge->memory_words, sizeof *cartridge->initial);
    if (!cartridge->spans || !cartridge->memory || !cartridge->initial) {
        return cp_fail_memory(error);
    }
    for (size_t i = 0; i < span_count; i++) add_span(cartridge, cp1610_image_span(image, i));
    cp_cartridge_reset(cartridge);
    return true;
}

void cp_cartridge_free(cp_cartridge *cartridge) {
    free(cartridge->spans);
    free(cartridge->memory);
    free(cartridge->initial);
}

void cp_cartridge_reset(cp_cartridge *cartridge) {
    memset(cartridge->pages, 0, sizeof cartridge->pages);
    for (unsigned window = 0; window < CP_WINDOW_COUNT; window++) {
        cartridge->banks[window] = (uint8_t)(window * CP_WINDOW_WORDS >> BANK_SHIFT);
    }
}

static bool is_banked(const cp_cartridge *cartridge, unsigned window) {
    return cartridge->banked_windows >> window & 1;
}

uint16_t cp_cartridge_banked_address(const cp_cartridge *cartridge, uint16_t address) {
    unsigned window = address / CP_WINDOW_WORDS;
    if (!is_banked(cartridge, window)) return address;
    return (uint16_t)((cartridge->banks[window] << BANK_SHIFT) + address % CP_WINDOW_WORDS);
}

/* Sets the selector of the `index`th range of `size` words, and returns what that changed. */
static cp_range choose(uint8_t *selectors, unsigned index, unsigned choice, uint32_t size) {
    if (selectors[index] == choice) return (cp_range){0};
    selectors[index] = (uint8_t)choice;
    return (cp_range){index * size, size};
}

cp_range cp_cartridge_write(cp_cartridge *cartridge, uint16_t address, uint16_t value) {
    /* Sixteen registers are for the segments' lower halves, and then sixteen for the upper. */
    unsigned number = (unsigned)address - CP_BANK_REGISTERS;
    unsigned window = number % CP_SEGMENT_COUNT * 2 + number / CP_SEGMENT_COUNT;
    if (number < CP_WINDOW_COUNT && is_banked(cartridge, window)) {
        return choose(cartridge->banks, window, value & 0xFFU, CP_WINDOW_WORDS);
    }
    if (cp_is_page_flip(address, value) && cp_cartridge_is_paged(cartridge, address)) {
        return choose(cartridge->pages, address / CP_PAGE_WORDS, value & 0xFU, CP_PAGE_WORDS);
    }
    return (cp_range){0};
}

/* How much of a span, from its start, lies together in `memory`, and where. */
static uint32_t locate(const cp_cartridge *cartridge, const cp1610_span *span, uint32_t *home) {
    uint32_t most;
    if (span->paged) {
        *home = home_of(cartridge, span, span->first);
        most = CP_PAGE_WORDS - span->first % (uint32_t)CP_PAGE_WORDS;
    } else {
        *home = cp_cartridge_banked_address(cartridge, span->first);
        most = CP_ADDRESS_COUNT - *home;
        uint32_t in_window = CP_WINDOW_WORDS - span->first % (uint32_t)CP_WINDOW_WORDS;
        if (cartridge->banked_windows != 0 && in_window < most) most = in_window;
    }
    return span->count < most ? span->count : most;
}

void cp_cartridge_visit(const cp_cartridge *cartridge, cp_range range,
                        void (*visit)(void *context, const cp1610_span *span, uint16_t *memory),
                        void *context) {
    for (size_t i = 0; i < cartridge->span_count; i++) {
        cp1610_span rest = cp_span_within(&cartridge->spans[i], range.first, range.count);
        while (rest.count > 0) {
            cp1610_span run = rest;
            uint32_t home;
            run.count = locate(cartridge, &rest, &home);
            if (is_selected(cartridge, &run, run.first)) {
                visit(context, &run, cartridge->memory + home);
            }
            rest.first = (uint16_t)(rest.first + run.count);
            rest.count -= run.count;
        }
    }
}

/* Tells the CPU of every address at which a word of `memory` might show. */
static void word_changed(const cp_cartridge *cartridge, uint32_t index) {
    if (index >= CP_ADDRESS_COUNT) {
        unsigned segment = cartridge->page_segments[(index - CP_ADDRESS_COUNT) / CP_PAGE_WORDS];
        index = segment * CP_PAGE_WORDS + index % CP_PAGE_WORDS;
    }
    cp1610_cpu_invalidate(cartridge->cpu, (uint16_t)index, 1);
    for (unsigned window = 0; cartridge->banked_windows != 0 && window < CP_WINDOW_COUNT;
         window++) {
        uint16_t offset = (uint16_t)(index - ((uint32_t)cartridge->banks[window] << BANK_SHIFT));
        if (!is_banked(cartridge, window) || offset >= CP_WINDOW_WORDS) continue;
        cp1610_cpu_invalidate(cartridge->cpu, (uint16_t)(window * CP_WINDOW_WORDS + offset), 1);
    }
}

typedef struct stored_word {
    const cp_cartridge *cartridge;
    uint16_t value;
} stored_word;

static void store(void *context, const cp1610_span *span, uint16_t *memory) {
    const stored_word *word = context;
    if (!(span->access & CP1610_SPAN_WRITE) ||
        (span->paged && cp_is_page_flip(span->first, word->value)))
        return;
    *memory = word->value & cp_width_mask(span->width);
    word_changed(word->cartridge, (uint32_t)(memory - word->cartridge->memory));
}

void cp_cartridge_store(cp_cartridge *cartridge, uint16_t address, uint16_t value) {
    cp_cartridge_visit(cartridge, (cp_range){address, 1}, store, &(stored_word){cartridge, value});
}

static void memory_changed(void *context, uint32_t index, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) word_changed(context, index + i);
}

void cp_cartridge_archive(cp_cartridge *cartridge, cp_archive *archive) {
    for (size_t i = 0; i < CP_SEGMENT_COUNT; i++) {
        cp_archive_u8(archive, &cartridge->pages[i], CP_PAGE_COUNT - 1);
    }
    for (size_t i = 0; i < CP_WINDOW_COUNT; i++) {
        cp_archive_u8(archive, &cartridge->banks[i], UINT8_MAX);
    }
    cp_archive_words(archive, &(cp_archive_memory){.words = cartridge->memory,
                                                   .baseline = cartridge->initial,
                                                   .count = cartridge->memory_words,
                                                   .changed = memory_changed,
                                                   .context = cartridge});
}
