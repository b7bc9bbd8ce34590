import type { Range, TextBuffer } from "../text/buffer.ts";
import type { Span, StyledLine } from "../text/style.ts";
import type { Geometry } from "./canvas.ts";

/** Rows that stand above or below the line. */
export interface Block {
  lines: readonly StyledLine[];
  /** Whether it may take rows that the line needs. */
  isEssential: boolean;
  /** Those with a lower one get their rows first. */
  order: number;
  onClick?(line: number): void;
}

export interface Popup {
  /** It is asked once it is known how much room there is. */
  lines(room: { columns: number; rows: number }): readonly StyledLine[];
  /** The position in the text whose column it starts in. */
  anchor(): number;
}

/** Everything to be shown. Its styles are escape sequences. */
export interface Scene extends Geometry {
  rows: number;
  buffer: TextBuffer;
  prompt: StyledLine;
  /** Stands before each later line of the text. */
  continuation: StyledLine;
  /** The styles for the stretch of the text that turns out to be in view. */
  spansIn?(range: Range): readonly Span[];
  /** What stands at the left of a line, counted from 0. All are as wide as the first. */
  margin?(line: number): StyledLine;
  /** Follows the text, and is no part of it. */
  after?: StyledLine;
  right?: StyledLine;
  /** These stand on both sides of every row of prompt and text. */
  leftEdge?: StyledLine;
  rightEdge?: StyledLine;
  /** Both from the line outwards. */
  above?: Block[];
  below?: Block[];
  popups?: Popup[];
  wrapsWords?: boolean;
  /** Whether the text is given every row that the blocks leave. */
  fillsScreen?: boolean;
  /** As DECSCUSR numbers them. Unset, it is the user's own. */
  cursorShape?: number;
}
