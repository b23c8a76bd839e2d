/* A program's variables: BASIC's own, or in assembly the labels in RAM. */
#ifndef PROGRAM_VARIABLES_H
#define PROGRAM_VARIABLES_H

#include "program/program.h"

/* The words of the variable that a symbol names, or 0 if it is NULL or names none. */
uint32_t variable_size(const program *loaded, const cp1610_cpu *cpu, const symbol *name);

/* Whether it belongs in a list of the variables. Those of BASIC's runtime do not. */
bool variable_is_listed(const program *loaded, const cp1610_cpu *cpu, const symbol *name);

/* The word at an address, which is negative in a SIGNED variable of 8 bits. */
int32_t variable_read(const program *loaded, const cp1610_cpu *cpu, uint16_t address);

#endif
