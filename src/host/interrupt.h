/* A wish from outside to stop what is running: Ctrl-C, a request to terminate, or a hang-up. Until
 * they are caught they kill the process, though never while a file is half written. */
#ifndef HOST_INTERRUPT_H
#define HOST_INTERRUPT_H

#include <stdbool.h>

/* From this call on, each sets a flag, and interrupts a blocked read, instead of killing. */
void interrupt_catch(void);
bool interrupt_pending(void);

/* Whether it was more than Ctrl-C, so that the program must finish its files and end. */
bool interrupt_is_final(void);

/* Forgets Ctrl-C, but not what is final. */
void interrupt_clear(void);

/* Between these, which nest, an interrupt that would kill the process waits. */
void interrupt_hold(void);
void interrupt_release(void);

#endif
