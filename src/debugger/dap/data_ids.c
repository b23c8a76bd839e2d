/* The names by which a client asks for data breakpoints.
 *
 * A dataId is "ADDRESS,WORDS". Where it was given for a variable or a part of one, the adapter
 * remembers that, and so finds it again when an edit has moved it. If a dataId is taken already for
 * something else, a third number sets the new one apart. */
#include "debugger/dap/adapter.h"

/* Null for a plain address. A whole variable has no offset, as its size may change too. */
static json_t *meaning_of(const adapter *dap, located where, bool is_named) {
    uint16_t first = where.target.which;
    const symbol *name = symbols_label(dap_program(dap)->symbols, place_unpaged(first));
    uint32_t size = is_named ? dap_variable_size(dap, name) : 0;
    if (size == 0 || (uint32_t)(first - name->value) >= size) return json_null();
    /* IntyBASIC 1.2 numbers its symbols afresh after an edit. */
    json_t *meaning =
        json_pack("{ss}", "name", symbols_findable_name(dap_program(dap)->symbols, name));
    return where.size == size ? meaning
                              : json_with(meaning, "offset", json_integer(first - name->value));
}

json_t *data_id_of(adapter *dap, located where, bool is_named) {
    json_t *meaning = meaning_of(dap, where, is_named);
    char id[sizeof "$0000,65536,4294967295"];
    int size = snprintf(id, sizeof id, "$%04X,%" PRIu32, where.target.which, where.size);
    for (uint32_t other = 1; json_object_get(dap->data_ids, id); other++) {
        if (json_equal(json_object_get(dap->data_ids, id), meaning)) break;
        snprintf(id + size, sizeof id - (size_t)size, ",%" PRIu32, other);
    }
    json_object_set_new(dap->data_ids, id, meaning);
    return json_string(id);
}

static void follow_variable(const adapter *dap, request *asked, const json_t *meaning,
                            uint64_t *first, uint64_t *count) {
    const char *text = json_string_value(json_object_get(meaning, "name"));
    const json_t *offset = json_object_get(meaning, "offset");
    const symbol *name = symbols_find(dap_program(dap)->symbols, cp_slice_of(text));
    uint32_t size = dap_variable_size(dap, name);
    if (json_integer_value(offset) >= size) {
        refuse(asked, "the program no longer has %s'%s'", offset ? "this part of " : "", text);
        return;
    }
    *first = (uint64_t)(name->value + json_integer_value(offset));
    if (!offset) *count = size;
}

void data_id_locate(const adapter *dap, request *asked, const char *id,
                    breakpoint_request *wanted) {
    const json_t *meaning = json_object_get(dap->data_ids, id);
    cp_slice rest = cp_slice_of(id);
    cp_slice field;
    uint64_t first = 0;
    uint64_t count = 0;
    bool readable = cp_next_field(&rest, ',', &field) && cp_parse_number(field, &first) &&
                    cp_next_field(&rest, ',', &field) && cp_parse_number(field, &count);
    if (json_is_object(meaning)) follow_variable(dap, asked, meaning, &first, &count);
    if (!readable || first >= WORD_COUNT || count == 0 || count > WORD_COUNT - first) {
        refuse(asked, "'dataId' must be one that dataBreakpointInfo gave");
    }
    wanted->first = (uint16_t)first;
    wanted->count = (uint32_t)count;
}
