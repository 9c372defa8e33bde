#include "morse.h"

static const char codes[26][5] = {
    ".-", "-...", "-.-.", "-..",  ".",   "..-.", "--.", "....", "..",   ".---", "-.-",  ".-..", "--",
    "-.", "---",  ".--.", "--.-", ".-.", "...",  "-",   "..-",  "...-", ".--",  "-..-", "-.--", "--..",
};

void morse_send(const char *text, morse_light *light) {
    for (; *text; text++) {
        if (*text < 'A' || *text > 'Z') {
            light(0, 4);
            continue;
        }
        for (const char *sign = codes[*text - 'A']; *sign; sign++) {
            light(1, *sign == '-' ? 3 : 1);
            light(0, sign[1] ? 1 : 3);
        }
    }
}
