/* ---- The program ---- */

int main(int argc, char *argv[]) {
    if (argc != 3) {
        fputs("Give a seed and its landscape file.\n", stderr);
        return 2;
    }
    /* What the solver prints must show at once, before the debugger next stops it. */
    setvbuf(stdout, NULL, _IONBF, 0);
    landscape_file = argv[2];
    attempt(atoi(argv[1]));
    return 0;
}
