/* libFuzzer's way in. It passes over options with two dashes, so --target=NAME is ours. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static fuzz_function *chosen;

int LLVMFuzzerInitialize(const int *argc, char ***argv) {
    static const char option[] = "--target=";
    for (int i = 1; i < *argc; i++) {
        const char *argument = (*argv)[i];
        if (strncmp(argument, option, strlen(option)) != 0) continue;
        for (const fuzz_target *target = fuzz_targets; target->name; target++) {
            if (strcmp(argument + strlen(option), target->name) == 0) chosen = target->run;
        }
    }
    if (chosen) return 0;
    fprintf(stderr, "Give %sNAME, with one of these:\n", option);
    for (const fuzz_target *target = fuzz_targets; target->name; target++) {
        fprintf(stderr, "    %s\n", target->name);
    }
    exit(2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    chosen(&(cp1610_file){FUZZ_NAME, data, size});
    return 0;
}
