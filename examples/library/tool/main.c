#include <squash.h>
#include <stdio.h>
#include <string.h>

enum { BLOCK = 512 };

int main(int argc, char **argv) {
    if (argc > 1) {
        int is_version = strcmp(argv[1], "--version") == 0;
        fprintf(is_version ? stdout : stderr, "%s\n", is_version ? "squash " SQUASH_VERSION : "usage: squash < IN > OUT");
        return is_version ? 0 : 2;
    }
    const char *slash = strrchr(argv[0], '/');
    int unpacks = strncmp(slash ? slash + 1 : argv[0], "un", 2) == 0;
    uint8_t in[BLOCK], out[BLOCK / 2 * SQUASH_LONGEST_RUN];
    for (size_t size; (size = fread(in, 1, sizeof in, stdin)) > 0;) {
        size_t written = unpacks ? squash_unpack(in, size, out) : squash_pack(in, size, out);
        if (fwrite(out, 1, written, stdout) != written) return 1;
    }
    return ferror(stdin) || fflush(stdout) != 0;
}
