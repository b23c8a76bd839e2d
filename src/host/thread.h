/* Threads and locks. */
#ifndef HOST_THREAD_H
#define HOST_THREAD_H

typedef struct host_thread host_thread;
typedef struct host_lock host_lock;

/* At least 1. */
unsigned thread_core_count(void);

/* NULL if no thread can be had. */
host_thread *thread_start(void (*work)(void *context), void *context);

/* Waits for the thread to end, and frees it. */
void thread_join(host_thread *thread);

/* NULL when memory runs out. */
host_lock *lock_create(void);
void lock_destroy(host_lock *lock);
void lock_acquire(host_lock *lock);
void lock_release(host_lock *lock);

#endif
