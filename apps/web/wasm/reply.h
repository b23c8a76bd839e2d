/* How the C code answers the page. Each web_ function returns nothing, and replies with any number
 * of records, which arrive as JavaScript objects. apps/web/src/core/core.ts is the other side.
 *
 *     reply_text("path", file->path);
 *     reply_number("line", line);
 *     reply_end(); */
#ifndef WEB_WASM_REPLY_H
#define WEB_WASM_REPLY_H

#include "cp1610/machine.h"
#include "host/browser/page.h"

/* The page copies what it is given. */
void FROM_PAGE(reply_number)(const char *key, double value);
void FROM_PAGE(reply_text)(const char *key, const char *value);
void FROM_PAGE(reply_bytes)(const char *key, const void *bytes, size_t size);
void FROM_PAGE(reply_pixels)(const char *key, const uint8_t *pixels, unsigned width,
                             unsigned height, const uint32_t *palette);
void FROM_PAGE(reply_end)(void);

/* Makes the page's call throw, once it has returned. */
void FROM_PAGE(reply_refusal)(const char *message);

/* Adds nothing for NULL. */
static inline void reply_picture(const char *key, const cp1610_picture *shown) {
    if (shown) reply_pixels(key, shown->pixels, shown->width, shown->height, shown->palette);
}

/* A whole record, of one text. */
static inline void reply_only_text(const char *text) {
    reply_text("text", text);
    reply_end();
}

/* A line for the user, at any time. */
void FROM_PAGE(page_note)(const char *text);

#endif
