/* ---- Windows. The solver has a thread of its own, and the first thread watches it ---- */

#undef _WIN32_WINNT
#define _WIN32_WINNT 0x0501
#define WIN32_LEAN_AND_MEAN
#include <malloc.h>
#include <windows.h>

#define NULL_PAGES 65536
#define ATTEMPT_MS 1000
#define RESERVE_STACK 0x10000

static HANDLE solver_thread;
static DWORD solver_thread_id;

static void read_cpu_ms(long long *own, long long *system) {
    ULARGE_INTEGER unused, kernel, user;
    GetThreadTimes(solver_thread, (FILETIME *)&unused, (FILETIME *)&unused, (FILETIME *)&kernel, (FILETIME *)&user);
    *own = (long long)(user.QuadPart / 10000);
    *system = (long long)(kernel.QuadPart / 10000);
}

/* Unlike the standard's, Windows's clock() tells the time that has passed. */
static long long wall_ms(void) { return clock(); }
static size_t allocated_size(void *block) { return _msize(block); }

long long hooked__time64(long long *target) {
    long long seconds = READ_CLOCK(1) / 1000;
    return target ? *target = seconds : seconds;
}

void hooked_Sleep(unsigned milliseconds) { elapsed_ms += milliseconds; }

/* ---- Input and output ---- */

static int nowhere;

int hooked_getchar(void) { return notice_input(); }
int hooked_getch(void) { return notice_input(); }
int hooked__getch(void) { return notice_input(); }

static void direct_output(int is_wanted) {
    for (int descriptor = 1; descriptor <= 2; descriptor++) dup2(is_wanted ? to_engine : nowhere, descriptor);
}

static void take_over_streams(void) {
    setmode(from_engine = dup(0), O_BINARY);
    setmode(to_engine = dup(1), O_BINARY);
    nowhere = open("NUL", O_RDWR | O_BINARY);
    dup2(nowhere, 0);
}

/* ---- Stacks ---- */

/* Where the solver was when it crashed, hung or gave up. */
static CONTEXT stopped_at;
static volatile int has_stopped;

static void unwind_from(CONTEXT context) {
    stack.depth = 0;
#if defined __x86_64__
    for (int is_caller = 0; context.Rsp < (uintptr_t)stack_top && add_frame(context.Rip - is_caller); is_caller = 1) {
        DWORD64 base, frame;
        void *unused;
        PRUNTIME_FUNCTION function = RtlLookupFunctionEntry(context.Rip, &base, NULL);
        if (function) {
            RtlVirtualUnwind(0, base, context.Rip, function, &context, &unused, &frame, NULL);
        } else {
            context.Rip = *(DWORD64 *)context.Rsp;
            context.Rsp += 8;
        }
    }
#elif defined __i386__
    add_frame(context.Eip);
    add_callers((void **)context.Ebp);
#endif
}

static void unwind_stack(void) {
    if (has_stopped) return unwind_from(stopped_at);
#ifdef _WIN64
    void *addresses[MAX_FRAMES];
    int count = RtlCaptureStackBackTrace(0, MAX_FRAMES, addresses, NULL);
    stack.depth = 0;
    for (int i = 0; i < count; i++) add_frame((uintptr_t)addresses[i] - 1);
#else
    walk_stack(__builtin_frame_address(0));
#endif
}

#ifdef _WIN64
/* Frames form no chain here. */
static void walk_stack(void **frame) { unwind_stack(); }
#endif

static DWORD WINAPI do_step(void *step) {
    ((void (*)(void))step)();
    return 0;
}

static void attempt(void (*step)(void)) {
    if (has_stopped) WaitForSingleObject(CreateThread(NULL, 0, do_step, (void *)step, 0, NULL), ATTEMPT_MS);
    else step();
}

/* ---- Crashes and hangs ---- */

static EXCEPTION_RECORD crash;

/* There may be little stack left, so the watching thread does the rest. */
static LONG WINAPI on_exception(EXCEPTION_POINTERS *exception) {
    if (exception->ExceptionRecord->ExceptionCode >> 30 != 3) return EXCEPTION_CONTINUE_SEARCH;
    if (GetCurrentThreadId() != solver_thread_id) ExitThread(1);
    solver_is_running = 0;
    stopped_at = *exception->ContextRecord;
    crash = *exception->ExceptionRecord;
    MemoryBarrier();
    has_stopped = 1;
    for (;;) Sleep(INFINITE);
}

static void report_crash(void) {
    DWORD code = crash.ExceptionCode;
    if (code == EXCEPTION_INT_DIVIDE_BY_ZERO) stop_here(LOG_DIVIDE_BY_ZERO, 0, NULL);
    if (code == EXCEPTION_STACK_OVERFLOW) stop_here(LOG_STACK_OVERFLOW, 0, NULL);
    if (code != EXCEPTION_ACCESS_VIOLATION) stop_here(LOG_CRASHED, 0, NULL);
    stop_here(crash.ExceptionInformation[1] < NULL_PAGES ? LOG_NULL_POINTER : LOG_BAD_ADDRESS, 0, NULL);
}

static void stop_if_overdue(void) {
    if (!overdue()) return;
    SuspendThread(solver_thread);
    CONTEXT context = {.ContextFlags = CONTEXT_FULL};
    GetThreadContext(solver_thread, &context);
    /* The solver may have made a call before it was held. */
    int ending = overdue();
    if (!ending) return (void)ResumeThread(solver_thread);
    stopped_at = context;
    has_stopped = 1;
    stop_here(ending, 0, NULL);
}

/* Node ends this process with its own. The job does the same for whatever the solver starts. */
static void join_job(void) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    HANDLE job = CreateJobObject(NULL, NULL);
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    AssignProcessToJobObject(job, GetCurrentProcess());
}

int main(void) {
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    join_job();
    take_over_streams();
    AddVectoredExceptionHandler(1, on_exception);
    solver_thread = CreateThread(NULL, STACK_BYTES, do_step, (void *)serve, RESERVE_STACK, &solver_thread_id);
    while (WaitForSingleObject(solver_thread, TICK_MS) == WAIT_TIMEOUT) {
        if (has_stopped) report_crash();
        stop_if_overdue();
    }
    return 1;
}
