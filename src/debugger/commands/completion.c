#include "debugger/commands/completion.h"

#include <string.h>

#include "host/file.h"

static void offer(completions *found, const char *name, const char *ending) {
    cp_slice typed = found->typed;
    for (size_t i = 0; i < typed.size; i++) {
        if (cp_lower(name[i]) != cp_lower(typed.data[i])) return;
    }
    cp_buffer_printf(&found->candidates, "%s%s\n", name, ending);
    found->count++;
}

static void offer_table(completions *found, const command *table) {
    for (; table->name; table++) offer(found, table->name, " ");
}

static void offer_symbols(completions *found, const program *loaded) {
    static const char *const builtins[] = {"cycles", "frames", "instructions"};
    for (size_t i = 0; i < symbols_count(loaded->symbols); i++) {
        const symbol *entry = symbols_get(loaded->symbols, i);
        offer(found, entry->name, "");
        if (entry->basic.text) offer(found, entry->basic.text, "");
    }
    for (size_t i = 0; found->kind == COMPLETE_SYMBOLS && i < CP_COUNT(builtins); i++) {
        offer(found, builtins[i], "");
    }
    for (size_t i = 0; found->kind == COMPLETE_LOCATIONS && i < lines_file_count(loaded->lines);
         i++) {
        offer(found, path_name(lines_file(loaded->lines, i)->name), ":");
    }
}

static void offer_controls(completions *found) {
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) offer(found, controls_name(i), " ");
    for (size_t i = 0; controls_word(0, i); i++) offer(found, controls_word(0, i), " ");
}

static void offer_all(completions *found, const program *loaded) {
    switch (found->kind) {
    case COMPLETE_SYMBOLS:
    case COMPLETE_LOCATIONS: offer_symbols(found, loaded); break;
    case COMPLETE_COMMANDS: offer_table(found, command_table); break;
    case COMPLETE_TOPICS: offer_table(found, topic_table); break;
    case COMPLETE_HAZARDS:
        offer(found, "all", " ");
        for (size_t i = 0; i < HAZARD_COUNT; i++) offer(found, hazard_descriptions[i].name, " ");
        break;
    case COMPLETE_CONTROLS: offer_controls(found); break;
    default: break;
    }
}

/* What follows the last of the separators. */
static cp_slice last_word(cp_slice line, const char *separators) {
    size_t start = line.size;
    while (start > 0 && !strchr(separators, line.data[start - 1])) start--;
    return (cp_slice){line.data + start, line.size - start};
}

completions completions_for(const program *loaded, cp_slice line) {
    completions found = {COMPLETE_COMMANDS, last_word(line, " \t")};
    cp_slice before = cp_trim((cp_slice){line.data, line.size - found.typed.size});
    if (before.size > 0) {
        const command *entry = take_command(NULL, command_table, &before);
        found.kind = entry ? entry->completion : COMPLETE_NOTHING;
    }
    if (found.kind == COMPLETE_TOPICS && before.size > 0) found.kind = COMPLETE_LOCATIONS;
    offer_all(&found, loaded);
    /* A file's name may hold a hyphen and a symbol an ampersand, so operators come second. */
    static const char *const separators[] = {" \t[(,=<>!~*/%+|^?:", " \t[(,=<>!~*/%+|^?:-&"};
    bool in_expression = found.kind == COMPLETE_SYMBOLS || found.kind == COMPLETE_LOCATIONS;
    for (size_t i = 0; in_expression && found.count == 0 && i < CP_COUNT(separators); i++) {
        found.typed = last_word(line, separators[i]);
        offer_all(&found, loaded);
    }
    return found;
}
