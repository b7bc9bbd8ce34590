/** The decoder's states that can span many reads: pastes, control strings, and skipping. */
import { type KeySink, reportOverflow } from "./sink.ts";
import { INVALID } from "./utf8.ts";

/** The longest CSI or SS3 sequence, OSC, DCS or APC string, and paste, in UTF-16 units. */
export const SEQUENCE_LIMIT = 1024;
export const STRING_LIMIT = 1 << 20;
export const PASTE_LIMIT = 64 << 20;

/** How a long input ended. */
export interface Terminator {
  /** What follows it, to be decoded as usual. */
  rest: string;
  /** Set if what seemed to begin a control string was this character typed with alt. */
  altCharacter?: number;
}

export interface LongInput {
  readonly waitingFor: "key" | "sequence" | "paste";
  /** Takes more input, and says how things ended if they did. */
  take(input: string): Terminator | undefined;
  /** Ends without a terminator. */
  abandon(): Terminator;
}

const PASTE_END = "\x1b[201~";

export class Paste implements LongInput {
  readonly waitingFor = "paste";
  #parts: string[] = [];
  #length = 0;
  /** The last few characters, which may be the start of the end marker. */
  #tail = "";

  constructor(private readonly sink: KeySink) {}

  take(chunk: string): Terminator | undefined {
    const input = this.#tail + chunk;
    const end = input.indexOf(PASTE_END);
    if (end >= 0) {
      this.#tail = input.slice(0, end);
      this.abandon();
      return { rest: input.slice(end + PASTE_END.length) };
    }
    const marker = input.indexOf("\x1b", input.length - PASTE_END.length);
    this.#tail = marker < 0 ? "" : input.slice(marker);
    this.#keep(marker < 0 ? input : input.slice(0, marker));
  }

  abandon(): Terminator {
    this.#keep(this.#tail);
    if (this.#length <= PASTE_LIMIT) this.sink.paste?.(this.#parts.join("").toWellFormed());
    return { rest: "" };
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

/**
 * An OSC, DCS or APC string. Its introducer is also what alt-], alt-shift-p and alt-_ send, so
 * one that never ends is read as typing, unless it looks like a reply.
 */
export class ControlString implements LongInput {
  #body = "";
  #afterEscape = false;
  #overflowed = false;

  constructor(private readonly sink: KeySink, private readonly introducer: string) {}

  get waitingFor(): "key" | "sequence" {
    return this.#isReply() ? "sequence" : "key";
  }

  take(chunk: string): Terminator | undefined {
    const input = this.#afterEscape ? `\x1b${chunk}` : chunk;
    this.#afterEscape = false;
    for (let index = 0; index < input.length; index++) {
      const code = input.charCodeAt(index);
      if (code >= 0xd800 && code < 0xdc00) index++;
      if (code >= 0x20 && code !== 0x7f && code !== 0x9c && code !== INVALID + 0x9c) continue;
      this.#keep(input.slice(0, index));
      if (code === 0x1b && index + 1 === input.length) {
        this.#afterEscape = true;
        return;
      }
      const length = input.startsWith("\x1b\\", index) ? 2 : code === 7 || code > 0x7f ? 1 : 0;
      if (length === 0) {
        const ending = this.abandon();
        return { ...ending, rest: ending.rest + input.slice(index) };
      }
      const sequence = this.introducer + this.#body + input.slice(index, index + length);
      if (!this.#overflowed) this.sink.reply?.(sequence.toWellFormed());
      return { rest: input.slice(index + length) };
    }
    this.#keep(input);
  }

  abandon(): Terminator {
    const rest = this.#afterEscape ? "\x1b" : "";
    if (!this.#isReply()) {
      return { rest: this.#body + rest, altCharacter: this.introducer.charCodeAt(1) };
    }
    if (!this.#overflowed) this.sink.unknown?.((this.introducer + this.#body).toWellFormed());
    return { rest };
  }

  #isReply(): boolean {
    return this.#overflowed || this.introducer.length === 1 ||
      this.#body.length > SEQUENCE_LIMIT ||
      REPLY_START[this.introducer[1]].test(this.#body.slice(0, 32));
  }

  #keep(text: string): void {
    if (this.#overflowed) return;
    this.#body += text;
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

  take(input: string): Terminator | undefined {
    const end = input.search(/[^ -?]/);
    if (end >= 0) return { rest: input.slice(/[@-~]/.test(input[end]) ? end + 1 : end) };
  }

  abandon(): Terminator {
    return { rest: "" };
  }
}
