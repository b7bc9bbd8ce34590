/* Times libtermkey on the bytes of standard input, and prints its median MB/s. */
#include <stdio.h>
#include <stdlib.h>
#include <termkey.h>
#include <time.h>

enum { READ_BYTES = 4096, ROUNDS = 21, MAX_BYTES = 1 << 24 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(void) {
  static char bytes[MAX_BYTES];
  size_t length = fread(bytes, 1, sizeof bytes, stdin);
  TermKey *decoder = termkey_new_abstract("xterm", TERMKEY_FLAG_UTF8 | TERMKEY_FLAG_NOTERMIOS);
  if (!decoder) return 1;
  termkey_set_buffer_size(decoder, 2 * READ_BYTES);
  double rates[ROUNDS];
  volatile long consumed = 0;
  for (int round = 0; round < ROUNDS; round++) {
    double start = now();
    for (size_t offset = 0; offset < length;) {
      size_t left = length - offset;
      offset += termkey_push_bytes(decoder, bytes + offset, left < READ_BYTES ? left : READ_BYTES);
      TermKeyKey key;
      while (termkey_getkey(decoder, &key) == TERMKEY_RES_KEY) consumed += key.code.codepoint;
    }
    rates[round] = length / (now() - start) / 1e6;
  }
  qsort(rates, ROUNDS, sizeof *rates, ascending);
  printf("%f\n", rates[ROUNDS / 2]);
  return 0;
}
