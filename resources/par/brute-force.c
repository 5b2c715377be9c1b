/* Covers the landscape with views, row by row, and declares the highest cell of all. */
#include "look.h"

path_point find_highest_point() {
    cell best = {{0, 0}, OFF_MAP};
    for (int y = VIEW_RADIUS;; y += VIEW_SIZE) {
        int x = VIEW_RADIUS;
        for (cell seen; (seen = highest_around(x, y)).height != OFF_MAP; x += VIEW_SIZE)
            if (seen.height > best.height) best = seen;
        if (x == VIEW_RADIUS) break;
    }
    declare_peak(best.point.x, best.point.y);
    return best.point;
}
