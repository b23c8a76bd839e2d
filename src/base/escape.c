#include "base/escape.h"

#include <setjmp.h>
#include <stddef.h>

struct cp_escape {
    jmp_buf landing;
    volatile int reason;
};

int cp_attempt(cp_escape **escape, void (*work)(void *context), void *context) {
    cp_escape here = {.reason = 0};
    *escape = &here;
    if (setjmp(here.landing) == 0) work(context);
    *escape = NULL;
    return here.reason;
}

void cp_escape_with(cp_escape *escape, int reason) {
    escape->reason = reason;
    longjmp(escape->landing, 1);
}
