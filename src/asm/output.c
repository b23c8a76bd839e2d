#include "asm/output.h"

#include <inttypes.h>
#include <stdio.h>

#include "asm/assembler.h"
#include "isa/isa.h"

enum { BRANCH_BACKWARD = 0x20, TWO_PLACES = 0x04 };

typedef struct number_text {
    char text[48];
} number_text;

/* In hexadecimal where that helps. */
static number_text describe(int64_t number, bool in_both_bases) {
    number_text result;
    if (number <= 255) {
        snprintf(result.text, sizeof result.text, "%" PRId64, number);
    } else if (in_both_bases) {
        snprintf(result.text, sizeof result.text, "%" PRId64 " ($%" PRIX64 ")", number,
                 (uint64_t)number);
    } else {
        snprintf(result.text, sizeof result.text, "$%" PRIX64, (uint64_t)number);
    }
    return result;
}

static void report_range(cp_asm *as, cp_slice place, const char *what, int64_t number,
                         int32_t least, int32_t most, const char *advice) {
    cp_asm_error(as, place, "%s is out of range for %s, which takes %s to %s%s",
                 describe(number, true).text, what, describe(least, false).text,
                 describe(most, false).text, advice);
}

bool cp_asm_check_range(cp_asm *as, cp_slice place, const char *what, int64_t number, int32_t least,
                        int32_t most) {
    if (number >= least && number <= most) return true;
    report_range(as, place, what, number, least, most, "");
    return false;
}

static bool fits_16_bits(int32_t number) {
    return number >= INT16_MIN && number <= UINT16_MAX;
}

static int32_t largest_word(cp_asm_target target) {
    return (1 << target.rom_width) - 1;
}

static void check_word(cp_asm *as, cp_asm_target target, int32_t number, cp_slice place) {
    if (fits_16_bits(number) && (uint16_t)number <= largest_word(target)) return;
    char what[32];
    snprintf(what, sizeof what, "a word of %d bits", target.rom_width);
    bool needs_sdbd = target.field == CP_FIELD_IMMEDIATE && fits_16_bits(number);
    report_range(as, place, what, number, target.rom_width == 16 ? INT16_MIN : 0,
                 largest_word(target),
                 needs_sdbd ? "; a forward reference needs SDBD before the instruction" : "");
}

/* as1600 takes any number here, so it can be no more than a warning. */
static void check_truncation(cp_asm *as, int32_t number, cp_slice place) {
    if (fits_16_bits(number)) return;
    cp_asm_warn(as, place, "only the low 16 bits of %s are used", describe(number, true).text);
}

static void put_branch(cp_asm *as, cp_asm_target target, int32_t number, cp_slice place) {
    uint16_t *words = &as->output.words.items[target.word];
    int64_t distance = (int64_t)number - target.address - 2;
    int64_t offset = distance < 0 ? -distance - 1 : distance;
    if (offset > largest_word(target)) {
        cp_asm_error(as, place,
                     "the target is %" PRId64 " words away, and a branch in %d-bit ROM reaches "
                     "%" PRId32 "; use J",
                     offset, target.rom_width, largest_word(target));
    }
    if (distance < 0) words[0] |= BRANCH_BACKWARD;
    words[1] = (uint16_t)offset;
}

static void put(cp_asm *as, cp_asm_target target, int32_t number, cp_slice place) {
    uint16_t *words = &as->output.words.items[target.word];
    switch ((cp_asm_field)target.field) {
    case CP_FIELD_WORD:
    case CP_FIELD_IMMEDIATE:
        check_word(as, target, number, place);
        words[0] = (uint16_t)number;
        break;
    case CP_FIELD_BYTE:
        cp_asm_check_range(as, place, "a byte", number, 0, UINT8_MAX);
        words[0] = (uint8_t)number;
        break;
    case CP_FIELD_BIDECLE:
    case CP_FIELD_DOUBLE_IMMEDIATE:
        if (target.field == CP_FIELD_DOUBLE_IMMEDIATE) {
            check_truncation(as, number, place);
        } else {
            cp_asm_check_range(as, place, "a pair of bytes", number, INT16_MIN, UINT16_MAX);
        }
        words[0] = (uint8_t)number;
        words[1] = (uint16_t)number >> 8;
        break;
    case CP_FIELD_SHIFT:
        cp_asm_check_range(as, place, "a shift", number, 1, 2);
        if (number == 2) words[0] |= TWO_PLACES;
        break;
    case CP_FIELD_BRANCH: put_branch(as, target, number, place); break;
    case CP_FIELD_JUMP: {
        cp_jump jump = cp_isa_decode_jump(words[1], words[2]);
        check_truncation(as, number, place);
        jump.target = (uint16_t)number;
        cp_isa_encode_jump(jump, &words[1], &words[2]);
        break;
    }
    }
}

void cp_asm_store(cp_asm *as, cp_asm_target start, size_t offset, cp_asm_field field,
                  cp_asm_item item) {
    cp_asm_target target = {start.word + (uint32_t)offset, start.address + (int32_t)offset,
                            (uint8_t)field, start.rom_width};
    if (cp_asm_is_known(item.value)) {
        put(as, target, item.value.number, item.text);
        return;
    }
    cp_asm_fixup fixup = {item,      as->line, as->source.named_file, as->source.named_line,
                          as->steps, target};
    cp_asm_spend(as, sizeof fixup / CP_ASM_BYTES_PER_STEP);
    CP_PUSH(as, as->output.fixups, fixup);
    as->values.kept = as->values.nodes.count;
}

void cp_asm_apply_fixups(cp_asm *as) {
    cp_asm_evaluate_nodes(as);
    for (size_t i = 0; i < as->output.fixups.count; i++) {
        const cp_asm_fixup *fixup = &as->output.fixups.items[i];
        as->line = fixup->line;
        as->source.named_file = fixup->named_file;
        as->source.named_line = fixup->named_line;
        as->steps = fixup->steps;
        int32_t number = 0;
        if (cp_asm_resolve(as, fixup->item.value, &number)) {
            put(as, fixup->target, number, fixup->item.text);
        }
    }
}

static void add_run(cp_asm *as, cp_asm_content_kind content, cp_asm_target start, size_t count) {
    const cp_asm_line *line = cp_asm_written_line(&as->line);
    const cp_asm_layout *layout = &as->layout;
    bool named = as->source.named_line > 0;
    cp_asm_run run = {.line = {.file = named ? as->source.named_file : line->origin->file,
                               .line = named ? as->source.named_line : line->number,
                               .first = (uint16_t)start.address,
                               .count = (uint32_t)count,
                               .is_code = content == CP_CONTENT_CODE,
                               .paged = layout->space != CP_ASM_UNPAGED,
                               .page = layout->space != CP_ASM_UNPAGED ? layout->space : 0,
                               .load_offset = (uint16_t)layout->load_offset},
                      .first_word = start.word,
                      .load_address = (uint16_t)(start.address + layout->load_offset),
                      .content = (uint8_t)content,
                      .after_sdbd = as->output.after_sdbd,
                      .named_by_srcfile = named};
    cp_asm_list_run(as, &run);
    CP_PUSH(as, as->output.runs, run);
}

cp_asm_target cp_asm_emit(cp_asm *as, cp_asm_content_kind content, size_t count) {
    cp_asm_output *output = &as->output;
    cp_asm_target start = {(uint32_t)output->words.count, as->layout.address,
                           .rom_width = (uint8_t)output->rom_width};
    if (count > 0) {
        cp_asm_spend(as, 1 + count / 8);
        cp_asm_occupy(as, count);
        add_run(as, content, start, count);
    }
    for (size_t i = 0; i < count; i++) CP_PUSH(as, output->words, (uint16_t)0);
    output->after_sdbd = false;
    return start;
}

/* $ moves on with each item of the list. */
static void emit_data(cp_asm *as, cp_asm_content_kind content, cp_asm_field field) {
    size_t size = field == CP_FIELD_BIDECLE ? 2 : 1;
    const size_t *count = &as->expressions.items.count;
    do {
        as->expressions.here =
            cp_asm_signed((uint32_t)as->layout.address + (uint32_t)(*count * size));
        cp_asm_parse_list_item(as);
    } while (cp_asm_accept(as, ','));
    cp_asm_expect_end(as);
    cp_asm_target start = cp_asm_emit(as, content, *count * size);
    for (size_t i = 0; i < *count; i++) {
        cp_asm_store(as, start, i * size, field, as->expressions.items.items[i]);
    }
}

void cp_asm_do_decle(cp_asm *as) {
    emit_data(as, CP_CONTENT_DATA, CP_FIELD_WORD);
}

void cp_asm_do_byte(cp_asm *as) {
    emit_data(as, CP_CONTENT_DATA, CP_FIELD_BYTE);
}

void cp_asm_do_string(cp_asm *as) {
    emit_data(as, CP_CONTENT_STRING, CP_FIELD_WORD);
}

void cp_asm_do_bidecle(cp_asm *as) {
    emit_data(as, CP_CONTENT_BIDECLES, CP_FIELD_BIDECLE);
}

void cp_asm_do_romw(cp_asm *as) {
    as->output.rom_width = (unsigned)cp_asm_parse_in_range(as, "a ROM's width", 8, 16);
    as->output.sdbd_for_forward =
        cp_asm_accept(as, ',') && cp_asm_parse_in_range(as, "the SDBD mode", 0, 1) == 1;
}
