#include "player/recording_file.h"

#include "base/error.h"
#include "host/output.h"
#include "host/shell_word.h"

bool recording_file_begin(recording_file *file, const setup *opened, const char *path,
                          cp1610_error *error) {
    *file = (recording_file){opened, path};
    bool from_power_on = !opened->settings->load_state && !opened->flash_path;
    return from_power_on || cp1610_machine_save(opened->machine, &file->start, error);
}

static void append_command(cp_buffer *text, const recording_file *file, const char *start_path) {
    setup_settings replay = *file->opened->settings;
    replay.input = file->path;
    replay.load_state = file->start.size > 0 ? start_path : NULL;
    replay.flash = NULL;
    replay.no_flash = cp1610_machine_has_flash(file->opened->machine);
    setup_options options = setup_options_for(&replay);
    cp_buffer_append_text(text, "# cp1610 run ");
    append_shell_word(text, file->opened->program.path);
    options_append_given(options.table, text);
    /* A control character would end the comment. */
    for (size_t i = 0; i < text->size; i++) {
        if ((uint8_t)text->data[i] < ' ') text->data[i] = '?';
    }
    cp_buffer_append_byte(text, '\n');
}

static bool write_files(const recording_file *file, const cp_buffer *text, const char *start_path,
                        cp1610_error *error) {
    output_file outputs[2] = {{0}};
    bool has_start = file->start.size > 0;
    if (!output_open(&outputs[0], file->path, error)) return false;
    if (has_start && !output_open_as(&outputs[1], start_path, ROLE_SNAPSHOT, error)) {
        output_discard(&outputs[0]);
        return false;
    }
    fwrite(text->data, 1, text->size, outputs[0].stream);
    if (has_start) fwrite(file->start.data, 1, file->start.size, outputs[1].stream);
    return output_commit(outputs, has_start ? 2 : 1, error);
}

bool recording_file_write(const recording_file *file, const input_script *script,
                          cp1610_error *error) {
    cp_buffer start_path = {0};
    cp_buffer text = {0};
    cp_buffer_printf(&start_path, "%s.start", file->path);
    append_command(&text, file, cp_buffer_text(&start_path));
    input_script_write(script, &text);
    bool ok = text.failed || start_path.failed ? cp_fail_memory(error)
                                               : write_files(file, &text, start_path.data, error);
    cp_buffer_free(&start_path);
    cp_buffer_free(&text);
    return ok;
}

void recording_file_free(recording_file *file) {
    cp1610_bytes_free(&file->start);
}
