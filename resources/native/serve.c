/* ---- The solver's globals and statics ---- */

/* Comparing a larger one after every run would take longer than the run, so it always counts as changed. */
#define LARGEST_COMPARED (1 << 20)

static solver_variable *variables;
static int variable_count;
static char **first_values;

static size_t size_of_variable(int index) {
    return (size_t)(variables[index].end - variables[index].start);
}

static void remember_variables(void) {
    double total = 0;
    int largest = 0;
    for (const solver_unit *unit = &mountain_unit0; unit != NULL; unit = unit->next) {
        variables = realloc(variables, (variable_count + unit->variable_count + 1) * sizeof *variables);
        for (int i = 0; i < unit->variable_count; i++) variables[variable_count++] = unit->variables[i];
    }
    first_values = calloc(variable_count + 1, sizeof *first_values);
    for (int i = 0; i < variable_count; i++) {
        size_t size = size_of_variable(i);
        total += size;
        if (size > size_of_variable(largest)) largest = i;
        if (size <= LARGEST_COMPARED) first_values[i] = memcpy(malloc(size + 1), variables[i].start, size);
    }
    if (total > request.memory_mb * 1048576.0) stop(LOG_VARIABLE_TOO_LARGE, largest);
}

static void reset_variable(int index) {
    if (first_values[index]) memcpy(variables[index].start, first_values[index], size_of_variable(index));
    else memset(variables[index].start, 0, size_of_variable(index));
}

static void log_changed_variables(void) {
    for (int i = 0; i < variable_count; i++) {
        if (!first_values[i] || memcmp(variables[i].start, first_values[i], size_of_variable(i)) != 0) {
            log_record(LOG_CHANGED, 1, &i);
        }
    }
}

/* ---- One run after another ---- */

#define FILLED_STACK_BYTES (256 << 10)

static void receive_run(void) {
    static size_t room;
    int is_run;
    receive(&is_run, sizeof is_run);
    if (!is_run) _exit(RESTART);
    receive(&request, sizeof request);
    receive(stream, sizeof stream);
    receive(&rand_state, sizeof rand_state);
    size_t bytes = sizeof(float) * request.width * request.height;
    if (bytes > room) heights = realloc(heights, room = bytes);
    receive(heights, bytes);
    if (first_values == NULL) remember_variables();
    for (int i = 0, variable; i < request.resets; i++) {
        receive(&variable, sizeof variable);
        reset_variable(variable);
    }
}

/* Gives the solver's unset variables the same first value in every run. */
static NOT_INLINED void fill_stack(void) {
    char *room = __builtin_alloca(FILLED_STACK_BYTES);
    memset(room, request.fill, FILLED_STACK_BYTES);
    __asm__ volatile("" : : "r"(room) : "memory");
}

static NOT_INLINED path_point call_solver(void) {
    /* The top of the filled stack holds fill_stack's own frame, so the solver starts a little lower. */
    volatile char gap[256];
    gap[0] = 0;
    solver_is_running = 1;
    path_point answer = find_highest_point();
    solver_is_running = 0;
    (void)gap[0];
    return answer;
}

static void serve(void) {
    static char output_buffer[1 << 14];
    setvbuf(stdout, output_buffer, _IOFBF, sizeof output_buffer);
    stack_top = __builtin_frame_address(0);
    for (;; run_number++) {
        receive_run();
        direct_output(request.wants_output);
        calls = stack.depth = 0;
        logged_stack = stack;
        reset_library();
        start_timing();
        fill_stack();
        path_point answer = call_solver();
        if (feof(stdin) && !warned_of_input) {
            log_record(LOG_STACK, 0, NULL);
            log_record(LOG_READS_STDIN, 0, NULL);
        }
        flush_output();
        log_changed_variables();
        if (APPLE_STREAMS) log_record(LOG_RAND_STATE, 1, (int[]){(int)rand_state});
        log_pair(LOG_RETURNED, answer.x, answer.y);
        log_record(LOG_END, 0, NULL);
        send_packet();
    }
}
