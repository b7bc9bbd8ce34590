/** A text of any size, to be read a part at a time. */
import type { TextBuffer } from "../text/buffer.ts";

/** One replacement in a text. */
export interface TextEdit {
  /** The index where it was made. */
  readonly at: number;
  /** What stood there. */
  readonly removed: string;
  /** What took its place. */
  readonly inserted: string;
}

/** The line's text, without the cost of joining it into one string. Lines are counted from 1. */
export interface Content {
  /** How many UTF-16 units it has. */
  readonly length: number;
  /** How many lines it has. */
  readonly lineCount: number;
  /** Grows with each edit. */
  readonly version: number;
  /** A part of it. */
  slice(start: number, end: number): string;
  /** As a string's. */
  charCodeAt(index: number): number;
  /** Where the line that holds an index starts. */
  lineStart(index: number): number;
  /** Where that line ends, before its newline. */
  lineEnd(index: number): number;
  /** That line's number. */
  lineNumber(index: number): number;
  /** Where the line with that number starts, or else the nearest. */
  startOfLine(number: number): number;
  /** The text as it is now, which later edits leave alone. It shares this one's memory. */
  snapshot(): Pick<Content, "length" | "slice">;
  /** Gives a list to which each edit is added, those of undo too, until `signal` aborts. Take out those that you have seen. */
  record(signal?: AbortSignal): TextEdit[];
}

const BUFFERS = new WeakMap<Content, TextBuffer>();

/** @throws {TypeError} If no line has given it. */
export function bufferOf(content: Content): TextBuffer {
  const buffer = BUFFERS.get(content);
  if (!buffer) throw new TypeError("resume takes the content of an earlier read's line");
  return buffer;
}

export function contentOf(buffer: TextBuffer): Content {
  const within = (index: number) => index > 0 ? Math.min(Math.floor(index), buffer.length) : 0;
  const content: Content = {
    get length() {
      return buffer.length;
    },
    get lineCount() {
      return buffer.lineCount;
    },
    get version() {
      return buffer.version;
    },
    slice: (start, end = buffer.length) => buffer.slice(within(start), within(end)),
    charCodeAt: (index) => buffer.charCodeAt(index),
    lineStart: (index) => buffer.lineStart(within(index)),
    lineEnd: (index) => buffer.lineEnd(within(index)),
    lineNumber: (index) => buffer.lineNumber(within(index)) + 1,
    startOfLine: (number) => buffer.startOfLine(number),
    snapshot: () => buffer.snapshot(),
    record(signal): TextEdit[] {
      const edits: TextEdit[] = [];
      if (!signal?.aborted) buffer.records.add(edits);
      signal?.addEventListener("abort", () => buffer.records.delete(edits));
      return edits;
    },
  };
  BUFFERS.set(content, buffer);
  return content;
}
