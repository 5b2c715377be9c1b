/*
 * The harness for a solver that the student's own compiler has built. src/solver/native/harness.ts joins its parts.
 * It reads a landscape from standard input, runs the solver on it, logs what happened, and waits for the next.
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#define NOT_INLINED __attribute__((noinline))
#define STACK_BYTES (8 << 20)
#define TICK_MS 10
/* The solver's process ends with this status to have a fresh one take its place. */
#define RESTART 75

typedef struct {
    int x, y;
} path_point;

path_point find_highest_point(void);

/* As src/solver/native/protocol.ts writes it. The random streams, the heights and the resets follow. */
static struct {
    int width, height, peak_x, peak_y;
    int call_limit, stop_at_call;
    int wants_output, fill;
    int quiet_ms, run_ms, memory_mb;
    int hangs_after_call; /* Where the same run is known to hang, else -1. */
    int resets;
} request;

static volatile int calls;
/* False while the harness is at work, when a timer must not end the run. */
static volatile int solver_is_running;
/* The solver's frames lie below this. */
static char *stack_top;

/* ---- What posix.c and windows.c each supply ---- */

/* Reads the stack from inside any function, even one that the C library has called. */
static void unwind_stack(void);
/* The same, but quickly, from the frame of a function that the solver itself has called. */
static void walk_stack(void **frame);
/* Does a step that may crash or wait for ever, because the solver was stopped in the middle of anything. */
static void attempt(void (*step)(void));
static void read_cpu_ms(long long *own, long long *system);
static long long wall_ms(void);
static size_t allocated_size(void *block);
/* Sends what the solver prints to the engine, or to nowhere. */
static void direct_output(int is_wanted);
