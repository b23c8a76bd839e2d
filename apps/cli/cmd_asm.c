/* cp1610 asm: the assembler, with as1600's flags. */
#include <inttypes.h>
#include <string.h>

#include "cli/asm/diagnostics.h"
#include "cli/asm/products.h"
#include "cli/cli.h"
#include "cli/options.h"
#include "image/metadata.h"
#include "machine/intv/map_check.h"
#include "machine/recognize.h"
#include "program/build.h"

typedef struct settings {
    product_request request;
    option_list folders;
    basic_options basic;
    option_number max_lines;
    bool show_map, error_if_overwritten, show_version;
} settings;

static void print_span(const cp1610_span *span) {
    char page[16] = "";
    if (span->paged) snprintf(page, sizeof page, "PAGE $%X", span->page);
    printf("      $%04X - $%04" PRIX32 " %-10s $%04" PRIX32 "            %c%c%c%c%c\n", span->first,
           span->first + span->count - 1, page, span->count,
           span->access & CP1610_SPAN_READ ? 'R' : '-',
           span->access & CP1610_SPAN_WRITE ? 'W' : '-', span->width == 8 ? 'N' : '-',
           span->access & CP1610_SPAN_BANKED ? 'B' : '-', span->words ? 'P' : '-');
}

/* Scripts read this table, so it is laid out as as1600's is. */
static void print_map(const cp1610_image *image) {
    static const char rule[] = "===========================================================";
    printf("\n MEMORY MAP SUMMARY\n%s\n", rule);
    puts("      Address Range            Size             Flags");
    puts("-----------------------------------------------------------");
    uint32_t total = 0;
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        print_span(span);
        if (span->words) total += span->count;
    }
    printf("%s\n TOTAL INITIALIZED SIZE:  $%04" PRIX32 " words\n", rule, total);
}

static void print_diagnostic(void *context, const cp1610_diagnostic *diagnostic) {
    (void)context;
    if (diagnostic->severity == CP1610_SEVERITY_MESSAGE) {
        fputs(diagnostic->text, stdout);
    } else {
        cli_print_diagnostic(diagnostic);
    }
}

/* Names the line that put a word at the address, if one did. */
static void note_mistake(void *context, uint16_t address, const char *message) {
    const cp1610_assembly *assembly = context;
    for (size_t i = 0; i < cp1610_assembly_line_count(assembly); i++) {
        const cp1610_source_line *line = cp1610_assembly_line(assembly, i);
        if ((uint16_t)(address - line->first - line->load_offset) >= line->count) continue;
        cli_note("%s:%" PRIu32 ": %s", line->file, line->line, message);
        return;
    }
    cli_note("%s", message);
}

static void check_map(cp1610_assembly *assembly, const cp1610_image *image) {
    if (!cp_machine_is_cartridge(image)) return;
    cp_hardware hardware = cp_image_hardware(image);
    cp_check_map(image,
                 &(cp_map_check){.has_jlp = hardware.jlp_mode % 2 != 0,
                                 .has_ecs = hardware.levels[CP_PERIPHERAL_ECS] >= CP_SUPPORTS,
                                 .has_voice = hardware.levels[CP_PERIPHERAL_VOICE] >= CP_SUPPORTS,
                                 .context = assembly,
                                 .report = note_mistake});
}

static int assemble(const settings *chosen, products *files) {
    const product_request *request = &chosen->request;
    cp1610_asm_options options = {.size = sizeof options,
                                  .include_paths = chosen->folders.items,
                                  .include_path_count = chosen->folders.count,
                                  .listing = request->listing != NULL,
                                  .error_if_overwritten = chosen->error_if_overwritten,
                                  .step_limit = (uint32_t)chosen->max_lines.value};
    cp1610_error error;
    build made;
    build_options wanted = {options, &chosen->basic, .diagnostic = print_diagnostic};
    if (!build_source(&made, request->source, &wanted, &error)) {
        return cli_error("%s", error.message);
    }
    fflush(stdout);
    if (made.errors > 0) {
        fprintf(stderr, "%zu error%s; no file written\n", made.errors, made.errors > 1 ? "s" : "");
    }
    const cp1610_assembly *assembly = made.assembly;
    const cp1610_image *image = made.errors == 0 ? cp1610_assembly_image(assembly) : NULL;
    if (image) check_map(made.assembly, image);
    if (image && chosen->show_map) print_map(image);
    int status = image ? products_write(files, assembly) : STATUS_FAILED;
    if (image && !request->image && !request->listing && !request->symbols &&
        !request->source_map && !chosen->show_map) {
        cli_note("no errors; add -o NAME.bin or -o NAME.rom to write the program");
    }
    if (image && request->image && cp1610_assembly_line_count(assembly) == 0) {
        cli_note("%s has no code or data, so the program is empty", request->source);
    }
    build_free(&made);
    return status;
}

int cmd_asm(int argc, char **argv) {
    settings chosen = {0};
    product_request *request = &chosen.request;
    const option_row options[] = {
        {"out-file", "FILE", "write NAME.bin and NAME.cfg, or NAME.rom; NAME alone writes both",
         'o', .text = &request->image},
        {"list-file", "FILE", "write a listing, with each instruction's cycles", 'l',
         .text = &request->listing},
        {"sym-file", "FILE", "write the symbols", 's', .text = &request->symbols},
        {"src-map", "FILE", "write a source map, for debuggers", 'j', .text = &request->source_map},
        {"include", "FOLDER", "look here for included files; may be repeated", 'i',
         .list = &chosen.folders},
        {"show-map", NULL, "print the memory map", 'm', .flag = &chosen.show_map},
        {"cc3", NULL, "write the .rom for a Cuttle Cart 3", '3', .flag = &request->cc3},
        {"cuttle-cart", NULL, "the same", 'c', .flag = &request->cc3},
        {"err-if-overwritten", NULL, "make it an error to assemble twice to one address", 'e',
         .flag = &chosen.error_if_overwritten},
        {"max-lines", "N", "stop a runaway source after N lines; the default is 10000000",
         .number = &chosen.max_lines, .least = 1, .most = UINT32_MAX},
        BASIC_OPTION_ROWS(&chosen.basic),
        {"jlp", NULL, "compile a .bas for the JLP cartridge", .flag = &chosen.basic.jlp},
        {"version", NULL, "print the version", 'v', .flag = &chosen.show_version},
        {0}};
    const cli_usage usage = {
        "asm",
        "FILE",
        "Assembles source in the as1600 language, or a .bas through IntyBASIC.\n"
        "FILE may be - for standard input.",
        "cp1610 asm -o game.bin -l game.lst game.asm\n"
        "cp1610 asm -o game.rom -s game.sym -j game.smap -i library game.asm",
        .most = 1,
        .groups = {options}};
    if (argc > 1 && strcmp(argv[1], "-?") == 0) argv[1][1] = 'h'; /* as1600's other spelling */
    cli_operands operands;
    int status = STATUS_DONE;
    if (!cli_parse(&usage, argc, argv, &operands, &status)) return status;
    if (chosen.show_version) {
        printf("cp1610 %s\n", cp1610_version());
        return STATUS_DONE;
    }
    if (operands.count == 0) return cli_error("asm needs FILE; see 'cp1610 asm --help'");
    request->source = operands.items[0];

    products files = {0};
    status = products_plan(&files, request);
    if (status == STATUS_DONE) status = assemble(&chosen, &files);
    products_free(&files);
    return status;
}
