/* Input scripts. What is written back must mean the same. */
#include "program/input/input_script.h"

#include "fuzz.h"

static void require_changes_in(const input_script *script, const input_script *other) {
    for (size_t i = 0; i < script->count; i++) {
        const input_change *change = &script->changes[i];
        REQUIRE(i == 0 || change[-1].frame < change->frame);
        REQUIRE(input_frame_equal(change->input, input_script_at(other, change->frame)));
    }
}

void fuzz_input_script(const cp1610_file *input) {
    input_script script = {0}, again = {0};
    cp1610_error error;
    if (!input_script_parse(&script, input, &error)) {
        require_refusal(&error);
        return;
    }
    cp_buffer text = {0};
    input_script_write(&script, &text);
    REQUIRE(input_script_parse(&again, &(cp1610_file){FUZZ_NAME, text.data, text.size}, NULL));
    REQUIRE(script.has_end == again.has_end && script.end == again.end);
    REQUIRE(script.origin.revision == again.origin.revision);
    REQUIRE(script.origin.timing == again.origin.timing && script.origin.pal == again.origin.pal);
    REQUIRE(script.origin.program.value == again.origin.program.value);
    REQUIRE(script.origin.state.value == again.origin.state.value);
    require_changes_in(&script, &again);
    require_changes_in(&again, &script);
    cp_buffer_free(&text);
    input_script_free(&again);
    input_script_free(&script);
}
