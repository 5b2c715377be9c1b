/* What AddressSanitizer needs of a runtime for local variables. It puts the redzones around them by itself. */
#include "shadow.h"

enum { MAX_FUNCTIONS = 4096, FRAMES_PER_FUNCTION = 2, ARRAY_REDZONE = 32 };

/* Each function of the solver stores its number here as it starts. */
unsigned __checked_function;

/* A function keeps its frames outside the stack and to itself. So after it returns they stay marked as returned, and
   still name its variables. It takes them in turn; deeper recursion uses the stack. */
static struct {
    uintptr_t frames[FRAMES_PER_FUNCTION];
    unsigned turn;
} functions[MAX_FUNCTIONS];
uintptr_t __checked_frames_top = FRAMES_START;

static uintptr_t take_frame(size_t size, size_t capacity) {
    if (__checked_function >= MAX_FUNCTIONS) return 0;
    unsigned turn = functions[__checked_function].turn++ % FRAMES_PER_FUNCTION;
    uintptr_t *frame = &functions[__checked_function].frames[turn];
    if (!*frame) {
        if (__checked_frames_top + capacity > SCRATCH_START) return 0;
        *frame = __checked_frames_top;
        __checked_frames_top += capacity;
    }
    if (*(uint32_t *)*frame == LIVE_FRAME) return 0;
    /* Unset variables are 0, as in the scored run. */
    fill((void *)*frame, 0, size);
    fill(address_shadow(*frame), 0, size / 8);
    /* As a small function returns, it clears the byte that the last word of its frame points to. */
    static char unused;
    ((char **)(*frame + capacity))[-1] = &unused;
    return *frame;
}

#define FRAME_SIZE(n)                                         \
    uintptr_t __asan_stack_malloc_always_##n(size_t size) {   \
        return take_frame(size, 64 << n);                     \
    }                                                         \
    void __asan_stack_free_##n(uintptr_t frame, size_t size) { \
        fill(address_shadow(frame), RETURNED, size / 8);      \
    }
FRAME_SIZE(0) FRAME_SIZE(1) FRAME_SIZE(2) FRAME_SIZE(3) FRAME_SIZE(4) FRAME_SIZE(5)
FRAME_SIZE(6) FRAME_SIZE(7) FRAME_SIZE(8) FRAME_SIZE(9) FRAME_SIZE(10)

#define SET_SHADOW(byte)                                     \
    void __asan_set_shadow_##byte(void *shadow, size_t size) { \
        fill(shadow, 0x##byte, size);                        \
    }
SET_SHADOW(00) SET_SHADOW(01) SET_SHADOW(02) SET_SHADOW(03) SET_SHADOW(04) SET_SHADOW(05) SET_SHADOW(06)
SET_SHADOW(07) SET_SHADOW(f1) SET_SHADOW(f2) SET_SHADOW(f3) SET_SHADOW(f5) SET_SHADOW(f8)

/* For a variable-length array. The redzone before it becomes a header, by which a report finds its size and name. */
void __asan_alloca_poison(uintptr_t at, size_t size) {
    uintptr_t end = at + size, redzone_end = (end + 31) / 32 * 32 + ARRAY_REDZONE;
    uint32_t *header = (uint32_t *)(at - ARRAY_REDZONE);
    header[0] = VARIABLE_LENGTH_ARRAY;
    header[1] = size;
    fill(address_shadow(at - ARRAY_REDZONE), REDZONE, ARRAY_REDZONE / 8);
    fill(address_shadow(end), REDZONE, redzone_end / 8 - end / 8);
    if (end % 8) *address_shadow(end) = end % 8;
}

void __asan_allocas_unpoison(uintptr_t top, uintptr_t bottom) {
    if (top && top < bottom) fill(address_shadow(top), 0, (bottom - top) / 8);
}

void *__asan_memcpy(void *to, const void *from, size_t size) {
    return __builtin_memmove(to, from, size);
}

void *__asan_memset(void *to, int byte, size_t size) {
    fill(to, byte, size);
    return to;
}

/* Only variable-length arrays in their own scope would need the first two. */
void __asan_poison_stack_memory(uintptr_t at, size_t size) {}
void __asan_unpoison_stack_memory(uintptr_t at, size_t size) {}
void __asan_init(void) {}
void __asan_version_mismatch_check_v8(void) {}
void __asan_handle_no_return(void) {}
void __asan_unregister_globals(uintptr_t globals, size_t count) {}
