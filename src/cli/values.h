/* Addresses and assignments as they are typed in options. */
#ifndef CLI_VALUES_H
#define CLI_VALUES_H

#include "cp1610/cpu.h"
#include "debug/symbols.h"

/* A number or a symbol, with any others added or subtracted. A message begins with `what`. */
bool value_parse_address(const symbol_table *symbols, const char *what, cp_slice text,
                         uint16_t *address, cp1610_error *error);

/* Carries out NAME=VALUE, where NAME is a register, a flag, or an address with or without [ ]. */
bool value_assign(const symbol_table *symbols, const char *assignment, cp1610_cpu *cpu,
                  cp1610_error *error);

#endif
