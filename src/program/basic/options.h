/* How a .bas is compiled. */
#ifndef PROGRAM_BASIC_OPTIONS_H
#define PROGRAM_BASIC_OPTIONS_H

#include "program/option.h"

/* Starts as {0}. */
typedef struct basic_options {
    const char *compiler; /* else $INTYBASIC, else `intybasic` in PATH */
    const char *library;  /* else $INTYBASIC_LIBRARY, else wherever the prologue is found */
    option_list passed;   /* each is an option of the compiler's, with any value after a space */
    bool jlp;             /* passes --jlp */
} basic_options;

/* The rows of an option table that fill in a basic_options. */
/* clang-format off */
#define BASIC_OPTION_ROWS(options)                                                                 \
    {"intybasic", "FILE", "the compiler for a .bas; default $INTYBASIC, or in PATH",               \
     .text = &(options)->compiler},                                                                \
    {"intybasic-library", "FOLDER", "where its prologue and epilogue are",                         \
     .text = &(options)->library},                                                                 \
    {"intybasic-option", "TEXT", "pass it an option, such as -w or '--title My game'",             \
     .list = &(options)->passed}
/* clang-format on */

#endif
