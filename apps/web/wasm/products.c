#include "cp1610/disasm.h"
#include "image/image.h"
#include "report/png_file.h"
#include "web/wasm/workbench.h"

/* The browser writes the PNG, in place of libpng, and offers it as a download. */
bool png_file_write(const char *path, const cp1610_picture *picture, cp1610_error *error) {
    (void)error;
    page_screenshot(path, picture->pixels, picture->width, picture->height, picture->palette);
    return true;
}

void web_decode(const char *path) {
    cp1610_bytes text;
    if (file_read_text(path, &text, NULL)) reply_only_text((const char *)text.data);
    cp1610_bytes_free(&text);
}

void web_disassemble(void) {
    const setup *opened = play_setup();
    if (!opened) return;
    program loaded = opened->program;
    cp1610_disasm_options options = {sizeof options, .context = &loaded,
                                     .name = program_name_place};
    cp1610_bytes source = {0};
    cp1610_error error;
    if (cp1610_disassemble(loaded.image, &options, &source, &error)) {
        reply_only_text((const char *)source.data);
    } else {
        reply_refusal(error.message);
    }
    cp1610_bytes_free(&source);
}

static void reply_file(const char *key, cp1610_bytes *content) {
    reply_bytes(key, content->data, content->size);
    cp1610_bytes_free(content);
}

void web_rom(void) {
    const setup *opened = play_setup();
    if (!opened) return;
    cp1610_bytes file = {0};
    cp1610_error error;
    if (!cp1610_image_write_rom(opened->program.image, CP1610_ROM_INTELLICART, &file, &error)) {
        reply_refusal(error.message);
    }
    reply_file("rom", &file);
    reply_end();
}

void web_cartridge(void) {
    const setup *opened = play_setup();
    if (!opened) return;
    const cp1610_image *image = opened->program.image;
    cp1610_bytes bin = {0};
    cp1610_bytes cfg = {0};
    cp1610_error error;
    if (!cp1610_image_write_bin(image, &bin, &cfg, &error)) reply_refusal(error.message);
    const cp1610_variable *title = cp_image_find_variable(image, "name");
    reply_text("title", title ? title->text : "");
    reply_number("needsFirmware", cp1610_machine_needs_firmware(image, NULL));
    reply_file("bin", &bin);
    reply_file("cfg", &cfg);
    reply_end();
}
