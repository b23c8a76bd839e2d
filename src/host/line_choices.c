#include "host/line_choices.h"

#include <stdio.h>

enum { LISTED_CANDIDATES = 120 };

static cp_slice candidates_of(const line_choices *choices) {
    return (cp_slice){choices->candidates.data, choices->candidates.size};
}

size_t line_choices_settled(const line_choices *choices) {
    cp_slice rest = candidates_of(choices);
    cp_slice first;
    if (!cp_next_field(&rest, '\n', &first)) return 0;
    if (rest.size == 0) return first.size;
    size_t shared = first.size;
    for (cp_slice other; cp_next_field(&rest, '\n', &other);) {
        size_t same = 0;
        while (same < shared && cp_lower(first.data[same]) == cp_lower(other.data[same])) same++;
        shared = same;
    }
    return shared > choices->typed ? shared : 0;
}

void line_choices_print(const line_choices *choices, int width) {
    cp_slice name;
    size_t count = 0;
    int longest = 0;
    for (cp_slice rest = candidates_of(choices); cp_next_field(&rest, '\n', &name); count++) {
        if ((int)name.size > longest) longest = (int)name.size;
    }
    size_t columns = width > longest + 2 ? (size_t)(width / (longest + 2)) : 1;
    cp_slice rest = candidates_of(choices);
    for (size_t i = 0; i < LISTED_CANDIDATES && cp_next_field(&rest, '\n', &name); i++) {
        printf("%s%-*.*s", i % columns == 0 ? "\n" : "  ", longest, CP_SLICE_ARGS(name));
    }
    if (count > LISTED_CANDIDATES) printf("\nand %zu more", count - LISTED_CANDIDATES);
    putchar('\n');
    fflush(stdout);
}
