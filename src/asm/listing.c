#include "asm/listing.h"

#include <string.h>

#include "asm/assembler.h"

void cp_asm_start_listing(cp_asm *as) {
    as->listing.words_in_first_row = 4;
    as->listing.words_in_later_rows = 8;
    as->listing.column = 32;
}

static bool lists_everything(const cp_asm *as) {
    return as->options.listing && as->listing.mode == CP_LISTING_ON;
}

static void add_entry(cp_asm *as, cp_asm_margin margin, int32_t value, cp_slice text) {
    cp_asm_listing *listing = &as->listing;
    cp_asm_entry entry = {text.data, (uint32_t)text.size, value, listing->column, (uint8_t)margin};
    cp_asm_spend(as, listing->column / (2 * CP_ASM_BYTES_PER_STEP));
    CP_PUSH(as, listing->entries, entry);
    listing->rows++;
}

static cp_slice line_text(const cp_asm *as) {
    return (cp_slice){as->line.text, as->line.size};
}

void cp_asm_list_line(cp_asm *as) {
    if (lists_everything(as)) add_entry(as, CP_MARGIN_EMPTY, 0, line_text(as));
}

void cp_asm_list_call(cp_asm *as) {
    if (lists_everything(as)) add_entry(as, CP_MARGIN_CALL, 0, line_text(as));
}

void cp_asm_list_margin(cp_asm *as, cp_asm_margin margin, int32_t value) {
    if (!lists_everything(as)) return;
    add_entry(as, margin, value, as->listing.line_is_listed ? cp_slice_of("") : line_text(as));
    as->listing.line_is_listed = true;
}

void cp_asm_list_run(cp_asm *as, cp_asm_run *run) {
    cp_asm_listing *listing = &as->listing;
    run->words_in_first_row = listing->words_in_first_row;
    run->words_in_later_rows = listing->words_in_later_rows;
    if (!as->options.listing || listing->mode == CP_LISTING_OFF) return;
    add_entry(as, CP_MARGIN_WORDS, (int32_t)as->output.runs.count, line_text(as));
    listing->line_is_listed = true;
    run->listing_row = listing->rows;
    if (run->line.count <= run->words_in_first_row) return;
    listing->rows += (run->line.count - run->words_in_first_row - 1) / run->words_in_later_rows + 1;
}

void cp_asm_end_listed_line(cp_asm *as) {
    if (!as->listing.line_is_listed) cp_asm_list_line(as);
}

void cp_asm_do_listing(cp_asm *as) {
    static const char *const names[] = {
        [CP_LISTING_ON] = "on", [CP_LISTING_OFF] = "off", [CP_LISTING_CODE] = "code"};
    cp_asm_listing *listing = &as->listing;
    cp_slice place = as->token.text;
    cp_slice name = cp_asm_parse_string(as);
    listing->line_is_listed = listing->mode != CP_LISTING_ON;
    if (cp_equal_ignoring_case(name, "prev")) {
        listing->mode = (cp_asm_listing_mode)listing->earlier_modes[listing->top];
        listing->earlier_modes[listing->top--] = CP_LISTING_ON;
        return;
    }
    for (size_t i = 0; i < CP_COUNT(names); i++) {
        if (!cp_equal_ignoring_case(name, names[i])) continue;
        listing->earlier_modes[++listing->top] = (uint8_t)listing->mode;
        listing->mode = (cp_asm_listing_mode)i;
        return;
    }
    cp_asm_reject(as, place, "LISTING takes \"on\", \"off\", \"code\" or \"prev\"");
}

void cp_asm_do_listcol(cp_asm *as) {
    int32_t first = cp_asm_parse_in_range(as, "a count of words", 1, UINT8_MAX);
    cp_asm_expect(as, ',');
    int32_t later = cp_asm_parse_in_range(as, "a count of words", 1, UINT8_MAX);
    cp_asm_expect(as, ',');
    int32_t column = cp_asm_parse_in_range(as, "the source's column", 7 + 5 * first, 2047);
    as->listing.words_in_first_row = (uint8_t)first;
    as->listing.words_in_later_rows = (uint8_t)later;
    as->listing.column = (uint16_t)column;
}

/* A message takes the place of its statement, in every mode. */
static cp_slice list_message(cp_asm *as) {
    cp_slice text = cp_asm_parse_string(as);
    if (text.size == 0) text = cp_slice_of(" ");
    if (as->options.listing) {
        add_entry(as, CP_MARGIN_NONE, 0, text);
        for (size_t i = 0; i < text.size; i++) as->listing.rows += text.data[i] == '\n';
    }
    as->listing.line_is_listed = true;
    return text;
}

void cp_asm_do_cmsg(cp_asm *as) {
    list_message(as);
}

void cp_asm_do_smsg(cp_asm *as) {
    cp_asm_message(as, list_message(as));
}

void cp_asm_do_wmsg(cp_asm *as) {
    cp_slice text = list_message(as);
    cp_asm_warn(as, as->opcode, "%.*s", CP_SLICE_ARGS(text));
}

void cp_asm_do_err(cp_asm *as) {
    cp_slice text = cp_asm_parse_string(as);
    cp_asm_error(as, as->opcode, "%.*s", CP_SLICE_ARGS(text));
}
