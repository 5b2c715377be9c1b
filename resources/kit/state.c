/* ---- The landscape and the run. These are for debugging: a solver that uses them loses marks ---- */

float *matrix; /* The height of row y, column x is matrix[y * landscape_width + x]. */
int landscape_width, landscape_height;
path_point landscape_peak;
int queries_made;                              /* The calls made so far. */
path_point user_path[MAX_SIDE * MAX_SIDE + 1]; /* The cell that each of those calls asked about. */

void free_landscape(void) {
    free(matrix);
    matrix = NULL;
}

static void allocate_landscape(void) {
    free_landscape();
    matrix = malloc(sizeof(float) * landscape_width * landscape_height);
    if (matrix == NULL) {
        fputs("There is not enough memory for the landscape.\n", stderr);
        exit(EXIT_FAILURE);
    }
}

static void print_heights(const float *heights, int rows, int columns) {
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) printf("%0.2f ", *heights++);
        putchar('\n');
    }
}

void print_matrix(void) {
    if (matrix != NULL) print_heights(matrix, landscape_height, landscape_width);
}

void print_view(float view[VIEW_SIZE][VIEW_SIZE]) {
    print_heights((const float *)view, VIEW_SIZE, VIEW_SIZE);
    putchar('\n');
}

/* These replace the C library's, so a solver gets the same random numbers on every system. */
int rand(void) { return draw_rand(); }
long random(void) { return draw(); }
void srand(unsigned seed) { seed_rand(seed); }
void srandom(unsigned seed) { seed_stream(seed); }
