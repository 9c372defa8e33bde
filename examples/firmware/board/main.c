#include <stdint.h>

#include "morse.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define CLOCKS REGISTER(0x40021018)
#define PORT_C_MODES REGISTER(0x40011004)
#define PORT_C_SET_RESET REGISTER(0x40011010)

/* The LED is on pin C13, and lights when the pin is low. */
static void light(int is_on, int beats) {
    PORT_C_SET_RESET = 1u << (is_on ? 16 + 13 : 13);
    for (volatile int wait = beats * 100000; wait > 0; wait--) continue;
}

int main(void) {
    CLOCKS |= 1u << 4;
    PORT_C_MODES = (PORT_C_MODES & ~(15u << 20)) | 2u << 20;
    for (;;) morse_send("HELLO ", light);
}
