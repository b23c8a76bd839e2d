/* Leaving a piece of work from any depth. This is setjmp in a shape that can also be had where
 * there is none, as in a browser.
 *
 *     int reason = cp_attempt(&parser->escape, parse, parser);
 *     ...
 *     cp_escape_with(parser->escape, TOO_DEEP); // somewhere within parse */
#ifndef CP_BASE_ESCAPE_H
#define CP_BASE_ESCAPE_H

typedef struct cp_escape cp_escape;

/* Returns 0 if `work` came to its end, or else the reason for which it escaped. `*escape` is valid
 * while it runs. */
int cp_attempt(cp_escape **escape, void (*work)(void *context), void *context);

/* `reason` is not 0. */
_Noreturn void cp_escape_with(cp_escape *escape, int reason);

#endif
