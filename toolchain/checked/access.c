/* Checks that the solver reads and writes only where it may. An access outside its array goes to scratch memory
   instead, so that it damages no other variable, and the run can go on to find other faults. */
#include "shadow.h"

enum { NULL_PAGE = 4096, SCRATCH_BYTES = 65536, KNOWN_EXTENTS = 256 };

struct settings __checked_settings;

/* From each `base` up to its `end` there was no redzone. An outdated entry can only hide a fault. */
static struct extent {
    uintptr_t base, end;
} extents[KNOWN_EXTENTS];

#define STACK_POINTER ((uintptr_t)__builtin_frame_address(0))

/* The first address from `at` that may not be used, or `end`. */
static uintptr_t first_bad(uintptr_t at, uintptr_t end) {
    uintptr_t limit = at < FRAMES_START ? __checked_settings.heap_top : SCRATCH_START;
    if (at < STACK_POINTER || at >= limit) return at;
    if (end > limit || end < at) end = limit;
    while (at < end) {
        int8_t usable = *address_shadow(at);
        uintptr_t bad = (at & ~7) + (usable > 0 ? usable : 0);
        if (usable) return bad < at ? at : bad < end ? bad : end;
        at = at % 64 == 0 && *(uint64_t *)address_shadow(at) == 0 ? at + 64 : (at | 7) + 1;
    }
    return end;
}

static int is_usable(uintptr_t at) {
    return first_bad(at, at + 1) != at;
}

static int has_ended(uintptr_t at) {
    if (at >= SCRATCH_START) return 0;
    uint8_t reason = *address_shadow(at);
    return at < STACK_POINTER || reason == FREED || reason == RETURNED || reason == OUT_OF_SCOPE;
}

static int is_read_only(uintptr_t at, unsigned access) {
    return (access & WRITE) && at - __checked_settings.read_only_start < __checked_settings.read_only_bytes;
}

/* True where an index has jumped over a redzone, and so may have landed in another variable. */
static int has_left(uintptr_t base, uintptr_t at) {
    if (at == base || !is_usable(base)) return 0;
    return at > base ? first_bad(base, at) != at : first_bad(at, base) != base;
}

static uintptr_t scratch_for(uintptr_t at) {
    return SCRATCH_START + at % SCRATCH_BYTES;
}

size_t __checked_range(uintptr_t at, size_t size, uintptr_t base, unsigned access, const char *via) {
    /* A null pointer is the scored run's to report. */
    if (size == 0 || (base < NULL_PAGE && at < NULL_PAGE && size < SCRATCH_BYTES)) return size;
    int is_outside = has_left(base, at);
    size_t usable = is_outside ? 0 : first_bad(at, at + size) - at;
    if (usable < size) report_access(at + usable, base, access, via);
    else if (is_read_only(at, access)) report_access(at, base, access, via);
    /* What has ended still holds its value, as it most likely does in the scored run. */
    return usable == 0 && !is_outside && has_ended(at) && size < NULL_PAGE ? size : usable;
}

__attribute__((noinline)) static intptr_t check_new_access(uintptr_t at, uintptr_t base, unsigned access) {
    size_t size = access & SIZE_MASK;
    struct extent *known = &extents[base / 4 % KNOWN_EXTENTS];
    if (known->base != base) *known = (struct extent){base, base};
    if (at >= base && at + size > known->end) known->end = first_bad(known->end, at + size);
    int is_inside = at >= base && at + size > at && at + size <= known->end && first_bad(at, at + size) == at + size;
    if (is_inside && !is_read_only(at, access)) return 0;
    known->base = 0;
    return __checked_range(at, size, base, access, NULL) == size || size > SCRATCH_BYTES ? 0 : scratch_for(at) - at;
}

/* Goes before each load and store through a pointer or an index, and gives what to add to its address. */
intptr_t __checked_access(uintptr_t at, uintptr_t base, unsigned access) {
    const struct extent *known = &extents[base / 4 % KNOWN_EXTENTS];
    uintptr_t last = at + (access & SIZE_MASK) - 1;
    int is_known = known->base == base && at >= base && at <= last && last < known->end && at >= STACK_POINTER;
    if (is_known && *address_shadow(last) == 0 && !is_read_only(at, access)) return 0;
    return check_new_access(at, base, access);
}

void __checked_move(void *to, const void *from, size_t size, const void *to_base, const void *from_base, const char *via) {
    uintptr_t target = (uintptr_t)to, source = (uintptr_t)from;
    size_t readable = __checked_range(source, size, (uintptr_t)from_base, 0, via);
    size_t writable = __checked_range(target, size, (uintptr_t)to_base, WRITE, via);
    size_t sound = readable < writable ? readable : writable;
    __msan_memmove(to, from, sound);
    for (size_t i = sound; i < size && (i < writable || i - sound < NULL_PAGE); i++) {
        uintptr_t byte_to = i < writable ? target + i : scratch_for(target + i);
        __msan_memmove((void *)byte_to, (void *)(i < readable ? source + i : scratch_for(source + i)), 1);
    }
}

void __checked_fill(void *to, int byte, size_t size, const void *base, const char *via) {
    size_t writable = __checked_range((uintptr_t)to, size, (uintptr_t)base, WRITE, via);
    fill(to, byte, writable);
    mark_set((uintptr_t)to, writable);
}

size_t __checked_string_length(const char *text, size_t max, const char *via) {
    uintptr_t start = (uintptr_t)text;
    if (start < NULL_PAGE) return 0;
    for (size_t length = 0; length < max; length++) {
        if (!is_usable(start + length) && !__checked_range(start + length, 1, start, 0, via)) return length;
        if (*unset_shadow(start + length)) report_unset(*origin_of(start + length), via);
        if (!text[length]) return length;
    }
    return max;
}

/* The rest go before and after the calls of library functions that have no wrapper. */

void __checked_reads_string(const char *text, const char *via) {
    __checked_string_length(text, SIZE_MAX, via);
}

void __checked_uses(uintptr_t at, const char *via) {
    if (at >= NULL_PAGE && has_ended(at)) report_access(at, at, 0, via);
}

void __checked_will_write(uintptr_t at, uintptr_t base, size_t size, const char *via) {
    __checked_range(at, size, base, WRITE, via);
}

void __checked_wrote_string(uintptr_t at, const char *via) {
    if (is_usable(at)) __checked_range(at, __builtin_strlen((char *)at) + 1, at, WRITE, via);
}

/* How much the function wrote is not known, so the rest of the variable counts as set. The library's own variables
   have no redzones to end at. */
void __checked_may_have_written(uintptr_t at, const char *via) {
    extern char __global_base, __heap_base;
    int is_static = at >= (uintptr_t)&__global_base && at < (uintptr_t)&__heap_base;
    mark_set(at, first_bad(at, is_static ? at + NULL_PAGE : SCRATCH_START) - at);
}
