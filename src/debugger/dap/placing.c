/* Turns one breakpoint of the client's into one of the engine's. */
#include <string.h>

#include "debugger/dap/adapter.h"

static void find_line(adapter *dap, request *asked, const client_point *point,
                      breakpoint_request *wanted) {
    const line_table *lines = dap_program(dap)->lines;
    int64_t line = required_integer(asked, point->wish, "line") + 1 - dap->first_line;
    const source_file *file = source_meant(dap, asked, point->source);
    if (asked->refused) return;
    uint32_t found = line > 0 ? lines_next_code(lines, file, (uint32_t)line) : 0;
    wanted->place_count = lines_places(lines, file, found, wanted->places, BREAKPOINT_PLACE_LIMIT);
    if (wanted->place_count == 0) refuse(asked, "there is no code on or after this line");
}

static void set_address(request *asked, int64_t address, place where, breakpoint_request *wanted) {
    if (address < 0 || address >= WORD_COUNT) refuse(asked, "the address is not $0000 to $FFFF");
    wanted->places[wanted->place_count++] = (place){(uint16_t)address, where.page, where.shift};
}

static void find_name(adapter *dap, request *asked, json_t *wish, breakpoint_request *wanted) {
    expression *name =
        compile_argument(dap, asked, cp_slice_of(required_text(asked, wish, "name")), USE_CODE);
    if (!name) return;
    int64_t address = 0;
    expression_error error;
    if (!debugger_evaluate(dap_session(dap), name, &address, &error))
        refuse(asked, "%s", error.message);
    set_address(asked, address, expression_place(name, 0), wanted);
    expression_destroy(name);
}

static void find_instruction(request *asked, json_t *wish, breakpoint_request *wanted) {
    int64_t address = required_byte_address(asked, wish, "instructionReference");
    if (address % WORD_BYTES != 0) refuse(asked, "the address is in the middle of a word");
    set_address(asked, address / WORD_BYTES, place_unpaged(0), wanted);
}

static void find_data(adapter *dap, request *asked, json_t *wish, breakpoint_request *wanted) {
    data_id_locate(dap, asked, required_text(asked, wish, "dataId"), wanted);
    const char *access = optional_text(asked, wish, "accessType", "write");
    if (strcmp(access, "write") == 0) {
        wanted->kind = BREAK_WRITE;
    } else if (strcmp(access, "read") == 0) {
        wanted->kind = BREAK_READ;
    } else if (strcmp(access, "readWrite") == 0) {
        wanted->kind = BREAK_ACCESS;
    } else {
        refuse(asked, "'accessType' must be read, write or readWrite");
    }
}

/* Returns how many hits to pass over first, and sets how many between stops. */
static uint64_t read_hit_condition(request *asked, client_point *point) {
    cp_slice text = cp_trim(cp_slice_of(optional_text(asked, point->wish, "hitCondition", "")));
    point->between_hits = 0;
    if (text.size == 0) return 0;
    bool at_least = take_token(&text, ">=");
    bool above = !at_least && take_token(&text, ">");
    bool every = !at_least && !above && take_token(&text, "%");
    bool only =
        !at_least && !above && !every && (take_token(&text, "==") || take_token(&text, "="));
    uint64_t count = 0;
    if (!cp_parse_number(text, &count) || (count == 0 && !above)) {
        refuse(asked, "a hit count is N, >= N, > N, == N or %% N, where the first hit is 1");
        return 0;
    }
    if (every) point->between_hits = count - 1;
    if (only) point->between_hits = UINT64_MAX;
    return above ? count : count - 1;
}

static const breakpoint *add_to_engine(adapter *dap, request *asked, client_point *point) {
    breakpoint_request wanted = {BREAK_EXECUTE};
    switch (point->set) {
    case POINTS_ON_LINES: find_line(dap, asked, point, &wanted); break;
    case POINTS_ON_NAMES: find_name(dap, asked, point->wish, &wanted); break;
    case POINTS_ON_CODE: find_instruction(asked, point->wish, &wanted); break;
    case POINTS_ON_DATA: find_data(dap, asked, point->wish, &wanted); break;
    }
    uint64_t ignore = read_hit_condition(asked, point);
    cp_slice condition = cp_slice_of(optional_text(asked, point->wish, "condition", ""));
    if (!asked->refused && cp_trim(condition).size > 0) {
        place where = wanted.place_count > 0 ? wanted.places[0] : frame_place(dap, asked);
        wanted.condition = compile_argument_at(dap, asked, condition, USE_VALUE, where);
    }
    if (asked->refused) return NULL;
    breakpoint *added = debugger_add_breakpoint(dap_session(dap), &wanted, &asked->error);
    if (added) added->ignore = ignore;
    point->hits_at_origin = 0;
    point->ignore_at_origin = ignore;
    return added;
}

void point_place(adapter *dap, client_point *point) {
    request asked = {0};
    const breakpoint *added = NULL;
    if (!dap->target) {
        refuse(&asked, "no program has been launched yet");
    } else if (dap->target->no_debug) {
        refuse(&asked, "the program runs without debugging");
    } else {
        added = add_to_engine(dap, &asked, point);
    }
    json_t *answer = json_pack("{si sb}", "id", (int)point->id, "verified", added != NULL);
    if (!added) {
        answer = json_with(answer, "message", json_of_text(asked.error.message));
    } else if (added->request.kind == BREAK_EXECUTE) {
        place where = added->request.places[0];
        answer = json_with(answer, "instructionReference", byte_address_of(where.address));
        answer = with_source_line(dap, answer, "source", lines_at(dap_program(dap)->lines, where));
        /* The client's own name for the file may go through a link. */
        if (point->source) answer = json_with(answer, "source", json_incref(point->source));
    }
    json_decref(point->answer);
    point->answer = answer;
    point->number = added ? added->number : 0;
}
