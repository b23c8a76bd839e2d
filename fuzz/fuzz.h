/* The fuzz targets. Each takes any bytes, touches no file, and aborts when it finds a fault.
 * libFuzzer calls them through main.c, and tests/fuzz/ replays stored inputs in every build. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "base/text.h"
#include "cp1610/asm.h"
#include "cp1610/machine.h"

typedef void fuzz_function(const cp1610_file *input);

fuzz_function fuzz_assembler, fuzz_basic, fuzz_bindings, fuzz_cpu, fuzz_debug_info, fuzz_expression,
    fuzz_image, fuzz_input_script, fuzz_luigi, fuzz_protocol, fuzz_snapshot, fuzz_speech,
    fuzz_test_file;

typedef struct fuzz_target {
    const char *name;
    fuzz_function *run;
} fuzz_target;

/* Ends with a NULL name. */
extern const fuzz_target fuzz_targets[];

#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_fail(const char *condition, const char *file, int line);

/* A refusal must blame the data, in one line that begins with the file's name. */
void require_refusal(const cp1610_error *error);

/* The name of every input. */
#define FUZZ_NAME "input"

cp1610_file file_of(cp1610_bytes bytes);
bool same_bytes(cp1610_bytes a, cp1610_bytes b);

/* A copy of exactly the input's size, so that reading past it is caught; for free(). */
uint8_t *copy_of(const cp1610_file *input);

/* Gives the image to a machine, which must take it or refuse it. */
void run_briefly(const cp1610_image *image, cp1610_machine_kind kind);

/* A small program with routines, variables and pages, and its source. Both last for ever. */
const cp1610_assembly *sample_assembly(void);
const cp1610_file *sample_source(void);

#endif
