#include <squash.h>
#include <string.h>

int main(void) {
    uint8_t text[300], packed[2 * sizeof text], again[sizeof text];
    memset(text, 'a', sizeof text);
    text[sizeof text - 1] = 'b';
    size_t size = squash_pack(text, sizeof text, packed);
    if (size != 6 || squash_unpack(packed, size, again) != sizeof text) return 1;
    return memcmp(text, again, sizeof text) != 0;
}
