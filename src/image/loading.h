/* One reading of an image's files: what the formats' readers are given, and how they report. */
#ifndef CP_IMAGE_LOADING_H
#define CP_IMAGE_LOADING_H

#include "image/image.h"

typedef struct cp_loading {
    const cp1610_file *file;
    cp1610_image_options options;
    cp1610_error *error;
    bool is_strict; /* a flaw is an error */
    bool as_1_0;    /* by the rules of release 1.0, for its snapshots and recordings */
    cp1610_image *image;
    unsigned note_count;
} cp_loading;

void cp_note(cp_loading *loading, const char *format, ...) CP_PRINTF(2, 3);

/* A flaw that jzIntv lets pass. Notes it with its `remedy`, or fails if the reading is strict. */
bool cp_forgive(cp_loading *loading, const char *remedy, const char *format, ...) CP_PRINTF(3, 4);

/* Each fills in the image, which starts empty. */
bool cp_load_words(cp_loading *loading);
bool cp_load_luigi(cp_loading *loading);

/* Whether the file is a .rom or LUIGI, and so has no use for the .cfg that may lie beside it. */
bool cp_image_has_own_map(const cp1610_file *file, bool has_cfg);

#endif
