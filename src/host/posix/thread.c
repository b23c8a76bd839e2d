#include "host/thread.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

/* As much as the main thread has. macOS would give the others 512 KB. */
enum { STACK_SIZE = 8 << 20 };

struct host_thread {
    pthread_t handle;
    void (*work)(void *context);
    void *context;
};

struct host_lock {
    pthread_mutex_t mutex;
};

unsigned thread_core_count(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 1 ? (unsigned)cores : 1;
}

static void *enter(void *context) {
    const host_thread *thread = context;
    thread->work(thread->context);
    return NULL;
}

host_thread *thread_start(void (*work)(void *context), void *context) {
    host_thread *thread = malloc(sizeof *thread);
    if (!thread) return NULL;
    *thread = (host_thread){.work = work, .context = context};
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_SIZE);
        bool started = pthread_create(&thread->handle, &attributes, enter, thread) == 0;
        pthread_attr_destroy(&attributes);
        if (started) return thread;
    }
    free(thread);
    return NULL;
}

void thread_join(host_thread *thread) {
    pthread_join(thread->handle, NULL);
    free(thread);
}

host_lock *lock_create(void) {
    host_lock *lock = malloc(sizeof *lock);
    if (lock) pthread_mutex_init(&lock->mutex, NULL);
    return lock;
}

void lock_destroy(host_lock *lock) {
    if (lock) pthread_mutex_destroy(&lock->mutex);
    free(lock);
}

void lock_acquire(host_lock *lock) {
    pthread_mutex_lock(&lock->mutex);
}

void lock_release(host_lock *lock) {
    pthread_mutex_unlock(&lock->mutex);
}
