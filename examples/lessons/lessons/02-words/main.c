#include <stdio.h>

#include "words.h"

int main(void) {
    printf("%d words\n", count_words("one folder, one program"));
    return 0;
}
