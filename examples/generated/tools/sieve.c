#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    int limit = argc > 1 ? atoi(argv[1]) : 0;
    char *is_multiple = calloc(limit + 1, 1);
    printf("static const int primes[] = {");
    for (int number = 2; number < limit; number++) {
        if (is_multiple[number]) continue;
        printf("%d, ", number);
        for (int multiple = number; multiple < limit; multiple += number) is_multiple[multiple] = 1;
    }
    printf("0};\n");
    free(is_multiple);
    return 0;
}
