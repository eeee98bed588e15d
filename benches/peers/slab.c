// Times one product of square matrices by meataxe64, on one thread.
// peers.rs describes the input and the output.

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "field.h"
#include "slab.h"

static FILE *input;

static uint64_t number(void) {
    uint64_t value;
    if (fscanf(input, "%lu", &value) != 1) exit(1);
    return value;
}

int main(void) {
    input = fopen(getenv("PEER_INPUT"), "r");
    const uint64_t order = number(), budget_ms = number();
    number();
    FIELD *field = malloc(FIELDLEN);
    FieldSet(order, field);

    DSPACE space;
    Dfmt *matrices[3];
    uint64_t n = 0;
    for (int k = 0; k < 2; k++) {
        number();
        n = number();
        DSSet(field, n, &space);
        matrices[k] = calloc(SLSize(field, n, n), 1);
        for (uint64_t place = 0; place < n * n; place++)
            DPak(&space, place % n, DPAdv(&space, place / n, matrices[k]), number());
    }
    matrices[2] = malloc(SLSize(field, n, n));

    double best = 1e18, spent = 0;
    do {
        const clock_t start = clock();
        SLMul(field, matrices[0], matrices[1], matrices[2], n, n, n);
        const double nanoseconds = (clock() - start) * 1e9 / CLOCKS_PER_SEC;
        best = nanoseconds < best ? nanoseconds : best;
        spent += nanoseconds;
    } while (spent < budget_ms * 1e6);

    printf("meataxe64\n%.0f\n%lu %lu\n", best, n, n);
    for (uint64_t place = 0; place < n * n; place++) {
        const FELT entry = DUnpak(&space, place % n, DPAdv(&space, place / n, matrices[2]));
        printf("%lu%c", (uint64_t)entry, place % n == n - 1 ? '\n' : ' ');
    }
}
