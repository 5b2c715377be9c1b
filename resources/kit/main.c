/* Runs one seed, or any seed for -1. The landscape and the path stay, so you can print them afterwards. */
void single_run(int seed) {
    attempt(seed == -1 ? (int)(time(NULL) % INT_MAX) : seed);
}

/* Reads one seed or range, such as 27 or 0-99, and the comma after it. Returns NULL where the text is neither. */
static const char *read_range(const char *text, long long *first, long long *last) {
    char *end;
    if (*text < '0' || *text > '9') return NULL;
    *first = *last = strtoll(text, &end, 10);
    if (end[0] == '-' && end[1] >= '0' && end[1] <= '9') *last = strtoll(end + 1, &end, 10);
    if (*last < *first || *last > INT_MAX) return NULL;
    if (end[0] == ',' && end[1] != '\0') return end + 1;
    return end[0] == '\0' ? end : NULL;
}

/* Returns 0 where the text is not a list of seeds. */
static long long count_seeds(const char *seeds) {
    long long count = 0, first, last;
    while (*seeds != '\0') {
        if ((seeds = read_range(seeds, &first, &last)) == NULL) return 0;
        count += last - first + 1;
    }
    return count;
}

static void evaluate(const char *seeds) {
    long long total = 0, count = count_seeds(seeds), first, last;
    while ((seeds = read_range(seeds, &first, &last)) != NULL) {
        for (long long seed = first; seed <= last; seed++) total += attempt((int)seed);
    }
    printf("Performance results: %0.2f\n", (double)total / (double)count);
}

void performance_eval(void) {
    evaluate(SEEDS);
}

/* ---- The program ---- */

static int explain_arguments(const char *wrong) {
    fprintf(stderr, "\"%s\" is not expected here. You can give:\n%s", wrong,
            "  nothing      to evaluate the assignment's seeds\n"
            "  27           to run one seed, or -1 for any seed\n"
            "  0-999,2500   to evaluate a list of seeds\n"
            "  --path       to print the last run's calls, as row-column\n"
            "  --matrix     to print the last run's landscape\n");
    return 2;
}

int main(int argc, char *argv[]) {
    const char *seeds = NULL;
    int wants_path = 0, wants_matrix = 0;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--path") == 0) wants_path = 1;
        else if (strcmp(argv[i], "--matrix") == 0) wants_matrix = 1;
        else if (seeds == NULL && (strcmp(argv[i], "-1") == 0 || count_seeds(argv[i]) > 0)) seeds = argv[i];
        else return explain_arguments(argv[i]);
    }

    if (seeds == NULL) performance_eval();
    else if (count_seeds(seeds) > 1) evaluate(seeds);
    else single_run(atoi(seeds));

    if (wants_matrix) print_matrix();
    for (int i = 0; wants_path && i < queries_made; i++) printf("%d-%d\n", user_path[i].y, user_path[i].x);
    free_landscape();
    return 0;
}
