/* A machine's devices catch up between instructions, so the CPU learns of a request only then. That
 * is when it matters, but a probe should see the request from the cycle in which it is made. */
#include "base/sized.h"
#include "machine/kind.h"

static void show_cycle(void *context, cp1610_pins *pins) {
    cp1610_machine *machine = context;
    unsigned early = 0;
    if (pins->cycle >= machine->next_event) {
        early = pins->inputs ^ machine->kind->foresee_inputs(machine, pins->inputs);
    }
    pins->inputs ^= (uint8_t)early;
    machine->probe.cycle(machine->probe.context, pins);
    pins->inputs ^= (uint8_t)early;
}

bool cp1610_machine_probe(cp1610_machine *machine, const cp1610_probe *probe) {
    if (!probe) return cp1610_cpu_probe(machine->cpu, NULL);
    if (!cp_sized_read(&machine->probe, sizeof machine->probe, probe, NULL)) return false;
    cp1610_probe ours = {sizeof ours, machine, machine->probe.cycle ? show_cycle : NULL};
    return cp1610_cpu_probe(machine->cpu, &ours);
}
