#include "player/watcher.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

enum { TICKS_A_LOOK = 2 };

static bool watch(watcher *self, const char *path, cp1610_error *error) {
    size_t count = self->watched.count;
    for (size_t i = 0; i < count; i++) {
        if (strcmp(self->watched.items[i], path) == 0) return true;
    }
    file_facts *facts = cp_grow(self->facts, &self->facts_capacity, count + 1, sizeof *facts);
    if (!facts) return cp_fail_memory(error);
    self->facts = facts;
    facts[count] = file_inspect(path);
    return path_list_append(&self->watched, path, error);
}

static bool watch_sources(watcher *self, cp1610_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < self->sources.count; i++) {
        ok = watch(self, self->sources.items[i], error);
    }
    path_list_free(&self->sources);
    return ok;
}

bool watcher_start(watcher *self, game *playing, cp1610_error *error) {
    const setup *opened = playing->opened;
    if (opened->settings->load_state) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "--watch replays from power-on, as a snapshot fits only one build; use "
                       "--input with a recording in place of --load-state");
    }
    const char *cfg = opened->settings->cfg;
    char *beside = program_sibling(opened->program.path, ".cfg");
    if (!beside) beside = path_with_extension(opened->program.path, ".cfg"); /* it may yet come */
    bool ok = (beside || cp_fail_memory(error)) && watch(self, opened->program.path, error) &&
              (opened->program.assembly || watch(self, cfg ? cfg : beside, error)) &&
              watch_sources(self, error) && session_keep_start(&playing->session, error);
    free(beside);
    return ok;
}

static bool look(watcher *self) {
    bool changed = false;
    for (size_t i = 0; i < self->watched.count; i++) {
        file_facts before = self->facts[i];
        file_facts now = self->facts[i] = file_inspect(self->watched.items[i]);
        changed = changed || now.kind != before.kind || now.size != before.size ||
                  now.modified != before.modified || now.number != before.number;
    }
    return changed;
}

static bool need_console(const setup *rebuilt, cp1610_error *error) {
    return cp1610_machine_get_kind(rebuilt->machine) != CP1610_MACHINE_BARE ||
           cp_fail(error, CP1610_ERROR_DATA, "%s is no longer a cartridge", rebuilt->program.path);
}

/* The screen has no room for a file's folder. */
static const char *without_folder(const char *message) {
    const char *start = message;
    for (const char *c = message; *c && !(c[0] == ':' && !path_is_separator(c[1])); c++) {
        if (path_is_separator(*c)) start = c + 1;
    }
    return start;
}

static void rebuild(watcher *self, game *playing) {
    setup rebuilt;
    cp1610_error error;
    const char *path = playing->opened->program.path;
    if (setup_open(&rebuilt, path, playing->opened->settings, &error) &&
        need_console(&rebuilt, &error)) {
        game_replace(playing, &rebuilt);
    } else {
        if (!rebuilt.source_has_errors) panel_log(&playing->panel, true, "%s", error.message);
        snprintf(playing->problem, sizeof playing->problem, "%.*s",
                 (int)sizeof playing->problem - 1, without_folder(error.message));
        playing->panel.message_ticks = 0;
        setup_close(&rebuilt);
    }
    if (!watch_sources(self, &error)) panel_complain(&playing->panel, &error);
}

/* An editor may save in several steps, so a build waits for a look that finds nothing new. */
void watcher_tick(watcher *self, game *playing) {
    if (++self->ticks % TICKS_A_LOOK != 0 && !self->changed) return;
    bool was_changing = self->changed;
    self->changed = look(self);
    if (was_changing && !self->changed) rebuild(self, playing);
}

void watcher_free(watcher *self) {
    path_list_free(&self->sources);
    path_list_free(&self->watched);
    free(self->facts);
}
