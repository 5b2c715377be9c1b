/* What the par solvers share. */
#include "gradient.h"

#define OFF_MAP -1

typedef struct {
    path_point point;
    float height;
} cell;

/* Spends one call. Gives the view's highest cell, which is OFF_MAP high where the whole view is off the map. */
static cell highest_around(int x, int y) {
    float view[VIEW_SIZE][VIEW_SIZE];
    generate_view(view, y, x);
    cell highest = {{x, y}, view[VIEW_RADIUS][VIEW_RADIUS]};
    for (int row = 0; row < VIEW_SIZE; row++)
        for (int column = 0; column < VIEW_SIZE; column++)
            if (view[row][column] > highest.height)
                highest = (cell){{x + column - VIEW_RADIUS, y + row - VIEW_RADIUS}, view[row][column]};
    return highest;
}
