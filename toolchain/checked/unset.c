/* What MemorySanitizer needs of a runtime: it follows unset bits through the solver's own code by itself. */
#include "shadow.h"

/* As in layout.ts. */
enum { RESULT_ORIGIN = 0x20000000 };
enum { VARIADIC_BYTES = 1024 };

uint64_t __msan_param_tls[100], __msan_retval_tls[100], __msan_va_arg_tls[100];
uint32_t __msan_param_origin_tls[200], __msan_retval_origin_tls, __msan_va_arg_origin_tls[200];
size_t __msan_va_arg_overflow_size_tls;

IMPORT(report_unset_answer) void report_unset_answer(uint32_t origin);

void __msan_init(void) {}

void __msan_warning_with_origin(uint32_t origin) {
    report_unset(origin, NULL);
}

static void set_origin(uintptr_t at, size_t size, uint32_t origin) {
    for (uintptr_t end = at + size; at < end; at += 4) *origin_of(at) = origin;
}

/* A variable's origin is the address of its name. A variable-length array also keeps that in its header. */
void __msan_set_alloca_origin_with_descr(uintptr_t at, size_t size, uint32_t *unused, const char *name) {
    uint32_t *header = (uint32_t *)(at - 32);
    if (at < FRAMES_START && header[0] == VARIABLE_LENGTH_ARRAY) header[2] = (uintptr_t)name;
    set_origin(at, size, (uintptr_t)name);
}

/* Goes at the start of a function that returns a struct, which it builds in its caller's memory. */
void __checked_result(uintptr_t at, size_t size, uint32_t variable) {
    fill(unset_shadow(at), 0xff, size);
    set_origin(at, size, RESULT_ORIGIN + variable);
}

void __checked_answer(uintptr_t point) {
    for (uintptr_t at = point; at < point + 2 * sizeof(int); at += sizeof(int))
        if (*(uint32_t *)unset_shadow(at)) report_unset_answer(*origin_of(at));
}

/* Goes before a call of the oracle or the library, for each argument that decides what the call does. */
void __checked_number(int value, const char *via) {
    if ((uint32_t)__msan_param_tls[0]) report_unset(__msan_param_origin_tls[0], via);
}

void __checked_pointer(void *value, const char *via) __attribute__((alias("__checked_number")));

/* The compiler copies variadic arguments to the stack without their shadows, so they all count as set. */
void __checked_variadic(uintptr_t *list) {
    mark_set((uintptr_t)list, sizeof *list);
    mark_set(*list, VARIADIC_BYTES);
}

static void copy_origin(uintptr_t to, uintptr_t from) {
    if (*unset_shadow(from)) *origin_of(to) = *origin_of(from);
}

void *__msan_memmove(void *to, const void *from, size_t size) {
    uintptr_t target = (uintptr_t)to, source = (uintptr_t)from;
    size_t set = 0;
    while (set + 4 <= size && *(uint32_t *)unset_shadow(source + set) == 0) set += 4;
    if (target < source)
        for (size_t i = set; i < size; i++) copy_origin(target + i, source + i);
    else
        for (size_t i = size; i > set; i--) copy_origin(target + i - 1, source + i - 1);
    if (set == size) mark_set(target, size);
    else __builtin_memmove(unset_shadow(target), unset_shadow(source), size);
    return __builtin_memmove(to, from, size);
}

void *__msan_memcpy(void *to, const void *from, size_t size) __attribute__((alias("__msan_memmove")));

void *__msan_memset(void *to, int byte, size_t size) {
    mark_set((uintptr_t)to, size);
    return __builtin_memset(to, byte, size);
}
