/* Stands in for base/escape.c: WebAssembly has no setjmp, but JavaScript has exceptions. */
#include "base/escape.h"

#include "host/browser/page.h"

struct cp_escape {
    int reason;
};

/* An exception skips the code that moves the stack pointer back. As `here` gives this function a
 * frame, its own return puts that right. */
int cp_attempt(cp_escape **escape, void (*work)(void *context), void *context) {
    cp_escape here = {0};
    *escape = &here;
    page_try(work, context);
    *escape = NULL;
    return here.reason;
}

void cp_escape_with(cp_escape *escape, int reason) {
    escape->reason = reason;
    page_throw();
}
