/* ---- Reading a landscape that was made beforehand ---- */

static const char *landscape_file;

/* The file holds the width, the height, the peak, the random stream and the heights. */
static void make_landscape(int seed) {
    FILE *file = fopen(landscape_file, "rb");
    int size[2];
    int is_whole = file != NULL && fread(size, sizeof size, 1, file) == 1 &&
                   fread(&landscape_peak, sizeof landscape_peak, 1, file) == 1 &&
                   fread(stream, sizeof stream, 1, file) == 1;
    if (is_whole) {
        landscape_width = size[0];
        landscape_height = size[1];
        allocate_landscape();
        is_whole = fread(matrix, sizeof(float) * size[0] * size[1], 1, file) == 1;
    }
    if (!is_whole) {
        fprintf(stderr, "The landscape of seed %d could not be read from %s.\n", seed, landscape_file);
        exit(EXIT_FAILURE);
    }
    fclose(file);
}
