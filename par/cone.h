/*
 * Away from its plateaus the course's landscape is an exact cone, height = top - slope * distance, and a small piece
 * of a cone is enough to tell where its tip is. No plateau reaches the first two rows or columns, so in a view of that
 * corner they are certain to be bare.
 */
#include "gradient.h"

#define BARE_LINES 2
#define CELLS (BARE_LINES * (2 * VIEW_SIZE - BARE_LINES))
/* How many cells the peak may lie from where the fit puts it, since the heights are rounded to floats. */
#define REACH 2
#define FARTHEST_TIP 4096
/* Rounding to floats moves a height by less than this. A worse fit means that the ground is no cone. */
#define ROUNDING 2e-4
#define CANDIDATES ((2 * REACH + 1) * (2 * REACH + 1))

typedef struct {
    double x, y, height;
} cell;

typedef struct {
    path_point point;
    double misfit;
} candidate;

static double dot(const double a[CELLS], const double b[CELLS]) {
    double sum = 0;
    for (int i = 0; i < CELLS; i++) sum += a[i] * b[i];
    return sum;
}

/* Takes out of `values` the multiple of `term` that explains most of them, and returns that multiple. */
static double take_out(double values[CELLS], const double term[CELLS]) {
    double multiple = dot(values, term) / dot(term, term);
    for (int i = 0; i < CELLS; i++) values[i] -= multiple * term[i];
    return multiple;
}

static void pick_bare_cells(float corner[VIEW_SIZE][VIEW_SIZE], cell bare[CELLS]) {
    int count = 0;
    for (int y = 0; y < VIEW_SIZE; y++)
        for (int x = 0; x < VIEW_SIZE; x++)
            if (x < BARE_LINES || y < BARE_LINES) bare[count++] = (cell){x, y, corner[y][x]};
}

/*
 * Squaring the cone's equation gives x^2 + y^2 = a + b * height + c * height^2 + 2 * tip_x * x + 2 * tip_y * y, which
 * is linear in its unknowns. Least squares by Gram-Schmidt solves it; the normal equations would lose too many digits.
 */
static int fit_tip(const cell bare[CELLS], path_point *tip) {
    enum { ONE, HEIGHT, HEIGHT_SQUARED, X, Y, TARGET, COLUMNS };
    double column[COLUMNS][CELLS], multiple[COLUMNS][COLUMNS];
    for (int i = 0; i < CELLS; i++) {
        double rise = bare[i].height - bare[0].height;
        column[ONE][i] = 1;
        column[HEIGHT][i] = rise;
        column[HEIGHT_SQUARED][i] = rise * rise;
        column[X][i] = 2 * bare[i].x;
        column[Y][i] = 2 * bare[i].y;
        column[TARGET][i] = bare[i].x * bare[i].x + bare[i].y * bare[i].y;
    }
    for (int term = ONE; term < TARGET; term++)
        for (int later = term + 1; later < COLUMNS; later++)
            multiple[later][term] = take_out(column[later], column[term]);
    double tip_y = multiple[TARGET][Y];
    double tip_x = multiple[TARGET][X] - multiple[Y][X] * tip_y;
    /* Level ground gives no number at all, and a tilted plane a huge one. */
    if (!(fabs(tip_x) < FARTHEST_TIP && fabs(tip_y) < FARTHEST_TIP)) return 0;
    *tip = (path_point){(int)round(tip_x), (int)round(tip_y)};
    return 1;
}

/* Seen from the true tip, height against distance is a straight line. This is the squared error of the best line. */
static double misfit(const cell bare[CELLS], path_point tip) {
    /* Both are counted from the corner's, which keeps the sums small enough to subtract. */
    double corner_distance = sqrt(tip.x * tip.x + tip.y * tip.y);
    double d = 0, h = 0, dd = 0, dh = 0, hh = 0;
    for (int i = 0; i < CELLS; i++) {
        double dx = bare[i].x - tip.x, dy = bare[i].y - tip.y;
        double distance = sqrt(dx * dx + dy * dy) - corner_distance, height = bare[i].height - bare[0].height;
        d += distance;
        h += height;
        dd += distance * distance;
        dh += distance * height;
        hh += height * height;
    }
    double covariance = dh - d * h / CELLS;
    return hh - h * h / CELLS - covariance * covariance / (dd - d * d / CELLS);
}

static int by_misfit(const void *a, const void *b) {
    double difference = ((const candidate *)a)->misfit - ((const candidate *)b)->misfit;
    return (difference > 0) - (difference < 0);
}

/* Declares the cells that fit as the tip, the likeliest first. Returns 0 where none does, or none is the peak. */
static int find_tip_of_cone(float corner[VIEW_SIZE][VIEW_SIZE], path_point *peak) {
    cell bare[CELLS];
    pick_bare_cells(corner, bare);
    path_point tip;
    if (!fit_tip(bare, &tip)) return 0;

    /* The peak is on a whole cell, which settles what the fit leaves open. */
    candidate candidates[CANDIDATES];
    int count = 0;
    for (int y = tip.y - REACH; y <= tip.y + REACH; y++)
        for (int x = tip.x - REACH; x <= tip.x + REACH; x++) {
            path_point point = {x, y};
            candidates[count++] = (candidate){point, misfit(bare, point)};
        }
    qsort(candidates, CANDIDATES, sizeof(candidate), by_misfit);

    for (int i = 0; i < CANDIDATES && candidates[i].misfit < CELLS * ROUNDING * ROUNDING; i++) {
        *peak = candidates[i].point;
        if (declare_peak(peak->x, peak->y)) return 1;
    }
    return 0;
}
