import type { Range } from "../text/buffer.ts";
import type { StyledLine } from "../text/style.ts";

/** The little that widgets may ask of the screen. */
export interface ScreenControl {
  readonly columns: number;
  readonly rows: number;
  /** Whether something else has the terminal, or is about to. */
  readonly isLent: boolean;
  /** Writes lines above the prompt. */
  print(lines: StyledLine[]): void;
  /** Rings or flashes, by default as `bell-style` says. */
  bell(style?: string): void;
  clear(scrollback: boolean): void;
  /** Leaves the line on the screen with a mark after it, and starts again below. */
  keepLine(mark: string): void;
  /** What a child could write, from the start of a row, to leave the prompt and the line there. */
  lineAsOutput(): string;
  /** Asks for the prompts again and draws everything afresh. */
  repaint(): void;
  /** Draws soon, after a change that no key caused. */
  refresh(): void;
  /** The same, and asks for the prompts and the colours again. */
  reconsider(): void;
  /** Runs `work` with the terminal as a child program expects to find it. */
  lend<T>(work: () => Promise<T>): Promise<T>;
  suspend(): Promise<void>;
  /** Stops the process once the terminal has been given back, or says why it cannot. */
  suspendAfterLine(): void;
  /** Sends a control sequence that draws nothing. */
  send(sequence: string): void;
  /** Asks the terminal, and gives the reply that begins with `start` if one comes soon. */
  query(sequence: string, start: string): Promise<string | undefined>;
  /** Holds back drawing, or discards what the application prints, until it is set to flow. */
  output: "flowing" | "held" | "discarded";
  /** The position shown straight above or below `position`, if the line has such a row. */
  rowStep(position: number, rows: number, column?: number): number | undefined;
  /** The column that `position` is shown in, as `rowStep` counts it. */
  columnAt(position: number): number | undefined;
  /** The position that is shown at a place on the screen, or the nearest one on or above that row; or what a region does for a click there. */
  placeAt(point: { row: number; column: number }): Promise<number | (() => void) | undefined>;
  /** Moves the view of a tall text by some rows, as far as that keeps the cursor in it. */
  scroll(rows: number): void;
  /** Moves that view until the cursor is a fraction of the way down it. */
  showCursorAt(fraction: number): void;
  /** The text that was in view when the screen was last drawn. */
  readonly shown: Range;
  /** The text that is shown on the same row as `position`. */
  rowAround(position: number): Range;
}
