/** The line as applications and plugins see it. */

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
  /** The cursor. A value that is set moves on to the next grapheme boundary. */
  cursor: number;
  /** What is selected. Setting it moves the cursor to its `end`, and typing then replaces it. */
  selection: TextRange | undefined;
  /** The name of the mode that gets keys first. In a widget, that of the mode that got its key. */
  readonly mode: string;
  /** Inserts at the cursor. */
  insert(text: string): void;
  /** Replaces a range, by default everything, and leaves the cursor after the new text. */
  replace(text: string, start?: number, end?: number): void;
  /** Shows a message under the line until the next key. */
  message(text: string): void;
  /** Runs `work`, which may start a child, with the terminal as that expects to find it. */
  withTerminal<T>(work: () => Promise<T>): Promise<T>;
  /** Runs a widget, such as `"accept-line"`, and tells whether it succeeded. */
  run(widget: string): boolean | Promise<boolean>;
  /** Enters a plugin's mode, or one whose keys were bound with the `keymap` option of `bind`. */
  pushMode(keymap: string): void;
  /** Goes back to the mode from before `pushMode`. */
  popMode(): void;
  /** Has prompts, regions and colours asked for again. It does nothing once the line has ended. */
  refresh(): void;
}

/** The line as an application's widget sees it. */
export interface Line extends LiveLine {
  /** The numeric argument, or 1. */
  readonly count: number;
  /** The keys that invoked the widget, such as `ctrl-x,u`. */
  readonly keys: string;
  /** What those keys would type, or the text of a paste. */
  readonly typed: string;
  /** Aborts if the user gives up on an async widget with ctrl-c, or the line ends. */
  readonly signal: AbortSignal;
  /**
   * Runs what would have run without this widget: the one that it replaced, or else the binding
   * beneath the key's own. Tells whether that succeeded.
   */
  next(): boolean | Promise<boolean>;
  /** Waits for the next key, and gives its name. */
  readKey(): Promise<string>;
}

/** An application's widget. Returning false says that it failed; throwing takes back its edits. */
export type WidgetFunction = (
  line: Line,
  ...parameters: string[]
) => boolean | void | Promise<boolean | void>;
