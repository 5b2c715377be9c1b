/* ---- Random numbers: the same stream as Windows's C library, on every system ---- */

static unsigned stream[1];

static int draw(void) {
    stream[0] = stream[0] * 214013u + 2531011u;
    return (int)(stream[0] >> 16 & 0x7fff);
}

static void seed_stream(unsigned seed) {
    stream[0] = seed;
}
