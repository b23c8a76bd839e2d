/* For those who come from jzIntv: what its options are called here. */
#ifndef CLI_JZINTV_OPTIONS_H
#define CLI_JZINTV_OPTIONS_H

#include <stdbool.h>

/* If the argument, such as -v1 or --execimg=x, is one of jzIntv's, reports ours as an error. */
bool jzintv_option_refuse(const char *argument);

#endif
