/* ---- What the handout lets a solver call ---- */

#define GAP_BYTES 32768

static float *heights;

static struct {
    int kind, x, y;
    void **frame;
} call;

static NOT_INLINED void log_call(void) {
    solver_is_running = 0;
    if (calls <= request.call_limit) {
        walk_stack(call.frame);
        log_stack();
    }
    log_pair(call.kind, call.x, call.y);
    if (request.wants_output) {
        flush_output();
        send_packet();
    }
    if (++calls >= request.stop_at_call) stop(LOG_STOPPED, 0);
    solver_is_running = 1;
}

/* A variable that was never set holds what earlier calls left on the stack. Logging does more in a replay, so it is
   done far below the solver's frames, and the replay goes as the evaluation did. */
static NOT_INLINED void count_call(int kind, int x, int y, void **frame) {
    volatile char gap[GAP_BYTES];
    call.kind = kind;
    call.x = x;
    call.y = y;
    call.frame = frame;
    gap[0] = 0;
    log_call();
    (void)gap[0];
}

void generate_view(float view[VIEW_SIZE][VIEW_SIZE], int center_y, int center_x) {
    for (int row = 0; row < VIEW_SIZE && calls <= request.call_limit; row++) {
        for (int column = 0; column < VIEW_SIZE; column++) {
            long long y = (long long)center_y + row - VIEW_SIZE / 2, x = (long long)center_x + column - VIEW_SIZE / 2;
            int on_map = y >= 0 && y < request.height && x >= 0 && x < request.width;
            view[row][column] = on_map ? heights[y * request.width + x] : -1;
        }
    }
    count_call(LOG_VIEW, center_x, center_y, __builtin_frame_address(0));
}

int declare_peak(int x, int y) {
    int is_peak = calls <= request.call_limit && x == request.peak_x && y == request.peak_y;
    count_call(LOG_DECLARATION, x, y, __builtin_frame_address(0));
    return is_peak;
}

static NOT_INLINED void print_cells(const float *cells) {
    for (int i = 0; i < VIEW_SIZE * VIEW_SIZE; i++) {
        float height = *(const volatile float *)&cells[i];
        if (request.wants_output) printf((i + 1) % VIEW_SIZE ? "%0.2f " : "%0.2f \n", height);
    }
    if (request.wants_output) putchar('\n');
}

void print_view(float view[VIEW_SIZE][VIEW_SIZE]) {
    volatile char gap[GAP_BYTES];
    gap[0] = 0;
    print_cells(view[0]);
    (void)gap[0];
}
