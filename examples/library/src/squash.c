#include <squash.h>
#include <string.h>

size_t squash_pack(const uint8_t *in, size_t size, uint8_t *out) {
    size_t written = 0;
    for (size_t at = 0, run; at < size; at += run) {
        run = 1;
        while (at + run < size && run < SQUASH_LONGEST_RUN && in[at + run] == in[at]) run++;
        out[written++] = (uint8_t)run;
        out[written++] = in[at];
    }
    return written;
}

size_t squash_unpack(const uint8_t *in, size_t size, uint8_t *out) {
    size_t written = 0;
    for (size_t at = 0; at + 1 < size; at += 2) {
        memset(out + written, in[at + 1], in[at]);
        written += in[at];
    }
    return written;
}
