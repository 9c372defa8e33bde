#include "words.h"

int count_words(const char *text) {
    int count = 0;
    for (const char *at = text; *at; at++) count += *at != ' ' && (at == text || at[-1] == ' ');
    return count;
}
