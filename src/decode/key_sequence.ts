/** Parses `CSI code:shifted:base ; modifiers:event ; third final`, and its shorter forms. */
import { ESCAPE } from "../keys/key.ts";
import {
  functionKey,
  plainCodedKey,
  reportCodedKey,
  reportedText,
  reportKey,
} from "./key_report.ts";
import { rememberKey } from "./known_keys.ts";
import { SEQUENCE_LIMIT } from "./long_input.ts";
import { reportSequence } from "./reports.ts";
import type { KeySink } from "./sink.ts";
import { textOf } from "./utf8.ts";

/**
 * Reports the sequence at `start`, whose parameters begin at `body`, and gives its end. It gives 0 for
 * one that is not whole or not in a key's form. `alt` is for an ESC before it.
 */
export function reportKeySequence(
  sink: KeySink,
  input: Uint8Array,
  start: number,
  body: number,
  alt: number,
  expectsCursorReport: boolean,
): number {
  const limit = Math.min(input.length, body + SEQUENCE_LIMIT);
  let first = 0, shifted = 0, base = 0, field = 0, event = 0, third = 0;
  // Four slots for each parameter, one for each of its parts.
  let slot = 0;
  let value = 0;
  let index = body;
  let final = 0;
  for (; index < limit; index++) {
    const byte = input[index];
    if (byte >= 0x30 && byte <= 0x39) {
      if (value < 0x1000000) value = value * 10 + byte - 0x30;
      continue;
    }
    if (slot === 0) first = value;
    else if (slot === 4) field = value;
    else if (slot === 8) third = value;
    else if (slot === 1) shifted = value;
    else if (slot === 2) base = value;
    else if (slot === 5) event = value;
    value = 0;
    if (byte === 0x3b) slot = (slot | 3) + 1;
    else if (byte === 0x3a) slot += (slot & 3) === 3 ? 0 : 1;
    else {
      final = byte;
      break;
    }
  }
  const next = index + 1;
  if (final === 0x75 || (final === 0x7e && first === 27 && slot === 8)) {
    const isKitty = final === 0x75;
    // These say for themselves whether alt is down, so an ESC before one is a key.
    if (alt) sink.key?.(ESCAPE, 0, 0, false);
    const text = isKitty && third ? reportedText(textOf(input, start, next)) : "";
    const code = isKitty ? first : third;
    // modifyOtherKeys gives the character that shift has already made.
    if (!isKitty && code > 0x20 && code < 0x7f && (code < 0x61 || code > 0x7a)) shifted = code;
    const plain = shifted || base || event || text ? 0 : plainCodedKey(code, field);
    if (plain) rememberKey(input.subarray(body, next), plain);
    if (!reportCodedKey(sink, code, shifted, base, field, event, text)) {
      reportSequence(sink, textOf(input, start, next));
    }
    return next;
  } else if (final < 0x7f && slot < 8) {
    const count = slot > 0 ? 2 : index > body ? 1 : 0;
    const isReport = final === 0x52 && count > 0 &&
      (expectsCursorReport || first !== 1 || field < 2 || field > 16);
    const key = isReport ? 0 : functionKey(final, count, first, field);
    if (key) {
      // A final R may be a cursor report next time.
      if (!event && final !== 0x52) rememberKey(input.subarray(body, next), key);
      reportKey(sink, key | alt, event);
      return next;
    }
  }
  return 0;
}
