/*
 * Finds the peak of any landscape. It is cut into tiles the size of a view, and the next tile to look at is the one
 * that may be highest: by what the views near it suggest, plus an allowance that grows with the distance from them.
 * No tile is seen twice, so at worst this is brute force in a better order.
 */
#include <string.h>

#include "gradient.h"

#define OFF_MAP -1
#define LONGEST_SIDE 2048
#define MAX_TILES (LONGEST_SIDE / VIEW_SIZE + 1)
/* The course's landscapes have at least 100 cells a side, so this many tiles are expected from the start. */
#define EXPECTED_TILES (100 / VIEW_SIZE)
/* How many tiles past the expected edge are considered. */
#define LOOK_AHEAD 4
/* As shares of the range of heights seen: the allowance for a tile next to a view, and the cost of each tile past
   the expected edge, where there may be no map. */
#define DARING 0.5
#define EDGE_COST 0.1

typedef struct {
    int x, y; /* in tiles */
    double top, rise_x, rise_y;
} sample;

typedef struct {
    int is_seen, samples_weighed;
    double weight, weighted_top, nearest;
} tile;

/* Along one axis, in tiles. */
typedef struct {
    int at_least, at_most;
} extent;

static struct {
    tile tiles[MAX_TILES][MAX_TILES];
    sample samples[MAX_TILES * MAX_TILES];
    int sample_count;
    extent columns, rows;
    double lowest, highest;
    path_point summit;
} known;

static int smaller(int a, int b) { return a < b ? a : b; }
static int larger(int a, int b) { return a > b ? a : b; }
static int expected(extent side) { return larger(side.at_least, EXPECTED_TILES); }
static int horizon(extent side) { return smaller(side.at_most, expected(side) + LOOK_AHEAD); }

static void take_in(float view[VIEW_SIZE][VIEW_SIZE], int x, int y) {
    known.tiles[y][x].is_seen = 1;
    if (view[0][0] == OFF_MAP) {
        if (y < known.rows.at_least) known.columns.at_most = smaller(known.columns.at_most, x);
        if (x < known.columns.at_least) known.rows.at_most = smaller(known.rows.at_most, y);
        return;
    }
    int width = VIEW_SIZE, height = VIEW_SIZE;
    while (view[0][width - 1] == OFF_MAP) width--;
    while (view[height - 1][0] == OFF_MAP) height--;
    known.columns.at_least = larger(known.columns.at_least, x + 1);
    known.rows.at_least = larger(known.rows.at_least, y + 1);
    if (width < VIEW_SIZE) known.columns.at_most = x + 1;
    if (height < VIEW_SIZE) known.rows.at_most = y + 1;

    sample seen = {x, y, OFF_MAP, 0, 0};
    for (int row = 0; row < height; row++) seen.rise_x += (view[row][width - 1] - view[row][0]) / height;
    for (int column = 0; column < width; column++) seen.rise_y += (view[height - 1][column] - view[0][column]) / width;
    for (int row = 0; row < height; row++)
        for (int column = 0; column < width; column++) {
            double here = view[row][column];
            if (here > seen.top) seen.top = here;
            if (here < known.lowest) known.lowest = here;
            if (here <= known.highest) continue;
            known.highest = here;
            known.summit = (path_point){x * VIEW_SIZE + column, y * VIEW_SIZE + row};
        }
    known.samples[known.sample_count++] = seen;
}

/* Each view predicts the tile's top by carrying its own slope one tile on, and near views count for much more. */
static double promise_of(int x, int y) {
    tile *it = &known.tiles[y][x];
    while (it->samples_weighed < known.sample_count) {
        const sample *other = &known.samples[it->samples_weighed++];
        double dx = x - other->x, dy = y - other->y, squared = dx * dx + dy * dy, distance = sqrt(squared);
        double weight = 1 / (squared * squared);
        if (it->weight == 0 || distance < it->nearest) it->nearest = distance;
        it->weight += weight;
        it->weighted_top += weight * (other->top + (other->rise_x * dx + other->rise_y * dy) / distance);
    }
    int past_edge = larger(0, x + 1 - expected(known.columns)) + larger(0, y + 1 - expected(known.rows));
    double relief = known.highest - known.lowest + 1;
    return it->weighted_top / it->weight + relief * (DARING * sqrt(it->nearest) - EDGE_COST * past_edge);
}

/* Returns 0 once every tile has been seen. */
static int choose_tile(path_point *choice) {
    double best = -INFINITY;
    for (int y = 0; y < horizon(known.rows); y++)
        for (int x = 0; x < horizon(known.columns); x++) {
            if (known.tiles[y][x].is_seen) continue;
            double promise = promise_of(x, y);
            if (promise <= best) continue;
            best = promise;
            *choice = (path_point){x, y};
        }
    return best > -INFINITY;
}

/* Where the summit lies on the rim of its tile, the ground may go on rising in the next. Gives that one, if unseen. */
static int tile_past_summit(path_point *next) {
    static const path_point SIDES[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    for (int i = 0; i < 4; i++) {
        int x = known.summit.x + SIDES[i].x, y = known.summit.y + SIDES[i].y;
        *next = (path_point){x / VIEW_SIZE, y / VIEW_SIZE};
        if (x < 0 || y < 0 || next->x >= known.columns.at_most || next->y >= known.rows.at_most) continue;
        if (!known.tiles[next->y][next->x].is_seen) return 1;
    }
    return 0;
}

/* Starts from the view of the corner tile. */
static path_point survey(float view[VIEW_SIZE][VIEW_SIZE]) {
    memset(known.tiles, 0, sizeof known.tiles);
    known.sample_count = 0;
    known.columns = known.rows = (extent){1, MAX_TILES};
    known.lowest = INFINITY;
    known.highest = OFF_MAP;
    double declared = OFF_MAP;
    for (path_point next = {0, 0};;) {
        take_in(view, next.x, next.y);
        if (!tile_past_summit(&next)) {
            if (known.highest > declared && declare_peak(known.summit.x, known.summit.y)) break;
            declared = known.highest;
            if (!choose_tile(&next)) break;
        }
        generate_view(view, next.y * VIEW_SIZE + VIEW_RADIUS, next.x * VIEW_SIZE + VIEW_RADIUS);
    }
    return known.summit;
}
