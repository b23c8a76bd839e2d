#include "host/interrupt.h"

#include <signal.h>
#include <stddef.h>

static volatile sig_atomic_t interrupted;

static void on_signal(int number) {
    (void)number;
    interrupted = 1;
}

void interrupt_catch(void) {
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_signal}, NULL);
}

bool interrupt_pending(void) {
    return interrupted != 0;
}

void interrupt_clear(void) {
    interrupted = 0;
}
