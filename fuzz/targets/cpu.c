/* The CPU with its cache and translator must do what it does without, however the run is sliced. */
#include "fuzz.h"
#include "support/twins.h"

void fuzz_cpu(const cp1610_file *input) {
    uint64_t instructions = 0;
    const char *fault = twins_compare(input->data, input->size, &instructions);
    if (fault) fuzz_fail(fault, __FILE__, __LINE__);
}
