/* Linked where a solver's long has 64 bits. Here, as in the C library, it has 32. include/platform.h sends calls here. */
#include <math.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* For formats.c. */
const int __mountain_long_bits = 64;

long long __mountain_random(void) { return random(); }
long long __mountain_lrand48(void) { return lrand48(); }
long long __mountain_mrand48(void) { return mrand48(); }
long long __mountain_nrand48(unsigned short state[3]) { return nrand48(state); }
long long __mountain_jrand48(unsigned short state[3]) { return jrand48(state); }
void __mountain_srand48(long long seed) { srand48((long)seed); }
double __mountain_scalbln(double value, long long power) { return scalbln(value, (long)power); }
float __mountain_scalblnf(float value, long long power) { return scalblnf(value, (long)power); }
long long __mountain_sysconf(int name) { return sysconf(name); }

int __mountain_clock_gettime(clockid_t clock, long long seconds_and_nanoseconds[2]) {
    struct timespec now = {0};
    int result = clock_gettime(clock, &now);
    seconds_and_nanoseconds[0] = now.tv_sec;
    seconds_and_nanoseconds[1] = now.tv_nsec;
    return result;
}

int __mountain_timespec_get(long long seconds_and_nanoseconds[2], int base) {
    return base == TIME_UTC && __mountain_clock_gettime(CLOCK_REALTIME, seconds_and_nanoseconds) == 0 ? base : 0;
}
