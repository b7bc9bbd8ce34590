import { ALT, ESCAPE, type Key, named, normalize } from "../keys/key.ts";
import { modifiersOf, reportKey } from "./key_report.ts";
import { reportKeySequence } from "./key_sequence.ts";
import { reportKnownKey, reportKnownRun } from "./known_keys.ts";
import {
  ControlString,
  type LongInput,
  OverlongSequence,
  Paste,
  SEQUENCE_LIMIT,
  startsPaste,
  type Terminator,
} from "./long_input.ts";
import { reportSgrMouseRun, startsSgrMouse } from "./mouse.ts";
import { reportSequence } from "./reports.ts";
import type { KeySink } from "./sink.ts";
import { CONTROL_KEYS, isFinal, isParameter, SS3_KEYS, TILDE_KEYS } from "./tables.ts";
import { LONG_READ, LongRead, reportRun } from "./text_runs.ts";
import {
  characterOfCode,
  codeAt,
  copyOf,
  INVALID,
  isHighControl,
  joinBytes,
  lengthAt,
  NO_BYTES,
  soleCharacter,
  textOf,
  unfinishedStart,
} from "./utf8.ts";

/** Scanners return the index after what they read, or one of these. */
const UNFINISHED = -1;
const ENTERED_LONG_INPUT = -2;

const CSI = 0x5b;
const SS3 = 0x4f;
const F1 = named("f1");

function startsString(code: number): boolean {
  return code === 0x5d || code === 0x50 || code === 0x5f;
}

/**
 * Turns a terminal's bytes into keys, text, pastes and replies. It does no I/O and keeps no
 * timers, and finds the same events wherever the input is split.
 *
 * @example
 * ```ts
 * import { KeyDecoder, keyName } from "@keyline/keyline/decode";
 *
 * const decoder = new KeyDecoder({
 *   text: (run) => console.log("text", run),
 *   key: (key) => console.log(keyName(key)),
 * });
 * decoder.push(new TextEncoder().encode("hi\x1b[1;5C\x1b")); // text hi, ctrl-right
 * decoder.flush(); // escape
 * ```
 */
export class KeyDecoder {
  readonly #sink: KeySink;
  /** The start of a character or a short sequence, scanned again when more arrives. */
  #held = NO_BYTES;
  /** Set while what is left open is reported as it stands. */
  #isFlushing = false;
  #long: LongInput | undefined;
  /** Where in the input the body of a long input begins. */
  #longStart = 0;

  /** While true, `CSI 1 ; n R` is a cursor report; otherwise it is f3 with modifiers. */
  expectsCursorReport = false;

  /** Makes a decoder that reports to `sink`. */
  constructor(sink: KeySink) {
    this.#sink = sink;
  }

  /**
   * What the input so far leaves open. `"key"` is a whole key as it stands, such as a lone ESC:
   * call {@link flush} if nothing follows within some 30 ms. The others deserve a longer wait.
   */
  get pending(): "key" | "sequence" | "paste" | undefined {
    if (this.#long) return this.#long.waitingFor;
    const held = this.#held;
    if (held === NO_BYTES) return undefined;
    const longestKey = held[1] === ESCAPE ? 3 : 2;
    return unfinishedStart(held) === held.length && held.length <= longestKey ? "key" : "sequence";
  }

  /** Decodes more bytes. The array may be reused as soon as this returns. */
  push(bytes: Uint8Array): void {
    if (typeof bytes === "string" || bytes.length === undefined) {
      throw new TypeError("KeyDecoder.push takes a Uint8Array; use TextEncoder for a string");
    }
    if (this.#held !== NO_BYTES) bytes = joinBytes(this.#takeHeld(), bytes);
    if (bytes.length === 0) return;
    // Typing gives one character a read.
    const typed = bytes[0] !== ESCAPE && this.#long === undefined ? soleCharacter(bytes) : 0;
    if (typed !== 0) return void this.#sink.text?.(characterOfCode(typed));
    const end = bytes[bytes.length - 1] < 0x80 ? bytes.length : unfinishedStart(bytes);
    if (end === bytes.length) return this.#feed(bytes);
    this.#feed(bytes.subarray(0, end));
    this.#held = joinBytes(this.#held, bytes.subarray(end));
  }

  /** Declares that nothing more is coming for now, and reports whatever was left open. */
  flush(): void {
    this.#isFlushing = true;
    try {
      this.#feed(this.#takeHeld());
    } finally {
      this.#isFlushing = false;
    }
  }

  #takeHeld(): Uint8Array {
    const held = this.#held;
    this.#held = NO_BYTES;
    return held;
  }

  #feed(input: Uint8Array): void {
    if (this.#long !== undefined) return this.#feedLong(input);
    if (this.#scan(input)) this.#feedLong(input.subarray(this.#longStart));
  }

  #feedLong(input: Uint8Array): void {
    for (let long; (long = this.#long); input = input.subarray(this.#longStart)) {
      const ending: Terminator | undefined = long.take(input) ??
        (this.#isFlushing ? long.abandon() : undefined);
      if (!ending) return;
      this.#long = undefined;
      if (ending.altCharacter) this.#press(normalize(ending.altCharacter | ALT));
      input = ending.rest;
      this.#scan(input);
    }
  }

  /** Reads keys and text. Returns true if it stopped at the start of a long input. */
  #scan(input: Uint8Array): boolean {
    const sink = this.#sink;
    const length = input.length;
    const read = length >= LONG_READ ? new LongRead(input) : undefined;
    for (let index = 0, next; index < length; index = next) {
      const byte = input[index];
      if (byte === ESCAPE) {
        next = index + 1 < length && input[index + 1] === CSI
          ? this.#usualSequence(input, index, read)
          : this.#escape(input, index);
      } else if (byte < 0x20 || byte === 0x7f) {
        sink.key?.(CONTROL_KEYS[byte], 0, 0, false);
        next = index + 1;
      } else {
        next = read ? read.reportText(sink, index) : reportRun(sink, input, index, length);
        if (next === index) next = this.#highByte(input, index);
      }
      if (next < 0) {
        if (next === UNFINISHED) this.#held = copyOf(input, index);
        return next === ENTERED_LONG_INPUT;
      }
    }
    return false;
  }

  #press(key: Key): void {
    this.#sink.key?.(key, 0, 0, false);
  }

  #enter(long: LongInput, bodyStart: number): number {
    this.#long = long;
    this.#longStart = bodyStart;
    return ENTERED_LONG_INPUT;
  }

  /** A C1 control, encoded or raw, or an invalid byte. */
  #highByte(input: Uint8Array, start: number): number {
    const next = start + lengthAt(input, start);
    const code = codeAt(input, start, next - start);
    const shortForm = (code & 0xff) - 0x40;
    if (shortForm === CSI) return this.#controlSequence(input, start, next, 0);
    if (shortForm === SS3) return this.#singleShift(input, start, next, 0);
    if (startsString(shortForm)) {
      return this.#enter(new ControlString(this.#sink, textOf(input, start, next)), next);
    }
    if (code < INVALID) this.#press(CONTROL_KEYS[code - 0x80] | ALT);
    else if (this.#sink.invalid) this.#sink.invalid(code - INVALID);
    else this.#sink.text?.("\ufffd");
    return next;
  }

  /** An ESC that does not start a control sequence itself. */
  #escape(input: Uint8Array, start: number): number {
    const second = start + 1;
    if (second === input.length) return this.#isFlushing ? this.#loneEscape(start) : UNFINISHED;
    const body = second + lengthAt(input, second);
    const code = codeAt(input, second, body - second);
    if (isHighControl(code)) return this.#loneEscape(start);
    if (code === SS3) return this.#singleShift(input, start, body, 0);
    if (startsString(code)) {
      return this.#enter(new ControlString(this.#sink, textOf(input, start, body)), body);
    }
    if (code === ESCAPE && body < input.length) {
      const third = input[body];
      if (startsString(third)) return this.#loneEscape(start);
      if (third === CSI) return this.#controlSequence(input, second, body + 1, ALT);
      if (third === SS3) return this.#singleShift(input, second, body + 1, ALT);
    } else if (code === ESCAPE && !this.#isFlushing) return UNFINISHED;
    this.#press(normalize((code < 0x80 && CONTROL_KEYS[code] || code) | ALT));
    return body;
  }

  #loneEscape(start: number): number {
    this.#press(ESCAPE);
    return start + 1;
  }

  /** A sequence stopped at `end` before its final character. `alt` is for an ESC before it. */
  #cutShort(input: Uint8Array, start: number, body: number, end: number, alt: number): number {
    if (alt) this.#press(ESCAPE);
    const isAltKey = end === body && input[start] === ESCAPE;
    if (isAltKey) this.#press(normalize(input[start + 1] | ALT));
    else this.#sink.unknown?.(textOf(input, start, end).toWellFormed());
    return end;
  }

  #singleShift(input: Uint8Array, start: number, body: number, alt: number): number {
    let field = 0;
    let index = body;
    for (; index < input.length && index < body + 5; index++) {
      const byte = input[index];
      if (byte === 0x3b) field = 0;
      else if (byte >= 0x30 && byte <= 0x39) field = field * 10 + byte - 0x30;
      else break;
    }
    if (index === input.length && !this.#isFlushing) return UNFINISHED;
    const final = index < input.length ? input[index] : 0;
    const key = final < 0x80 ? SS3_KEYS[final] : 0;
    if (!key) return this.#cutShort(input, start, body, isFinal(final) ? index + 1 : body, alt);
    reportKey(this.#sink, key | modifiersOf(field) | alt, 0);
    return index + 1;
  }

  /** A control sequence that starts with `ESC [`, as nearly all do. */
  #usualSequence(input: Uint8Array, start: number, read: LongRead | undefined): number {
    let end;
    if (startsSgrMouse(input, start)) end = reportSgrMouseRun(this.#sink, input, start);
    else if (read) end = reportKnownRun(this.#sink, read.words, start);
    else end = reportKnownKey(this.#sink, input, start);
    return end > start ? end : this.#controlSequence(input, start, start + 2, 0);
  }

  #controlSequence(input: Uint8Array, start: number, body: number, alt: number): number {
    return reportKeySequence(this.#sink, input, start, body, alt, this.expectsCursorReport) ||
      this.#otherSequence(input, start, body, alt);
  }

  /** Any control sequence that is not a plain key, or not yet whole. */
  #otherSequence(input: Uint8Array, start: number, body: number, alt: number): number {
    const limit = Math.min(input.length, body + SEQUENCE_LIMIT);
    let index = body;
    while (index < limit && isParameter(input[index])) index++;
    if (index - body === SEQUENCE_LIMIT) {
      if (alt) this.#press(ESCAPE);
      return this.#enter(new OverlongSequence(this.#sink), index);
    }
    const final = index < input.length ? input[index] : 0;
    // The Linux console's function keys and the oldest mouse reports run past their "final".
    const extra = index > body ? 0 : final === CSI ? 1 : final === 0x4d ? 3 : 0;
    let end = index + 1;
    for (let count = 0; count < extra; count++) {
      end += end < input.length ? lengthAt(input, end) : 1;
    }
    if (end > input.length) {
      return this.#isFlushing ? this.#cutShort(input, start, body, input.length, alt) : UNFINISHED;
    }
    if (!isFinal(final)) return this.#cutShort(input, start, body, index, alt);
    if (extra === 1) return this.#consoleKey(input, start, body, alt);
    if (alt) this.#press(ESCAPE);
    if (startsPaste(input, body)) return this.#enter(new Paste(this.#sink), end);
    reportSequence(this.#sink, textOf(input, start, end));
    return end;
  }

  /** `CSI [ A` to `CSI [ E` from the Linux console, and `CSI [ 5 ~` and `CSI [ 6 ~` from PuTTY. */
  #consoleKey(input: Uint8Array, start: number, body: number, alt: number): number {
    const [byte, end] = [input[body + 1], body + 2];
    if (byte === 0x35 || byte === 0x36) {
      if (end === input.length && !this.#isFlushing) return UNFINISHED;
      if (input[end] === 0x7e) {
        this.#press(TILDE_KEYS[byte - 0x30] | alt);
        return end + 1;
      }
    }
    if (byte < 0x41 || byte > 0x45) return this.#cutShort(input, start, body, body + 1, alt);
    this.#press((F1 + byte - 0x41) | alt);
    return end;
  }
}
