/* A cartridge that keeps every part of the console changing. The snapshots in tests/fixtures/ were
 * made from it, so not one of its words may change. */
#ifndef TESTS_MACHINE_BUSY_H
#define TESTS_MACHINE_BUSY_H

#include "machine/rig.h"

/* The handler counts frames here. */
enum { BUSY_FRAMES = 0x0340 };

cp1610_machine *busy_console(cp1610_machine_options options);

#endif
