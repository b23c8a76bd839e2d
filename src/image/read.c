/* Telling an image's format by its content. */
#include "base/sized.h"
#include "image/known.h"
#include "image/luigi.h"
#include "image/rom.h"

/* Whether the name ends in one of the extensions. */
static bool is_named(const cp1610_file *file, const char *extensions) {
    cp_slice name = cp_slice_of(file->name), rest = cp_slice_of(extensions);
    for (cp_slice extension; cp_next_word(&rest, &extension);) {
        if (name.size < extension.size) continue;
        if (cp_equal_ignoring_case(extension, name.data + name.size - extension.size)) return true;
    }
    return false;
}

static bool has_no_extension(const cp1610_file *file) {
    const char *dot = strrchr(file->name, '.');
    return !dot || strpbrk(dot, "/\\");
}

/* What kind of archive the file is, or NULL. */
static const char *archive_kind(const cp1610_file *file) {
    static const struct {
        const char *kind, *mark;
        size_t offset;
    } archives[] = {{"zip", "PK\3\4"},
                    {"zip", "PK\5\6"},
                    {"7z", "7z\xBC\xAF\x27\x1C"},
                    {"RAR", "Rar!\x1A\7"},
                    {"gzip", "\x1F\x8B\x08"},
                    {"bzip2", "1AY&SY", 4},
                    {"xz", "\xFD\x37zXZ"},
                    {"Zstandard", "\x28\xB5\x2F\xFD"},
                    {"tar", "ustar", 257}};
    for (size_t i = 0; i < CP_COUNT(archives); i++) {
        size_t size = strlen(archives[i].mark), offset = archives[i].offset;
        if (file->size >= offset + size &&
            memcmp((const char *)file->data + offset, archives[i].mark, size) == 0) {
            return archives[i].kind;
        }
    }
    return NULL;
}

/* Plain words have no mark, but most begin with a header: six addresses, each with its high byte in
 * a narrow word, and the last of them not 0. */
static bool looks_like_cartridge(const cp1610_file *file) {
    enum { HEADER_BYTES = 24 };
    const uint8_t *bytes = file->data;
    bool has_header = file->size >= HEADER_BYTES && bytes[HEADER_BYTES - 1] != 0;
    for (size_t i = 2; has_header && i < HEADER_BYTES; i += 4) has_header = bytes[i] < 4;
    return has_header || cp_find_cartridge(file);
}

static bool is_whole_rom(const cp1610_file *file) {
    cp1610_image *image = cp1610_image_read_rom(file, NULL);
    bool is_whole = image != NULL;
    cp1610_image_destroy(image);
    return is_whole;
}

typedef enum format { WORDS, ROM, LUIGI, UNKNOWN } format;

/* The name settles only what the content leaves open: whose error a damaged file gets, and whether
 * words with no header are a program. */
static format format_of(const cp1610_file *file, bool has_map) {
    bool is_named_words = is_named(file, ".bin .int .itv");
    if (cp_luigi_has_header(file)) return LUIGI;
    /* A .bin that begins with a page of data may have a .rom's three bytes by chance. */
    if (cp_rom_has_header(file) && (!is_named_words || !has_map || is_whole_rom(file))) return ROM;
    if (is_named_words || looks_like_cartridge(file)) return WORDS;
    if (is_named(file, ".rom .cc3")) return ROM;
    if (is_named(file, ".luigi")) return LUIGI;
    return has_map || has_no_extension(file) ? WORDS : UNKNOWN;
}

bool cp_image_has_own_map(const cp1610_file *file, bool has_cfg) {
    format found = format_of(file, has_cfg);
    return found == ROM || found == LUIGI;
}

static cp1610_image *load(cp_loading loading, bool (*fill)(cp_loading *)) {
    loading.image = cp1610_image_create(loading.error);
    if (loading.image && fill(&loading)) return loading.image;
    cp1610_image_destroy(loading.image);
    return NULL;
}

static bool is_same_span(const cp1610_span *a, const cp1610_span *b) {
    return a->first == b->first && a->count == b->count && a->access == b->access &&
           a->width == b->width && a->paged == b->paged && a->page == b->page &&
           !a->words == !b->words &&
           (!a->words || memcmp(a->words, b->words, a->count * sizeof *a->words) == 0);
}

static bool is_same_image(const cp1610_image *a, const cp1610_image *b) {
    size_t span_count = cp1610_image_span_count(a);
    bool same = span_count == cp1610_image_span_count(b) && a->variable_count == b->variable_count;
    for (size_t i = 0; same && i < span_count; i++) {
        same = is_same_span(cp1610_image_span(a, i), cp1610_image_span(b, i));
    }
    for (size_t i = 0; same && i < a->variable_count; i++) {
        same = strcmp(a->variables[i].text, b->variables[i].text) == 0;
    }
    return same;
}

static cp1610_image *load_as_1_0(const cp1610_file *bin, const cp1610_file *cfg) {
    return load((cp_loading){bin, {.cfg = cfg}, .is_strict = true, .as_1_0 = true}, cp_load_words);
}

/* Files that release 1.0 refused have no snapshots or recordings to be true to. */
static cp1610_image *load_words(cp_loading loading) {
    cp1610_image *image = load(loading, cp_load_words);
    if (!image || loading.options.has_map) return image;
    cp1610_image *old = load_as_1_0(loading.file, loading.options.cfg);
    if (old && !is_same_image(image, old)) {
        image->as_1_0 = old;
    } else {
        cp1610_image_destroy(old);
    }
    return image;
}

static bool check_request(const cp_loading *loading) {
    const cp1610_image_options *options = &loading->options;
    if (options->has_map && options->map >= CP1610_CLASSIC_MAP_COUNT) {
        return cp_fail(loading->error, CP1610_ERROR_ARGUMENT, "the classic maps are 0 to 9, not %u",
                       options->map);
    }
    if (options->has_map && options->cfg) {
        return cp_fail(loading->error, CP1610_ERROR_ARGUMENT,
                       "give a .cfg or a classic map, not both");
    }
    const char *archive = archive_kind(loading->file);
    return !archive ||
           cp_fail(loading->error, CP1610_ERROR_DATA,
                   "%s: this is a %s archive; unpack it, and name the .bin, .int or .rom inside",
                   loading->file->name, archive);
}

cp1610_image *cp1610_image_read(const cp1610_file *file, const cp1610_image_options *options,
                                cp1610_error *error) {
    cp_loading loading = {file, .error = error};
    if (!cp_sized_read(&loading.options, sizeof loading.options, options, error) ||
        !check_request(&loading))
        return NULL;
    bool has_map = loading.options.cfg || loading.options.has_map;
    format found = format_of(file, has_map);
    if (found == WORDS) return load_words(loading);
    if (found == UNKNOWN) {
        cp_fail(error, CP1610_ERROR_DATA,
                "%s: not a .rom, a LUIGI file or a cartridge's words; name it .asm if it is "
                "source, or .bin if it is other plain words",
                file->name);
        return NULL;
    }
    if (has_map) {
        cp_note(&loading, "%s holds its own memory map, so %s is not used", file->name,
                loading.options.cfg ? loading.options.cfg->name : "the classic one");
    }
    return found == ROM ? cp1610_image_read_rom(file, error) : load(loading, cp_load_luigi);
}

cp1610_image *cp1610_image_read_bin(const cp1610_file *bin, const cp1610_file *cfg,
                                    cp1610_error *error) {
    cp1610_error flaw = {0};
    cp1610_image *image = load_words((cp_loading){bin, {.cfg = cfg}, &flaw, .is_strict = true});
    /* Release 1.0 ignored some sections, and this function must take all that it took. */
    if (!image && flaw.status == CP1610_ERROR_DATA) image = load_as_1_0(bin, cfg);
    if (!image && error) *error = flaw;
    return image;
}
