/* Finds a line's command in the table and carries it out, and explains the table. */
#include <string.h>

#include "debugger/commands/commands.h"

enum { SUMMARY_COLUMN = 34, LONGEST_QUOTE = 40, SECONDS_OF_PATIENCE = 60 };

static bool is_name_character(char c) {
    return (cp_lower(c) >= 'a' && cp_lower(c) <= 'z') || c == '-';
}

static bool begins(const char *name, cp_slice typed) {
    for (size_t i = 0; i < typed.size; i++) {
        if (name[i] != cp_lower(typed.data[i])) return false;
    }
    return typed.size > 0;
}

static bool advise(shell *sh, const command *table, cp_slice typed) {
    for (const advice *entry = advice_table; entry->name; entry++) {
        if (entry->table == table && cp_equal_ignoring_case(typed, entry->name)) {
            shell_complain(sh, "there is no '%s' here; %s", entry->name, entry->instead);
            return true;
        }
    }
    return false;
}

static void refuse_command(shell *sh, const command *table, cp_slice typed) {
    const char *noun = table == topic_table ? "topic" : "command";
    cp_suggestion suggestion = {.typed = typed};
    cp_buffer candidates = {0};
    for (const command *entry = table; entry->name; entry++) {
        cp_suggest(&suggestion, entry->name);
        if (!begins(entry->name, typed)) continue;
        cp_buffer_printf(&candidates, "%s%s", candidates.size > 0 ? ", " : "", entry->name);
    }
    if (typed.size > LONGEST_QUOTE) typed.size = cp_utf8_length(typed.data, typed.size);
    if (candidates.size > 0) {
        shell_complain(sh, "'%.*s' could be %s", CP_SLICE_ARGS(typed), cp_buffer_text(&candidates));
    } else if (suggestion.best) {
        shell_complain(sh, "unknown %s '%.*s'; did you mean '%s'?", noun, CP_SLICE_ARGS(typed),
                       suggestion.best);
    } else {
        shell_complain(sh, "unknown %s '%.*s'; try '%s'", noun, CP_SLICE_ARGS(typed),
                       table == topic_table ? "help info" : "help");
    }
    cp_buffer_free(&candidates);
}

const command *take_command(shell *sh, const command *table, cp_slice *text) {
    cp_slice rest = cp_trim(*text);
    cp_slice typed = {rest.data, 0};
    while (typed.size < rest.size && is_name_character(rest.data[typed.size])) typed.size++;
    *text = cp_trim((cp_slice){rest.data + typed.size, rest.size - typed.size});

    const command *found = NULL;
    size_t matches = 0;
    for (const command *entry = table; typed.size > 0 && entry->name; entry++) {
        if (cp_equal_ignoring_case(typed, entry->name) ||
            cp_equal_ignoring_case(typed, entry->alias)) {
            return entry;
        }
        if (!begins(entry->name, typed)) continue;
        if (found && begins(entry->name, cp_slice_of(found->name))) continue;
        found = entry;
        matches++;
    }
    if (matches == 1) return found;
    if (typed.size == 0) cp_next_word(&rest, &typed);
    if (sh && !advise(sh, table, typed)) refuse_command(sh, table, typed);
    return NULL;
}

/* Checks the arguments' presence against the table, so that each command need not. */
static bool run(shell *sh, const command *entry, cp_slice arguments) {
    const char *usage = entry->arguments;
    if (usage[0] == '\0' && !take_end(sh, arguments)) return false;
    if (usage[0] != '\0' && usage[0] != '[' && arguments.size == 0) {
        return shell_complain(sh, "%s needs %s", entry->name, usage);
    }
    return entry->run(sh, arguments);
}

static void set_last_cycle(shell *sh, uint64_t cycle) {
    sh->last_cycle = cycle;
    debugger_interrupt_from(sh->session, cycle);
}

/* What was refused may be the very breakpoint that a later move waits for. A batch has one minute
 * in all. A pipe may have a program at its other end, so it gets one for each line, and goes on. */
static void limit_unattended_run(shell *sh, const command *entry) {
    bool is_batch = sh->attendance == UNATTENDED_BATCH;
    if (sh->attendance == ATTENDED || !sh->failed || sh->done || !entry) return;
    if (!is_batch && (entry->run == do_goto || entry->run == do_next_frame)) return;
    uint64_t now = cp1610_cpu_cycles(sh->cpu);
    if (sh->last_cycle == 0) {
        double patience = SECONDS_OF_PATIENCE * cp1610_machine_clock_hz(sh->machine);
        set_last_cycle(sh, now + (uint64_t)patience);
    } else if (now >= sh->last_cycle) {
        shell_complain(
            sh,
            "giving up: the program has run for %d seconds of its time since a command was refused",
            SECONDS_OF_PATIENCE);
        set_last_cycle(sh, 0);
        sh->due = 0;
        sh->done = is_batch;
    }
}

const command *command_run(shell *sh, cp_slice line) {
    sh->line = line;
    const command *entry = take_command(sh, command_table, &line);
    limit_unattended_run(sh, entry);
    bool ok = entry && !sh->done && run(sh, entry, line);
    limit_unattended_run(sh, entry);
    if ((!sink_flush(&sh->out) && !interrupt_pending()) || interrupt_is_final()) sh->done = true;
    return ok ? entry : NULL;
}

const command *command_run_line(shell *sh, cp_slice line) {
    line = cp_trim(line);
    if (line.size == 0 || line.data[0] == '#' || line.data[0] == ';') return NULL;
    if (actions_record(sh, line)) return NULL;
    interrupt_clear();
    if (sh->attendance == UNATTENDED_PIPE) set_last_cycle(sh, 0);
    const command *done = command_run(sh, line);
    actions_run(sh);
    return done;
}

void command_run_typed(shell *sh, cp_slice line, cp_buffer *again) {
    if (line.size == 0) {
        if (!command_run_line(sh, cp_slice_of(cp_buffer_text(again)))) cp_buffer_truncate(again, 0);
        return;
    }
    const command *done = command_run_line(sh, line);
    cp_buffer_truncate(again, 0);
    if (done && done->repeat == REPEAT_WHOLE) cp_buffer_append(again, line.data, line.size);
    if (done && done->repeat == REPEAT_NAME) cp_buffer_append_text(again, done->name);
    if (done && done->run == do_list && line.data[line.size - 1] == '-')
        cp_buffer_append_text(again, " -");
}

static void show_entry(const shell *sh, const command *entry) {
    int width = say(sh, "  %s", entry->name);
    if (entry->alias[0]) width += say(sh, ", %s", entry->alias);
    width += say(sh, " %s", entry->arguments);
    say(sh, "%*s%s\n", width < SUMMARY_COLUMN ? SUMMARY_COLUMN - width : 1, "", entry->summary);
}

static void show_table(const shell *sh, const command *table) {
    for (const command *entry = table; entry->name; entry++) {
        if (entry->heading) {
            say(sh, "%s%s%s%s\n", entry == table ? "" : "\n", colour(sh, STYLE_BOLD),
                entry->heading, colour(sh, STYLE_PLAIN));
        }
        show_entry(sh, entry);
    }
}

bool do_info(shell *sh, cp_slice arguments) {
    if (arguments.size == 0) {
        show_table(sh, topic_table);
        return true;
    }
    const command *topic = take_command(sh, topic_table, &arguments);
    return topic && run(sh, topic, arguments);
}

bool do_help(shell *sh, cp_slice arguments) {
    if (arguments.size == 0) {
        show_table(sh, command_table);
        say(sh,
            "\nAny clear beginning of a name will do. Tab completes, and Enter repeats a move.\n");
        return true;
    }
    const command *entry = take_command(sh, command_table, &arguments);
    if (!entry) return false;
    show_entry(sh, entry);
    if (entry->details) say(sh, "\n%s\n", entry->details);
    if (entry->run == do_info) {
        say(sh, "\nThe topics:\n");
        show_table(sh, topic_table);
    }
    return true;
}

bool do_quit(shell *sh, cp_slice arguments) {
    (void)arguments;
    sh->done = true;
    return true;
}
