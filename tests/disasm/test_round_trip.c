/* listing_of_image asserts that the listing assembles back to the image. */
#include "base/compiler.h"
#include "listing.h"

enum { R = CP1610_SPAN_READ, LONGEST_SPAN = 300 };

TEST(every_opcode_with_edge_operands) {
    static const uint16_t operands[] = {0, 1, 0xFF, 0x100, 0x3FF, 0x400, 0x8000, 0xFFFF};
    enum { SLOT = 6, COUNT = 2 * 1024 };
    static uint16_t words[SLOT * COUNT], entries[COUNT];
    for (size_t i = 0; i < CP_COUNT(operands); i++) {
        for (size_t j = 0; j < COUNT; j++) {
            uint16_t *slot = &words[SLOT * j];
            slot[0] = j % 2 ? 0x001 : 0x034; /* SDBD or NOP */
            slot[1] = (uint16_t)(j / 2);
            slot[2] = slot[3] = operands[i];
            entries[j] = (uint16_t)(0x8000 + SLOT * j);
        }
        cp1610_image *image = cp1610_image_create(NULL);
        add_span(image, (cp1610_span){0, 0x8000, CP_COUNT(words), words, R});
        listing_of_image(image, (cp1610_disasm_options){.entries = entries, .entry_count = COUNT});
        cp1610_image_destroy(image);
    }
}

/* Mostly opcodes, with enough addresses, text and short branches to give every pass work. */
static uint16_t random_word(test_random *random, const cp1610_span *span, unsigned flavour) {
    static const uint16_t favourites[] = {0x001, 0x004, 0x150, 0x2A8, 0x0AF, 0x2B8, 0x2BC,  0x2A7,
                                          0x2FC, 0x240, 0x100, 0x101, 0x040, 0x200, 0x3800, 0};
    switch (random_below(random, 3) ? flavour : random_below(random, 7)) {
    case 0: return (uint16_t)random_next(random);
    case 1: return (uint16_t)(span->first + random_below(random, span->count));
    case 2: return (uint16_t) "a \"quoted\" te\\xt; see"[random_below(random, 22)];
    case 3: return (uint16_t)random_below(random, 12);
    case 4: return favourites[random_below(random, CP_COUNT(favourites))];
    default: return (uint16_t)random_below(random, 0x400);
    }
}

static void add_random_span(cp1610_image *image, test_random *random, uint16_t near, bool paged) {
    uint16_t words[LONGEST_SPAN];
    cp1610_span span = {.paged = paged, .count = 1 + random_below(random, LONGEST_SPAN)};
    span.page = random_below(random, 3) * 7;
    span.first =
        (uint16_t)(near + (random_below(random, 2) ? random_below(random, LONGEST_SPAN) : 0));
    if (span.count > 0x10000U - span.first) span.count = 0x10000U - span.first;
    span.access = random_below(random, 4) ? R : random_below(random, 8);
    span.width = span.access && random_below(random, 8) == 0 ? 8 : 16;
    unsigned flavour = random_below(random, 7);
    for (uint32_t i = 0; i < span.count; i++) words[i] = random_word(random, &span, flavour);
    if (span.first == 0x5000 && span.count > 12) {
        for (int i = 0; i < 12; i++) words[i] = i % 2 ? 0x50 : words[i] & 0xFF;
    }
    if (random_below(random, 8)) span.words = words;
    add_span(image, span);
}

static const char *awkward_name(void *context, uint16_t address, int page) {
    static const char *const names[] = {"same",
                                        "same",
                                        "AND",
                                        "r0",
                                        "1st",
                                        "a b",
                                        "@@local",
                                        ".",
                                        ".x",
                                        "&",
                                        "é",
                                        "sub_5000",
                                        "same_5001",
                                        "BACKTAB",
                                        "MVII",
                                        "DECLE",
                                        "IF",
                                        "ENDR",
                                        "__FEATURE.MACRO",
                                        ""};
    unsigned choice = (address * 40503U + (unsigned)page + *(uint32_t *)context) % 401;
    return choice < CP_COUNT(names) ? names[choice] : NULL;
}

TEST(random_images) {
    static const uint16_t places[] = {0x0000, 0x01F0, 0x1000, 0x4800, 0x5000, 0x5000, 0xFEE0};
    test_random random = {3};
    for (uint32_t round = 0; round < 250; round++) {
        cp1610_image *image = cp1610_image_create(NULL);
        for (uint32_t count = random_below(&random, 6); count > 0; count--) {
            add_random_span(image, &random, places[random_below(&random, CP_COUNT(places))], false);
        }
        for (int count = round % 4 ? 0 : 3; count > 0; count--) {
            add_random_span(image, &random, round % 8 ? 0x7000 : 0xAF00, true);
        }
        add_random_variables(image, &random);
        listing_of_image(image,
                         (cp1610_disasm_options){.target = (cp1610_disasm_target)(round % 3),
                                                 .context = &round,
                                                 .name = round % 5 < 2 ? awkward_name : NULL});
        cp1610_image_destroy(image);
    }
}

TEST(a_full_address_space) {
    static uint16_t words[0x10000];
    static const uint16_t fills[] = {0x0000, 0x0034, 0x0004, 'e'};
    for (size_t i = 0; i < CP_COUNT(fills); i++) {
        for (size_t j = 0; j < CP_COUNT(words); j++) words[j] = fills[i];
        cp1610_image *image = cp1610_image_create(NULL);
        add_span(image, (cp1610_span){0, 0, 0x10000, i % 2 ? words : NULL, R});
        add_span(image, (cp1610_span){0, 1, 0xFFFF, words, R});
        listing_of_image(image, (cp1610_disasm_options){0});
        cp1610_image_destroy(image);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_opcode_with_edge_operands),
        cmocka_unit_test(random_images),
        cmocka_unit_test(a_full_address_space),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
