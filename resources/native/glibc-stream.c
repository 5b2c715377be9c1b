/* ---- Random numbers: the random() of Linux or macOS, on every system ---- */

#define STREAM_WORDS 31
#define STREAM_LAG 3

/* The words, and after them the index of the word that the next draw changes. */
static unsigned stream[STREAM_WORDS + 1];

static int draw(void) {
    unsigned front = stream[STREAM_WORDS];
    stream[front] += stream[(front + STREAM_WORDS - STREAM_LAG) % STREAM_WORDS];
    stream[STREAM_WORDS] = (front + 1) % STREAM_WORDS;
    return (int)(stream[front] >> 1);
}

static void seed_stream(unsigned seed) {
    long long word = seed == 0 && !APPLE_STREAMS ? 1 : (int)seed;
    for (int i = 0; i < STREAM_WORDS; i++) {
        stream[i] = (unsigned)word;
        if (word == 0 && APPLE_STREAMS) word = 123459876;
        word = 16807 * word % 2147483647;
        if (word < 0) word += 2147483647;
    }
    stream[STREAM_WORDS] = STREAM_LAG;
    for (int i = 0; i < 310; i++) draw();
}
