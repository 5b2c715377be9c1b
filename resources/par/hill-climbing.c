/* Moves to the highest cell in view until none is higher. Where that is not the peak, it jumps and climbs again. */
#include "look.h"

static cell climb_from(int x, int y) {
    for (;;) {
        cell next = highest_around(x, y);
        if (next.point.x == x && next.point.y == y) return next;
        x = next.point.x;
        y = next.point.y;
    }
}

static int within(int reach, int centre) {
    return centre - reach + rand() % (2 * reach + 1);
}

path_point find_highest_point() {
    cell best = {{0, 0}, OFF_MAP};
    int x = VIEW_RADIUS, y = VIEW_RADIUS, reach = VIEW_SIZE;
    for (;;) {
        cell summit = climb_from(x, y);
        if (summit.height > best.height) {
            if (declare_peak(summit.point.x, summit.point.y)) return summit.point;
            best = summit;
            reach = VIEW_SIZE;
        } else {
            /* Jumps grow while they lead to nothing higher, and shrink when they leave the map. */
            reach += summit.height == OFF_MAP ? -reach / 8 : reach / 2 + 1;
        }
        x = within(reach, best.point.x);
        y = within(reach, best.point.y);
    }
}
