/* qsort and bsearch, which call back into the solver. */
#include <stdlib.h>

#include "shadow.h"

typedef int (*comparison)(const void *, const void *);

/* The solver's own, for the innermost call that is under way. */
static comparison current;

static int compare_items(const void *a, const void *b) {
    comparison compare = current;
    __msan_param_tls[0] = __msan_param_tls[1] = __msan_retval_tls[0] = 0;
    int order = compare(a, b);
    current = compare;
    if ((uint32_t)__msan_retval_tls[0]) report_unset(__msan_retval_origin_tls, "qsort");
    __msan_retval_tls[0] = 0;
    return order;
}

static int compare_through_pointers(const void *a, const void *b) {
    return compare_items(*(void *const *)a, *(void *const *)b);
}

static size_t usable_count(const void *items, size_t count, size_t size, unsigned access, const char *via) {
    return size ? __checked_range((uintptr_t)items, count * size, (uintptr_t)items, access, via) / size : 0;
}

/* Sorts pointers to the items, so that each item can then move together with its shadow. */
void __checked_qsort(char *items, size_t count, size_t size, comparison compare) {
    count = usable_count(items, count, size, WRITE, "qsort");
    char **order = malloc(count * sizeof *order), *sorted = malloc(count * size);
    for (size_t i = 0; i < count; i++) order[i] = items + i * size;
    current = compare;
    qsort(order, count, sizeof *order, compare_through_pointers);
    for (size_t i = 0; i < count; i++) __msan_memmove(sorted + i * size, order[i], size);
    __msan_memmove(items, sorted, count * size);
    free(order);
    free(sorted);
}

void *__checked_bsearch(const void *key, const void *items, size_t count, size_t size, comparison compare) {
    current = compare;
    return bsearch(key, items, usable_count(items, count, size, 0, "bsearch"), size, compare_items);
}
