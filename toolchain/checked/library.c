/* The C library is not built with the sanitizers. So the solver's calls of these functions come here instead, which
   checks what they read and write. libraryCalls.ts lists them, and deals with all the others. */
#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "shadow.h"

/* A solver's own function of the same name wins. */
#define REPLACEABLE __attribute__((weak))

/* As in heap.ts. */
enum block_kind { LIBRARY_BLOCK, SET_BLOCK, UNSET_BLOCK };

/* The engine keeps the heap. A new block is filled with zeros. */
IMPORT(allocate) void *allocate(double size, enum block_kind kind);
/* These two report a pointer that can't be freed. The size is then -1. */
IMPORT(release) void release(void *block, const char *via);
IMPORT(size_to_release) int size_to_release(void *block, const char *via);
IMPORT(generate_view) void host_generate_view(float *view, int y, int x);

static void copy(void *to, const void *from, size_t size, const char *via) {
    __checked_move(to, from, size, to, from, via);
}

static void *resize(void *block, size_t size, enum block_kind kind) {
    int old_size = block ? size_to_release(block, "realloc") : -1;
    void *resized = size > 0 || !block ? allocate(size, kind) : NULL;
    if (old_size < 0) return resized;
    __msan_memmove(resized, block, size < (size_t)old_size ? size : old_size);
    release(block, "realloc");
    return resized;
}

/* The library's own allocations. */
REPLACEABLE void *malloc(size_t size) { return allocate(size, LIBRARY_BLOCK); }
REPLACEABLE void *calloc(size_t count, size_t size) { return allocate((double)count * size, LIBRARY_BLOCK); }
REPLACEABLE void *realloc(void *block, size_t size) { return resize(block, size, LIBRARY_BLOCK); }
REPLACEABLE void free(void *block) { release(block, NULL); }
void *__libc_malloc(size_t size) __attribute__((alias("malloc")));
void *__libc_calloc(size_t count, size_t size) __attribute__((alias("calloc")));
void __libc_free(void *block) __attribute__((alias("free")));

/* Every block is aligned to 64 bytes. */
REPLACEABLE void *aligned_alloc(size_t alignment, size_t size) { return allocate(size, UNSET_BLOCK); }
REPLACEABLE int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = allocate(size, UNSET_BLOCK);
    return 0;
}

void *__checked_malloc(size_t size) { return allocate(size, UNSET_BLOCK); }
void *__checked_calloc(size_t count, size_t size) { return allocate((double)count * size, SET_BLOCK); }
void *__checked_realloc(void *block, size_t size) { return resize(block, size, UNSET_BLOCK); }
void __checked_free(void *block) { release(block, NULL); }

int __checked_fclose(FILE *file) {
    if ((uintptr_t)file >= FRAMES_START || *address_shadow((uintptr_t)file) != FREED) return fclose(file);
    release(file, NULL);
    return EOF;
}

char *__checked_strndup(const char *text, size_t max) {
    size_t length = __checked_string_length(text, max, "strdup");
    return memcpy(allocate(length + 1, SET_BLOCK), text, length);
}

char *__checked_strdup(const char *text) { return __checked_strndup(text, SIZE_MAX); }

void __checked_generate_view(float *view, int y, int x) {
    size_t size = __checked_settings.view_bytes;
    size_t writable = __checked_range((uintptr_t)view, size, (uintptr_t)view, WRITE, "generate_view");
    mark_set((uintptr_t)view, writable);
    if (writable == size) return host_generate_view(view, y, x);
    float *whole = (float *)SCRATCH_START;
    host_generate_view(whole, y, x);
    if (writable > 0) memcpy(view, whole, writable);
}

void *__checked_memmove(void *to, const void *from, size_t size) {
    copy(to, from, size, "memmove");
    return to;
}

void *__checked_memcpy(void *to, const void *from, size_t size) {
    copy(to, from, size, "memcpy");
    return to;
}

void *__checked_memset(void *to, int byte, size_t size) {
    __checked_fill(to, byte, size, to, "memset");
    return to;
}

int __checked_memcmp(const void *a, const void *b, size_t size) {
    size = __checked_range((uintptr_t)a, size, (uintptr_t)a, 0, "memcmp");
    return memcmp(a, b, __checked_range((uintptr_t)b, size, (uintptr_t)b, 0, "memcmp"));
}

/* Writes `length` characters at `offset`, and then `zeros` zeros. */
static char *put_text(char *to, size_t offset, const char *text, size_t length, size_t zeros, const char *via) {
    size_t writable = __checked_range((uintptr_t)to + offset, length + zeros, (uintptr_t)to, WRITE, via);
    /* What does not fit still ends in a zero, so that later reads don't show the same fault again. */
    if (writable < length + zeros && writable > 0) length = length < writable ? length : writable - 1;
    if (writable == 0) return to;
    memmove(to + offset, text, length);
    fill(to + offset + length, 0, writable - length);
    mark_set((uintptr_t)to + offset, writable);
    return to;
}

char *__checked_strcpy(char *to, const char *text) {
    return put_text(to, 0, text, __checked_string_length(text, SIZE_MAX, "strcpy"), 1, "strcpy");
}

char *__checked_strncpy(char *to, const char *text, size_t size) {
    size_t length = __checked_string_length(text, size, "strncpy");
    return put_text(to, 0, text, length, size - length, "strncpy");
}

static char *append(char *to, const char *text, size_t max, const char *via) {
    size_t offset = __checked_string_length(to, SIZE_MAX, via);
    return put_text(to, offset, text, __checked_string_length(text, max, via), 1, via);
}

char *__checked_strcat(char *to, const char *text) { return append(to, text, SIZE_MAX, "strcat"); }
char *__checked_strncat(char *to, const char *text, size_t max) { return append(to, text, max, "strncat"); }

char *__checked_strtok(char *text, const char *separators) {
    size_t length = __checked_string_length(text, SIZE_MAX, "strtok");
    char *token = strtok(text, separators);
    if (text && strlen(text) < length) __checked_range((uintptr_t)text, 1, (uintptr_t)text, WRITE, "strtok");
    return token;
}

static int format_into(char *to, size_t size, const char *format, va_list arguments, const char *via) {
    char start[256], *text = start;
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(start, sizeof start, format, arguments);
    if (length >= (int)sizeof start) vsnprintf(text = allocate(length + 1, LIBRARY_BLOCK), length + 1, format, again);
    va_end(again);
    if (length >= 0 && size > 0) put_text(to, 0, text, (size_t)length < size ? length : size - 1, 1, via);
    if (text != start) release(text, NULL);
    return length;
}

int __checked_vsnprintf(char *to, size_t size, const char *format, va_list arguments) {
    return format_into(to, size, format, arguments, "vsnprintf");
}

int __checked_vsprintf(char *to, const char *format, va_list arguments) {
    return format_into(to, SIZE_MAX, format, arguments, "vsprintf");
}

int __checked_snprintf(char *to, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = format_into(to, size, format, arguments, "snprintf");
    va_end(arguments);
    return length;
}

int __checked_sprintf(char *to, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = format_into(to, SIZE_MAX, format, arguments, "sprintf");
    va_end(arguments);
    return length;
}

size_t __checked_fread(void *to, size_t size, size_t count, FILE *file) {
    char *bytes = allocate((double)size * count, LIBRARY_BLOCK);
    size_t read = fread(bytes, 1, size * count, file);
    copy(to, bytes, read, "fread");
    release(bytes, NULL);
    return size ? read / size : 0;
}

size_t __checked_fwrite(const void *from, size_t size, size_t count, FILE *file) {
    size_t readable = __checked_range((uintptr_t)from, size * count, (uintptr_t)from, 0, "fwrite");
    return fwrite(from, size, size ? readable / size : count, file);
}
