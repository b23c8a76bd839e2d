#include "program/source_file.h"

#include <stdlib.h>
#include <string.h>

#include "host/file.h"

static char *find_from(const char *folder, const char *name) {
    char *found = path_find_file(folder, name);
    char *path = found ? path_real(found) : NULL;
    if (path) file_protect(path); /* it is read only when it is shown */
    free(found);
    return path;
}

void source_file_locate(source_file *file, const char *folder, bool loosely) {
    for (const char *name = file->name; !file->path && name;) {
        file->path = find_from(folder, name);
        const char *slash = loosely ? strpbrk(name, "/\\") : NULL;
        name = slash ? slash + 1 : NULL;
    }
}

uint32_t source_file_line_count(source_file *file) {
    if (file->read_tried || !file->path) return file->line_count;
    file->read_tried = true;
    if (!file_read_text(file->path, &file->text, NULL)) return 0;
    size_t capacity = 0;
    cp_slice line;
    for (cp_slice rest = {(char *)file->text.data, file->text.size};
         cp_next_field(&rest, '\n', &line);) {
        cp_slice *lines = cp_grow(file->lines, &capacity, file->line_count + 1U, sizeof *lines);
        if (!lines) break;
        file->lines = lines;
        lines[file->line_count++] = line;
    }
    return file->line_count;
}

bool source_file_line(source_file *file, uint32_t number, cp_slice *text) {
    if (number == 0 || number > source_file_line_count(file)) return false;
    *text = file->lines[number - 1];
    return true;
}

void source_file_close(source_file *file) {
    free(file->name);
    free(file->path);
    free(file->lines);
    cp1610_bytes_free(&file->text);
}
