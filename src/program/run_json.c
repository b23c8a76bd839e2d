#include "program/run_json.h"

#include "machine/inspect.h"

const char *run_stop_name(run_stop stop) {
    static const char *const stops[] = {[RUN_HALT] = "halt",
                                        [RUN_CYCLES] = "cycles",
                                        [RUN_FRAMES] = "frames",
                                        [RUN_INTERRUPTED] = "interrupted",
                                        [RUN_FAULT] = "fault"};
    return stops[stop];
}

static json_t *with_equipment(json_t *object, const setup *opened) {
    if (cp1610_machine_get_kind(opened->machine) == CP1610_MACHINE_BARE) return object;
    cp_equipment has = cp_machine_view_equipment(opened->machine);
    json_t *roms = json_object();
    for (rom_kind kind = 0; kind < ROM_KINDS; kind++) {
        const char *path = roms_in_use(&opened->roms, opened->machine, kind);
        roms = json_with(roms, rom_name(kind), path ? json_of_text(path) : json_null());
    }
    json_t *attached = json_pack("{sbsbsb}", "ecs", has.ecs, "voice", has.voice, "jlp", has.jlp);
    return json_with(json_with(object, "attached", attached), "roms", roms);
}

json_t *report_with_machine(json_t *object, const setup *opened, run_stop stop) {
    const cp1610_machine *machine = opened->machine;
    const char *kind = setup_machine_name(cp1610_machine_get_kind(machine));
    const char *timing = cp_timing_name(cp1610_machine_timing(machine));
    object = json_with(object, "machine", json_string(kind));
    object = json_with(object, "timing", json_string(timing));
    object = json_with(object, "pal", json_boolean(cp_machine_is_pal(machine)));
    if (stop == RUN_FAULT) object = json_with(object, "fault", json_of_slice(setup_fault(opened)));
    return with_equipment(object, opened);
}
