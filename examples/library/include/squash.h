#ifndef SQUASH_H
#define SQUASH_H

#include <stddef.h>
#include <stdint.h>

#include "squash_config.h"

/* The longest run that one pair can hold. */
#define SQUASH_LONGEST_RUN 255

/* Writes `in` as pairs of a count and a byte, and returns their size. `out` needs room for 2 * size bytes. */
SQUASH_API size_t squash_pack(const uint8_t *in, size_t size, uint8_t *out);

/* Undoes squash_pack, and returns the size. `out` needs room for SQUASH_LONGEST_RUN bytes for each pair. */
SQUASH_API size_t squash_unpack(const uint8_t *in, size_t size, uint8_t *out);

#endif
