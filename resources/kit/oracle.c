/* ---- What a solver calls ---- */

static int call_limit; /* Calls are answered until their count exceeds this. */
static int dead_calls;
static jmp_buf stop_run;

/* Returns 0 once the calls have run out. A solver that goes on asking for as long again is stopped. */
static int count_call(int x, int y) {
    if (queries_made > call_limit) {
        if (++dead_calls >= call_limit) longjmp(stop_run, 1);
        return 0;
    }
    user_path[queries_made].x = x;
    user_path[queries_made].y = y;
    queries_made++;
    return 1;
}

void generate_view(float view[VIEW_SIZE][VIEW_SIZE], int center_y, int center_x) {
    if (!count_call(center_x, center_y)) return;
    for (int row = 0; row < VIEW_SIZE; row++) {
        for (int column = 0; column < VIEW_SIZE; column++) {
            long long y = (long long)center_y + row - VIEW_RADIUS, x = (long long)center_x + column - VIEW_RADIUS;
            int on_map = y >= 0 && y < landscape_height && x >= 0 && x < landscape_width;
            view[row][column] = on_map ? matrix[y * landscape_width + x] : -1;
        }
    }
}

int declare_peak(int x, int y) {
    return count_call(x, y) && x == landscape_peak.x && y == landscape_peak.y;
}

/* ---- Scoring ---- */

static int solver_finds_peak(void) {
    if (setjmp(stop_run) != 0) return 0;
    path_point answer = find_highest_point();
    return answer.x == landscape_peak.x && answer.y == landscape_peak.y;
}

/* The score is the number of calls if the solver returns the peak, and else the number of cells. */
static int attempt(int seed) {
    make_landscape(seed);
    int cells = landscape_width * landscape_height;
    call_limit = ANSWERED_CALLS <= cells ? ANSWERED_CALLS - 1 : cells;
    queries_made = dead_calls = 0;
    int score = solver_finds_peak() ? queries_made : cells;
    printf("Attempt %d peak at %d-%d, found in %d tries\n", seed, landscape_peak.y, landscape_peak.x, score);
    return score;
}
