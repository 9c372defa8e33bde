#include <stdio.h>
#include <string.h>

#include "morse.h"

static char seen[64];

static void record(int is_on, int beats) {
    while (beats--) strcat(seen, is_on ? "#" : "_");
}

int main(void) {
    morse_send("A E", record);
    puts(seen);
    return strcmp(seen, "#_###_______#___") != 0;
}
