#include "asm/layout.h"

#include <inttypes.h>
#include <string.h>

#include "asm/assembler.h"

/* What is known of an address. The first three bits are those of a span's access. */
enum {
    READABLE = CP1610_SPAN_READ,
    WRITABLE = CP1610_SPAN_WRITE,
    BANKED = CP1610_SPAN_BANKED,
    NARROW = 0x08,
    ATTRIBUTES = READABLE | WRITABLE | BANKED | NARROW,
    LOADED = 0x10,
    WARN_IF_OVERWRITTEN = 0x20,
    ERROR_IF_OVERWRITTEN = 0x40
};

enum { NO_PAGE = -1 };

typedef struct cp_asm_memory_block {
    uint8_t flags[CP_ASM_BLOCK_SIZE];
    uint16_t words[CP_ASM_BLOCK_SIZE];
} block;

void cp_asm_start_layout(cp_asm *as) {
    cp_asm_layout *layout = &as->layout;
    layout->space = CP_ASM_UNPAGED;
    layout->protection =
        as->options.error_if_overwritten ? ERROR_IF_OVERWRITTEN : WARN_IF_OVERWRITTEN;
    layout->image = cp1610_image_create(NULL);
    if (!layout->image) cp_asm_out_of_memory(as);
}

static block *add_block(cp_asm *as, unsigned space, uint32_t index) {
    cp_asm_layout *layout = &as->layout;
    for (unsigned other = 0; other <= CP_ASM_UNPAGED; other++) {
        if (!layout->blocks[other][index]) continue;
        if (space != CP_ASM_UNPAGED && other != CP_ASM_UNPAGED) continue;
        cp_asm_error(as, as->opcode,
                     "$%" PRIX32 "000 to $%" PRIX32 "FFF has both paged and "
                     "unpaged memory",
                     index, index);
        break;
    }
    block *added = cp_asm_allocate(as, sizeof *added);
    memset(added->flags, 0, sizeof added->flags);
    return layout->blocks[space][index] = added;
}

static uint8_t *flags_at(cp_asm *as, unsigned space, uint32_t address) {
    block *found = as->layout.blocks[space][address / CP_ASM_BLOCK_SIZE];
    if (!found) found = add_block(as, space, address / CP_ASM_BLOCK_SIZE);
    return &found->flags[address % CP_ASM_BLOCK_SIZE];
}

static void mark(cp_asm *as, unsigned space, int32_t first, int32_t end, cp_asm_attributes change) {
    if (end <= first) return;
    cp_asm_spend(as, (size_t)(end - first) / CP_ASM_BYTES_PER_STEP);
    for (uint32_t address = (uint32_t)first; address < (uint32_t)end; address++) {
        uint8_t *flags = flags_at(as, space, address);
        *flags = (uint8_t)((*flags & ~change.clear) | change.set);
    }
}

/* True the first time that it is asked after each ORG. */
static bool first_complaint(cp_asm_layout *layout) {
    bool first = !layout->quiet_until_origin;
    layout->quiet_until_origin = true;
    return first;
}

/* The same, but an earlier warning must not hide the only error. */
static bool first_error(cp_asm *as) {
    return first_complaint(&as->layout) || as->reports.errors == 0;
}

static void check_fit(cp_asm *as, int64_t first, int64_t end) {
    if (first >= 0 && end >= 0 && end <= 0x10000) return;
    if (!first_error(as)) cp_asm_abandon(as);
    cp_asm_reject(as, as->opcode, "this runs past the end of memory, which is $0000 to $FFFF");
}

static void report_overwrite(cp_asm *as, uint32_t address, uint8_t flags) {
    if (flags & ERROR_IF_OVERWRITTEN) {
        if (!first_error(as)) return;
        cp_asm_error(as, as->opcode, "this overwrites $%04" PRIX32 ", which is already assembled",
                     address);
    } else if (first_complaint(&as->layout)) {
        cp_asm_warn(as, as->opcode,
                    "this overwrites $%04" PRIX32 ", which is already assembled; if that is meant, "
                    "write FORCE_OVERWRITE 1",
                    address);
    }
}

void cp_asm_occupy(cp_asm *as, size_t count) {
    cp_asm_layout *layout = &as->layout;
    int64_t load = (int64_t)layout->address + layout->load_offset;
    check_fit(as, layout->address, layout->address + (int64_t)count);
    check_fit(as, load, load + (int64_t)count);
    if (!layout->has_origin && first_complaint(layout)) {
        cp_asm_warn(as, as->opcode, "there is no ORG before this, so the CPU cannot read it");
    }
    for (uint32_t address = (uint32_t)load; address < load + (int64_t)count; address++) {
        uint8_t *flags = flags_at(as, layout->space, address);
        if (*flags & (WARN_IF_OVERWRITTEN | ERROR_IF_OVERWRITTEN) && !layout->forces_overwrite) {
            report_overwrite(as, address, *flags);
        }
        *flags = (uint8_t)((*flags & ~layout->attributes.clear) | layout->attributes.set | LOADED |
                           layout->protection);
    }
    layout->address += (int32_t)count;
}

static uint8_t attribute_bit(cp_asm *as, char letter, cp_slice place) {
    switch (cp_lower(letter)) {
    case 'r': return READABLE;
    case 'w': return WRITABLE;
    case 'b': return BANKED;
    case 'n': return NARROW;
    default: cp_asm_reject(as, place, "'%c' is not an attribute; they are R, W, N and B", letter);
    }
}

static cp_asm_attributes parse_attributes(cp_asm *as) {
    cp_slice place = as->token.text;
    cp_slice rest = cp_asm_parse_string(as);
    cp_asm_attributes change = {0};
    for (cp_slice part; cp_next_field(&rest, ',', &part);) {
        part = cp_trim(part);
        if (part.size == 0 || !strchr("+-=", part.data[0])) {
            cp_asm_reject(as, place, "attributes begin with +, - or =, as in \"=RW\"");
        }
        uint8_t bits = 0;
        for (size_t i = 1; i < part.size; i++) bits |= attribute_bit(as, part.data[i], place);
        if (part.data[0] == '=') change = (cp_asm_attributes){.clear = ATTRIBUTES};
        change.clear |= bits;
        change.set = (uint8_t)(part.data[0] == '-' ? change.set & ~bits : change.set | bits);
    }
    return change;
}

static int32_t parse_address(cp_asm *as) {
    return cp_asm_parse_in_range(as, "an address", 0, UINT16_MAX);
}

void cp_asm_do_org(cp_asm *as) {
    cp_asm_layout *layout = &as->layout;
    layout->has_origin = true;
    int32_t address = parse_address(as);
    int32_t load = address;
    int32_t page = NO_PAGE;
    cp_asm_attributes attributes = {.set = READABLE};
    if (cp_asm_accept(as, ':')) {
        page = cp_asm_parse_in_range(as, "a page", NO_PAGE, 15);
        attributes.clear = ATTRIBUTES;
    } else if (cp_asm_accept(as, ',')) {
        if (cp_asm_at_string(as) && !cp_asm_at_character(as)) {
            cp_asm_reject(as, as->token.text, "a load address must come before the attributes");
        }
        load = parse_address(as);
        if (load != address) attributes.set = 0;
    }
    if (cp_asm_accept(as, ',')) attributes = parse_attributes(as);

    layout->address = address;
    layout->load_offset = load - address;
    layout->space = page == NO_PAGE ? CP_ASM_UNPAGED : (unsigned)page;
    layout->attributes = attributes;
    layout->quiet_until_origin = false;
    cp_asm_define_label(as, CP_SYMBOL_LABEL, address);
    cp_asm_list_margin(as, CP_MARGIN_VALUE, address);
}

/* As in as1600, it is the CPU's addresses that are marked, not the load addresses. */
void cp_asm_do_rmb(cp_asm *as) {
    cp_asm_layout *layout = &as->layout;
    int32_t first = layout->address;
    int64_t end = (int64_t)first + cp_asm_parse_known(as);
    check_fit(as, first, end);
    mark(as, layout->space, first, (int32_t)end, layout->attributes);
    layout->address = (int32_t)end;
    as->output.after_sdbd = false;
    cp_asm_list_margin(as, CP_MARGIN_VALUE, first);
}

void cp_asm_do_memattr(cp_asm *as) {
    int32_t first = parse_address(as);
    cp_asm_expect(as, ',');
    int32_t last = parse_address(as);
    cp_asm_expect(as, ',');
    mark(as, CP_ASM_UNPAGED, first, last + 1, parse_attributes(as));
}

void cp_asm_do_err_if_overwritten(cp_asm *as) {
    as->layout.protection = cp_asm_parse_known(as) != 0 ? ERROR_IF_OVERWRITTEN : 0;
}

void cp_asm_do_force_overwrite(cp_asm *as) {
    as->layout.forces_overwrite = cp_asm_parse_known(as) != 0;
}

static void check_image(cp_asm *as, bool ok, const cp1610_error *error) {
    if (ok) return;
    if (error->status == CP1610_ERROR_MEMORY) cp_asm_out_of_memory(as);
    cp_asm_error(as, cp_asm_whole_line(as), "%s", error->message);
}

void cp_asm_do_cfgvar(cp_asm *as) {
    const char *name = cp_asm_copy_as_utf8(as, cp_asm_parse_string(as));
    if (!cp_asm_accept(as, CP_TOKEN_EQ)) cp_asm_expected(as, "'='");
    cp_asm_spend(as, 10);
    cp1610_image *image = as->layout.image;
    cp1610_error error;
    if (cp_asm_at_string(as) && !cp_asm_at_character(as)) {
        const char *text = cp_asm_copy_as_utf8(as, cp_asm_parse_string(as));
        check_image(as, cp1610_image_add_text(image, name, text, &error), &error);
    } else {
        int32_t number = cp_asm_parse_known(as);
        check_image(as, cp1610_image_add_number(image, name, number, &error), &error);
    }
}

static void place_run(cp_asm *as, const cp_asm_run *run) {
    block **blocks = as->layout.blocks[run->line.paged ? run->line.page : CP_ASM_UNPAGED];
    for (uint32_t i = 0; i < run->line.count; i++) {
        uint32_t address = run->load_address + i;
        blocks[address / CP_ASM_BLOCK_SIZE]->words[address % CP_ASM_BLOCK_SIZE] =
            as->output.words.items[run->first_word + i];
    }
}

static void add_spans(cp_asm *as, unsigned space, uint32_t index) {
    const block *source = as->layout.blocks[space][index];
    for (uint32_t first = 0, end = 0; source && first < CP_ASM_BLOCK_SIZE; first = end) {
        unsigned flags = source->flags[first] & (ATTRIBUTES | LOADED);
        while (end < CP_ASM_BLOCK_SIZE && (source->flags[end] & (ATTRIBUTES | LOADED)) == flags)
            end++;
        if ((flags & ~(unsigned)NARROW) == 0) continue;
        cp1610_span span = {.size = sizeof span,
                            .first = (uint16_t)(index * CP_ASM_BLOCK_SIZE + first),
                            .count = end - first,
                            .words = flags & LOADED ? &source->words[first] : NULL,
                            .access = flags & (READABLE | WRITABLE | BANKED),
                            .width = flags & NARROW ? 8 : 16,
                            .paged = space != CP_ASM_UNPAGED,
                            .page = space % CP_ASM_UNPAGED};
        cp1610_error error;
        check_image(as, cp1610_image_add(as->layout.image, &span, &error), &error);
    }
}

void cp_asm_build_image(cp_asm *as) {
    for (size_t i = 0; i < as->output.runs.count; i++) place_run(as, &as->output.runs.items[i]);
    for (unsigned space = 0; space <= CP_ASM_UNPAGED; space++) {
        for (uint32_t index = 0; index < CP_ASM_BLOCKS; index++) add_spans(as, space, index);
    }
}
