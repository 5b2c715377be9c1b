/* Makes this header offer what the course's C library offers. */
#include_next <stdlib.h>
#include <sys/types.h>

#undef RAND_MAX
#define RAND_MAX __MOUNTAIN_RAND_MAX
