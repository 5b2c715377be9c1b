/*
 * The Mountain: makes the landscapes and scores your solver. You need not change this file, and you don't hand it in.
 *
 *   gcc gradient.c gradient_sol.c -lm -o gradient    builds it
 *   ./gradient                                       evaluates the assignment's seeds
 *   ./gradient 0-999                                 evaluates other seeds
 *   ./gradient 27 --path --matrix                    runs one seed, and prints its calls and its landscape
 */
#include <limits.h>
#include <setjmp.h>
#include <string.h>

#include "gradient.h"
