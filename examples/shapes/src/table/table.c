#include "table.h"

#include <stdio.h>

void print_row(const char *label, double value) {
    printf("%-10s %6.2f\n", label, value);
}
