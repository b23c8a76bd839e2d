/* Telling the time, and waiting. */
#ifndef HOST_CLOCK_H
#define HOST_CLOCK_H

#include <stdint.h>

/* From an arbitrary start; it never goes back. */
double clock_seconds(void);

/* The processor time that this process has used. */
double clock_processor_seconds(void);

/* An interrupt may cut it short. */
void clock_sleep(double seconds);

/* How many seconds local time is ahead of UTC, at a moment given in seconds since 1970. */
int32_t clock_utc_offset(int64_t moment);

#endif
