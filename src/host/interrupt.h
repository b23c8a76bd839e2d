/* The user's wish to stop what is running. */
#ifndef HOST_INTERRUPT_H
#define HOST_INTERRUPT_H

#include <stdbool.h>

/* From this call on, Ctrl-C sets a flag, and interrupts a blocked read, instead of killing. */
void interrupt_catch(void);
bool interrupt_pending(void);
void interrupt_clear(void);

#endif
