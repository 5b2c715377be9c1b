/* ---- The log: records of a kind, a count and that many numbers. Packets of them lie between the printed text ---- */

#define PACKET_WORDS 16000
#define LONGEST_TEXT 500

static int from_engine, to_engine;

static struct {
    char mark[8];
    int length;
    int words[PACKET_WORDS];
} packet;

static solver_stack logged_stack;

static void send_packet(void) {
    memcpy(packet.mark, PACKET_MARK, sizeof packet.mark);
    const char *next = (const char *)&packet, *end = (const char *)&packet.words[packet.length];
    while (next < end) {
        int written = (int)write(to_engine, next, (unsigned)(end - next));
        if (written <= 0) _exit(1);
        next += written;
    }
    packet.length = 0;
}

static void receive(void *target, size_t bytes) {
    for (char *next = target, *end = next + bytes; next < end;) {
        int got = (int)read(from_engine, next, (unsigned)(end - next));
        if (got <= 0) _exit(0);
        next += got;
    }
}

static void flush_output(void) {
    fflush(NULL);
}

static void log_record(int kind, int count, const int *numbers) {
    if (packet.length + 2 + count > PACKET_WORDS) send_packet();
    int *record = &packet.words[packet.length];
    record[0] = kind;
    record[1] = count;
    for (int i = 0; i < count; i++) record[2 + i] = numbers[i];
    packet.length += 2 + count;
}

static void log_pair(int kind, int first, int second) {
    log_record(kind, 2, (int[]){first, second});
}

static void log_text(const char *text) {
    int bytes[LONGEST_TEXT], count = 0;
    for (; count < LONGEST_TEXT && text[count]; count++) bytes[count] = (unsigned char)text[count];
    log_record(LOG_TEXT, count, bytes);
}

/* The records that follow happened at this stack. */
static void log_stack(void) {
    if (memcmp(&stack, &logged_stack, sizeof(int) * (1 + stack.depth)) == 0) return;
    logged_stack = stack;
    log_record(LOG_STACK, stack.depth, stack.frames);
}

/* Logs something that the run goes on from. */
static void warn(int kind, int count, const int *numbers) {
    solver_is_running = 0;
    log_stack();
    log_record(kind, count, numbers);
    solver_is_running = 1;
}

/* Ends a run that did not return, and the solver's process with it. `stack` says where. */
static void stop(int kind, int number) {
    solver_is_running = 0;
    if (request.wants_output) attempt(flush_output);
    log_stack();
    log_record(kind, 1, &number);
    log_record(LOG_END, 0, NULL);
    send_packet();
    _exit(RESTART);
}

static void stop_here(int kind, int number, const char *detail) {
    solver_is_running = 0;
    if (detail) log_text(detail);
    attempt(unwind_stack);
    stop(kind, number);
}
