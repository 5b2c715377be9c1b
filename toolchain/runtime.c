/* Linked into every solver that the bundled compiler builds. src/solver/c/runtime/ is the other side. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#define IMPORT(name) __attribute__((import_module("mountain"), import_name(#name)))
#define EXPORT(name) __attribute__((export_name(#name)))
/* A solver's own function of the same name wins. */
#define REPLACEABLE __attribute__((weak))

IMPORT(answer) void host_answer(int x, int y);
IMPORT(refuel) int host_refuel(int line, int context);
IMPORT(null_pointer) void host_null_pointer(void);
IMPORT(stack_overflow) void host_stack_overflow(void);
IMPORT(out_of_memory) _Noreturn void host_out_of_memory(double bytes);

typedef struct {
    int x, y;
} path_point;
/* WebAssembly returns a struct through a pointer. Declared so, the answer can be filled beforehand. */
void find_highest_point(path_point *answer);
void __wasm_call_ctors(void);

/* The stack grows down towards address 0, and stops well short of where null pointers point. */
enum { STACK_FLOOR = 65536 };

/* What unset variables are made of. */
static uint64_t fill;

static intptr_t lowest_frame = INTPTR_MAX;

EXPORT(lowest_frame) intptr_t mountain_lowest_frame(void) {
    return lowest_frame;
}

EXPORT(set_fill) void mountain_set_fill(int byte) {
    fill = 0x0101010101010101ull * byte;
}

EXPORT(start) void mountain_start(void) {
    /* Unbuffered, so that text is known to belong between two calls. */
    setvbuf(stdout, NULL, _IONBF, 0);
    __wasm_call_ctors();
}

EXPORT(run) void mountain_run(void) {
    /* A solver that writes a little past its view lands here instead of in the C library's data. */
    volatile char cushion[4096];
    cushion[0] = 0;
    path_point answer = {(int)fill, (int)fill};
    clearerr(stdin);
    find_highest_point(&answer);
    host_answer(answer.x, answer.y);
}

/* The next four are called only by code that is put in after linking. */

EXPORT(refuel) int mountain_refuel(int line, int context) {
    return host_refuel(line, context);
}

EXPORT(null_pointer) void mountain_null_pointer(void) {
    host_null_pointer();
}

/* Sees every move of the solver's stack pointer, and fills what the move claims. */
EXPORT(move_stack) intptr_t mountain_move_stack(intptr_t to, intptr_t from) {
    if (to < STACK_FLOOR) host_stack_overflow();
    if (to < lowest_frame) lowest_frame = to;
    if (from - to > 1024) {
        __builtin_memset((void *)to, (int)fill, from - to);
        return to;
    }
    uint64_t word = fill;
    for (intptr_t at = to; at < from; at += 16) ((volatile uint64_t *)at)[0] = ((volatile uint64_t *)at)[1] = word;
    return to;
}

/* Each growth of the memory is slow, whatever its size, so it is doubled where the C library would add a little. */
void *sbrk(intptr_t more) {
    enum { PAGE = 65536 };
    static uintptr_t end;
    uintptr_t pages = __builtin_wasm_memory_size(0);
    if (!end) end = pages * PAGE;
    if (more < 0) return (void *)-1;
    intptr_t needed = ((uint64_t)end + more + PAGE - 1) / PAGE - pages;
    for (intptr_t wanted = needed + pages; needed > 0; wanted = needed + (wanted - needed) / 2) {
        if (__builtin_wasm_memory_grow(0, wanted) != SIZE_MAX) break;
        if (wanted == needed) return (void *)-1;
    }
    end += more;
    return (void *)(end - more);
}

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size) {
    void *block = __real_malloc(size);
    if (!block) host_out_of_memory(size);
    /* With no fill the pages stay untouched, so a large block that is hardly used costs nothing, as under Linux. */
    if (fill) __builtin_memset(block, (int)fill, size);
    return block;
}

void *__wrap_calloc(size_t count, size_t size) {
    void *block = __real_calloc(count, size);
    if (!block) host_out_of_memory((double)count * size);
    return block;
}

void *__wrap_realloc(void *block, size_t size) {
    if (!block) return __wrap_malloc(size);
    block = __real_realloc(block, size);
    if (!block && size) host_out_of_memory(size);
    return block;
}

typedef int (*comparison)(const void *, const void *);

static void merge_sort(char *items, size_t count, size_t size, comparison compare, char *spare) {
    if (count < 2) return;
    char *left = items, *middle = items + count / 2 * size, *right = middle, *end = items + count * size, *out = spare;
    merge_sort(left, count / 2, size, compare, spare);
    merge_sort(right, count - count / 2, size, compare, spare);
    for (; left < middle && right < end; out += size) {
        char **least = compare(left, right) <= 0 ? &left : &right;
        memcpy(out, *least, size);
        *least += size;
    }
    memcpy(out, left, middle - left);
    memcpy(items, spare, right - items);
}

/* The course's C library sorts by merging, which keeps equal items in order. Scores can depend on that. */
REPLACEABLE void qsort(void *items, size_t count, size_t size, comparison compare) {
    char *spare = __wrap_malloc(count * size);
    merge_sort(items, count, size, compare, spare);
    free(spare);
}

/* glibc's: three steps of one generator give 11, 10 and 10 bits. */
REPLACEABLE int rand_r(unsigned *state) {
    int result = 0;
    for (int step = 0; step < 3; step++) {
        *state = *state * 1103515245 + 12345;
        result = result << 10 ^ (*state >> 16) % (step == 0 ? 2048 : 1024);
    }
    return result;
}

/* Two equal distances can differ in their last bit, and a comparison of them must go as with glibc. That library corrects
   the square root by the method of Borges, "An Improved Algorithm for hypot(a,b)". */
REPLACEABLE double hypot(double x, double y) {
    if (__builtin_isinf(x) || __builtin_isinf(y)) return __builtin_inf();
    if (x != x || y != y) return x + y;
    x = __builtin_fabs(x), y = __builtin_fabs(y);
    double larger = x > y ? x : y, smaller = x > y ? y : x;
    if (smaller <= larger * 0x1p-54) return larger + smaller;
    double scale = larger > 0x1p500 ? 0x1p600 : smaller < 0x1p-450 ? 0x1p-600 : 1;
    double a = larger / scale, b = smaller / scale, root = __builtin_sqrt(a * a + b * b);
    double gap = root <= 2 * b ? root - b : root - a;
    double error = root <= 2 * b ? a * (2 * gap - a) + (gap - 2 * (a - b)) * gap
                                 : 2 * gap * (a - 2 * b) + ((4 * gap - b) * b + gap * gap);
    return (root - error / (2 * root)) * scale;
}

/* A solver's clock ticks in microseconds, as on Linux and macOS. */
REPLACEABLE clock_t clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

REPLACEABLE int getpid(void) {
    return 4242;
}

/* Solvers use it to clear the screen or to wait for a key. */
REPLACEABLE int system(const char *command) {
    if (command && strncasecmp(command, "pause", 5) == 0) getchar();
    return 0;
}
