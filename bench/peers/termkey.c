/* libtermkey as a library for bench/native_decoders.ts. */
#include <stdint.h>
#include <termkey.h>

/* Decodes reads that end at `ends`, and gives a sum of all that was found. */
uint32_t decode(const char *bytes, const uint32_t *ends, uint32_t count) {
  static TermKey *decoder;
  if (!decoder) {
    decoder = termkey_new_abstract("xterm", TERMKEY_FLAG_UTF8 | TERMKEY_FLAG_NOTERMIOS);
    termkey_set_buffer_size(decoder, 8192);
  }
  uint32_t sum = 0;
  for (uint32_t index = 0, start = 0; index < count; start = ends[index++]) {
    termkey_push_bytes(decoder, bytes + start, ends[index] - start);
    TermKeyKey key;
    while (termkey_getkey(decoder, &key) == TERMKEY_RES_KEY) sum += key.code.codepoint;
  }
  return sum;
}
