#include "program/pages.h"

#include <stdlib.h>
#include <string.h>

#include "program/line_builder.h"
#include "program/symbol_builder.h"

enum { MOST_FILES_TRIED = 8 };

static bool is_paged(const cp1610_image *image, uint16_t address) {
    const cp1610_span *span = place_span(image, place_unpaged(address));
    return span && span->paged;
}

static bool has_pages(const cp1610_image *image) {
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        if (cp1610_image_span(image, i)->paged) return true;
    }
    return false;
}

/* A source may have changed since the image was made. Its words may differ, as a date would, but
 * not where they lie. */
static bool is_source_of(const program *loaded, const program *rebuilt) {
    for (size_t i = 0; i < cp1610_image_span_count(loaded->image); i++) {
        const cp1610_span *span = cp1610_image_span(loaded->image, i);
        if (!span->paged || !span->words) continue;
        if (!place_span(rebuilt->image, (place){span->first, (int)span->page})) return false;
    }
    for (size_t i = 0; i < symbols_count(loaded->symbols); i++) {
        const symbol *entry = symbols_get(loaded->symbols, i);
        if (!entry->is_label || !is_paged(loaded->image, (uint16_t)entry->value)) continue;
        const symbol *twin = symbols_edit(rebuilt->symbols, cp_slice_of(entry->name));
        if (!twin || twin->value != entry->value) return false;
    }
    return true;
}

static bool has_line_on_page(const program *rebuilt, const line_span *span, int page) {
    const line_span *twin = lines_at(rebuilt->lines, (place){span->first.address, page});
    return twin && twin->first.page == page && twin->line == span->line &&
           strcmp(path_name(twin->file->name), path_name(span->file->name)) == 0;
}

static void copy_pages(program *loaded, const program *rebuilt) {
    for (size_t i = 0; i < symbols_count(loaded->symbols); i++) {
        symbol *entry = &loaded->symbols->symbols[i];
        const symbol *twin = symbols_edit(rebuilt->symbols, cp_slice_of(entry->name));
        if (twin && twin->value == entry->value) entry->page = twin->page;
    }
    for (size_t i = 0; i < lines_count(loaded->lines); i++) {
        line_span *span = &loaded->lines->spans[i];
        if (has_line_on_page(rebuilt, span, span->first.page)) continue;
        int page = 0;
        while (page < PAGE_COUNT && !has_line_on_page(rebuilt, span, page)) page++;
        if (page < PAGE_COUNT) span->first.page = page;
    }
    if (loaded->lines) lines_sort(loaded->lines);
}

static bool learn_from(program *loaded, const char *path, const program_options *options) {
    program rebuilt;
    if (!path || !program_is_source(path) ||
        program_load(&rebuilt, path, options, NULL) != PROGRAM_LOADED) {
        return false;
    }
    bool fits = is_source_of(loaded, &rebuilt);
    if (fits) copy_pages(loaded, &rebuilt);
    program_close(&rebuilt);
    return fits;
}

/* The user's folders, and then those where the assembler looked. */
static void list_folders(const program *loaded, const program_options *options,
                         path_list *folders) {
    for (size_t i = 0; i < options->include_path_count; i++) {
        path_list_append(folders, options->include_paths[i], NULL);
    }
    cp_slice rest = cp_slice_of(loaded->lines ? cp_buffer_text(&loaded->lines->folders) : "");
    for (cp_slice searched; cp_next_field(&rest, '\n', &searched);) {
        char *folder = cp_copy(searched);
        if (folder) path_list_append(folders, folder, NULL);
        free(folder);
    }
}

static bool learn_from_source(program *loaded, const program_options *options) {
    static const char *const extensions[] = {".asm", ".s", ".bas"};
    path_list folders = {0};
    list_folders(loaded, options, &folders);
    program_options quietly = {(const char *const *)folders.items, folders.count,
                               .basic = options->basic};
    bool learnt = false;
    for (size_t i = 0; !learnt && i < CP_COUNT(extensions); i++) {
        char *path = program_sibling(loaded->path, extensions[i]);
        learnt = learn_from(loaded, path, &quietly);
        free(path);
    }
    for (size_t i = 0; !learnt && i < lines_file_count(loaded->lines) && i < MOST_FILES_TRIED;
         i++) {
        learnt = learn_from(loaded, lines_file(loaded->lines, i)->path, &quietly);
    }
    path_list_free(&folders);
    return learnt;
}

static int only_page_with_word(const cp1610_image *image, uint16_t address) {
    int found = NO_PAGE;
    for (int page = 0; page < PAGE_COUNT; page++) {
        if (!place_span(image, (place){address, page})) continue;
        if (found != NO_PAGE) return NO_PAGE;
        found = page;
    }
    return found;
}

static int page_of_only_line(const line_table *lines, uint16_t address) {
    const line_span *found = NULL;
    for (size_t i = 0; i < lines_count(lines); i++) {
        if (lines_get(lines, i)->first.address != address) continue;
        if (found) return NO_PAGE;
        found = lines_get(lines, i);
    }
    return found ? found->first.page : NO_PAGE;
}

static void learn_from_layout(program *loaded, const program_options *options) {
    const symbol *doubtful = NULL;
    for (size_t i = 0; i < symbols_count(loaded->symbols); i++) {
        symbol *entry = &loaded->symbols->symbols[i];
        uint16_t address = (uint16_t)entry->value;
        if (!entry->is_label || !is_paged(loaded->image, address)) continue;
        entry->page = only_page_with_word(loaded->image, address);
        if (entry->page == NO_PAGE) entry->page = page_of_only_line(loaded->lines, address);
        if (entry->page == NO_PAGE && !doubtful) doubtful = entry;
    }
    if (!doubtful) return;
    program_note(
        options,
        "the symbols do not say which page a label such as %s is in, so it means whichever "
        "is selected; put the source that %s was built from beside it",
        symbol_title(doubtful), path_name(loaded->path));
}

bool pages_find(program *loaded, const program_options *options) {
    if (!has_pages(loaded->image) || (!loaded->symbols && !loaded->lines)) return true;
    if (!learn_from_source(loaded, options)) learn_from_layout(loaded, options);
    return !loaded->symbols || symbols_index(loaded->symbols, loaded->image);
}
