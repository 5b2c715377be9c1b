/* Your solver for The Mountain: find the peak
   in as few calls as you can.
   This is the file that you hand in. */
#include "gradient.h"

path_point find_highest_point() {
    float view[VIEW_SIZE][VIEW_SIZE];
    /* x is the column, y is the row. */
    path_point at = {0, 0};

    /* One call shows the heights around a cell,
       as view[row][column].
       Cells off the map are -1. */
    generate_view(view, at.y, at.x);

    /* TODO: use what you see to decide where to
       look next, until you have found the peak. */

    /* This is a call too. It returns 1 if the
       cell is the peak.
       Mind the order: here x comes first. */
    declare_peak(at.x, at.y);
    return at;
}
