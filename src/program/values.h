/* Addresses and assignments as they are typed in options, in the language of
 * program/expression/expression.h. */
#ifndef PROGRAM_VALUES_H
#define PROGRAM_VALUES_H

#include "cp1610/cpu.h"
#include "program/symbols.h"

/* A message begins with `what`. */
bool value_parse_address(const symbol_table *symbols, const char *what, cp_slice text,
                         uint16_t *address, cp1610_error *error);

/* Carries out NAME=VALUE, where NAME is a register, a flag, [ADDRESS] or a variable of BASIC's. */
bool value_assign(const symbol_table *symbols, const char *assignment, cp1610_cpu *cpu,
                  cp1610_error *error);

#endif
