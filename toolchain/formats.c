/* Every printf and scanf passes through here. To the C library, %ld and %zu mean 32 bits, so they become %lld and %llu. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* long64.c overrides it. */
__attribute__((weak)) int __mountain_long_bits = 32;

int __real_vfprintf(FILE *file, const char *format, va_list arguments);
int __real_vfscanf(FILE *file, const char *format, va_list arguments);

static int is_integer_conversion(char letter) {
    return letter != '\0' && strchr("diouxXn", letter) != NULL;
}

/* `widened` must have room for twice the format. */
static const char *widen(const char *format, char *widened) {
    char *out = widened;
    while ((*out++ = *format)) {
        if (*format++ != '%') continue;
        while (*format != '\0' && *format != '%' && *format < 'A') *out++ = *format++;
        int is_wide = *format == 'z' || *format == 't' || (*format == 'l' && __mountain_long_bits == 64);
        if (is_wide && is_integer_conversion(format[1])) {
            *out++ = 'l';
            *out++ = 'l';
            format++;
        } else if (*format == '%') {
            *out++ = *format++;
        }
    }
    return widened;
}

int __wrap_vfprintf(FILE *file, const char *format, va_list arguments) {
    char widened[2 * strlen(format) + 1];
    return __real_vfprintf(file, widen(format, widened), arguments);
}

int __wrap_vfscanf(FILE *file, const char *format, va_list arguments) {
    char widened[2 * strlen(format) + 1];
    return __real_vfscanf(file, widen(format, widened), arguments);
}
