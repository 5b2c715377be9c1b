/* A solver to practise on. To find its bug,
   click Evaluate above find_highest_point(),
   and read the first finding in the panel. */
#include "gradient.h"

static int step_up(float view[][VIEW_SIZE],
                   path_point *at);

path_point find_highest_point() {
    float view[VIEW_SIZE][VIEW_SIZE];
    path_point at = {0, 0};
    do {
        generate_view(view, at.y, at.x);
    } while (step_up(view, &at));
    declare_peak(at.x, at.y);

    path_point answer;
    answer.x = at.y;
    answer.y = at.x;
    return answer;
}

/* Moves *at to the highest cell in the view.
   Returns 0 if it is already there. */
static int step_up(float view[][VIEW_SIZE],
                   path_point *at) {
    int row = VIEW_RADIUS, col = VIEW_RADIUS;
    for (int r = 0; r < VIEW_SIZE; r++)
        for (int c = 0; c < VIEW_SIZE; c++)
            if (view[r][c] > view[row][col]) {
                row = r;
                col = c;
            }
    at->x += col - VIEW_RADIUS;
    at->y += row - VIEW_RADIUS;
    return row != VIEW_RADIUS ||
           col != VIEW_RADIUS;
}
