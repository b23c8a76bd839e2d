#include "host/interrupt.h"

#include <signal.h>
#include <stddef.h>

static volatile sig_atomic_t catching, holds, pending, final;

static void die_of(int number) {
    signal(number, SIG_DFL);
    raise(number);
}

static void on_signal(int number) {
    pending = number;
    if (number != SIGINT) final = 1;
    if (!catching && holds == 0) die_of(number);
}

typedef void handler(int number);

static void set_handler(int number, handler *to) {
    sigaction(number, &(struct sigaction){.sa_handler = to}, NULL);
}

/* What is ignored, as under nohup, or handled by a program that we are part of, stays so. */
static void exchange_handlers(handler *from, handler *to) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction now;
        if (sigaction(numbers[i], NULL, &now) == 0 && now.sa_handler == from) {
            set_handler(numbers[i], to);
        }
    }
}

void interrupt_catch(void) {
    catching = 1;
    exchange_handlers(SIG_DFL, on_signal);
    set_handler(SIGINT,
                on_signal); /* even for a script's background job, which starts with it ignored */
}

bool interrupt_pending(void) {
    return pending || final;
}

bool interrupt_is_final(void) {
    return final;
}

void interrupt_clear(void) {
    pending = 0;
}

void interrupt_hold(void) {
    if (holds++ == 0) exchange_handlers(SIG_DFL, on_signal);
}

void interrupt_release(void) {
    if (--holds > 0 || catching) return;
    exchange_handlers(on_signal, SIG_DFL);
    if (pending) die_of(pending);
}
