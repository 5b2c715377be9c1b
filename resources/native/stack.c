/* ---- Where the solver is ---- */

#define MAX_FRAMES 64

typedef struct {
    char *start, *end;
} solver_variable;

/* src/solver/native/assembly.ts adds one to each .c file of the solver. Frames are numbered in the order of their lines. */
typedef struct solver_unit {
    const struct {
        uintptr_t address;
        intptr_t frame;
    } *lines;
    intptr_t line_count;
    const solver_variable *variables;
    intptr_t variable_count;
    const struct solver_unit *next;
} solver_unit;

extern const solver_unit mountain_unit0;

/* The solver's own frames, innermost first. */
typedef struct {
    int depth;
    int frames[MAX_FRAMES];
} solver_stack;

static solver_stack stack;

/* Returns -1 for code that is not the solver's. */
static int frame_at(uintptr_t address) {
    for (const solver_unit *unit = &mountain_unit0; unit != NULL; unit = unit->next) {
        intptr_t low = 0, high = unit->line_count;
        while (low < high) {
            intptr_t middle = (low + high) / 2;
            if (unit->lines[middle].address <= address) low = middle + 1;
            else high = middle;
        }
        if (low > 0 && unit->lines[low - 1].frame >= 0) return (int)unit->lines[low - 1].frame;
    }
    return -1;
}

/* Returns 0 once the stack is full. */
static int add_frame(uintptr_t address) {
    int frame = frame_at(address);
    if (frame >= 0 && stack.depth < MAX_FRAMES) stack.frames[stack.depth++] = frame;
    return stack.depth < MAX_FRAMES;
}

#ifndef _WIN64
/* Without optimisation each frame starts with the frame before it, and the address just after the call. */
static void add_callers(void **frame) {
    while ((char *)frame < stack_top && add_frame((uintptr_t)frame[1] - 1) && (void **)frame[0] > frame) {
        frame = frame[0];
    }
}

static void walk_stack(void **frame) {
    stack.depth = 0;
    add_callers(frame);
}
#endif
