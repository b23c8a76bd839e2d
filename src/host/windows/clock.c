#include "host/clock.h"

#include <time.h>

#include "host/windows/win32.h"

#ifndef CREATE_WAITABLE_TIMER_HIGH_RESOLUTION
#define CREATE_WAITABLE_TIMER_HIGH_RESOLUTION 2
#endif

static const double ticks_a_second = 1e7;

double clock_seconds(void) {
    LARGE_INTEGER count;
    LARGE_INTEGER frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return (double)count.QuadPart / (double)frequency.QuadPart;
}

static double seconds_in(FILETIME time) {
    return (double)((uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime) / ticks_a_second;
}

double clock_processor_seconds(void) {
    FILETIME unused;
    FILETIME kernel = {0};
    FILETIME user = {0};
    GetProcessTimes(GetCurrentProcess(), &unused, &unused, &kernel, &user);
    return seconds_in(kernel) + seconds_in(user);
}

/* Sleep() may overrun by 16 ms, which is a whole frame. */
void clock_sleep(double seconds) {
    if (seconds <= 0) return;
    LARGE_INTEGER from_now = {.QuadPart = -(LONGLONG)(seconds * ticks_a_second)};
    HANDLE timer =
        CreateWaitableTimerExW(NULL, NULL, CREATE_WAITABLE_TIMER_HIGH_RESOLUTION, TIMER_ALL_ACCESS);
    if (timer && SetWaitableTimer(timer, &from_now, 0, NULL, NULL, FALSE)) {
        WaitForSingleObject(timer, INFINITE);
    } else {
        Sleep((DWORD)(seconds * 1000));
    }
    if (timer) CloseHandle(timer);
}

int32_t clock_utc_offset(int64_t moment) {
    __time64_t now = moment;
    struct tm local;
    return _localtime64_s(&local, &now) == 0 ? (int32_t)(_mkgmtime64(&local) - now) : 0;
}
