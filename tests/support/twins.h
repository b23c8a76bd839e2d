/* Runs one generated program, with its signals, on CPUs that must agree: without a cache, with
 * one and translated, in long slices and in short, and with a probe on the pins. The property test
 * and the fuzzer both use it. */
#ifndef TESTS_SUPPORT_TWINS_H
#define TESTS_SUPPORT_TWINS_H

#include <stddef.h>
#include <stdint.h>

/* The bytes decide the program, the memory map and the signals. Returns NULL if the CPUs agree, or
 * else what differs. Adds the instructions that one CPU ran to `instructions`. */
const char *twins_compare(const uint8_t *script, size_t size, uint64_t *instructions);

#endif
