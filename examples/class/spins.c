/* Loops without calling the oracle. */
#include "gradient.h"

path_point find_highest_point() {
    float view[VIEW_SIZE][VIEW_SIZE];
    path_point at = {20, 20};
    generate_view(view, at.y, at.x);
    while (view[0][0] < 1000) at.x = 20;
    return at;
}
