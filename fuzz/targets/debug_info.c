/* Symbol files and source maps. Whatever a table lists, it must also find. */
#include <string.h>

#include "fuzz.h"
#include "program/lines.h"
#include "program/symbols.h"

static void read_symbols(const cp1610_file *input, const cp1610_image *image) {
    cp1610_error error;
    symbol_table *table = symbols_parse(input, image, &error);
    if (!table) require_refusal(&error);
    for (size_t i = 0; i < symbols_count(table); i++) {
        const symbol *listed = symbols_get(table, i);
        const symbol *found = symbols_find(table, cp_slice_of(listed->name));
        REQUIRE(found && strcmp(found->name, listed->name) == 0);
        char text[SYMBOL_TEXT_SIZE];
        place after = {(uint16_t)((uint32_t)listed->value + 1), listed->page};
        symbols_describe(table, after, text, sizeof text);
        symbols_routine(table, after);
    }
    symbols_find(table, cp_slice_of("#score"));
    symbols_suggest(table, cp_slice_of("strat"));
    symbols_destroy(table);
}

static void read_source_map(const cp1610_file *input, const cp1610_image *image) {
    cp1610_error error;
    line_table *table = lines_parse(input, image, &error);
    if (!table) require_refusal(&error);
    for (size_t i = 0; i < lines_count(table); i++) {
        const line_span *span = lines_get(table, i);
        REQUIRE(span->count > 0 && span->first.address + span->count <= 0x10000);
        REQUIRE(lines_at(table, span->first));
        place places[2];
        uint32_t line = lines_next_code(table, span->file, span->line);
        REQUIRE(lines_places(table, span->file, line, places, CP_COUNT(places)) <=
                CP_COUNT(places));
    }
    lines_main_file(table);
    lines_destroy(table);
}

void fuzz_debug_info(const cp1610_file *input) {
    const cp1610_image *image = input->size % 4 ? cp1610_assembly_image(sample_assembly()) : NULL;
    read_symbols(input, image);
    read_source_map(input, image);
}
