/* ---- Stand-ins for parts of the C library. The solver's calls of NAME go to hooked_NAME, if that is here ---- */

/* ---- A clock that starts anew with each run and never waits, as the bundled compiler's does ---- */

#define CLOCK_START_MS 1735732800000LL
#define LARGE_SEED 100000000

static long long elapsed_ms;
static solver_stack clock_read_at;
static int warned_of_clock, warned_of_input;

static long long read_clock(int since_1970, void **frame) {
    walk_stack(frame);
    clock_read_at = stack;
    return (since_1970 ? CLOCK_START_MS : 0) + ++elapsed_ms;
}

#define READ_CLOCK(since_1970) read_clock(since_1970, __builtin_frame_address(0))

time_t hooked_time(time_t *target) {
    time_t seconds = (time_t)(READ_CLOCK(1) / 1000);
    return target ? *target = seconds : seconds;
}

clock_t hooked_clock(void) {
    return (clock_t)(READ_CLOCK(0) * CLOCKS_PER_SEC / 1000);
}

int hooked_sleep(unsigned seconds) {
    elapsed_ms += seconds * 1000LL;
    return 0;
}

int hooked_usleep(unsigned microseconds) {
    elapsed_ms += (microseconds + 999LL) / 1000;
    return 0;
}

int hooked_getpid(void) {
    return 42;
}

/* ---- Random numbers, which continue those that made the landscape ---- */

static int comes_from_clock(unsigned seed) {
    for (int i = 0; i < clock_read_at.depth && stack.depth > 0; i++) {
        if (clock_read_at.frames[i] == stack.frames[0]) return 1;
    }
    int is_fraction_of_reading = seed > 0 && (seed == elapsed_ms * 1000 || seed == elapsed_ms * 1000000);
    return clock_read_at.depth > 0 && (is_fraction_of_reading || seed >= LARGE_SEED);
}

static void check_seed(unsigned seed, void **frame) {
    walk_stack(frame);
    if (comes_from_clock(seed) && !warned_of_clock++) warn(LOG_CLOCK_SEEDED, 0, NULL);
}

int hooked_rand(void) { return draw_rand(); }
long hooked_random(void) { return draw(); }

void hooked_srand(unsigned seed) {
    check_seed(seed, __builtin_frame_address(0));
    seed_rand(seed);
}

void hooked_srandom(unsigned seed) {
    check_seed(seed, __builtin_frame_address(0));
    seed_stream(seed);
}

/* ---- Input, which is always at its end ---- */

static int notice_input(void) {
    if (warned_of_input++) return EOF;
    unwind_stack();
    warn(LOG_READS_STDIN, 0, NULL);
    return EOF;
}

/* ---- Memory, up to the limit ---- */

static double bytes_in_use;

static void *allocate(double bytes, int fill) {
    if (bytes_in_use + bytes > request.memory_mb * 1048576.0) stop_here(LOG_OUT_OF_MEMORY, 0, NULL);
    void *block = calloc(1, (size_t)bytes);
    if (block == NULL) stop_here(LOG_OUT_OF_MEMORY, 0, NULL);
    bytes_in_use += allocated_size(block);
    return fill ? memset(block, fill, (size_t)bytes) : block;
}

void *hooked_malloc(size_t bytes) { return allocate(bytes, request.fill); }
void *hooked_calloc(size_t count, size_t bytes) { return allocate((double)count * bytes, 0); }

void hooked_free(void *block) {
    if (block) bytes_in_use -= allocated_size(block);
    free(block);
}

void *hooked_realloc(void *block, size_t bytes) {
    if (block == NULL) return hooked_malloc(bytes);
    size_t before = allocated_size(block);
    if (bytes_in_use - before + bytes > request.memory_mb * 1048576.0) stop_here(LOG_OUT_OF_MEMORY, 0, NULL);
    char *moved = realloc(block, bytes);
    size_t after = moved ? allocated_size(moved) : 0;
    if (after > before) memset(moved + before, request.fill, after - before);
    bytes_in_use += (double)after - before;
    return moved;
}

/* ---- Ways out. Each system's assert has a name of its own ---- */

void hooked_exit(int status) { stop_here(LOG_EXIT_CALLED, status, NULL); }
void hooked__exit(int status) { hooked_exit(status); }
void hooked__Exit(int status) { hooked_exit(status); }
void hooked_quick_exit(int status) { hooked_exit(status); }
void hooked_abort(void) { stop_here(LOG_CRASHED, 0, "abort() was called"); }
void hooked___stack_chk_fail(void) { stop_here(LOG_BAD_ADDRESS, 0, NULL); }
void hooked___assert_fail(const char *text) { stop_here(LOG_ASSERTION_FAILED, 0, text); }
void hooked__assert(const char *text) { hooked___assert_fail(text); }
void hooked___assert_rtn(const char *function, const char *file, int line, const char *text) {
    hooked___assert_fail(text);
}

static void reset_library(void) {
    elapsed_ms = warned_of_clock = warned_of_input = 0;
    clearerr(stdin);
}
