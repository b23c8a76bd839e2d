#include "player/screenshot.h"

#include <stdio.h>

#include "host/file.h"
#include "report/png_file.h"

enum { SCREENSHOT_LIMIT = 9999 };

void screenshot_take(panel *front, const cp1610_picture *picture, const char *program_path) {
    const char *name = path_name(program_path);
    cp_slice stem = {name, (size_t)(path_extension(name) - name)};
    char path[FILENAME_MAX];
    for (int number = 1; number <= SCREENSHOT_LIMIT; number++) {
        snprintf(path, sizeof path, "%.*s-%03d.png", CP_SLICE_ARGS(stem), number);
        if (file_exists(path)) continue;
        cp1610_error error;
        if (png_file_write(path, picture, &error)) {
            panel_say(front, "Saved %s", path);
        } else {
            panel_complain(front, &error);
        }
        return;
    }
    panel_say(front, "Not saved: this folder has %d screenshots", SCREENSHOT_LIMIT);
}
