/* What a recording says of the run that it was made in: the machine, and its state at the end.
 *
 *     machine revision 2 timing measured ntsc voice no-ecs program 1C291CA3
 *     900 end checksum 7B04E6F1 */
#ifndef PROGRAM_INPUT_ORIGIN_H
#define PROGRAM_INPUT_ORIGIN_H

#include "base/buffer.h"
#include "base/text.h"
#include "cp1610/machine.h"

typedef struct input_crc {
    bool given;
    uint32_t value;
} input_crc;

enum { INPUT_ADD_ONS = 3 };

/* Starts as {0}, which says nothing. */
typedef struct input_origin {
    unsigned revision;
    cp1610_timing timing;
    bool pal;
    cp1610_presence add_ons[INPUT_ADD_ONS]; /* ECS, Intellivoice and JLP, where options chose */
    unsigned flash_sectors;
    input_crc program, state;
} input_origin;

/* Of a run that ends with the machine as it is now. */
bool input_origin_of(input_origin *origin, cp1610_machine *machine, cp1610_error *error);

/* Reads the next setting of a `machine` line, of which `word` is the first word. After a failure
 * `word` is the one to blame. */
bool input_origin_parse(input_origin *origin, cp_slice *word, cp_slice *rest, cp1610_error *error);

/* Eight hexadecimal digits at most. */
bool input_crc_parse(input_crc *crc, cp_slice word, cp1610_error *error);

/* Appends the `machine` line, if there is anything to say. */
void input_origin_write(const input_origin *origin, cp_buffer *text);

/* Fills in the options that were left to their defaults. */
void input_origin_apply(const input_origin *origin, cp1610_machine_options *options);

bool input_origin_has_other_program(const input_origin *origin, const cp1610_machine *machine);

/* For a machine at the recording's end: why its state is not the recorded one, as far as can be
 * told, or NULL if it is or there is no checksum. */
const char *input_origin_divergence(const input_origin *origin, cp1610_machine *machine);

#endif
