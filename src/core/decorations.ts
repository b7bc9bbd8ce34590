import type { Range, TextBuffer } from "../text/buffer.ts";
import type { StyledLine } from "../text/style.ts";
import { styledLines } from "../text/styled_text.ts";

/** What widgets want shown besides the line. The editor draws it after each batch of keys. */
export class Decorations {
  /** Shown under the line until the next key. */
  message: StyledLine[] | undefined;
  /** Takes the place of the prompt's last line, during a search or a count. */
  prompt: string | undefined;
  /** A second input under the line. While it is open, editing widgets act on it. */
  field: { label: string; buffer: TextBuffer } | undefined;
  /** Rows under the line and the field, such as a menu. */
  panel: (() => StyledLine[]) | undefined;
  /** A search match or fresh paste, marked until the next key. */
  match: Range | undefined;
  /** Where the suffix of a completion ends, and in which version of the line. */
  suffix: { version: number; end: number } | undefined;
  selection: (() => Range[]) | undefined;
  /** A lasting remark under the line, such as that a macro is being recorded. */
  note: string | undefined;

  /** Set while the application's check of the line takes its time. */
  isWaiting = false;
  /** The last message of the application's. Unlike ours, it cannot give a password away. */
  applicationMessage: StyledLine[] | undefined;

  tell(text: string, style = ""): void {
    this.message = this.applicationMessage = styledLines(text, style);
  }

  say(text: string, style = ""): void {
    this.message = text.split("\n").map((line) => [[line, style]]);
  }
}

/** The little that widgets may ask of the screen. */
export interface ScreenControl {
  readonly columns: number;
  readonly rows: number;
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
  /** Runs `work` with the terminal as a child program expects to find it. */
  lend<T>(work: () => Promise<T>): Promise<T>;
  suspend(): Promise<void>;
  /** Sends a control sequence that draws nothing. */
  send(sequence: string): void;
  /** Asks the terminal, and gives the reply that begins with `start` if one comes soon. */
  query(sequence: string, start: string): Promise<string | undefined>;
  /** Holds back drawing, or discards what the application prints, until it is set to flow. */
  output: "flowing" | "held" | "discarded";
  /** The position shown straight above or below `position`, if the line has such a row. */
  rowStep(position: number, rows: number): number | undefined;
  /** The position that is shown at a place on the screen, or the nearest one on or above that row. */
  positionAt(point: { row: number; column: number }): Promise<number | undefined>;
  /** Moves the view of a tall text by some rows, as far as that keeps the cursor in it. */
  scroll(rows: number): void;
  /** Moves that view until the cursor is a fraction of the way down it. */
  showCursorAt(fraction: number): void;
  /** The text that was in view when the screen was last drawn. */
  readonly shown: Range;
  /** The text that is shown on the same row as `position`. */
  rowAround(position: number): Range;
}
