/* Reading a .bin, which is only words, and putting them where its .cfg or a map says. */
#include <stdlib.h>

#include "base/error.h"
#include "image/cfg.h"
#include "image/known.h"
#include "image/pages.h"

enum {
    LARGEST_BIN_WORDS = (1 + CP_PAGE_COUNT) * CP_ADDRESS_COUNT,
    MOST_WORDS_DESCRIBED = 8 * LARGEST_BIN_WORDS /* bounds the work that overlapping lines make */
};

typedef struct word_list {
    uint16_t *words;
    uint32_t count;
} word_list;

typedef struct builder {
    cp_loading *loading;
    word_list bin;
    cp_cfg cfg;
    cp_pages pages;
    uint32_t words_described;
    bool has_noted_truncation;
} builder;

static bool read_words(cp_loading *loading, const cp1610_file *file, word_list *list) {
    if (file->size == 0)
        return cp_fail(loading->error, CP1610_ERROR_DATA, "%s: the file is empty", file->name);
    if (file->size / 2 > LARGEST_BIN_WORDS) {
        return cp_fail(loading->error, CP1610_ERROR_DATA,
                       "%s: a .bin may be at most %d bytes, which fill every page", file->name,
                       2 * LARGEST_BIN_WORDS);
    }
    if (file->size == 1)
        return cp_fail(loading->error, CP1610_ERROR_DATA, "%s: the file holds only half a word",
                       file->name);
    if (file->size % 2 != 0 &&
        !cp_forgive(loading, "leaving out the last byte",
                    "%s: offset %zu: the file has an odd length, so it ends in half a word",
                    file->name, file->size - 1)) {
        return false;
    }
    list->count = (uint32_t)(file->size / 2);
    list->words = malloc(list->count * sizeof *list->words);
    if (!list->words) return cp_fail_memory(loading->error);
    cp_words_from_bytes(list->words, file->data, list->count);
    return true;
}

static cp_overlap overlap_of(const builder *build, const cp_cfg_line *line) {
    bool has_no_width = line->action == CP_CFG_POKE || line->span.access & CP1610_SPAN_BANKED;
    if (has_no_width || build->loading->as_1_0) return CP_OVERLAP_NARROWS;
    return line->action == CP_CFG_DECLARE ? CP_OVERLAP_REDECLARES : CP_OVERLAP_ADDS;
}

static bool add_span(builder *build, const cp_cfg_line *line, cp1610_span span,
                     cp1610_error *cause) {
    if (line->address + span.count > CP_ADDRESS_COUNT) {
        return cp_fail(cause, CP1610_ERROR_DATA, "$%04lX - $%04lX runs past $FFFF",
                       (unsigned long)line->address, (unsigned long)line->address + span.count - 1);
    }
    build->words_described += span.count;
    if (build->words_described > MOST_WORDS_DESCRIBED) {
        return cp_fail(cause, CP1610_ERROR_DATA, "the ranges add up to more than %d words",
                       MOST_WORDS_DESCRIBED);
    }
    span.first = (uint16_t)line->address;
    cp_overlap overlap = overlap_of(build, line);
    if (span.paged && !build->loading->as_1_0)
        return cp_pages_add(&build->pages, &span, overlap, cause);
    return cp_image_overlay(build->loading->image, &span, overlap, cause);
}

static bool fail_at(const builder *build, const cp_cfg_line *line, const cp1610_error *cause) {
    cp_loading *loading = build->loading;
    if (cause->status == CP1610_ERROR_MEMORY) return cp_fail_memory(loading->error);
    return cp_fail(loading->error, CP1610_ERROR_DATA, "%s:%lu: %s", loading->options.cfg->name,
                   line->number, cause->message);
}

static bool put(builder *build, const cp_cfg_line *line, const uint16_t *words, uint32_t count) {
    cp1610_span span = line->span;
    span.words = words;
    span.count = count;
    cp1610_error cause;
    return add_span(build, line, span, &cause) || fail_at(build, line, &cause);
}

/* People put one stock .cfg beside every image, however short. */
static bool place(builder *build, const cp_cfg_line *line) {
    uint32_t left = line->offset < build->bin.count ? build->bin.count - line->offset : 0;
    uint32_t count = line->span.count < left ? line->span.count : left;
    if (count < line->span.count && !build->has_noted_truncation) {
        build->has_noted_truncation = true;
        cp_loading *loading = build->loading;
        if (!cp_forgive(
                loading, "mapping the words that it has",
                "%s:%lu: maps words $%04lX - $%04lX, but %s ends at word $%04lX; is it truncated?",
                loading->options.cfg->name, line->number, (unsigned long)line->offset,
                (unsigned long)line->offset + line->span.count - 1, loading->file->name,
                (unsigned long)build->bin.count - 1)) {
            return false;
        }
    }
    return count == 0 || put(build, line, build->bin.words + line->offset, count);
}

static bool load(builder *build, const cp_cfg_line *line) {
    const cp1610_image_options *options = &build->loading->options;
    if (!options->read_file) {
        cp_note(build->loading, "%s:%lu: other files cannot be loaded here (skipping the line)",
                options->cfg->name, line->number);
        return true;
    }
    char *name = cp_copy(line->file_name);
    if (!name) return cp_fail_memory(build->loading->error);
    cp1610_file file;
    word_list list = {0};
    bool done;
    if (options->read_file(options->context, name, &file)) {
        done = read_words(build->loading, &file, &list) && put(build, line, list.words, list.count);
    } else {
        done = cp_fail(build->loading->error, CP1610_ERROR_DATA, "%s:%lu: cannot read %s",
                       options->cfg->name, line->number, name);
    }
    free(list.words);
    free(name);
    return done;
}

static bool carry_out(builder *build, const cp_cfg_line *line) {
    switch (line->action) {
    case CP_CFG_PLACE: return place(build, line);
    case CP_CFG_LOAD: return load(build, line);
    case CP_CFG_POKE: return put(build, line, &line->value, 1);
    default: return put(build, line, NULL, line->span.count);
    }
}

static bool carry_out_cfg(builder *build) {
    for (cp_cfg_action action = 0; action < CP_CFG_ACTION_COUNT; action++) {
        for (size_t i = 0; i < build->cfg.count; i++) {
            const cp_cfg_line *line = &build->cfg.lines[i];
            if (line->action == action && !carry_out(build, line)) return false;
        }
    }
    return true;
}

static bool places_words(const cp_cfg *cfg) {
    for (size_t i = 0; i < cfg->count; i++) {
        if (cfg->lines[i].action == CP_CFG_PLACE) return true;
    }
    return false;
}

static bool apply_map(builder *build, const cp_cartridge_map *map, const char *map_name) {
    cp_loading *loading = build->loading;
    uint32_t placed = 0;
    if (!cp_apply_map(loading->image, map, build->bin.words, build->bin.count, &placed,
                      loading->error))
        return false;
    return placed == build->bin.count ||
           cp_forgive(loading, "leaving out the rest",
                      "%s: its %lu words do not fit %s, which ends at offset %lu; it needs a .cfg "
                      "with a [mapping]",
                      loading->file->name, (unsigned long)build->bin.count, map_name, 2UL * placed);
}

/* For words that no .cfg places. */
static bool choose_map(builder *build, const cp_known_cartridge *known) {
    cp_loading *loading = build->loading;
    const cp1610_image_options *options = &loading->options;
    if (options->has_map) return apply_map(build, &cp_cartridge_maps[options->map], "that map");
    if (known) {
        cp_note(loading, "%s is known by its CRC as %s, and gets that cartridge's map",
                loading->file->name, known->title);
        return apply_map(build, &cp_cartridge_maps[known->map], "that cartridge's map");
    }
    if (!options->cfg)
        cp_note(loading, "%s has no .cfg beside it, so it gets the usual cartridge map",
                loading->file->name);
    return apply_map(build, &cp_cartridge_maps[0], "the usual cartridge map");
}

static bool build_image(builder *build) {
    cp_loading *loading = build->loading;
    if (!read_words(loading, loading->file, &build->bin)) return false;
    if (loading->options.cfg && !cp_cfg_read(&build->cfg, loading)) return false;
    const cp_known_cartridge *known = loading->as_1_0 ? NULL : cp_find_cartridge(loading->file);
    return (places_words(&build->cfg) || choose_map(build, known)) && carry_out_cfg(build) &&
           cp_pages_finish(&build->pages, loading->image, loading->error) &&
           (!known || cp_describe_cartridge(loading, known));
}

bool cp_load_words(cp_loading *loading) {
    builder build = {loading};
    bool done = build_image(&build);
    cp_pages_free(&build.pages);
    cp_cfg_free(&build.cfg);
    free(build.bin.words);
    return done;
}
