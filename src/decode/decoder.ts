import { ALT, ESCAPE, type Key, named, normalize } from "../keys/key.ts";
import {
  modifiersOf,
  plainCodedKey,
  reportCodedKey,
  reportedText,
  reportKey,
} from "./key_report.ts";
import {
  ControlString,
  type LongInput,
  OverlongSequence,
  Paste,
  SEQUENCE_LIMIT,
  type Terminator,
} from "./long_input.ts";
import { reportSequence } from "./reports.ts";
import { SeenSequences } from "./seen_sequences.ts";
import type { KeySink } from "./sink.ts";
import { CONTROL_KEYS, CSI_KEYS, rxvtModifiers, SS3_KEYS, TILDE_KEYS } from "./tables.ts";
import { INVALID, Utf8Reader } from "./utf8.ts";

/** Scanners return the index after what they read, or one of these. */
const UNFINISHED = -1;
const ENTERED_LONG_INPUT = -2;

const CSI = 0x5b;
const SS3 = 0x4f;
const F1 = named("f1");
const KITTY_BEGIN = 57427;

function startsString(code: number): boolean {
  return code === 0x5d || code === 0x50 || code === 0x5f;
}

/** For each UTF-16 unit, how many units the printable character that it starts has, or 0. */
const TEXT_UNITS = new Uint8Array(0x10000)
  .fill(1, 0x20, 0x7f).fill(1, 0xa0).fill(2, 0xd800, 0xdc00).fill(0, 0xdc00, 0xe000);

/** The end of the printable text that starts at `index`. */
function textEnd(input: string, index: number): number {
  const length = input.length;
  for (; index < length; index++) {
    const units = TEXT_UNITS[input.charCodeAt(index)];
    if (units === 1) continue;
    if (units === 0) break;
    index++;
  }
  return index;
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
  readonly #utf8 = new Utf8Reader();
  readonly #seen = new SeenSequences();
  /** The start of a short sequence, scanned again when more arrives. */
  #held = "";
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
    if (this.#utf8.isWaiting) return "sequence";
    if (this.#held === "") return undefined;
    return this.#held.length <= (this.#held[1] === "\x1b" ? 3 : 2) ? "key" : "sequence";
  }

  /** Decodes more bytes. The array may be reused as soon as this returns. */
  push(bytes: Uint8Array): void {
    const startsWhole = !this.#utf8.isWaiting;
    const text = this.#utf8.decode(bytes);
    const isAligned = startsWhole && text.length === bytes.length;
    this.#seen.use(isAligned ? bytes : undefined, this.#held.length);
    this.#feed(text, false);
  }

  /** Declares that nothing more is coming for now, and reports whatever was left open. */
  flush(): void {
    this.#seen.use(undefined);
    this.#feed(this.#utf8.flush(), true);
  }

  #feed(chunk: string, final: boolean): void {
    // Unlike `+`, joining makes a flat string, which is quicker to scan.
    let input = this.#held ? [this.#held, chunk].join("") : chunk;
    this.#held = "";
    while (true) {
      if (this.#long) {
        const ending: Terminator | undefined = this.#long.take(input) ??
          (final ? this.#long.abandon() : undefined);
        if (!ending) return;
        this.#long = undefined;
        this.#seen.use(undefined);
        if (ending.altCharacter) this.#press(normalize(ending.altCharacter | ALT));
        input = ending.rest;
      }
      if (!this.#scan(input, final)) return;
      input = input.slice(this.#longStart);
    }
  }

  /** Reads keys and text. Returns true if it stopped at the start of a long input. */
  #scan(input: string, final: boolean): boolean {
    const sink = this.#sink;
    const seen = this.#seen;
    const length = input.length;
    let index = 0;
    while (index < length) {
      const code = input.charCodeAt(index);
      let next: number;
      if (code === ESCAPE) {
        next = seen.report(sink, index);
        if (next === index) next = this.#escape(input, index, final);
      } else if (code < 0x20 || code === 0x7f) {
        sink.key?.(CONTROL_KEYS[code], 0, 0, false);
        next = index + 1;
      } else if ((next = textEnd(input, index)) > index) {
        sink.text?.(input.substring(index, next));
      } else {
        next = this.#highByte(input, index, final);
      }
      if (next < 0) {
        if (next === UNFINISHED) this.#held = input.slice(index);
        return next === ENTERED_LONG_INPUT;
      }
      index = next;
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
  #highByte(input: string, start: number, final: boolean): number {
    const code = input.charCodeAt(start);
    const shortForm = (code & 0xff) - 0x40;
    if (shortForm === CSI) return this.#controlSequence(input, start, start + 1, 0, final);
    if (shortForm === SS3) return this.#singleShift(input, start, start + 1, 0, final);
    if (startsString(shortForm)) {
      return this.#enter(new ControlString(this.#sink, input[start]), start + 1);
    }
    if (code < INVALID) this.#press(CONTROL_KEYS[code - 0x80] | ALT);
    else if (this.#sink.invalid) this.#sink.invalid(code - INVALID);
    else this.#sink.text?.("\ufffd");
    return start + 1;
  }

  #escape(input: string, start: number, final: boolean): number {
    const code = start + 1 < input.length ? input.codePointAt(start + 1) : undefined;
    const body = start + 2;
    if (code === undefined || (code >= 0x80 && code < 0xa0) || code >> 8 === INVALID >> 8) {
      if (code === undefined && !final) return UNFINISHED;
      this.#press(ESCAPE);
      return start + 1;
    }
    if (code === CSI) return this.#controlSequence(input, start, body, 0, final);
    if (code === SS3) return this.#singleShift(input, start, body, 0, final);
    if (startsString(code)) {
      return this.#enter(new ControlString(this.#sink, input.slice(start, body)), body);
    }
    if (code === ESCAPE) {
      if (body === input.length && !final) return UNFINISHED;
      const third = input.charCodeAt(body);
      if (startsString(third)) {
        this.#press(ESCAPE);
        return start + 1;
      }
      if (third === CSI) return this.#controlSequence(input, start + 1, body + 1, ALT, final);
      if (third === SS3) return this.#singleShift(input, start + 1, body + 1, ALT, final);
    }
    this.#press(normalize((code < 0x80 && CONTROL_KEYS[code] || code) | ALT));
    return code > 0xffff ? body + 1 : body;
  }

  /** A sequence stopped at `end` before its final character. `alt` is for an ESC before it. */
  #cutShort(input: string, start: number, body: number, end: number, alt: number): number {
    if (alt) this.#press(ESCAPE);
    const isAltKey = end === body && body - start === 2;
    if (isAltKey) this.#press(normalize(input.charCodeAt(start + 1) | ALT));
    else this.#sink.unknown?.(input.slice(start, end).toWellFormed());
    return end;
  }

  #singleShift(input: string, start: number, body: number, alt: number, final: boolean): number {
    let field = 0;
    let index = body;
    for (; index < input.length && index < body + 5; index++) {
      const code = input.charCodeAt(index);
      if (code === 0x3b) field = 0;
      else if (code >= 0x30 && code <= 0x39) field = field * 10 + code - 0x30;
      else break;
    }
    if (index === input.length && !final) return UNFINISHED;
    const code = input.charCodeAt(index);
    const key = code < 0x80 ? SS3_KEYS[code] : 0;
    if (key) {
      reportKey(this.#sink, key | modifiersOf(field) | alt, 0);
      return index + 1;
    }
    return this.#cutShort(input, start, body, code >= 0x40 && code < 0x7f ? index + 1 : body, alt);
  }

  /** `CSI code:shifted:base ; modifiers:event ; third final`, and its shorter forms. */
  #controlSequence(input: string, start: number, body: number, alt: number, end: boolean): number {
    const limit = Math.min(input.length, body + SEQUENCE_LIMIT);
    let first = 0, shifted = 0, base = 0, field = 0, event = 0, third = 0;
    // Four slots for each parameter, one for each of its parts.
    let slot = 0;
    let value = 0;
    let index = body;
    let final = 0;
    for (; index < limit; index++) {
      const code = input.charCodeAt(index);
      if (code >= 0x30 && code <= 0x39) {
        if (value < 0x1000000) value = value * 10 + code - 0x30;
        continue;
      }
      if (slot === 0) first = value;
      else if (slot === 4) field = value;
      else if (slot === 1) shifted = value;
      else if (slot === 2) base = value;
      else if (slot === 5) event = value;
      else if (slot === 8) third = value;
      value = 0;
      if (code === 0x3b) slot = (slot | 3) + 1;
      else if (code === 0x3a) slot += (slot & 3) === 3 ? 0 : 1;
      else {
        final = code;
        break;
      }
    }
    const sink = this.#sink;
    const next = index + 1;
    if (final === 0x75 || (final === 0x7e && first === 27 && slot === 8)) {
      const isKitty = final === 0x75;
      // These say for themselves whether alt is down, so an ESC before one is a key.
      if (alt) this.#press(ESCAPE);
      alt = 0;
      const text = isKitty && third ? reportedText(input.slice(start, next)) : "";
      const code = isKitty ? first : third;
      // modifyOtherKeys gives the character that shift has already made.
      if (!isKitty && code > 0x20 && code < 0x7f && (code < 0x61 || code > 0x7a)) shifted = code;
      const plain = shifted || base || event || text ? 0 : plainCodedKey(code, field);
      if (plain) this.#seen.add(start, plain);
      if (reportCodedKey(sink, code, shifted, base, field, event, text)) return next;
    } else if (final < 0x7f && slot < 8) {
      let key = CSI_KEYS[final];
      if (key === 0) {
        key = first < TILDE_KEYS.length ? TILDE_KEYS[first] : 0;
        if (final === 0x7e) key ||= first === KITTY_BEGIN ? CSI_KEYS[0x45] : 0;
        else {key = key && (slot === 0 || final !== 0x24) && rxvtModifiers(final)
            ? key | rxvtModifiers(final)
            : 0;}
      } else if (final === 0x52) {
        const isModified = first === 1 && field >= 2 && field <= 16 && !this.expectsCursorReport;
        if (index > body && !isModified) key = 0;
      } else if (final > 0x60) {
        if (index > body) key = 0;
      } else if (first > 1) {
        // Old xterms send the modifiers as the only parameter.
        if (slot === 0 && first <= 16) field = first;
        else key = 0;
      }
      if (key) {
        key |= modifiersOf(field);
        // A final R may be a cursor report next time, and rxvt's $ is no final to the cache.
        if (!event && final !== 0x52 && final >= 0x40) this.#seen.add(start, key);
        reportKey(sink, key | alt, event);
        return next;
      }
    }
    return this.#otherSequence(input, start, body, alt, end);
  }

  /** Any control sequence that is not a plain key, or not yet whole. */
  #otherSequence(input: string, start: number, body: number, alt: number, final: boolean): number {
    const limit = Math.min(input.length, body + SEQUENCE_LIMIT);
    let index = body;
    while (index < limit && (input.charCodeAt(index) - 0x20) >>> 0 < 0x20) index++;
    if (index - body === SEQUENCE_LIMIT) {
      if (alt) this.#press(ESCAPE);
      return this.#enter(new OverlongSequence(this.#sink), index);
    }
    const code = input.charCodeAt(index);
    // The Linux console's function keys and the oldest mouse reports run past their "final".
    const extra = index > body ? 0 : code === CSI ? 1 : code === 0x4d ? 3 : 0;
    let end = index + 1;
    for (let count = 0; count < extra; count++) end += input.codePointAt(end)! > 0xffff ? 2 : 1;
    if (end > input.length) {
      return final ? this.#cutShort(input, start, body, input.length, alt) : UNFINISHED;
    }
    if (code < 0x40 || code > 0x7e) return this.#cutShort(input, start, body, index, alt);
    if (extra === 1) {
      const number = input.charCodeAt(index + 1) - 0x41;
      if (/[56]/.test(input[index + 1])) {
        if (end === input.length && !final) return UNFINISHED;
        const isPageKey = input[end] === "~";
        if (isPageKey) this.#press(TILDE_KEYS[Number(input[index + 1])] | alt);
        if (isPageKey) return end + 1;
      }
      if (number < 0 || number > 4) return this.#cutShort(input, start, body, index + 1, alt);
      this.#press((F1 + number) | alt);
      return end;
    }
    if (alt) this.#press(ESCAPE);
    if (input.startsWith("200~", body)) return this.#enter(new Paste(this.#sink), end);
    reportSequence(this.#sink, input.slice(start, end));
    return end;
  }
}
