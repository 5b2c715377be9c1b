/* Comes before every file of a solver, and gives its integer types the sizes that they have on a 64-bit machine.
   Only pointers keep their 32 bits. */

/* What the C library's functions take and return. */
typedef __SIZE_TYPE__ __size_t;
typedef __PTRDIFF_TYPE__ __ssize_t;

#if __SIZEOF_LONG__ == 8
#undef __INT64_TYPE__
#define __INT64_TYPE__ long

/* The C library was built with a long of 32 bits. It has a long long twin of most functions, and long64.c has the rest. */
#pragma redefine_extname atol atoll
#pragma redefine_extname strtol strtoll
#pragma redefine_extname strtoul strtoull
#pragma redefine_extname wcstol wcstoll
#pragma redefine_extname wcstoul wcstoull
#pragma redefine_extname labs llabs
#pragma redefine_extname ldiv lldiv
#pragma redefine_extname ffsl ffsll
#pragma redefine_extname lrint llrint
#pragma redefine_extname lrintf llrintf
#pragma redefine_extname lrintl llrintl
#pragma redefine_extname lround llround
#pragma redefine_extname lroundf llroundf
#pragma redefine_extname lroundl llroundl
#pragma redefine_extname fseek fseeko
#pragma redefine_extname ftell ftello
#pragma redefine_extname random __mountain_random
#pragma redefine_extname lrand48 __mountain_lrand48
#pragma redefine_extname mrand48 __mountain_mrand48
#pragma redefine_extname nrand48 __mountain_nrand48
#pragma redefine_extname jrand48 __mountain_jrand48
#pragma redefine_extname srand48 __mountain_srand48
#pragma redefine_extname scalbln __mountain_scalbln
#pragma redefine_extname scalblnf __mountain_scalblnf
#pragma redefine_extname sysconf __mountain_sysconf
#pragma redefine_extname clock_gettime __mountain_clock_gettime
#pragma redefine_extname timespec_get __mountain_timespec_get
#endif

#undef __SIZE_TYPE__
#undef __PTRDIFF_TYPE__
#define __SIZE_TYPE__ unsigned __INT64_TYPE__
#define __PTRDIFF_TYPE__ __INT64_TYPE__
