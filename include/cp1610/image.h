/* Cartridge images: words and memory attributes by address and page, with named variables.
 *
 *     cp1610_error error;
 *     cp1610_file file = {"game.rom", data, size};
 *     cp1610_image *image = cp1610_image_read(&file, NULL, &error);
 *     if (!image) return fail(error.message);
 *     for (size_t i = 0; i < cp1610_image_span_count(image); i++)
 *         use(cp1610_image_span(image, i));
 *     cp1610_image_destroy(image);
 *
 * Everything works in memory. */
#ifndef CP1610_IMAGE_H
#define CP1610_IMAGE_H

#include "common.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cp1610_image cp1610_image;

/* A file's content, and the name by which messages call it. */
typedef struct cp1610_file {
    const char *name;
    const void *data;
    size_t size;
} cp1610_file;

enum {
    CP1610_SPAN_READ = 1,
    CP1610_SPAN_WRITE = 2,
    CP1610_SPAN_BANKED = 4 /* an Intellicart bank-switched window */
};

/* A run of addresses that are alike. ROM is READ with words; RAM is READ | WRITE, with or without
 * words; words with no access are preloaded for a banked window to show. */
typedef struct cp1610_span {
    size_t size;
    uint16_t first;
    uint32_t count;
    const uint16_t *words; /* `count` words, or NULL */
    unsigned access;       /* CP1610_SPAN_ bits */
    unsigned width;        /* 8 to 16 bits, and 0 means 16 */
    bool paged;            /* shown only while `page`, 0 to 15, is selected */
    unsigned page;
} cp1610_span;

CP1610_API cp1610_image *cp1610_image_create(cp1610_error *error);
CP1610_API void cp1610_image_destroy(cp1610_image *image);

/* Copies a span in. Where it overlaps others, its words replace theirs, its access bits are added
 * and the lesser width holds. */
CP1610_API bool cp1610_image_add(cp1610_image *image, const cp1610_span *span, cp1610_error *error);

/* The longest possible spans, unpaged first, then by page and address; valid until a change. */
CP1610_API size_t cp1610_image_span_count(const cp1610_image *image);
CP1610_API const cp1610_span *cp1610_image_span(const cp1610_image *image, size_t index);

/* A line of a .cfg file's [vars], or the same fact from a .rom file's metadata. */
typedef struct cp1610_variable {
    const char *name;
    const char *text; /* the value, in UTF-8 */
    bool is_number;   /* the text spells one, as 12, -3 or $1F */
    int32_t number;
} cp1610_variable;

/* Names may repeat, and their order is kept. */
CP1610_API bool cp1610_image_add_text(cp1610_image *image, const char *name, const char *text,
                                      cp1610_error *error);
CP1610_API bool cp1610_image_add_number(cp1610_image *image, const char *name, int32_t number,
                                        cp1610_error *error);
CP1610_API size_t cp1610_image_variable_count(const cp1610_image *image);
CP1610_API const cp1610_variable *cp1610_image_variable(const cp1610_image *image, size_t index);

enum { CP1610_CLASSIC_MAP_COUNT = 10 };

typedef struct cp1610_image_options {
    size_t size;

    /* Where a file of plain words goes. With neither, a known cartridge gets its own map and any
     * other the usual one. */
    const cp1610_file *cfg;
    bool has_map;
    unsigned map; /* one of the classic maps, 0 to 9 */

    void *context;
    /* A line for the user, such as that a line of the .cfg is skipped. */
    void (*note)(void *context, const char *message);
    /* Gives a file that the .cfg's [macro] loads, valid until the next call; false if it cannot. */
    bool (*read_file)(void *context, const char *name, cp1610_file *file);
} cp1610_image_options;

/* Reads a .rom, a LUIGI file or plain words, whichever the content is. It takes what jzIntv takes,
 * with a note for each flaw. The file needs a name, whose extension settles what the content leaves
 * open. `options` may be NULL. */
CP1610_API cp1610_image *cp1610_image_read(const cp1610_file *file,
                                           const cp1610_image_options *options,
                                           cp1610_error *error);

/* Reading takes plain words as above, but a flaw is an error, unless release 1.0 accepted the
 * files: then they are read as it read them. `cfg` may be NULL. Writing fills each page out to 4K
 * words. */
CP1610_API cp1610_image *cp1610_image_read_bin(const cp1610_file *bin, const cp1610_file *cfg,
                                               cp1610_error *error);
CP1610_API bool cp1610_image_write_bin(const cp1610_image *image, cp1610_bytes *bin,
                                       cp1610_bytes *cfg, cp1610_error *error);

typedef enum cp1610_rom_kind { CP1610_ROM_INTELLICART, CP1610_ROM_CC3 } cp1610_rom_kind;

/* Reading takes either kind. Writing refuses pages, rounds ranges out to 256 words, and keeps only
 * the variables that have a metadata tag. */
CP1610_API cp1610_image *cp1610_image_read_rom(const cp1610_file *rom, cp1610_error *error);
CP1610_API bool cp1610_image_write_rom(const cp1610_image *image, cp1610_rom_kind kind,
                                       cp1610_bytes *rom, cp1610_error *error);

#ifdef __cplusplus
}
#endif
#endif
