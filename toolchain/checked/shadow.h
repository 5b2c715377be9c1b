/* What the files of the checked build's runtime share. src/solver/c/checked/ is the other side. */
#include <stddef.h>
#include <stdint.h>

#define IMPORT(name) __attribute__((import_module("mountain"), import_name(#name)))

/* As in layout.ts, which describes them. */
enum {
    FRAMES_START = 0x7800000,
    SCRATCH_START = 0x7f00000,
    UNSET_SHADOW = 0x8000000,
    ORIGIN_SHADOW = 0x10000000,
    ADDRESS_SHADOW = 0x18000000,
};
enum { FREED = 0xfd, RETURNED = 0xf5, OUT_OF_SCOPE = 0xf8, REDZONE = 0xfa };
enum { LIVE_FRAME = 0x41b58ab3, VARIABLE_LENGTH_ARRAY = 0x564c4121 };
enum { SIZE_MASK = 0xffffff, WRITE = 1 << 24 };

/* The engine writes these. */
extern struct settings {
    uintptr_t heap_top, read_only_start, read_only_bytes, view_bytes;
} __checked_settings;

/* MemorySanitizer passes the shadows of arguments and results through these. Each argument takes 8 bytes. */
extern uint64_t __msan_param_tls[100], __msan_retval_tls[100];
extern uint32_t __msan_param_origin_tls[200], __msan_retval_origin_tls;

/* `via` names the library function that acts for the solver, or is NULL. */
IMPORT(report_access) void report_access(uintptr_t at, uintptr_t base, unsigned access, const char *via);
IMPORT(report_unset) void report_unset(uint32_t origin, const char *via);

/* 0 where all 8 bytes may be used, 1 to 7 where only the first ones may, and else the reason why none may. */
static inline uint8_t *address_shadow(uintptr_t at) {
    return (uint8_t *)(ADDRESS_SHADOW + (at >> 3));
}

/* A bit of it is 1 where that bit of the byte was never set. */
static inline uint8_t *unset_shadow(uintptr_t at) {
    return (uint8_t *)(UNSET_SHADOW + at);
}

/* The variable or block that an unset word came from. */
static inline uint32_t *origin_of(uintptr_t at) {
    return (uint32_t *)(ORIGIN_SHADOW + (at & ~3));
}

/* memory.fill leaves WebAssembly, which takes longer than a short loop does. */
static inline void fill(void *start, uint8_t byte, size_t size) {
    if (size > 256) return (void)__builtin_memset(start, byte, size);
    volatile uint8_t *at = start;
    typedef uint32_t __attribute__((aligned(1))) word;
    for (; size >= 4; size -= 4, at += 4) *(volatile word *)at = byte * 0x01010101u;
    while (size--) *at++ = byte;
}

static inline void mark_set(uintptr_t at, size_t size) {
    fill(unset_shadow(at), 0, size);
}

/* How many bytes from `at` may be used. Reports the first that may not. `base` is the pointer before any index. */
size_t __checked_range(uintptr_t at, size_t size, uintptr_t base, unsigned access, const char *via);
/* The length of a string, up to `max`. Reports a byte that is unset or may not be read. */
size_t __checked_string_length(const char *text, size_t max, const char *via);
void __checked_move(void *to, const void *from, size_t size, const void *to_base, const void *from_base, const char *via);
void __checked_fill(void *to, int byte, size_t size, const void *base, const char *via);
/* Copies bytes with their shadows, and checks nothing. */
void *__msan_memmove(void *to, const void *from, size_t size);
