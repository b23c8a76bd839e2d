/* Commands from files and pipes. */
#include <stdlib.h>

#include "debugger/commands/commands.h"
#include "host/file.h"

enum { SCRIPT_DEPTH_LIMIT = 8 };

void script_run_line(shell *sh, cp_slice line) {
    if (sh->echo && cp_trim(line).size > 0) say(sh, PROMPT "%.*s\n", CP_SLICE_ARGS(cp_trim(line)));
    command_run_line(sh, line);
}

/* Ctrl-C abandons the rest. */
static void run_text(shell *sh, const cp1610_bytes *text) {
    cp_slice rest = {(const char *)text->data, text->size};
    for (cp_slice line; cp_next_field(&rest, '\n', &line);) {
        sh->script_line++;
        script_run_line(sh, line);
        if (sh->done || sh->script_abandoned || interrupt_pending()) return;
    }
}

bool script_run_file(shell *sh, const char *path) {
    if (sh->script_depth == SCRIPT_DEPTH_LIMIT) {
        sh->script_abandoned = true;
        return shell_complain(sh, "command files are nested deeper than the limit of %d",
                              SCRIPT_DEPTH_LIMIT);
    }
    cp1610_bytes text;
    cp1610_error error;
    if (!file_read_text(path, &text, &error)) return shell_complain(sh, "%s", error.message);
    const char *outer = sh->script;
    size_t outer_line = sh->script_line;
    sh->script = path;
    sh->script_line = 0;
    sh->script_depth++;
    run_text(sh, &text);
    if (--sh->script_depth == 0) sh->script_abandoned = false;
    sh->script = outer;
    sh->script_line = outer_line;
    cp1610_bytes_free(&text);
    return true;
}

bool do_source(shell *sh, cp_slice arguments) {
    char *path = take_path(sh, arguments);
    bool ok = path && script_run_file(sh, path);
    free(path);
    return ok;
}

/* Reads a line, so that a program at the other end gets each answer before it sends more. Text with
 * a NUL in it is in a wide encoding, which cannot be cut at a byte, so all of that is read. */
static bool read_piece(byte_source *next, void *context, cp_buffer *piece) {
    bool wide = false;
    cp_buffer_truncate(piece, 0);
    while (piece->size <= FILE_SIZE_LIMIT && !piece->failed) {
        int byte = next(context);
        if (byte == EOF) break;
        cp_buffer_append_byte(piece, (uint8_t)byte);
        wide = wide || byte == 0 || (byte == 0xFF && piece->size <= 2);
        if (byte == '\n' && !wide) break;
    }
    return piece->size > 0 && !piece->failed;
}

void script_run_stream(shell *sh, byte_source *next, void *context) {
    cp_buffer piece = {0};
    while (!sh->done && read_piece(next, context, &piece)) {
        cp1610_bytes text;
        cp1610_error error;
        if (piece.size > FILE_SIZE_LIMIT) {
            shell_complain(sh, "standard input: a line is longer than the limit of %d MB",
                           FILE_SIZE_LIMIT >> 20);
            break;
        }
        if (!cp_decode_text("standard input", piece.data, piece.size, CP_LEGACY_TO_UTF8, &text,
                            &error)) {
            shell_complain(sh, "%s", error.message);
            continue;
        }
        run_text(sh, &text);
        cp1610_bytes_free(&text);
    }
    cp_buffer_free(&piece);
}
