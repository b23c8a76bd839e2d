/* The playground's front. A running program is the debugger continuing, one frame in each tick. */
#include "web/wasm/workbench.h"

#include "debugger/commands/completion.h"
#include "host/line_choices.h"
#include "machine/inspect.h"
#include "player/session.h"

enum { FRAME_START_CYCLES = 32 }; /* a stop for a frame's start comes no later than this */

static struct {
    panel panel;
    shell sh;
    cp_buffer again;
    game_input input;
    bool running, hurrying, rewound;
    bool ticking;
    unsigned ticks;
    uint64_t fault_cycle;
    size_t output_before; /* the report of an interruption that the user did not make */
} bench;

/* It outlasts a program, as the console does. */
static cp_buffer output;

shell *workbench_shell(void) {
    return play_setup() ? &bench.sh : NULL;
}

static uint64_t now(void) {
    return cp1610_cpu_cycles(bench.sh.cpu);
}

/* Whether the command being carried out might rightly run for ever. */
static bool is_continuing(void) {
    if (bench.ticking || bench.sh.script_depth > 0) return false;
    cp_slice rest = bench.sh.line;
    const command *entry = take_command(NULL, command_table, &rest);
    if (!entry) return false;
    return entry->run == do_run || entry->run == do_jump ||
           (entry->run == do_continue && rest.size == 0);
}

static input_frame play_frame(void *context) {
    (void)context;
    panel_pass_sound(&bench.panel, bench.hurrying);
    input_frame input = INPUT_IDLE;
    for (unsigned i = 0; i < CONTROLLER_COUNT; i++) input.held[i] = bench.input.held[i];
    return input;
}

/* Such a command is ended with its first frame, and the ticks go on with the run. */
static bool is_interrupted(void *context) {
    (void)context;
    if (!is_continuing()) return interrupt_pending();
    bench.running = true;
    bench.output_before = output.size;
    return true;
}

bool front_start(setup *opened, cp1610_error *error) {
    debugger_options options = {&opened->program, .interrupted = is_interrupted,
                                .play = play_frame};
    debugger *engine = debugger_create(opened->machine, &options, error);
    if (!engine) return false;
    sink out = {.buffer = &output, .takes_colour = true};
    bench.sh = shell_open(engine, out, out);
    bench.running = false;
    bench.fault_cycle = UINT64_MAX;
    panel_open(&bench.panel, opened->machine);
    bench.input = devices_read(&bench.panel.devices);
    return true;
}

void front_end(void) {
    debugger *engine = bench.sh.session;
    shell_close(&bench.sh);
    debugger_destroy(engine);
    panel_close(&bench.panel);
    cp_buffer_free(&bench.again);
}

panel *front_panel(void) {
    return &bench.panel;
}

/* A program goes on running through a command that leaves time alone, such as `print`. */
static void carry_out(const char *line, const debug_stop *stop) {
    bool was_running = bench.running && !stop;
    uint64_t before = now();
    bench.running = false;
    bench.hurrying = true;
    if (stop) {
        if (!actions_trigger(&bench.sh, stop->breakpoint)) show_stop(&bench.sh, stop, false);
        actions_run(&bench.sh);
        web_save_flash();
    } else {
        command_run_typed(&bench.sh, cp_trim(cp_slice_of(line)), &bench.again);
    }
    if (bench.running) cp_buffer_truncate(&output, bench.output_before);
    bench.running = bench.running || (was_running && now() == before);
    if (bench.sh.done) say(&bench.sh, "There is nothing to quit here.\n");
    bench.sh.done = false;
}

void web_command(const char *line) {
    if (play_setup()) carry_out(line, NULL);
}

void front_obey(game_command wish) {
    if (panel_obey(&bench.panel, wish)) return;
    if (wish == COMMAND_PAUSE && bench.running) {
        carry_out(NULL, &(debug_stop){STOPPED_AS_ASKED});
    } else if (wish == COMMAND_PAUSE) {
        web_command(debugger_halted(bench.sh.session) ? "run" : "continue");
    } else if (wish == COMMAND_NEXT_FRAME) {
        web_command("next-frame");
    } else if (wish == COMMAND_RESET) {
        cp1610_error error;
        if (!debugger_reset(bench.sh.session, &error)) panel_complain(&bench.panel, &error);
        web_command("continue");
    }
}

static void run_frame(void) {
    bench.ticking = true;
    const debug_stop *stop =
        debugger_continue_to(bench.sh.session, cp1610_machine_frame_end(bench.sh.machine));
    bench.ticking = false;
    if (stop->reason == STOPPED_BY_FAULT) bench.fault_cycle = now();
    if (stop->reason != STOPPED_AS_ASKED && stop->reason != STOPPED_BY_USER) carry_out(NULL, stop);
}

static void rewind_a_step(void) {
    cp_frame_view frame = cp_machine_view_frame(bench.sh.machine);
    uint64_t back = frame.position + (uint64_t)FRAMES_A_REWIND_STEP * frame.length;
    debugger_seek(bench.sh.session, now() > back ? now() - back : 0);
    bench.rewound = true;
}

/* One who rewinds a game wants to try again, not to watch the same moves. */
static void forget_later_input(void) {
    uint64_t next = cp1610_machine_frames(bench.sh.machine) + 1;
    if (bench.running) debugger_set_input(bench.sh.session, next, INPUT_IDLE, NULL);
    bench.rewound = false;
}

void front_tick(const game_input *input) {
    bench.input = *input;
    panel_tick(&bench.panel);
    if (input->rewind) {
        rewind_a_step();
        return;
    }
    if (bench.rewound) forget_later_input();
    unsigned frames = input->fast_forward ? FAST_FORWARD_SPEED : 1;
    for (unsigned i = 0; i < frames && bench.running; i++) {
        bench.hurrying = input->fast_forward;
        run_frame();
    }
    if (bench.running && ++bench.ticks % FLASH_TICKS == 0) web_save_flash();
}

bool front_is_running(void) {
    return bench.running;
}

const char *front_caption(void) {
    bool at_fault = now() == bench.fault_cycle;
    return panel_caption(&bench.panel, at_fault ? cp1610_machine_fault(bench.sh.machine) : "");
}

const cp1610_picture *front_picture(void) {
    bool in_frame = cp_machine_view_frame(bench.sh.machine).position > FRAME_START_CYCLES;
    return panel_picture(&bench.panel, !bench.running && in_frame);
}

void web_take_output(void) {
    reply_only_text(cp_buffer_text(&output));
    cp_buffer_free(&output);
}

void web_ask(const char *line) {
    if (!play_setup()) return;
    cp_buffer answer = {0};
    sink out = {.buffer = &answer, .takes_colour = true};
    shell aside = shell_open(bench.sh.session, out, out);
    command_run(&aside, cp_slice_of(line));
    shell_close(&aside);
    reply_only_text(cp_buffer_text(&answer));
    cp_buffer_free(&answer);
}

void web_complete(const char *line) {
    if (!play_setup()) return;
    completions found = completions_for(bench.sh.program, cp_slice_of(line));
    if (found.count > 0) {
        reply_text("typed", found.typed.data);
        reply_text("candidates", cp_buffer_text(&found.candidates));
        line_choices choices = {.typed = found.typed.size, .candidates = found.candidates};
        cp_buffer_truncate(&found.candidates, line_choices_settled(&choices));
        reply_text("shared", cp_buffer_text(&found.candidates));
        reply_end();
    }
    cp_buffer_free(&found.candidates);
}

void web_seek(double cycle) {
    if (!play_setup()) return;
    bench.running = false;
    bench.sh.frame = 0;
    debugger_seek(bench.sh.session, (uint64_t)cycle);
}
