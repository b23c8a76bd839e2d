#include "machine/intv/map_check.h"

#include <stdarg.h>
#include <stdio.h>

#include "image/image.h"
#include "isa/isa.h"
#include "machine/intv/exec.h"
#include "machine/recognize.h"

enum { RESUME_BOOT = 0x1041, HEADER_END = CP_CARTRIDGE_HEADER + 0x14 };

CP_PRINTF(3, 4)
static void report(const cp_map_check *check, uint32_t address, const char *format, ...) {
    char message[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    check->report(check->context, (uint16_t)address, message);
}

/* Files are filled out with both. */
static bool is_filler(uint16_t word) {
    return word == 0 || word == CP_ERASED_WORD;
}

static bool is_rom(const cp1610_span *span) {
    return span->words && span->access == CP1610_SPAN_READ;
}

/* The first and last word of ROM that a device hides; `first` starts past every address. */
typedef struct extent {
    uint32_t first, last;
} extent;

static void extend(extent *found, const cp1610_span *span, uint32_t first, uint32_t count) {
    cp1610_span part = cp_span_within(span, first, count);
    for (uint32_t i = 0; is_rom(&part) && i < part.count; i++) {
        if (is_filler(part.words[i])) continue;
        if (part.first + i < found->first) found->first = part.first + i;
        if (part.first + i > found->last) found->last = part.first + i;
    }
}

static void report_hidden(const cp_map_check *check, extent found, const char *device) {
    if (found.first == CP_ADDRESS_COUNT) return;
    char end[8] = "";
    if (found.last > found.first) snprintf(end, sizeof end, "-$%04X", (uint16_t)found.last);
    report(check, found.first, "the ROM at $%04X%s lies under %s, so the program cannot read it",
           (unsigned)found.first, end, device);
}

/* Whether the program has the word that flips the ECS's ROM away, whole or as SDBD's two bytes. */
static bool pages_out_ecs(const cp1610_image *image) {
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        for (uint32_t at = 0; span->words && at < span->count; at++) {
            uint16_t word = span->words[at];
            if (word == 0x7A && at > 0) word = cp_isa_join_bytes(span->words[at - 1], word);
            if (word >> 4 == 0x7A5) return true;
        }
    }
    return false;
}

static void check_devices(const cp1610_image *image, const cp_map_check *check) {
    const struct {
        bool is_there;
        uint16_t first, last;
        const char *name;
        bool is_page_0;
    } devices[] = {
        {true, 0x0000, 0x007F, "the STIC's registers"},
        {check->has_voice, 0x0080, 0x0081, "the Intellivoice"},
        {check->has_ecs, 0x00E0, 0x00FF, "the ECS's ports and sound chip"},
        {true, 0x0100, 0x035F, "the console's RAM and sound chip"},
        {true, 0x1000, 0x1FFF, "the EXEC"},
        {true, 0x3000, 0x37FF, "the GROM"},
        {true, 0x3800, 0x3FFF, "the GRAM"},
        {check->has_ecs, 0x4000, 0x47FF, "the ECS's RAM"},
        {check->has_ecs && !pages_out_ecs(image), 0x7000, 0x7FFF,
         "the ECS's ROM, which nothing pages out", true},
        {check->has_jlp, 0x8040, 0x9FFF, "the JLP's RAM and registers"},
    };
    for (size_t i = 0; i < CP_COUNT(devices); i++) {
        extent found = {CP_ADDRESS_COUNT};
        for (size_t j = 0; devices[i].is_there && j < cp1610_image_span_count(image); j++) {
            const cp1610_span *span = cp1610_image_span(image, j);
            if (devices[i].is_page_0 && span->page != 0) continue;
            extend(&found, span, devices[i].first, devices[i].last + 1U - devices[i].first);
        }
        report_hidden(check, found, devices[i].name);
    }
}

/* Unpaged ROM answers whichever page is selected. */
static void check_pages(const cp1610_image *image, const cp_map_check *check) {
    const cp_layer *unpaged = &image->layers[0];
    extent found = {CP_ADDRESS_COUNT};
    for (size_t i = unpaged->span_count; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *page = cp1610_image_span(image, i);
        for (uint32_t address = page->first; address < cp_span_end(page); address++) {
            const cp1610_span *beneath = cp_layer_span_at(unpaged, address);
            if (beneath) extend(&found, beneath, address, 1);
        }
    }
    report_hidden(check, found, "a page of the cartridge");
}

typedef enum outcome {
    STRAYS,  /* it halts or leaves the program */
    RESUMES, /* it goes back to the boot */
    LEAPS,   /* it goes straight to the rest of the program */
    RUNS_ON
} outcome;

static outcome arrive_at(const cp1610_image *image, uint16_t target, bool is_at_once) {
    uint16_t word;
    if (target == RESUME_BOOT) return RESUMES;
    if (cp_machine_image_word(image, target, &word)) return is_at_once ? LEAPS : RUNS_ON;
    return cp_exec_covers(target) ? RUNS_ON : STRAYS;
}

/* Where the words at a hook lead when they are run, as far as their first jump. */
static outcome follow(const cp1610_image *image, uint16_t address) {
    enum { MOST_INSTRUCTIONS = 64, AT_ONCE = 3 };
    bool double_byte = false;
    for (int count = 0; count < MOST_INSTRUCTIONS; count++) {
        uint16_t words[CP_LONGEST_INSTRUCTION] = {0};
        if (!cp_machine_image_word(image, address, &words[0])) return STRAYS;
        cp_opcode opcode = cp_isa_decode(words[0]);
        unsigned length = cp_isa_length(opcode, double_byte);
        for (unsigned i = 1; i < length; i++)
            cp_machine_image_word(image, (uint16_t)(address + i), &words[i]);
        if (opcode.operation == CP_OP_HLT) return STRAYS;
        if (opcode.operation == CP_OP_JUMP) {
            return arrive_at(image, cp_isa_decode_jump(words[1], words[2]).target, count < AT_ONCE);
        }
        if (opcode.operation == CP_OP_BRANCH && opcode.condition == CP_IF_ALWAYS) {
            return arrive_at(image, cp_isa_branch_target(address, opcode.backward, words[1]),
                             count < AT_ONCE);
        }
        if (opcode.operation == CP_OP_BRANCH ||
            (cp_isa_writes_register(opcode) && opcode.reg == CP_PC))
            break;
        double_byte = opcode.operation == CP_OP_SDBD;
        address = (uint16_t)(address + length);
    }
    return RUNS_ON;
}

static bool is_preceded(const cp1610_image *image, uint16_t address) {
    enum { WORDS_SEEN = 8 };
    uint16_t word = 0;
    for (int back = 1; back <= WORDS_SEEN && is_filler(word); back++) {
        if (!cp_machine_image_word(image, (uint16_t)(address - back), &word)) return false;
    }
    return !is_filler(word);
}

/* Returns whether the boot takes the hook. */
static bool check_hook(const cp1610_image *image, const cp_map_check *check, uint16_t hook) {
    const cp1610_span *span = cp_machine_image_span(image, hook);
    if (!span) return false;
    if (!span->words) {
        report(check, hook,
               "the memory at $%04X starts as 0, which the boot takes for a boot hook and runs; "
               "begin it at $%04X",
               hook, hook + 1U);
        return true;
    }
    if (span->words[hook - span->first] > CP_OPCODE_MASK && span->width > 10) return false;
    outcome found = follow(image, hook);
    if (is_preceded(image, hook) && (found == STRAYS || found == RUNS_ON)) {
        report(check, hook,
               "what lies before $%04X runs on into it, so the word there is taken for a boot hook "
               "and run at reset; move the overflow elsewhere",
               hook);
    } else if (found == STRAYS) {
        report(check, hook,
               "the word at $%04X is taken for a boot hook and run at reset, but it looks like "
               "data; begin with a word above $03FF, or at another address",
               hook);
    }
    return true;
}

/* Programs that want nothing of the EXEC point at a few spare words, often the header's own. */
static bool is_table(const cp1610_image *image, uint16_t address) {
    uint16_t word;
    return (address < CP_CARTRIDGE_HEADER || address >= HEADER_END) &&
           cp_machine_image_word(image, address, &word);
}

static void check_header(const cp1610_image *image, const cp_map_check *check) {
    enum {
        TIMERS = CP_CARTRIDGE_HEADER + 2,
        PICTURES = CP_CARTRIDGE_HEADER + 6,
        GRAM_LIST = CP_CARTRIDGE_HEADER + 8
    };
    uint16_t timers = 0, pictures = 0, list = 0, cards = 0, routine = 0;
    cp_machine_image_pointer(image, TIMERS, &timers);
    cp_machine_image_pointer(image, PICTURES, &pictures);
    cp_machine_image_pointer(image, GRAM_LIST, &list);
    if (is_table(image, pictures) && pictures != timers && pictures != list &&
        cp_machine_image_word(image, list, &cards) && cards > 0) {
        report(check, GRAM_LIST,
               "the header asks for GRAM to be loaded from $%04X, which only Mattel's EXEC does; "
               "give it with --exec, or copy the cards in the program",
               pictures);
    }
    if (is_table(image, timers) && cp_machine_image_pointer(image, timers, &routine) &&
        (is_table(image, routine) || cp_exec_covers(routine))) {
        report(check, TIMERS,
               "the header asks for the timed routines at $%04X, which only Mattel's EXEC calls; "
               "give it with --exec, or call them in the program",
               timers);
    }
}

void cp_check_map(const cp1610_image *image, const cp_map_check *check) {
    check_devices(image, check);
    check_pages(image, check);
    /* With no header, a hook is the only way in. */
    if (!cp_machine_has_header(image)) return;
    if (!image->is_known && !check_hook(image, check, CP_FIRST_HOOK))
        check_hook(image, check, CP_SECOND_HOOK);
    if (!check->has_mattel_exec) check_header(image, check);
}
