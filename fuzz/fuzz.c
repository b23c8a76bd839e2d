#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "machine/rig.h"

const fuzz_target fuzz_targets[] = {
    {"assembler", fuzz_assembler},   {"basic", fuzz_basic},
    {"bindings", fuzz_bindings},     {"cpu", fuzz_cpu},
    {"debug_info", fuzz_debug_info}, {"expression", fuzz_expression},
    {"image", fuzz_image},           {"input_script", fuzz_input_script},
    {"luigi", fuzz_luigi},           {"protocol", fuzz_protocol},
    {"snapshot", fuzz_snapshot},     {"speech", fuzz_speech},
    {"test_file", fuzz_test_file},   {NULL, NULL}};

void fuzz_fail(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    abort();
}

void require_refusal(const cp1610_error *error) {
    REQUIRE(error->status == CP1610_ERROR_DATA);
    REQUIRE(strncmp(error->message, FUZZ_NAME, strlen(FUZZ_NAME)) == 0);
    REQUIRE(!strchr(error->message, '\n'));
}

cp1610_file file_of(cp1610_bytes bytes) {
    return (cp1610_file){FUZZ_NAME, bytes.data, bytes.size};
}

bool same_bytes(cp1610_bytes a, cp1610_bytes b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

uint8_t *copy_of(const cp1610_file *input) {
    uint8_t *copy = malloc(input->size > 0 ? input->size : 1);
    REQUIRE(copy);
    if (input->size > 0) memcpy(copy, input->data, input->size);
    return copy;
}

const cp1610_file *sample_source(void) {
    static const char text[] = "lives:      EQU $0102\n"
                               "var_&SCORE: EQU $0300\n"
                               "            ORG $5000\n"
                               "start:      MVII #$02F0, R6\n"
                               "            MVII #5, R0\n"
                               "again:      CALL count\n"
                               "            DECR R0\n"
                               "            BNEQ again\n"
                               "            HLT\n"
                               "count:      PROC\n"
                               "            PSHR R5\n"
                               "@@store:    MVO R0, lives\n"
                               "            PULR R7\n"
                               "            ENDP\n"
                               "table:      DECLE 1, 2, 3\n"
                               "            ORG $A000:1\n"
                               "near:       SDBD\n"
                               "            MVII #table, R4\n"
                               "            ORG $A000:2\n"
                               "far:        JR R5\n";
    static const cp1610_file source = {"sample.asm", text, sizeof text - 1};
    return &source;
}

const cp1610_assembly *sample_assembly(void) {
    static cp1610_assembly *assembly;
    if (!assembly) assembly = cp1610_assemble(sample_source(), NULL, NULL);
    REQUIRE(assembly && cp1610_assembly_image(assembly));
    return assembly;
}

static void ignore_notice(void *context, const char *message) {
    (void)context, (void)message;
}

void run_briefly(const cp1610_image *image, cp1610_machine_kind kind) {
    cp1610_machine_options options = {sizeof options, kind, .notice = ignore_notice};
    if (kind == CP1610_MACHINE_INTELLIVISION) {
        options.exec = tiny_exec();
        options.grom = counting_grom();
    }
    cp1610_machine *machine = cp1610_machine_create(image, &options, NULL);
    if (machine) cp1610_machine_run_until(machine, 2000);
    cp1610_machine_destroy(machine);
}
