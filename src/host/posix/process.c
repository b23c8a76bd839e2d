#include "host/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __APPLE__
#include <limits.h>
#include <mach-o/dyld.h>
#endif

#include "base/error.h"
#include "host/interrupt.h"
#include "host/system.h"

void process_prepare(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    /* A closed stream's number must not pass to the next file. Using the stream still fails. */
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) >= 0) continue;
        open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
    /* Dying of a closed pipe or a file-size limit would leave temporary files behind. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool process_has_own_console(void) {
    return false;
}

char *process_own_path(void) {
#ifdef __APPLE__
    char path[PATH_MAX];
    return _NSGetExecutablePath(path, &(uint32_t){sizeof path}) == 0 ? path_real(path) : NULL;
#else
    return path_real("/proc/self/exe");
#endif
}

uint64_t process_peak_memory(void) {
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) != 0) return 0;
    return (uint64_t)usage.ru_maxrss * (SYSTEM_IS_MACOS ? 1 : 1024);
}

enum { READING, WRITING };

static bool open_pipe(int ends[2]) {
    return pipe(ends) == 0 && fcntl(ends[READING], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[WRITING], F_SETFD, FD_CLOEXEC) == 0;
}

/* Starting the program closes `failure`; otherwise the cause is written there. */
static _Noreturn void become(const char *const *arguments, const char *folder, int output,
                             int failure) {
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (dup2(nothing, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0 &&
        dup2(output, STDERR_FILENO) >= 0 && (!folder || chdir(folder) == 0)) {
        execv(arguments[0], (char *const *)arguments);
    }
    int cause = errno;
    _exit(write(failure, &cause, sizeof cause) < 0);
}

static size_t read_some(int descriptor, void *bytes, size_t size) {
    ssize_t count = read(descriptor, bytes, size);
    while (count < 0 && errno == EINTR && !interrupt_pending())
        count = read(descriptor, bytes, size);
    return count > 0 ? (size_t)count : 0;
}

static void collect(pid_t child, int output, process_result *result) {
    char bytes[4096];
    for (size_t size = 0; (size = read_some(output, bytes, sizeof bytes)) > 0;) {
        if (result->output.size + size > PROCESS_OUTPUT_LIMIT) continue;
        cp_buffer_append(&result->output, bytes, size);
    }
    if (interrupt_is_final()) kill(child, SIGTERM); /* Ctrl-C reaches it from the terminal */
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    if (WIFEXITED(status)) result->status = WEXITSTATUS(status);
}

bool process_run(const char *const *arguments, const char *folder, process_result *result,
                 cp1610_error *error) {
    *result = (process_result){-1};
    int output[2] = {-1, -1};
    int failure[2] = {-1, -1};
    pid_t child = open_pipe(output) && open_pipe(failure) ? fork() : -1;
    if (child == 0) become(arguments, folder, output[WRITING], failure[WRITING]);
    int cause = child < 0 ? errno : 0;
    close(output[WRITING]);
    close(failure[WRITING]);
    if (child > 0) {
        read_some(failure[READING], &cause, sizeof cause);
        collect(child, output[READING], result);
    }
    close(output[READING]);
    close(failure[READING]);
    return cause == 0 ||
           cp_fail(error, CP1610_ERROR_FILE, "cannot run %s: %s", arguments[0], strerror(cause));
}
