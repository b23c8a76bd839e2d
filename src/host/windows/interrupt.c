/* Windows reports these on a thread of its own. Ctrl-Break is its request to terminate. */
#include "host/interrupt.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "host/windows/win32.h"

static atomic_bool catching, interrupted, terminated;
static atomic_int holds;

static BOOL WINAPI on_event(DWORD event) {
    if (event != CTRL_C_EVENT) terminated = true;
    interrupted = true;
    if (!catching && holds == 0) return FALSE;
    CancelIoEx(GetStdHandle(STD_INPUT_HANDLE), NULL);
    /* The console is closing, and the process ends when this returns or after five seconds. */
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
    return TRUE;
}

static void listen_once(void) {
    static bool listening;
    if (!listening) listening = SetConsoleCtrlHandler(on_event, TRUE);
}

void interrupt_catch(void) {
    catching = true;
    listen_once();
    SetConsoleCtrlHandler(NULL, FALSE); /* a parent may have had Ctrl-C ignored */
}

bool interrupt_pending(void) {
    return interrupted || terminated;
}

bool interrupt_is_final(void) {
    return terminated;
}

void interrupt_clear(void) {
    interrupted = false;
}

void interrupt_hold(void) {
    holds++;
    listen_once();
}

void interrupt_release(void) {
    if (--holds == 0 && !catching && interrupted) exit((int)STATUS_CONTROL_C_EXIT);
}
