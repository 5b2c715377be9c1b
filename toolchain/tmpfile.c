/* The C library lacks it. It is in a file of its own, so that other solvers don't link fopen. */
#include <stdio.h>

FILE *tmpfile(void) {
    static const char name[] = "/tmp/mountain-tmpfile";
    FILE *file = fopen(name, "w+");
    remove(name);
    return file;
}
