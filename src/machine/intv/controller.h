/* A hand controller: a disc, twelve keys and three buttons, sharing eight wires. */
#ifndef CP_MACHINE_INTV_CONTROLLER_H
#define CP_MACHINE_INTV_CONTROLLER_H

#include "machine/archive.h"

/* Each sound chip has two on its ports, the left one first. */
enum { CP_CONTROLLERS_A_CHIP = 2, CP_CONTROLLER_COUNT = 2 * CP_CONTROLLERS_A_CHIP };

/* Zeroed, nothing is held. */
typedef struct cp_controller {
    uint16_t keys;
    uint8_t direction; /* one more than the disc's */
    uint8_t grounded;  /* the wires that all this pulls low */
} cp_controller;

/* Unknown keys are dropped, and a disc outside 0 to 15 is released. */
void cp_controller_set(cp_controller *controller, unsigned keys, int disc);

void cp_controller_archive(cp_controller *controller, cp_archive *archive);

#endif
