/* cp1610 dis: the disassembler. */
#include "base/error.h"
#include "cli/cli.h"
#include "cli/open.h"
#include "cli/options.h"
#include "cp1610/disasm.h"
#include "host/output.h"
#include "program/program.h"
#include "program/values.h"

typedef struct settings {
    const char *output;
    option_list entries, data, include_paths;
    int target;
    bool no_guessing, no_symbols;
    basic_options basic;
    program_options loading;
    option_number map;
} settings;

static bool parse_range(const symbol_table *symbols, const char *text, cp1610_address_range *range,
                        cp1610_error *error) {
    cp_slice count_text = cp_slice_of(text), first_text = count_text;
    uint64_t count = 0;
    cp_next_field(&count_text, ':', &first_text);
    if (!cp_parse_number(count_text, &count) || count == 0) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "--data takes an address and a count, such as $5100:32, not '%s'", text);
    }
    if (!value_parse_address(symbols, "--data", first_text, &range->first, error)) return false;
    if (count - 1 > (uint64_t)(UINT16_MAX - range->first)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "--data: %s runs past $FFFF", text);
    }
    range->last = (uint16_t)(range->first + count - 1);
    return true;
}

static bool disassemble(program *loaded, const settings *given, cp1610_bytes *source,
                        cp1610_error *error) {
    uint16_t entries[OPTION_REPEAT_LIMIT];
    cp1610_address_range data[OPTION_REPEAT_LIMIT];
    for (size_t i = 0; i < given->entries.count; i++) {
        cp_slice text = cp_slice_of(given->entries.items[i]);
        if (!value_parse_address(loaded->symbols, "--entry", text, &entries[i], error))
            return false;
    }
    for (size_t i = 0; i < given->data.count; i++) {
        if (!parse_range(loaded->symbols, given->data.items[i], &data[i], error)) return false;
    }
    cp1610_disasm_options options = {.size = sizeof options,
                                     .target = (cp1610_disasm_target)given->target,
                                     .entries = entries,
                                     .entry_count = given->entries.count,
                                     .data = data,
                                     .data_count = given->data.count,
                                     .no_guessing = given->no_guessing,
                                     .context = loaded,
                                     .name = given->no_symbols ? NULL : program_name_place};
    return cp1610_disassemble(loaded->image, &options, source, error);
}

static int run(const char *path, settings *given) {
    given->loading.has_map = given->map.given;
    given->loading.map = (unsigned)given->map.value;
    given->loading.include_paths = given->include_paths.items;
    given->loading.include_path_count = given->include_paths.count;
    given->loading.basic = &given->basic;
    program loaded;
    cp1610_error error;
    program_result result = program_load(&loaded, path, &given->loading, &error);
    if (result == PROGRAM_HAS_ERRORS) return STATUS_FAILED;
    if (result != PROGRAM_LOADED) return cli_error("%s", error.message);

    cp1610_bytes source = {0};
    bool done = disassemble(&loaded, given, &source, &error);
    if (done && given->output) {
        done = output_write(given->output, source.data, source.size, &error);
    } else if (done) {
        fwrite(source.data, 1, source.size, stdout);
    }
    cp1610_bytes_free(&source);
    program_close(&loaded);
    return done ? STATUS_DONE : cli_error("%s", error.message);
}

int cmd_dis(int argc, char **argv) {
    settings given = {.loading = {.diagnostic = cli_give_diagnostic, .note = cli_give_note}};
    const option_row options[] = {
        {"output", "FILE", "write here instead of to standard output", 'o', .text = &given.output},
        {"entry", "ADDR", "code begins here too", .list = &given.entries},
        {"data", "ADDR:COUNT", "these words are not code", .list = &given.data},
        {"no-guess", .help = "show as code only what control flow is seen to reach",
         .flag = &given.no_guessing},
        {"machine", "auto|bare|intellivision", "whether to read the header and name registers",
         .choice = &given.target},
        {"symbols", "FILE", "an as1600 symbol file, instead of the .sym beside FILE",
         .text = &given.loading.symbols},
        {"no-symbols", .help = "make up every label", .flag = &given.no_symbols},
        {"cfg", "FILE", "instead of the .cfg beside a .bin", .text = &given.loading.cfg},
        {"map", "N", "one of the ten classic memory maps, instead of a .cfg", .number = &given.map,
         .most = CP1610_CLASSIC_MAP_COUNT - 1},
        {"include", "FOLDER", "where a source's includes are", 'i', .list = &given.include_paths},
        BASIC_OPTION_ROWS(&given.basic),
        {0}};
    const cli_usage usage = {
        "dis",
        "FILE",
        "Disassembles a program into source that assembles back to the same image.",
        "cp1610 dis game.rom > game.asm\n"
        "cp1610 dis game.bin --entry 0x5A40 --data 0x6000:256 --symbols notes.sym",
        .least = 1,
        .most = 1,
        .groups = {options}};
    cli_operands files;
    int status;
    if (!cli_parse(&usage, argc, argv, &files, &status)) return status;
    return run(files.items[0], &given);
}
