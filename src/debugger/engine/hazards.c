/* Notices hazards. The console reports its own; the rest are found from accesses and steps. */
#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "debugger/engine/session.h"
#include "isa/isa.h"
#include "machine/inspect.h"

enum { LARGEST_STACK = 256 };

const hazard_description hazard_descriptions[HAZARD_COUNT] = {
    [HAZARD_MISSED_ROW] = {"missed-row", "the STIC gets the bus too late for a row of cards", true},
    [HAZARD_MISSED_INTERRUPT] = {"missed-interrupt", "a frame's interrupt is never taken", true},
    [HAZARD_STIC_CLOSED] = {"stic", "a STIC register is used outside its window", true},
    [HAZARD_GRAM_CLOSED] = {"gram", "GRAM or GROM is used outside its window", true},
    [HAZARD_ROM_WRITE] = {"rom-write", "ROM is written to"},
    [HAZARD_UNWRITTEN_READ] = {"unwritten", "RAM is read before anything was written to it"},
    [HAZARD_STACK] = {"stack", "the stack runs over its end or under its start"},
    [HAZARD_UNDEFINED] = {"undefined", "an instruction is used in a way that no manual defines"},
    [HAZARD_DIRECT_MODE] = {"direct-mode", "a direct-mode instruction runs from System RAM", true}};

static bool is_on(const debugger *session, hazard_kind kind) {
    return session->hazards >> kind & 1;
}

bool hazards_need_steps(const debugger *session) {
    return is_on(session, HAZARD_STACK) || is_on(session, HAZARD_UNDEFINED) ||
           is_on(session, HAZARD_DIRECT_MODE);
}

unsigned hazards_watches(const debugger *session) {
    if (is_on(session, HAZARD_UNWRITTEN_READ)) return CP1610_WATCH_READ | CP1610_WATCH_WRITE;
    return is_on(session, HAZARD_ROM_WRITE) ? CP1610_WATCH_WRITE : 0;
}

/* Ends the run, if this kind is wanted. Only the moment and the culprit of `cause` need be set. */
CP_PRINTF(4, 5)
static void report(debugger *session, hazard_kind kind, const memory_access *cause,
                   const char *format, ...) {
    if (!is_on(session, kind) || session->hazard_met) return;
    session->hazard_met = true;
    session->hazard = (hit){{STOPPED_AT_HAZARD, .hazard = kind, .culprit = cause->culprit,
                             .address = cause->address, .old_value = cause->old_value,
                             .value = cause->value, .is_write = cause->is_write},
                            cause->moment};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(session->hazard.stop.message, sizeof session->hazard.stop.message, format, arguments);
    va_end(arguments);
    cp1610_cpu_stop(session->cpu);
}

static bool on_console_hazard(void *context, cp_hazard hazard, uint16_t detail) {
    debugger *session = context;
    memory_access cause = {NEVER,
                           debugger_place(session, cp1610_cpu_instruction_address(session->cpu))};
    cp_frame_view frame = cp_machine_view_frame(session->machine);
    if (hazard == CP_HAZARD_MISSED_ROW) {
        report(session, HAZARD_MISSED_ROW, &cause,
               "the STIC missed row %u: too many uninterruptible instructions in a row", detail);
    } else if (hazard == CP_HAZARD_MISSED_INTERRUPT) {
        bool enabled = cp1610_cpu_flags(session->cpu) & CP1610_FLAG_I;
        report(session, HAZARD_MISSED_INTERRUPT, &cause, "this frame's interrupt was not taken%s",
               enabled ? "" : ": interrupts are disabled");
    } else {
        bool registers = hazard == CP_HAZARD_STIC_CLOSED;
        cause.moment = session_now(session);
        cause.address = detail;
        report(session, registers ? HAZARD_STIC_CLOSED : HAZARD_GRAM_CLOSED, &cause,
               "$%04X is used %u cycles into the frame, but the STIC closes it at %u", detail,
               (unsigned)frame.position,
               (unsigned)(registers ? frame.register_window : frame.graphics_window));
    }
    return session->hazard_met;
}

void hazards_listen(debugger *session, bool listen) {
    bool wanted = listen && session->hazards != 0;
    cp_machine_on_hazard(session->machine, wanted ? on_console_hazard : NULL, session);
}

static cp1610_region region_at(const debugger *session, uint16_t address) {
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(session->cpu, address, &region);
    return region;
}

/* Writing $xA5y to $xFFF selects a page, whether or not the cartridge has any. */
static bool selects_page(const memory_access *access) {
    return (access->address & 0xFFF) == 0xFFF && (access->value & 0xFF0) == 0xA50;
}

/* From `moment` on, the word counts as written. */
static void note_write(debugger *session, uint16_t address, uint64_t moment) {
    uint64_t *first = &session->first_writes[cp_machine_image_address(session->machine, address)];
    if (*first > moment) *first = moment;
}

void hazards_check_access(debugger *session, const memory_access *access) {
    if (hazards_watches(session) == 0) return;
    cp1610_region region = region_at(session, access->address);
    if (!region.memory) return;
    if (region_is_rom(&region) && access->is_write && !selects_page(access)) {
        report(session, HAZARD_ROM_WRITE, access, "$%04X is written to $%04X, which is ROM",
               access->value, access->address);
    }
    if (region.read_only || region.read || !is_on(session, HAZARD_UNWRITTEN_READ)) return;
    if (access->is_write) {
        note_write(session, access->address, access->moment + 1);
    } else if (session->first_writes[cp_machine_image_address(session->machine, access->address)] >
               access->moment) {
        report(session, HAZARD_UNWRITTEN_READ, access,
               "$%04X is read, but nothing has been written there", access->address);
    }
}

static void check_push(debugger *session, memory_access *cause) {
    const call_stack *calls = &session->calls;
    const program *loaded = session->options.program;
    cause->address = (uint16_t)(cp1610_cpu_register(session->cpu, CP_SP) - 1);
    cp1610_region region = region_at(session, cause->address);
    if (!region.memory || region.read_only || region.width < 16) {
        report(session, HAZARD_STACK, cause, "a push goes to $%04X, which is not 16-bit RAM",
               cause->address);
    }
    /* The boot ROM's stack knows nothing of the program's variables. */
    uint16_t used = (uint16_t)(cause->address - calls->base);
    if (!calls->has_base || used == 0 || used > LARGEST_STACK) return;
    const symbol *label = symbols_label(loaded->symbols, place_unpaged(cause->address));
    if (label && label->value == cause->address &&
        place_span(loaded->image, place_unpaged(calls->base_site))) {
        report(session, HAZARD_STACK, cause,
               "the stack at $%04X outgrows its %u words and "
               "overwrites %s",
               calls->base, used, label->name);
    }
}

static void check_pull(debugger *session, memory_access *cause) {
    cause->address = cp1610_cpu_register(session->cpu, CP_SP);
    if (session->calls.has_base && (uint16_t)(cause->address + 1) == session->calls.base) {
        report(session, HAZARD_STACK, cause, "a pull takes from the empty stack at $%04X",
               session->calls.base);
    }
}

/* The RA-3-9600 takes ADAR for BAR, so it does not give the address word that it holds. */
static void check_direct_mode(debugger *session, const memory_access *cause, uint16_t address) {
    uint16_t operand = (uint16_t)(address + 1);
    if (!cp_machine_is_system_ram(session->machine, operand)) return;
    report(session, HAZARD_DIRECT_MODE, cause,
           "a direct-mode instruction runs from System RAM, which fails on a console; use a "
           "pointer");
}

void hazards_check_step(debugger *session, const followed_step *made) {
    memory_access cause = {session_now(session) - made->step->cycles, made->from};
    if (made->step->kind == CP1610_STEP_INTERRUPT) {
        check_push(session, &cause);
        return;
    }
    cp_opcode opcode = cp_isa_decode(made->step->words[0]);
    const char *use = cp_isa_open_case(opcode, made->step->double_byte, made->step->words[1]);
    if (use) report(session, HAZARD_UNDEFINED, &cause, "%s", use);
    if (opcode.mode == CP_MODE_DIRECT) check_direct_mode(session, &cause, made->step->address);
    if (opcode.mode != CP_MODE_STACK) return;
    if (opcode.operation == CP_OP_MVO) {
        check_push(session, &cause);
    } else {
        check_pull(session, &cause);
    }
}

static bool allocate_writes(debugger *session, cp1610_error *error) {
    if (session->first_writes) return true;
    session->first_writes = malloc(ADDRESS_COUNT * sizeof *session->first_writes);
    if (!session->first_writes) return cp_fail_memory(error);
    for (uint32_t i = 0; i < ADDRESS_COUNT; i++) session->first_writes[i] = NEVER;
    return true;
}

unsigned debugger_hazards(const debugger *session) {
    return session->hazards;
}

bool debugger_set_hazards(debugger *session, unsigned hazards, cp1610_error *error) {
    if (hazards >> HAZARD_UNWRITTEN_READ & 1 && !allocate_writes(session, error)) return false;
    session->hazards = hazards & ((1U << HAZARD_COUNT) - 1);
    return true;
}

bool hazards_note_poke(debugger *session, uint16_t address, cp1610_error *error) {
    if (!allocate_writes(session, error)) return false;
    note_write(session, address, session_now(session));
    return true;
}

void hazards_discard_future(debugger *session) {
    uint64_t now = session_now(session);
    for (uint32_t i = 0; session->first_writes && i < ADDRESS_COUNT; i++) {
        if (session->first_writes[i] > now) session->first_writes[i] = NEVER;
    }
    if (session->writes_known_to != NEVER && session->writes_known_to > now) {
        session->writes_known_to = now;
    }
}

/* What the image loaded counts as written, and so does whatever else is not zero. */
static void note_initial_memory(debugger *session) {
    const cp1610_image *image = session->options.program->image;
    for (size_t i = 0; i < cp1610_image_span_count(image); i++) {
        const cp1610_span *span = cp1610_image_span(image, i);
        for (uint32_t j = 0; span->words && j < span->count; j++) {
            session->first_writes[span->first + j] = 0;
        }
    }
    for (uint32_t address = 0; address < ADDRESS_COUNT; address++) {
        bool is_mapped = region_at(session, (uint16_t)address).memory != NULL;
        if (is_mapped && cp1610_cpu_peek(session->cpu, (uint16_t)address) != 0) {
            note_write(session, (uint16_t)address, 0);
        }
    }
}

bool hazards_prepare(debugger *session) {
    uint64_t now = session_now(session);
    uint64_t start = session->past.points[0].cycle;
    if (!is_on(session, HAZARD_UNWRITTEN_READ)) return true;
    if (session->writes_known_to == NEVER || session->writes_known_to < start) {
        timeline_seek(session, start, false);
        note_initial_memory(session);
        session->writes_known_to = start;
    }
    bool finished = true;
    if (session->writes_known_to < now) {
        timeline_seek(session, session->writes_known_to, false);
        triggers_arm(session, NULL, 0);
        finished = timeline_replay(session, now, true);
    }
    timeline_seek(session, now, false);
    return finished;
}
