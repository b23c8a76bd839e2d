/* The value of a line in a .cfg file's [vars]: bare, or in quotes with C's escapes. */
#ifndef CP_IMAGE_CFG_VALUE_H
#define CP_IMAGE_CFG_VALUE_H

#include "base/text.h"

/* Appends the value in `text`, which is all that follows the `=`, comment included. Returns NULL,
 * or what is wrong with it. */
const char *cp_cfg_read_value(cp_slice text, cp_buffer *value);

void cp_cfg_write_value(const char *value, bool must_quote, cp_buffer *out);

/* The trimmed text before any comment. */
cp_slice cp_cfg_without_comment(cp_slice line);

#endif
