#include <stdio.h>

#include "config.h"
#include "primes.h"

#ifdef HAVE_UNISTD_H
#include <unistd.h>
#define IS_TERMINAL isatty(1)
#else
#define IS_TERMINAL 0
#endif

int main(void) {
    for (const int *prime = primes; *prime; prime++) printf("%d%c", *prime, IS_TERMINAL && prime[1] ? ' ' : '\n');
    return 0;
}
