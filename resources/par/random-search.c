/* Looks at random places, and declares every cell that is higher than all before it. */
#include "look.h"

/* How far from the corner, along a row or a column, views still show some of the landscape. */
static int extent(int step_x, int step_y) {
    int inside = 0, outside = 4 * VIEW_SIZE;
    while (highest_around(outside * step_x, outside * step_y).height != OFF_MAP) {
        inside = outside;
        outside *= 2;
    }
    while (outside - inside > VIEW_RADIUS + 1) {
        int middle = (inside + outside) / 2;
        if (highest_around(middle * step_x, middle * step_y).height == OFF_MAP) outside = middle;
        else inside = middle;
    }
    return outside;
}

path_point find_highest_point() {
    int columns = extent(1, 0);
    int rows = extent(0, 1);
    cell best = {{0, 0}, OFF_MAP};
    for (;;) {
        int x = rand() % columns;
        int y = rand() % rows;
        cell seen = highest_around(x, y);
        if (seen.height <= best.height) continue;
        best = seen;
        if (declare_peak(best.point.x, best.point.y)) return best.point;
    }
}
