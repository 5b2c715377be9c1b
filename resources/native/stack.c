/* ---- Where the solver is ---- */

#define MAX_FRAMES 64

/* src/solver/native/assembly.ts adds this table to the solver. Frames are numbered in the order of their lines. */
extern const struct {
    uintptr_t address;
    intptr_t frame;
} mountain_lines[];
extern const intptr_t mountain_lines_count;

/* The solver's own frames, innermost first. */
typedef struct {
    int depth;
    int frames[MAX_FRAMES];
} solver_stack;

static solver_stack stack;

/* Returns -1 for code that is not the solver's. */
static int frame_at(uintptr_t address) {
    intptr_t low = 0, high = mountain_lines_count;
    while (low < high) {
        intptr_t middle = (low + high) / 2;
        if (mountain_lines[middle].address <= address) low = middle + 1;
        else high = middle;
    }
    return low == 0 ? -1 : (int)mountain_lines[low - 1].frame;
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
