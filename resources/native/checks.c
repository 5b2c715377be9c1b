/* ---- What a second, checked build of the solver calls. It only ever explains: the plain build gives the score ---- */

typedef struct {
    unsigned short kind, info;
    char name[];
} checked_type;

/* As gcc and clang describe a check. The column is of no use here, so it holds the run that last failed the check. */
typedef struct {
    const char *file;
    unsigned line, failed_in_run;
    const checked_type *array, *index;
} index_check;

/* It starts above any column. */
static unsigned run_number = 1u << 30;

void __ubsan_handle_out_of_bounds(index_check *check, uintptr_t value) {
    if (check->failed_in_run == run_number) return;
    check->failed_in_run = run_number;
    unsigned bits = 1u << (check->index->info >> 1);
    /* A value too wide for a pointer is passed by its address. */
    long long index = bits > 8 * sizeof value ? *(long long *)value : (long long)value;
    int is_signed = check->index->info & 1;
    if (is_signed && bits < 64) index = (long long)((unsigned long long)index << (64 - bits)) >> (64 - bits);
    const char *bracket = strchr(check->array->name, '[');
    walk_stack(__builtin_frame_address(0));
    warn(LOG_BAD_INDEX, 3, (int[]){(int)(index >> 32), (int)index, bracket ? atoi(bracket + 1) : 0});
}

/* ---- Hangs ---- */

#define BLOCKS_WATCHED 3000000

static volatile int blocks_to_watch;
static solver_stack culprit;
static void **culprit_frame;

/* A hang is usually caught in an innocent inner loop. The outermost code that still runs is the loop to blame. */
static NOT_INLINED void watch_block(void **frame, uintptr_t address) {
    int line = frame < culprit_frame ? -1 : frame_at(address);
    if (line >= 0 && (frame > culprit_frame || line < culprit.frames[0])) {
        walk_stack(frame);
        culprit = stack;
        culprit_frame = frame;
    }
    if (--blocks_to_watch > 0) return;
    stack = culprit;
    stop(LOG_HUNG, 0);
}

void __sanitizer_cov_trace_pc(void) {
    if (blocks_to_watch) watch_block(__builtin_frame_address(0), (uintptr_t)__builtin_return_address(0) - 1);
}

/* The system can take long to supply a large array's memory, which is no sign of a hang, so its time counts less. */
static long long cpu_ms(void) {
    long long own, system;
    read_cpu_ms(&own, &system);
    return own + system / 8;
}

static long long run_started_ms, quiet_since_ms;
static int calls_at_last_tick;

static void start_timing(void) {
    run_started_ms = wall_ms();
    calls_at_last_tick = -1;
}

/* Asked at every tick. Returns the record that must end the run, or 0. Quiet time is the processor's, so that a busy
   machine makes no solver look hung. */
static int overdue(void) {
    if (!solver_is_running) return 0;
    if (calls != calls_at_last_tick) {
        calls_at_last_tick = calls;
        quiet_since_ms = cpu_ms();
    }
    long long quiet_ms = cpu_ms() - quiet_since_ms;
    /* Where the hang is known already, a small part of the time is enough to get into it and to watch it. */
    if (calls == request.hangs_after_call && quiet_ms > request.quiet_ms / 100 && !blocks_to_watch) {
        blocks_to_watch = BLOCKS_WATCHED;
    }
    if (quiet_ms > (blocks_to_watch ? request.quiet_ms / 10 : request.quiet_ms)) return LOG_HUNG;
    return wall_ms() - run_started_ms > request.run_ms ? LOG_OUT_OF_TIME : 0;
}
