/* ---- Linux and macOS ---- */

#include <setjmp.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unwind.h>
#ifdef __APPLE__
#include <malloc/malloc.h>
#define malloc_usable_size malloc_size
#else
#include <malloc.h>
#endif
#ifdef __linux__
#include <sys/personality.h>
#endif

/* The engine holds the other end of this pipe for as long as it lives and wants the solver. */
#define LIFELINE 3
#define NULL_PAGES 65536
#define TICKS_PER_ATTEMPT 100

static void read_cpu_ms(long long *own, long long *system) {
    struct rusage used;
    getrusage(RUSAGE_SELF, &used);
    *own = used.ru_utime.tv_sec * 1000LL + used.ru_utime.tv_usec / 1000;
    *system = used.ru_stime.tv_sec * 1000LL + used.ru_stime.tv_usec / 1000;
}

static long long wall_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static size_t allocated_size(void *block) { return malloc_usable_size(block); }

int hooked_clock_gettime(clockid_t clock, struct timespec *now) {
    long long ms = READ_CLOCK(clock == CLOCK_REALTIME);
    *now = (struct timespec){.tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000};
    return 0;
}

int hooked_gettimeofday(struct timeval *now) {
    long long ms = READ_CLOCK(1);
    *now = (struct timeval){.tv_sec = ms / 1000, .tv_usec = ms % 1000 * 1000};
    return 0;
}

int hooked_nanosleep(const struct timespec *wait) {
    elapsed_ms += wait->tv_sec * 1000LL + (wait->tv_nsec + 999999) / 1000000;
    return 0;
}

/* ---- Input and output ---- */

static int nowhere;

static void direct_output(int is_wanted) {
    dup2(is_wanted ? to_engine : nowhere, STDOUT_FILENO);
    dup2(is_wanted ? to_engine : nowhere, STDERR_FILENO);
}

static ssize_t read_nothing(void) {
    notice_input();
    return 0;
}

static void take_over_streams(void) {
    from_engine = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
    to_engine = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    nowhere = open("/dev/null", O_RDWR);
    dup2(nowhere, STDIN_FILENO);
#if defined __GLIBC__
    stdin = fopencookie(NULL, "r", (cookie_io_functions_t){.read = (void *)read_nothing});
#elif defined __APPLE__
    stdin = fropen(NULL, (void *)read_nothing);
#endif
}

/* ---- Crashes and hangs ---- */

static char signal_stack[256 << 10];
static uintptr_t stack_pointer;
static sigjmp_buf give_up;
static volatile int attempt_ticks_left;

static _Unwind_Reason_Code add_unwound_frame(struct _Unwind_Context *context, void *unused) {
    int was_interrupted = 0;
    uintptr_t address = _Unwind_GetIPInfo(context, &was_interrupted);
    if (was_interrupted) stack_pointer = _Unwind_GetCFA(context);
    return add_frame(address - !was_interrupted) ? _URC_NO_REASON : _URC_END_OF_STACK;
}

static void unwind_stack(void) {
    stack.depth = 0;
    _Unwind_Backtrace(add_unwound_frame, NULL);
}

static void attempt(void (*step)(void)) {
    if (sigsetjmp(give_up, 1) == 0) {
        attempt_ticks_left = TICKS_PER_ATTEMPT;
        step();
    }
    attempt_ticks_left = 0;
}

static int kind_of_bad_address(const siginfo_t *info) {
    uintptr_t address = (uintptr_t)info->si_addr, stack_end = (uintptr_t)stack_top - STACK_BYTES;
    uintptr_t margin = STACK_BYTES / 16;
    int is_by_stack_end = address > stack_end - margin && address < stack_end + margin;
    if (is_by_stack_end || (stack_pointer != 0 && stack_pointer < stack_end + margin)) return LOG_STACK_OVERFLOW;
    /* For an address that no program could have, the system gives 0 and another code. */
    int has_address = info->si_code == SEGV_MAPERR || info->si_code == SEGV_ACCERR;
    return has_address && address < NULL_PAGES ? LOG_NULL_POINTER : LOG_BAD_ADDRESS;
}

static void on_crash(int number, siginfo_t *info, void *context) {
    if (attempt_ticks_left) siglongjmp(give_up, 1);
    if (number == SIGFPE) stop_here(LOG_DIVIDE_BY_ZERO, 0, NULL);
    if (number == SIGABRT) stop_here(LOG_CRASHED, 0, "the C library found its memory damaged, or freed twice");
    if (number != SIGSEGV && number != SIGBUS) stop_here(LOG_CRASHED, 0, strsignal(number));
    solver_is_running = 0;
    attempt(unwind_stack);
    stop(kind_of_bad_address(info), 0);
}

static pid_t guardian, solver;

static void on_tick(int number, siginfo_t *info, void *context) {
    if (getppid() != guardian) kill(-guardian, SIGKILL);
    if (attempt_ticks_left && --attempt_ticks_left == 0) siglongjmp(give_up, 1);
    int ending = overdue();
    if (ending) stop_here(ending, 0, NULL);
}

/* Handlers have a stack of their own: the solver's may be full, and must not change with the timing. */
static void handle_signals(void) {
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    struct sigaction action = {.sa_sigaction = on_crash, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESTART};
    const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT};
    for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) sigaction(crashes[i], &action, NULL);
    action.sa_sigaction = on_tick;
    sigaction(SIGALRM, &action, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, TICK_MS * 1000}, {0, TICK_MS * 1000}}, NULL);
}

/* ---- Leaving nothing behind ---- */

static volatile int is_asked_to_end;

static void wake_guardian(int number) {
    if (number == SIGTERM) is_asked_to_end = 1;
}

/* Returns 1 where the solver has asked for a restart. In every case the solver has ended. */
static int guard_solver(const sigset_t *usual_signals) {
    int status;
    while (waitpid(solver, &status, WNOHANG) == 0) {
        fd_set lifeline;
        FD_ZERO(&lifeline);
        FD_SET(LIFELINE, &lifeline);
        if (is_asked_to_end || pselect(LIFELINE + 1, &lifeline, NULL, NULL, NULL, usual_signals) > 0) {
            kill(solver, SIGKILL);
            waitpid(solver, NULL, 0);
            return 0;
        }
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == RESTART;
}

/* Returns in a new process for each fresh start of the solver. This one stays, to end the whole group when the engine
   or the solver is gone. That works whatever the solver does to its own signals. */
static void become_guardian(void) {
    setpgid(0, 0);
    guardian = getpid();
    sigset_t all, usual;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &usual);
    const int wakers[] = {SIGCHLD, SIGTERM};
    for (int i = 0; i < 2; i++) sigaction(wakers[i], &(struct sigaction){.sa_handler = wake_guardian}, NULL);
    while ((solver = fork()) != 0) {
        if (solver < 0 || !guard_solver(&usual)) kill(-guardian, SIGKILL);
    }
    for (int i = 0; i < 2; i++) signal(wakers[i], SIG_DFL);
    sigprocmask(SIG_SETMASK, &usual, NULL);
    close(LIFELINE);
}

static void set_limit(int resource, rlim_t most) {
    struct rlimit limit;
    getrlimit(resource, &limit);
    limit.rlim_cur = most < limit.rlim_max ? most : limit.rlim_max;
    setrlimit(resource, &limit);
}

int main(int argc, char *argv[]) {
    set_limit(RLIMIT_STACK, STACK_BYTES);
    set_limit(RLIMIT_CORE, 0);
#ifdef __linux__
    /* With the same addresses every time, even a solver that reads stray pointers off the stack repeats itself. */
    int traits = personality(0xffffffff);
    if (argc == 1 && personality(traits | ADDR_NO_RANDOMIZE) != -1) execl(argv[0], argv[0], "again", (char *)NULL);
#endif
    become_guardian();
    take_over_streams();
    handle_signals();
    serve();
}
