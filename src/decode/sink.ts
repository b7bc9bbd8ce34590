import type { Key } from "../keys/key.ts";

/** A mouse report. Columns and rows count from 1. */
export interface MouseReport {
  /** What happened. */
  action: "press" | "release" | "move";
  /** 0 to 2 are left, middle and right; 3 is none; 4 to 7 are the wheel; 8 and up are extra. */
  button: number;
  /** The column under the pointer. */
  column: number;
  /** The row under the pointer. */
  row: number;
  /** Shift 1, alt 2, ctrl 4. */
  modifiers: number;
}

/** Receives what a `KeyDecoder` finds. Every handler is optional. */
export interface KeySink {
  /** Printable input. Where one run ends and the next begins depends on the reads. */
  text?(run: string): void;
  /**
   * Any other key, pressed or repeating. `shifted` is the same press with shift folded into the
   * character, and `base` the same press on a US layout; each is 0 unless the terminal says.
   */
  key?(key: Key, shifted: Key, base: Key, repeat: boolean): void;
  /** A key was let go. Terminals report this only when asked to. */
  release?(key: Key): void;
  /** A modifier key was pressed on its own. Terminals report this only when asked to. */
  modifier?(key: Key): void;
  /** A whole bracketed paste, unchanged. */
  paste?(text: string): void;
  /** The window gained or lost focus. Without this handler the sequence goes to `reply`. */
  focus?(focused: boolean): void;
  /** A mouse report. Without this handler the sequence goes to `reply`. */
  mouse?(report: MouseReport): void;
  /** The terminal's answer to a query (CSI, OSC, DCS or APC), as it arrived. */
  reply?(sequence: string): void;
  /** An escape sequence that means nothing known, or one that was cut short. */
  unknown?(sequence: string): void;
  /** A byte that is not UTF-8. Without this handler U+FFFD goes to `text`. */
  invalid?(byte: number): void;
  /**
   * A sequence or paste passed `limit` characters and is dropped up to its end. Without this
   * handler a description goes to `unknown`.
   */
  overflow?(kind: "sequence" | "paste", limit: number): void;
}

/** Tells the sink that something was too long to keep. */
export function reportOverflow(sink: KeySink, kind: "sequence" | "paste", limit: number): void {
  if (sink.overflow) sink.overflow(kind, limit);
  else sink.unknown?.(`${kind} of more than ${limit} characters dropped`);
}
