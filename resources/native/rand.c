/* On macOS, rand() has a stream of its own, which carries over from seed to seed. Elsewhere it is random(). */
static unsigned rand_state = 1;

static int draw_rand(void) {
    if (!APPLE_STREAMS) return draw();
    rand_state = (unsigned)(16807ULL * (rand_state == 0 ? 123459876 : rand_state) % 2147483647);
    return (int)rand_state;
}

static void seed_rand(unsigned seed) {
    if (APPLE_STREAMS) rand_state = seed;
    else seed_stream(seed);
}
