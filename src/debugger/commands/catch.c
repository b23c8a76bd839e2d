/* The commands that switch hazards on and off. */
#include "debugger/commands/commands.h"

bool info_hazards(shell *sh, cp_slice arguments) {
    (void)arguments;
    bool bare = cp1610_machine_get_kind(sh->machine) == CP1610_MACHINE_BARE;
    for (unsigned kind = 0; kind < HAZARD_COUNT; kind++) {
        const hazard_description *hazard = &hazard_descriptions[kind];
        if (bare && hazard->console_only) continue;
        say(sh, "%-3s  %-16s  %s\n", debugger_hazards(sh->session) >> kind & 1 ? "on" : "off",
            hazard->name, hazard->summary);
    }
    return true;
}

/* The bits that a word names, or 0. */
static unsigned hazards_named(shell *sh, cp_slice word) {
    if (cp_equal_ignoring_case(word, "all")) return ~0U;
    for (unsigned kind = 0; kind < HAZARD_COUNT; kind++) {
        if (cp_equal_ignoring_case(word, hazard_descriptions[kind].name)) return 1U << kind;
    }
    shell_complain(sh, "'%.*s' is not among 'info hazards'", CP_SLICE_ARGS(word));
    return 0;
}

static bool switch_hazards(shell *sh, cp_slice arguments, bool on) {
    unsigned named = arguments.size == 0 ? ~0U : 0;
    for (cp_slice word; cp_next_word(&arguments, &word);) {
        unsigned bits = hazards_named(sh, word);
        if (bits == 0) return false;
        named |= bits;
    }
    unsigned before = debugger_hazards(sh->session);
    cp1610_error error;
    return debugger_set_hazards(sh->session, on ? before | named : before & ~named, &error) ||
           shell_complain(sh, "%s", error.message);
}

bool do_catch(shell *sh, cp_slice arguments) {
    return arguments.size == 0 ? info_hazards(sh, arguments) : switch_hazards(sh, arguments, true);
}

bool do_uncatch(shell *sh, cp_slice arguments) {
    return switch_hazards(sh, arguments, false);
}
