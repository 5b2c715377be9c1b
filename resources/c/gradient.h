/* What a solver for The Mountain can use. Include it, and leave it as it is. */
#ifndef __GRADIENT_H__
#define __GRADIENT_H__

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* A view has VIEW_SIZE rows and columns. Its centre is view[VIEW_RADIUS][VIEW_RADIUS]. */
#define VIEW_SIZE 11
#define VIEW_RADIUS 5

/* A cell of the landscape. */
typedef struct {
    int x; /* the column */
    int y; /* the row */
} path_point;

/* You write this one. It returns the peak. */
path_point find_highest_point();

/* Fills view[row][column] with the heights around a cell. Cells off the map are -1. Costs one call.
   The row (y) comes first. */
void generate_view(float view[VIEW_SIZE][VIEW_SIZE], int center_y, int center_x);

/* Returns 1 if this cell is the peak, else 0. Costs one call. The column (x) comes first. */
int declare_peak(int x, int y);

#endif
