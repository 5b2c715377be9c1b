/* The best known solver. On the course's cone it takes one view and one declaration; other ground it surveys. */
#include "cone.h"
#include "survey.h"

path_point find_highest_point() {
    float corner[VIEW_SIZE][VIEW_SIZE];
    generate_view(corner, VIEW_RADIUS, VIEW_RADIUS);
    path_point peak;
    return find_tip_of_cone(corner, &peak) ? peak : survey(corner);
}
