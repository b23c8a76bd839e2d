#include "host/thread.h"

#include <stdlib.h>

#include "host/windows/win32.h"

struct host_thread {
    HANDLE handle;
    void (*work)(void *context);
    void *context;
};

struct host_lock {
    SRWLOCK lock;
};

unsigned thread_core_count(void) {
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwNumberOfProcessors;
}

static DWORD WINAPI enter(void *context) {
    const host_thread *thread = context;
    thread->work(thread->context);
    return 0;
}

host_thread *thread_start(void (*work)(void *context), void *context) {
    host_thread *thread = malloc(sizeof *thread);
    if (!thread) return NULL;
    *thread = (host_thread){.work = work, .context = context};
    thread->handle = CreateThread(NULL, 0, enter, thread, 0, NULL);
    if (thread->handle) return thread;
    free(thread);
    return NULL;
}

void thread_join(host_thread *thread) {
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
    free(thread);
}

host_lock *lock_create(void) {
    host_lock *lock = malloc(sizeof *lock);
    if (lock) InitializeSRWLock(&lock->lock);
    return lock;
}

void lock_destroy(host_lock *lock) {
    free(lock);
}

void lock_acquire(host_lock *lock) {
    AcquireSRWLockExclusive(&lock->lock);
}

void lock_release(host_lock *lock) {
    ReleaseSRWLockExclusive(&lock->lock);
}
