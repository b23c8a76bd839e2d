/* Writing a .bin and its .cfg, laid out as as1600 does: pages first, then the rest by address. */
#include "base/error.h"
#include "image/cfg_value.h"
#include "image/metadata.h"

enum { READ_WRITE = CP1610_SPAN_READ | CP1610_SPAN_WRITE };

typedef struct writer {
    cp_buffer bin;
    cp_buffer mapping, preload, memattr, bankswitch, vars; /* the lines of each section */
} writer;

static void write_range(cp_buffer *out, size_t first, uint32_t count) {
    cp_buffer_printf(out, "$%04zX - $%04zX", first, first + count - 1);
}

static void end_line(cp_buffer *out, const cp1610_span *span, bool with_kind) {
    if (span->paged) cp_buffer_printf(out, " PAGE %X", span->page);
    if (with_kind) cp_buffer_printf(out, " %s %u", cp_memory_kind(span->access), span->width);
    cp_buffer_append_text(out, "\r\n");
}

static void write_span(writer *out, const cp1610_span *span) {
    unsigned access = span->access & READ_WRITE;
    if (span->words) {
        cp_buffer *section = access ? &out->mapping : &out->preload;
        write_range(section, out->bin.size / 2, span->count);
        cp_buffer_printf(section, " = $%04X", span->first);
        end_line(section, span, access && (access != CP1610_SPAN_READ || span->width != 16));
        cp_append_words(&out->bin, span->words, span->count);
    } else if (access) {
        write_range(&out->memattr, span->first, span->count);
        cp_buffer_append_text(&out->memattr, " =");
        end_line(&out->memattr, span, true);
    }
    if (span->access & CP1610_SPAN_BANKED) {
        write_range(&out->bankswitch, span->first, span->count);
        end_line(&out->bankswitch, span, false);
    }
}

/* Cartridges flip whole pages, so the spans in one become a single span that fills it. */
static void write_page(writer *out, const cp_layer *layer, uint32_t first) {
    uint16_t words[CP_PAGE_WORDS];
    cp1610_span page = {.first = (uint16_t)first, .count = CP_PAGE_WORDS, .width = 16};
    for (size_t i = 0; i < layer->span_count; i++) {
        cp1610_span part = cp_span_within(&layer->spans[i], first, CP_PAGE_WORDS);
        if (part.count == 0) continue;
        page.paged = true;
        page.page = part.page;
        page.access |= part.access;
        if (part.width < page.width) page.width = part.width;
        if (!part.words) continue;
        for (size_t j = 0; !page.words && j < CP_PAGE_WORDS; j++) words[j] = CP_ERASED_WORD;
        page.words = words;
        memcpy(words + (part.first - first), part.words, part.count * sizeof *words);
    }
    write_span(out, &page);
}

static void write_unpaged(writer *out, const cp_layer *layer, bool accessible) {
    for (size_t i = 0; i < layer->span_count; i++) {
        const cp1610_span *span = &layer->spans[i];
        if (((span->access & READ_WRITE) != 0) != accessible) continue;
        for (uint32_t first = span->first / CP_PAGE_WORDS * (uint32_t)CP_PAGE_WORDS;
             first < cp_span_end(span); first += CP_PAGE_WORDS) {
            cp1610_span part = cp_span_within(span, first, CP_PAGE_WORDS);
            write_span(out, &part);
        }
    }
}

static void move_section(cp_buffer *cfg, const char *name, cp_buffer *lines) {
    if (lines->size > 0) {
        cp_buffer_printf(cfg, "%s[%s]\r\n%s", cfg->size > 0 ? "\r\n" : "", name, lines->data);
    }
    if (lines->failed) cfg->failed = true;
    cp_buffer_free(lines);
}

bool cp1610_image_write_bin(const cp1610_image *image, cp1610_bytes *bin, cp1610_bytes *cfg,
                            cp1610_error *error) {
    writer out = {0};
    for (size_t i = 1; i < CP_COUNT(image->layers); i++) {
        for (uint32_t first = 0; first < CP_ADDRESS_COUNT; first += CP_PAGE_WORDS) {
            write_page(&out, &image->layers[i], first);
        }
    }
    write_unpaged(&out, &image->layers[0], true);
    write_unpaged(&out, &image->layers[0], false);
    for (size_t i = 0; i < image->variable_count; i++) {
        const cp1610_variable *variable = &image->variables[i];
        bool might_pass_for_number =
            !variable->is_number && cp_is_hardware_variable(cp_slice_of(variable->name));
        cp_buffer_printf(&out.vars, "%s = ", variable->name);
        cp_cfg_write_value(variable->text, might_pass_for_number, &out.vars);
        cp_buffer_append_text(&out.vars, "\r\n");
    }

    cp_buffer text = {0};
    move_section(&text, "mapping", &out.mapping);
    move_section(&text, "preload", &out.preload);
    move_section(&text, "memattr", &out.memattr);
    move_section(&text, "bankswitch", &out.bankswitch);
    move_section(&text, "vars", &out.vars);
    *bin = *cfg = (cp1610_bytes){0};
    if (cp_buffer_finish(&out.bin, bin, error) && cp_buffer_finish(&text, cfg, error)) return true;
    cp_buffer_free(&text);
    cp1610_bytes_free(bin);
    return false;
}
