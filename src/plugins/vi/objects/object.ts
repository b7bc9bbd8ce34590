import type { Range, TextBuffer } from "../../../text/buffer.ts";

export interface Found extends Range {
  /** Set if the end is the start of a line, which can make the object whole lines. */
  isExclusive?: boolean;
  isLines?: boolean;
  /** Set if a selection's cursor goes to the start. */
  isBackward?: boolean;
  /** Set if the object failed on the way: a selection gets this far, but an operator is cancelled. */
  fellShort?: boolean;
}

/** A visual selection of lines, or of more than one character. */
export interface Selected extends Range {
  /** Whether the cursor is at its start. */
  isBackward: boolean;
  isLines: boolean;
}

/** An object extends the selection, if it is given one. */
export type TextObject = (
  buffer: TextBuffer,
  count: number,
  isOuter: boolean,
  selected?: Selected,
) => Found | undefined;
