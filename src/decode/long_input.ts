/** The decoder's states that can span many reads: pastes, control strings, and skipping. */
import { ESCAPE } from "../keys/key.ts";
import { type KeySink, reportOverflow } from "./sink.ts";
import { isFinal, isParameter } from "./tables.ts";
import {
  codeAt,
  copyOf,
  INVALID,
  joinBytes,
  lengthAt,
  NO_BYTES,
  textOf,
  wellFormedText,
} from "./utf8.ts";

/** The longest CSI or SS3 sequence, OSC, DCS or APC string, and paste, in UTF-16 units. */
export const SEQUENCE_LIMIT = 1024;
export const STRING_LIMIT = 1 << 20;
export const PASTE_LIMIT = 64 << 20;

/** How a long input ended. */
export interface Terminator {
  /** What follows it, to be decoded as usual. */
  rest: Uint8Array;
  /** Set if what seemed to begin a control string was this character typed with alt. */
  altCharacter?: number;
}

export interface LongInput {
  readonly waitingFor: "key" | "sequence" | "paste";
  /** Takes more input, which does not stop within a character, and says how things ended if they did. */
  take(input: Uint8Array): Terminator | undefined;
  /** Ends without a terminator. */
  abandon(): Terminator;
}

const encoder = new TextEncoder();
/** What follows the introducer, which has more than one spelling. */
const PASTE_START = encoder.encode("200~");
const PASTE_END = encoder.encode("\x1b[201~");

/** Whether the marker is at `start`, or as much of it as fits before the end of the input. */
function isMarkerAt(marker: Uint8Array, input: Uint8Array, start: number): boolean {
  const length = Math.min(marker.length, input.length - start);
  for (let index = 0; index < length; index++) {
    if (input[start + index] !== marker[index]) return false;
  }
  return true;
}

/** Takes where a whole control sequence's parameters begin. */
export function startsPaste(input: Uint8Array, body: number): boolean {
  return isMarkerAt(PASTE_START, input, body);
}

/** Where the end marker starts, or may do. */
function pasteEnd(input: Uint8Array): number {
  let start = input.indexOf(ESCAPE);
  while (start >= 0 && !isMarkerAt(PASTE_END, input, start)) {
    start = input.indexOf(ESCAPE, start + 1);
  }
  return start < 0 ? input.length : start;
}

export class Paste implements LongInput {
  readonly waitingFor = "paste";
  #parts: string[] = [];
  #length = 0;
  /** The last few bytes, if they may be the start of the end marker. */
  #tail = NO_BYTES;

  constructor(private readonly sink: KeySink) {}

  take(chunk: Uint8Array): Terminator | undefined {
    // A reader that spares type-ahead gives a paste byte by byte.
    if (chunk.length === 1 && chunk[0] !== ESCAPE && chunk[0] < 0x80 && this.#tail.length === 0) {
      return void this.#keep(String.fromCharCode(chunk[0]));
    }
    const input = this.#tail.length > 0 ? joinBytes(this.#tail, chunk) : chunk;
    const end = pasteEnd(input);
    const isWhole = end + PASTE_END.length <= input.length;
    this.#tail = isWhole ? NO_BYTES : copyOf(input, end);
    this.#keep(wellFormedText(input.subarray(0, end)));
    if (!isWhole) return undefined;
    this.abandon();
    return { rest: input.subarray(end + PASTE_END.length) };
  }

  abandon(): Terminator {
    if (this.#tail.length > 0) this.#keep(wellFormedText(this.#tail));
    const parts = this.#parts;
    if (this.#length <= PASTE_LIMIT) {
      this.sink.paste?.(parts.length === 1 ? parts[0] : parts.join(""));
    }
    return { rest: NO_BYTES };
  }

  #keep(text: string): void {
    if (this.#length > PASTE_LIMIT) return;
    this.#length += text.length;
    this.#parts.push(text);
    if (this.#length <= PASTE_LIMIT) return;
    this.#parts = [];
    reportOverflow(this.sink, "paste", PASTE_LIMIT);
  }
}

/** How the replies that terminals really send begin, by the character after ESC. */
const REPLY_START: Record<string, RegExp> = { "]": /^\d+;/, P: /^[\d>!=]+[$+|~{]/, _: /^G.*=/ };

const [BELL, BACKSLASH, STRING_TERMINATOR] = [7, 0x5c, 0x9c];

/** Where the first control is that a string cannot hold. */
function stringEnd(input: Uint8Array): number {
  for (let index = 0, length; index < input.length; index += length) {
    const code = codeAt(input, index, length = lengthAt(input, index));
    const isTerminator = code === STRING_TERMINATOR || code === INVALID + STRING_TERMINATOR;
    if (code < 0x20 || code === 0x7f || isTerminator) return index;
  }
  return input.length;
}

/** How many bytes at a string's end terminate it; none if something else has cut it short. */
function terminatorLength(input: Uint8Array, end: number): number {
  if (input[end] === ESCAPE) return input[end + 1] === BACKSLASH ? 2 : 0;
  return input[end] === BELL || input[end] > 0x7f ? lengthAt(input, end) : 0;
}

/**
 * An OSC, DCS or APC string. Its introducer is also what alt-], alt-shift-p and alt-_ send, so
 * one that never ends is read as typing, unless it looks like a reply.
 */
export class ControlString implements LongInput {
  #body = "";
  /** The body as it came, for as long as it may be typing. */
  #typed = NO_BYTES;
  #afterEscape = false;
  #overflowed = false;

  constructor(private readonly sink: KeySink, private readonly introducer: string) {}

  get waitingFor(): "key" | "sequence" {
    return this.#isReply() ? "sequence" : "key";
  }

  take(chunk: Uint8Array): Terminator | undefined {
    const input = this.#afterEscape ? joinBytes(Uint8Array.of(ESCAPE), chunk) : chunk;
    const end = stringEnd(input);
    this.#keep(input.subarray(0, end));
    this.#afterEscape = end === input.length - 1 && input[end] === ESCAPE;
    if (end === input.length || this.#afterEscape) return undefined;
    const next = end + terminatorLength(input, end);
    if (next === end) {
      const ending = this.abandon();
      return {
        ...ending,
        rest: ending.rest.length > 0
          ? joinBytes(ending.rest, input.subarray(end))
          : input.subarray(end),
      };
    }
    const sequence = this.introducer + this.#body + textOf(input, end, next);
    if (!this.#overflowed) this.sink.reply?.(sequence.toWellFormed());
    return { rest: input.subarray(next) };
  }

  abandon(): Terminator {
    const rest = this.#afterEscape ? Uint8Array.of(ESCAPE) : NO_BYTES;
    if (!this.#isReply()) {
      return { rest: joinBytes(this.#typed, rest), altCharacter: this.introducer.charCodeAt(1) };
    }
    if (!this.#overflowed) this.sink.unknown?.((this.introducer + this.#body).toWellFormed());
    return { rest };
  }

  #isReply(): boolean {
    return this.#overflowed || this.introducer.length === 1 ||
      this.#body.length > SEQUENCE_LIMIT ||
      REPLY_START[this.introducer[1]].test(this.#body.slice(0, 32));
  }

  #keep(bytes: Uint8Array): void {
    if (this.#overflowed) return;
    this.#body += textOf(bytes, 0, bytes.length);
    if (this.#body.length <= SEQUENCE_LIMIT) this.#typed = joinBytes(this.#typed, bytes);
    if (this.#body.length <= STRING_LIMIT) return;
    this.#overflowed = true;
    this.#body = "";
    reportOverflow(this.sink, "sequence", STRING_LIMIT);
  }
}

/** The rest of a control sequence that passed its limit. */
export class OverlongSequence implements LongInput {
  readonly waitingFor = "sequence";

  constructor(sink: KeySink) {
    reportOverflow(sink, "sequence", SEQUENCE_LIMIT);
  }

  take(input: Uint8Array): Terminator | undefined {
    const end = input.findIndex((byte) => !isParameter(byte));
    if (end >= 0) return { rest: input.subarray(isFinal(input[end]) ? end + 1 : end) };
  }

  abandon(): Terminator {
    return { rest: NO_BYTES };
  }
}
