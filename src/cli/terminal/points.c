/* The commands about what stops a run: breakpoints, watchpoints and hazards. */
#include "cli/terminal/commands.h"

static const char *kind_name(const breakpoint_request *request) {
    switch (request->kind) {
    case BREAK_EXECUTE: return request->temporary ? "Temporary breakpoint" : "Breakpoint";
    case BREAK_READ: return "Read watchpoint";
    case BREAK_WRITE: return "Watchpoint";
    default: return "Access watchpoint";
    }
}

static void show_point(const shell *sh, const breakpoint *point) {
    const breakpoint_request *request = &point->request;
    printf("%s %u: ", kind_name(request), point->number);
    if (request->kind == BREAK_EXECUTE) {
        show_place(sh, request->places[0]);
        if (request->place_count > 1) printf(" (%zu places)", request->place_count);
    } else {
        show_address(sh, debugger_place(sh->session, request->first));
        if (request->count > 1) printf(", %" PRIu32 " words", request->count);
    }
    if (request->condition) printf(" if %s", expression_text(request->condition));
    if (!point->enabled) fputs(", disabled", stdout);
    if (point->hits > 0)
        printf(", hit %" PRIu64 " time%s", point->hits, point->hits > 1 ? "s" : "");
    if (point->ignore > 0) printf(", passing over the next %" PRIu64, point->ignore);
    putchar('\n');
}

/* Takes all that is left. */
static bool take_condition(shell *sh, cp_slice text, expression **condition) {
    *condition = take_expression(sh, &text);
    if (*condition && take_end(sh, text)) return true;
    expression_destroy(*condition);
    return false;
}

/* `text` is nothing, or "if" and a condition. */
static bool add_point(shell *sh, breakpoint_request *request, cp_slice text) {
    if (take_token(&text, "if") ? !take_condition(sh, text, &request->condition)
                                : !take_end(sh, text)) {
        return false;
    }
    cp1610_error error;
    const breakpoint *point = debugger_add_breakpoint(sh->session, request, &error);
    if (!point) return shell_complain(sh, "%s", error.message);
    show_point(sh, point);
    return true;
}

static bool take_location_or_here(shell *sh, cp_slice *text, location *found) {
    cp_slice rest = *text;
    if (text->size > 0 && !take_token(&rest, "if")) return take_code_location(sh, text, found);
    *found = (location){.places = {selected_place(sh)}, .place_count = 1};
    return true;
}

static bool add_breakpoint(shell *sh, cp_slice arguments, bool temporary) {
    location where;
    if (!take_location_or_here(sh, &arguments, &where)) return false;
    breakpoint_request request = {BREAK_EXECUTE, .place_count = where.place_count,
                                  .temporary = temporary};
    for (size_t i = 0; i < where.place_count; i++) request.places[i] = where.places[i];
    if (!add_point(sh, &request, arguments)) return false;
    const line_span *span = lines_at(sh->program->lines, where.places[0]);
    if (span && !span->is_code)
        puts("That is data, which may never run; 'rwatch' stops when it is read.");
    return true;
}

bool do_break(shell *sh, cp_slice arguments) {
    return add_breakpoint(sh, arguments, false);
}

bool do_tbreak(shell *sh, cp_slice arguments) {
    return add_breakpoint(sh, arguments, true);
}

static bool add_watchpoint(shell *sh, cp_slice arguments, breakpoint_kind kind) {
    expression_target target;
    if (!take_target(sh, &arguments, &target)) return false;
    if (target.kind != TARGET_MEMORY) {
        return shell_complain(sh, "only memory can be watched; for the word that a register points "
                                  "at, write [R1]");
    }
    breakpoint_request request = {kind, .first = target.which, .count = 1};
    return take_extent(sh, &arguments, request.first, &request.count) &&
           add_point(sh, &request, arguments);
}

bool do_watch(shell *sh, cp_slice arguments) {
    return add_watchpoint(sh, arguments, BREAK_WRITE);
}

bool do_rwatch(shell *sh, cp_slice arguments) {
    return add_watchpoint(sh, arguments, BREAK_READ);
}

bool do_awatch(shell *sh, cp_slice arguments) {
    return add_watchpoint(sh, arguments, BREAK_ACCESS);
}

static breakpoint *take_point(shell *sh, cp_slice *text) {
    cp_slice word;
    uint64_t number = 0;
    cp_next_word(text, &word);
    *text = cp_trim(*text);
    bool is_number = cp_parse_digits(word, 10, &number) && number <= UINT32_MAX;
    breakpoint *point = is_number ? debugger_breakpoint(sh->session, (unsigned)number) : NULL;
    if (!point) {
        shell_complain(sh, "there is no breakpoint %.*s; 'info breakpoints' gives their numbers",
                       CP_SLICE_ARGS(word));
    }
    return point;
}

typedef enum point_action { POINT_DELETE, POINT_ENABLE, POINT_DISABLE } point_action;

static void act(shell *sh, breakpoint *point, point_action action) {
    point->enabled = action == POINT_ENABLE;
    if (action == POINT_DELETE) debugger_delete_breakpoint(sh->session, point->number);
}

static bool act_on_each(shell *sh, cp_slice arguments, point_action action) {
    const breakpoint_list *list = debugger_breakpoints(sh->session);
    for (size_t i = arguments.size == 0 ? list->count : 0; i-- > 0;)
        act(sh, &list->items[i], action);
    while (arguments.size > 0) {
        breakpoint *point = take_point(sh, &arguments);
        if (!point) return false;
        act(sh, point, action);
    }
    return true;
}

bool do_delete(shell *sh, cp_slice arguments) {
    return act_on_each(sh, arguments, POINT_DELETE);
}

bool do_enable(shell *sh, cp_slice arguments) {
    return act_on_each(sh, arguments, POINT_ENABLE);
}

bool do_disable(shell *sh, cp_slice arguments) {
    return act_on_each(sh, arguments, POINT_DISABLE);
}

bool do_clear(shell *sh, cp_slice arguments) {
    location where;
    if (!take_location_or_here(sh, &arguments, &where) || !take_end(sh, arguments)) return false;
    const breakpoint_list *list = debugger_breakpoints(sh->session);
    size_t before = list->count;
    for (size_t i = before; i-- > 0;) {
        const breakpoint_request *request = &list->items[i].request;
        if (place_is_among(where.places[0], request->places, request->place_count)) {
            printf("Deleted breakpoint %u.\n", list->items[i].number);
            act(sh, &list->items[i], POINT_DELETE);
        }
    }
    return list->count < before || shell_complain(sh, "there is no breakpoint there");
}

bool do_condition(shell *sh, cp_slice arguments) {
    breakpoint *point = take_point(sh, &arguments);
    expression *condition = NULL;
    take_token(&arguments, "if");
    if (!point || (arguments.size > 0 && !take_condition(sh, arguments, &condition))) return false;
    expression_destroy(point->request.condition);
    point->request.condition = condition;
    show_point(sh, point);
    return true;
}

bool do_ignore(shell *sh, cp_slice arguments) {
    breakpoint *point = take_point(sh, &arguments);
    int64_t count = 0;
    if (!point || !take_bounded(sh, &arguments, 0, INT64_MAX, &count) || !take_end(sh, arguments)) {
        return false;
    }
    point->ignore = (uint64_t)count;
    show_point(sh, point);
    return true;
}

bool info_breakpoints(shell *sh, cp_slice arguments) {
    (void)arguments;
    const breakpoint_list *list = debugger_breakpoints(sh->session);
    if (list->count == 0) puts("No breakpoints or watchpoints.");
    for (size_t i = 0; i < list->count; i++) show_point(sh, &list->items[i]);
    return true;
}

bool info_hazards(shell *sh, cp_slice arguments) {
    (void)arguments;
    bool bare = cp1610_machine_get_kind(sh->machine) == CP1610_MACHINE_BARE;
    for (unsigned kind = 0; kind < HAZARD_COUNT; kind++) {
        const hazard_description *hazard = &hazard_descriptions[kind];
        if (bare && hazard->console_only) continue;
        printf("%-3s  %-16s  %s\n", debugger_hazards(sh->session) >> kind & 1 ? "on" : "off",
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
