/* The part of stdint.h that differs between machines, as glibc has it on x86-64. */
typedef long int_fast16_t, int_fast32_t;
typedef unsigned long uint_fast16_t, uint_fast32_t;

#define INT_FAST16_MIN (-__LONG_MAX__ - 1)
#define INT_FAST32_MIN INT_FAST16_MIN
#define INT_FAST16_MAX __LONG_MAX__
#define INT_FAST32_MAX INT_FAST16_MAX
#define UINT_FAST16_MAX (2UL * __LONG_MAX__ + 1)
#define UINT_FAST32_MAX UINT_FAST16_MAX

#define INTPTR_MIN INT64_MIN
#define INTPTR_MAX INT64_MAX
#define UINTPTR_MAX UINT64_MAX
#define PTRDIFF_MIN INT64_MIN
#define PTRDIFF_MAX INT64_MAX
#define SIZE_MAX UINT64_MAX
