/** The line as applications and plugins see it. */
import type { Candidate } from "../complete/completer.ts";
import type { StyledLine } from "../text/style.ts";
import type { Content } from "./content.ts";

/** A stretch of the text. */
export interface TextRange {
  /** The index of its first character. */
  start: number;
  /** The index after its last character. */
  end: number;
}

/** The line that is being read. Positions are indexes into `text`. */
export interface LiveLine {
  /** The whole buffer. A paste that shows as a label is one private character in it. */
  readonly text: string;
  /** The same, for a text that may be long. */
  readonly content: Content;
  /** The cursor. A value that is set moves on to the next grapheme boundary. */
  cursor: number;
  /** What is selected. Setting it moves the cursor to its `end`, and typing then replaces it. */
  selection: TextRange | undefined;
  /** The name of the mode that gets keys first. In a widget, that of the mode that got its key. */
  readonly mode: string;
  /** The pattern of the last search in the text. Setting it gives vi's `n` another. */
  lastSearch: string;
  /** Where vi's mark of that name is, or without a name Emacs's mark, if that is set. */
  mark(name?: string): number | undefined;
  /** The keys that would now run a widget, named with any parameters, as `ctrl-x,u` runs `undo`. The user's own come first. */
  keysOf(widget: string): string[];
  /** Inserts at the cursor. */
  insert(text: string): void;
  /** Replaces a range, by default everything, and leaves the cursor after the new text. */
  replace(text: string, start?: number, end?: number): void;
  /** Shows a message under the line until the next key: text, which may hold colours, or lines of pieces. */
  message(text: string | readonly StyledLine[]): void;
  /** Shows plain text as an error, and gives false for a widget to return. */
  fail(reason: string): false;
  /** Runs `work`, which may start a child, with the terminal as that expects to find it. */
  withTerminal<T>(work: () => Promise<T>): Promise<T>;
  /** Runs a widget, such as `"accept-line"`, and tells whether it succeeded. */
  run(widget: string, ...parameters: string[]): boolean | Promise<boolean>;
  /** Enters a plugin's mode, or one whose keys were bound with the `keymap` option of `bind`. */
  pushMode(keymap: string): void;
  /** Goes back to the mode from before `pushMode`. */
  popMode(): void;
  /** Has prompts, regions and colours asked for again. It does nothing once the line has ended. */
  refresh(): void;
  /** The same, and draws all of it anew, as is needed when something else has written on the screen. */
  repaint(): void;
}

/** The line as an application's widget sees it. */
export interface Line extends LiveLine {
  /** The numeric argument, or 1. */
  readonly count: number;
  /** The keys that invoked the widget, such as `ctrl-x,u`. */
  readonly keys: string;
  /** What those keys would type, or the text of a paste. */
  readonly typed: string;
  /** Those keys as a terminal sends them. */
  readonly bytes: string;
  /** Aborts if the user gives up on an async widget with ctrl-c, or the line ends. */
  readonly signal: AbortSignal;
  /**
   * Runs what would have run without this widget: the one that it replaced, or else the binding
   * beneath the key's own. Tells whether that succeeded.
   */
  next(): boolean | Promise<boolean>;
  /** Waits for the next key, and gives its name. */
  readKey(): Promise<string>;
  /** Opens a field under the line, with `text` in it, and returns. If enter closes it, `answer` runs with what it holds. In a text area, tab asks `complete` what all of its text could become. */
  ask(
    label: string,
    answer: WidgetFunction,
    text?: string,
    complete?: (text: string) => readonly string[],
  ): void;
  /** Asks the completers, and gives the candidates that fit the word at the cursor. */
  completions(): Promise<Candidate[]>;
  /** Submits the line as it is. Only `validate` can refuse it. */
  submit(): boolean | Promise<boolean>;
}

/** An application's widget. Returning false says that it failed; throwing takes back its edits. */
export type WidgetFunction = (
  line: Line,
  ...parameters: string[]
) => boolean | void | Promise<boolean | void>;
