#ifndef MORSE_H
#define MORSE_H

/* Holds the light on or off for a number of beats. */
typedef void morse_light(int is_on, int beats);

/* Sends capital letters. Anything else is a gap between words. */
void morse_send(const char *text, morse_light *light);

#endif
