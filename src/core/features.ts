import type { Completer } from "../complete/completer.ts";

/** Gives a whole line that begins with `text`, to be offered after the cursor. */
export type Suggester = (
  text: string,
  signal: AbortSignal,
) => string | undefined | Promise<string | undefined>;

/** How the menu of candidates looks. */
export interface MenuOptions {
  /** Whether it is a list at the word, as in an IDE, and not columns under the line. Tab then opens it at once. */
  atCursor?: boolean;
  /** How many rows of candidates it shows at most; 10 unless given. */
  rows?: number;
}

/** What an application tells the editor about its language. */
export interface Features {
  /** Gives the candidates for tab. */
  complete?: Completer;
  /** Whether to show the candidates while a word is typed. None goes into the line until it is chosen. */
  completeWhileTyping?: boolean;
  /** Characters, such as `" ."`, after which the candidates are shown with nothing of the word typed. */
  completeAfter?: string;
  /** How the menu of candidates looks. */
  menu?: MenuOptions;
  /** Whether the word that a completer is given follows a shell's quotes. Otherwise a blank ends it. */
  shellWords?: boolean;
  /** The characters that begin a quotation, whose brackets match none outside it. */
  quotes?: string;
  /** Offers the rest of the line in gray: from history if true, or from a function. */
  suggest?: boolean | Suggester;
  /** Words that expand, where a command may stand, when a space or enter follows them. */
  abbreviations?: Readonly<Record<string, string>>;
  /** Whether enter submits the text. If not, it starts a new, indented line. */
  isComplete?(text: string): boolean | Promise<boolean>;
  /**
   * Returns a message to refuse the text with, or nothing to accept it. The editor always gives one
   * `signal`, which aborts on ctrl-c. Other callers may leave it out.
   */
  validate?(
    text: string,
    ...signal: AbortSignal[]
  ): string | undefined | Promise<string | undefined>;
  /**
   * Sees each paste. It may return other text to insert, or a `label` to show in the paste's place.
   * A label moves and deletes as one character, and is replaced by its text when the line is read.
   */
  onPaste?(text: string): string | { label: string; text?: string } | undefined | void;
}
