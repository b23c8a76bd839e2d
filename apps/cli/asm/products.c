#include "cli/asm/products.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/text.h"
#include "cli/cli.h"
#include "host/file.h"
#include "host/output.h"
#include "report/outputs.h"

/* With a NULL extension, the path is taken as it is. */
static bool plan(products *files, product which, const char *path, const char *extension) {
    if (!path) return true;
    files->paths[which] =
        extension ? path_with_extension(path, extension) : cp_copy(cp_slice_of(path));
    return files->paths[which] != NULL;
}

static bool is_stream(const char *path) {
    char *target = path_follow_links(path);
    bool is_descriptor = target && path_descriptor(target) >= 0;
    free(target);
    return is_descriptor || file_inspect(path).kind == FILE_DEVICE_OR_PIPE;
}

int products_plan(products *files, const product_request *request) {
    bool wanted = request->image && strcmp(request->image, "/dev/null") != 0;
    const char *image = wanted ? request->image : "";
    bool is_bare = wanted && *path_extension(image) == '\0';
    bool streamed = is_bare && is_stream(image); /* which has room for only one file */
    bool both = is_bare && !streamed;
    bool cc3 = path_has_extension(image, ".cc3");
    bool rom = cc3 || streamed || path_has_extension(image, ".rom");
    bool bin = path_has_extension(image, ".bin") || path_has_extension(image, ".int") ||
               path_has_extension(image, ".itv");
    if (wanted && (*path_name(image) == '\0' || !(both || rom || bin))) {
        return cli_error("-o takes a name that ends in .bin or .rom, or one with no extension for "
                         "both, not '%s'",
                         image);
    }
    files->rom_kind = cc3 || request->cc3 ? CP1610_ROM_CC3 : CP1610_ROM_INTELLICART;
    bool ok = plan(files, PRODUCT_BIN, bin || both ? image : NULL, both ? ".bin" : NULL) &&
              plan(files, PRODUCT_CFG, bin || both ? image : NULL, ".cfg") &&
              plan(files, PRODUCT_ROM, rom || both ? image : NULL, both ? ".rom" : NULL) &&
              plan(files, PRODUCT_LISTING, request->listing, NULL) &&
              plan(files, PRODUCT_SYMBOLS, request->symbols, NULL) &&
              plan(files, PRODUCT_SOURCE_MAP, request->source_map, NULL);
    cp1610_error error;
    ok = ok ? outputs_differ((const char *const *)files->paths, PRODUCT_COUNT, &error)
            : cp_fail_memory(&error);
    /* An output that is stdout must take it before SMSG or the map can print there. */
    for (size_t i = 0; ok && i < PRODUCT_COUNT; i++) {
        const char *path = files->paths[i];
        if (path && is_stream(path)) ok = output_check(path, ROLE_NONE, &error);
    }
    return ok ? STATUS_DONE : cli_error("%s", error.message);
}

/* Words that are loaded where the CPU cannot see them, and that no banked window can show. */
static bool has_lost_words(const cp1610_image *image) {
    bool hidden = false;
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        if (span->access & CP1610_SPAN_BANKED) return false;
        hidden |= span->access == 0;
    }
    return hidden;
}

static bool copy_visible(cp1610_image *copy, const cp1610_image *image, cp1610_error *error) {
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        if (span->access != 0 && !cp1610_image_add(copy, span, error)) return false;
    }
    for (size_t i = 0; i < cp1610_image_variable_count(image); i++) {
        const cp1610_variable *variable = cp1610_image_variable(image, i);
        if (!cp1610_image_add_text(copy, variable->name, variable->text, error)) return false;
    }
    return true;
}

/* as1600 leaves lost words out of a .bin. */
static bool make_bin(products *files, const cp1610_image *image, cp1610_error *error) {
    cp1610_bytes *bin = &files->contents[PRODUCT_BIN];
    cp1610_bytes *cfg = &files->contents[PRODUCT_CFG];
    if (!has_lost_words(image)) return cp1610_image_write_bin(image, bin, cfg, error);
    cli_note("%s leaves out words that are neither readable nor bank-switched; see their ORG",
             files->paths[PRODUCT_BIN]);
    cp1610_image *visible = cp1610_image_create(error);
    bool ok = visible && copy_visible(visible, image, error) &&
              cp1610_image_write_bin(visible, bin, cfg, error);
    cp1610_image_destroy(visible);
    return ok;
}

static bool make_source_map(products *files, const cp1610_assembly *assembly, cp1610_error *error) {
    char *folder = path_real(".");
    bool ok = cp1610_assembly_write_source_map(assembly, folder, files->paths[PRODUCT_LISTING],
                                               &files->contents[PRODUCT_SOURCE_MAP], error);
    free(folder);
    return ok;
}

static bool make(products *files, product which, const cp1610_assembly *assembly,
                 cp1610_error *error) {
    const cp1610_image *image = cp1610_assembly_image(assembly);
    cp1610_bytes *content = &files->contents[which];
    switch (which) {
    case PRODUCT_BIN: return make_bin(files, image, error);
    case PRODUCT_ROM: return cp1610_image_write_rom(image, files->rom_kind, content, error);
    case PRODUCT_LISTING: return cp1610_assembly_write_listing(assembly, content, error);
    case PRODUCT_SYMBOLS: return cp1610_assembly_write_symbols(assembly, content, error);
    case PRODUCT_SOURCE_MAP: return make_source_map(files, assembly, error);
    default: return true; /* the .cfg comes with the .bin */
    }
}

static bool commit(const products *files, cp1610_error *error) {
    output_file outputs[PRODUCT_COUNT];
    size_t count = 0;
    for (size_t i = 0; i < PRODUCT_COUNT; i++) {
        if (!files->paths[i]) continue;
        if (!output_open(&outputs[count], files->paths[i], error)) {
            while (count > 0) output_discard(&outputs[--count]);
            return false;
        }
        fwrite(files->contents[i].data, 1, files->contents[i].size, outputs[count++].stream);
    }
    return output_commit(outputs, count, error);
}

int products_write(products *files, const cp1610_assembly *assembly) {
    cp1610_error error;
    for (size_t i = 0; i < PRODUCT_COUNT; i++) {
        if (!files->paths[i] || make(files, (product)i, assembly, &error)) continue;
        if (error.status == CP1610_ERROR_MEMORY) return cli_error("%s", error.message);
        if (i != PRODUCT_ROM || !files->paths[PRODUCT_BIN]) {
            cli_error("%s: %s", files->paths[i], error.message);
            return STATUS_FAILED;
        }
        cli_note("%s is not written: %s", files->paths[i], error.message);
        free(files->paths[i]);
        files->paths[i] = NULL;
    }
    return commit(files, &error) ? STATUS_DONE : cli_error("%s", error.message);
}

void products_free(products *files) {
    for (size_t i = 0; i < PRODUCT_COUNT; i++) {
        free(files->paths[i]);
        cp1610_bytes_free(&files->contents[i]);
    }
}
