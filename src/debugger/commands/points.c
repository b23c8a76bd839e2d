/* The commands that set and change breakpoints and watchpoints. */
#include <string.h>

#include "debugger/commands/commands.h"
#include "program/variables.h"

static const char *kind_name(const breakpoint_request *request) {
    switch (request->kind) {
    case BREAK_EXECUTE: return request->temporary ? "Temporary breakpoint" : "Breakpoint";
    case BREAK_READ: return "Read watchpoint";
    case BREAK_CHANGE:
    case BREAK_WRITE: return "Watchpoint";
    default: return "Access watchpoint";
    }
}

static void show_point(const shell *sh, const breakpoint *point) {
    const breakpoint_request *request = &point->request;
    say(sh, "%s %u: ", kind_name(request), point->number);
    if (request->kind == BREAK_EXECUTE) {
        show_place(sh, request->places[0]);
        if (request->place_count > 1) say(sh, " (%zu places)", request->place_count);
    } else if (request->kind == BREAK_CHANGE) {
        say(sh, "the value of %s", expression_text(request->watched));
    } else {
        show_address(sh, debugger_place(sh->session, request->first));
        if (request->count > 1) say(sh, ", %" PRIu32 " words", request->count);
    }
    if (request->condition) say(sh, " if %s", expression_text(request->condition));
    if (!point->enabled) say(sh, ", disabled");
    if (point->hits > 0)
        say(sh, ", hit %" PRIu64 " time%s", point->hits, point->hits > 1 ? "s" : "");
    if (point->ignore > 0) say(sh, ", passing over the next %" PRIu64, point->ignore);
    say(sh, "\n");
    actions_show(sh, point->number);
}

void warn_if_constant(const shell *sh, const expression *compiled) {
    if (!expression_is_constant(compiled)) return;
    say(sh, "'%s' can never change: a label is an address, and [LABEL] is the word there.\n",
        expression_text(compiled));
}

/* Takes all that is left. */
static bool take_condition(shell *sh, cp_slice text, expression **condition) {
    *condition = take_expression(sh, &text);
    if (!*condition || !take_end(sh, text)) {
        expression_destroy(*condition);
        return false;
    }
    warn_if_constant(sh, *condition);
    return true;
}

/* `text` is nothing, or "if" and a condition. */
static bool add_point(shell *sh, breakpoint_request *request, cp_slice text) {
    if (take_token(&text, "if") ? !take_condition(sh, text, &request->condition)
                                : !take_end(sh, text)) {
        expression_destroy(request->watched);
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
        say(sh, "That is data, which may never run; 'rwatch' stops when it is read.\n");
    return true;
}

bool do_break(shell *sh, cp_slice arguments) {
    return add_breakpoint(sh, arguments, false);
}

bool do_tbreak(shell *sh, cp_slice arguments) {
    return add_breakpoint(sh, arguments, true);
}

/* Whether an expression is to be watched for its value, and not taken as an address. */
static bool is_value(const expression *compiled) {
    if (expression_target_kind(compiled) == TARGET_MEMORY) return false;
    return !expression_is_constant(compiled) || expression_is_test(compiled);
}

/* `lives + 1` changes just when `lives` does, so whoever watches it means the word after. */
static bool is_offset_from_variable(const shell *sh, const expression *watched) {
    const char *text = expression_text(watched);
    const char *sign = text + strcspn(text, "+-");
    const expression_scope *scope = debugger_scope(sh->session);
    expression *base = expression_compile((cp_slice){text, (size_t)(sign - text)}, scope, NULL);
    expression *offset = expression_compile(cp_slice_of(sign), scope, NULL);
    bool found = base && offset && expression_is_variable(base) && !strchr(text, '(') &&
                 expression_is_constant(offset) && !expression_is_test(offset);
    expression_destroy(base);
    expression_destroy(offset);
    return found;
}

static void advise_on_array(const shell *sh, cp_slice name) {
    const symbol *array = symbols_find(sh->program->symbols, name);
    if (!array || !symbol_is_basic_data(array)) return;
    uint32_t size = variable_size(sh->program, sh->cpu, array);
    if (size < 2) return;
    say(sh, "That is its first element; 'watch %s, %" PRIu32 "' takes them all.\n",
        symbol_title(array), size);
}

/* Takes over `watched`. */
static bool watch_value(shell *sh, expression *watched, cp_slice rest, breakpoint_kind kind) {
    bool constant = expression_is_constant(watched);
    if (kind == BREAK_WRITE && !constant) {
        return add_point(sh, &(breakpoint_request){BREAK_CHANGE, .watched = watched}, rest);
    }
    expression_destroy(watched);
    return shell_complain(sh, constant ? "that can never change: write [LABEL] for the word there"
                                       : "only memory can be watched for reads, as in [R1]");
}

static bool add_watchpoint(shell *sh, cp_slice arguments, breakpoint_kind kind) {
    cp_slice rest = arguments;
    if (take_token(&rest, "-") && (take_token(&rest, "location") || take_token(&rest, "l"))) {
        arguments = rest; /* GDB's way to ask for what is usual here */
    }
    rest = arguments;
    expression *watched = take_expression(sh, &rest);
    if (!watched) return false;
    bool is_range = rest.size > 0 && (rest.data[0] == ',' || rest.data[0] == '.');
    if (is_value(watched) && !is_range && !is_offset_from_variable(sh, watched)) {
        return watch_value(sh, watched, rest, kind);
    }
    cp_slice typed = arguments;
    bool is_word = expression_target_kind(watched) == TARGET_MEMORY;
    expression_destroy(watched);

    expression_target target;
    if (is_word ? !take_target(sh, &arguments, &target)
                : !take_address(sh, &arguments, &target.which)) {
        return false;
    }
    breakpoint_request request = {kind, .first = target.which, .count = 1};
    bool ok = take_extent(sh, &arguments, request.first, &request.count) &&
              add_point(sh, &request, arguments);
    if (ok) advise_on_array(sh, typed);
    return ok;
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

/* Takes NUMBER, or where `last` is not NULL, FIRST-LAST too. */
static bool take_numbers(shell *sh, cp_slice *text, uint32_t *first, uint32_t *last) {
    cp_slice rest = *text;
    cp_slice word;
    cp_next_word(&rest, &word);
    if (take_number(text, first)) {
        if (last && take_token(text, "-")) {
            if (take_number(text, last) && *last >= *first) return true;
        } else if (debugger_breakpoint(sh->session, *first)) {
            if (last) *last = *first;
            return true;
        }
    }
    return shell_complain(sh, "there is no breakpoint %.*s; 'info breakpoints' gives their numbers",
                          CP_SLICE_ARGS(word));
}

breakpoint *take_point(shell *sh, cp_slice *text) {
    uint32_t number = 0;
    return take_numbers(sh, text, &number, NULL) ? debugger_breakpoint(sh->session, number) : NULL;
}

typedef enum point_action { POINT_SHOW, POINT_DELETE, POINT_ENABLE, POINT_DISABLE } point_action;

static void act_on_range(shell *sh, uint32_t first, uint32_t last, point_action what) {
    const breakpoint_list *list = debugger_breakpoints(sh->session);
    for (size_t i = 0; i < list->count;) {
        breakpoint *point = &list->items[i++];
        if (point->number < first || point->number > last) continue;
        if (what == POINT_SHOW) {
            show_point(sh, point);
        } else if (what == POINT_DELETE) {
            debugger_delete_breakpoint(sh->session, point->number);
            i--;
        } else {
            point->enabled = what == POINT_ENABLE;
        }
    }
}

static bool act_on_each(shell *sh, cp_slice arguments, point_action what) {
    take_token(&arguments, "breakpoints");
    uint32_t first = 0;
    uint32_t last = UINT32_MAX;
    do {
        if (arguments.size > 0 && !take_numbers(sh, &arguments, &first, &last)) return false;
        act_on_range(sh, first, last, what);
    } while (arguments.size > 0);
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
            say(sh, "Deleted breakpoint %u.\n", list->items[i].number);
            debugger_delete_breakpoint(sh->session, list->items[i].number);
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
    if (debugger_breakpoints(sh->session)->count == 0) say(sh, "No breakpoints or watchpoints.\n");
    return act_on_each(sh, arguments, POINT_SHOW);
}
