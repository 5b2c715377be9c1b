/* ---- Making a landscape: a cone, with round plateaus cut into it or built on it ---- */

static int larger(int a, int b) { return a > b ? a : b; }
static int smaller(int a, int b) { return a < b ? a : b; }

static int draw_between(int least, int most) {
    return least + draw() % (most - least + 1);
}

static int draw_peak_height(void) {
    return MAX_PEAK_HEIGHT > MIN_PEAK_HEIGHT ? draw_between(MIN_PEAK_HEIGHT, MAX_PEAK_HEIGHT) : MIN_PEAK_HEIGHT;
}

static void add_cone(void) {
    int top;
    if (PEAK_COLUMN_FIRST) {
        landscape_peak.x = draw() % landscape_width;
        landscape_peak.y = draw() % landscape_height;
        top = draw_peak_height();
    } else {
        top = draw_peak_height();
        landscape_peak.y = draw() % landscape_height;
        landscape_peak.x = draw() % landscape_width;
    }
    int reach_x = larger(landscape_peak.x, landscape_width - landscape_peak.x);
    int reach_y = larger(landscape_peak.y, landscape_height - landscape_peak.y);

    /* volatile makes every compiler round each step to a float, and keeps the multiply and the subtraction apart. */
    volatile float reach = (float)sqrt(reach_x * reach_x + reach_y * reach_y);
    volatile float slope = (float)top / reach;
    for (int y = 0; y < landscape_height; y++) {
        for (int x = 0; x < landscape_width; x++) {
            int dx = x - landscape_peak.x, dy = y - landscape_peak.y;
            volatile float distance = (float)sqrt(dx * dx + dy * dy);
            volatile float drop = distance * slope;
            matrix[y * landscape_width + x] = FUSED_MULTIPLY_ADD ? fmaf(-distance, slope, (float)top) : (float)top - drop;
        }
    }
}

/* Adds one plateau, unless it would cover the peak. */
static void add_noise(void) {
    int center_x = draw_between(PLATEAU_RADIUS, landscape_width - 1);
    int center_y = draw_between(PLATEAU_RADIUS, landscape_height - 1);
    int radius = draw_between(1, PLATEAU_RADIUS - 1);
    int lower = draw() % 2;
    int left = larger(0, center_x - radius), right = smaller(landscape_width - 1, center_x + radius);
    int top = larger(0, center_y - radius), bottom = smaller(landscape_height - 1, center_y + radius);
    if (left < landscape_peak.x && landscape_peak.x < right && top < landscape_peak.y && landscape_peak.y < bottom) {
        return;
    }

    /* The first pass finds the level, and the second gives it to every cell. */
    float level = lower ? INFINITY : 0;
    for (int pass = 1; pass <= 2; pass++) {
        for (int y = top; y < bottom; y++) {
            for (int x = left; x < right; x++) {
                int dx = x - center_x, dy = y - center_y;
                if (dx * dx + dy * dy >= radius * radius) continue;
                float *cell = &matrix[y * landscape_width + x];
                if (pass == 2) *cell = level;
                else if (lower ? *cell < level : *cell > level) level = *cell;
            }
        }
    }
    /* printf("Plateau at %d-%d, radius %d, height %0.2f\n", center_y, center_x, radius, level); */
}

static void make_landscape(int seed) {
    seed_stream((unsigned)seed);
    landscape_width = draw_between(MIN_SIDE, MAX_SIDE);
    landscape_height = draw_between(MIN_SIDE, MAX_SIDE);
    allocate_landscape();
    add_cone();
    for (int i = 0; i < PLATEAUS; i++) add_noise();
}
