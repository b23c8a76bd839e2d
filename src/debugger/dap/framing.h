/* The Debug Adapter Protocol's framing: a Content-Length header, an empty line and a body.
 *
 *     dap_reader reader = {0};
 *     dap_reader_feed(&reader, bytes, size);
 *     while ((found = dap_reader_next(&reader, &body, &error)) != DAP_NEEDS_MORE) {
 *         if (found == DAP_MESSAGE) handle(body); else complain(error.message);
 *     }
 *     dap_reader_free(&reader);
 *
 * After a mistake, which it reports once, the reader passes over everything up to the next
 * Content-Length. Taken dry after each feed, it keeps no more than a message and that feed. */
#ifndef DEBUGGER_DAP_FRAMING_H
#define DEBUGGER_DAP_FRAMING_H

#include "base/text.h"

enum { DAP_HEADER_LINE_LIMIT = 1024, DAP_BODY_LIMIT = 1 << 20 };

/* Starts as {0}. */
typedef struct dap_reader {
    cp_buffer bytes; /* `failed` there means that input was lost for lack of memory */
    size_t taken;
    enum { DAP_BETWEEN_MESSAGES, DAP_IN_HEADER, DAP_IN_BODY, DAP_LOST } state;
    bool has_length;
    size_t length;
} dap_reader;

typedef enum dap_framing { DAP_NEEDS_MORE, DAP_MESSAGE, DAP_MALFORMED } dap_framing;

void dap_reader_feed(dap_reader *reader, const void *bytes, size_t size);

/* The body is valid until the next feed. */
dap_framing dap_reader_next(dap_reader *reader, cp_slice *body, cp1610_error *error);

void dap_reader_free(dap_reader *reader);

/* Appends a body with its header. */
void dap_frame(cp_buffer *stream, cp_slice body);

#endif
