import type { Completer } from "../complete/completer.ts";

/** Gives a whole line that begins with `text`, to be offered after the cursor. */
export type Suggester = (
  text: string,
  signal: AbortSignal,
) => string | undefined | Promise<string | undefined>;

/** What an application tells the editor about its language. */
export interface Features {
  /** Gives the candidates for tab. */
  complete?: Completer;
  /** Offers the rest of the line in gray: from history if true, or from a function. */
  suggest?: boolean | Suggester;
  /** Words that expand, where a command may stand, when a space or enter follows them. */
  abbreviations?: Readonly<Record<string, string>>;
  /** Whether enter submits the text. If not, it starts a new, indented line. */
  isComplete?(text: string): boolean | Promise<boolean>;
  /** Returns a message to refuse the text with, or nothing to accept it. */
  validate?(text: string): string | undefined | Promise<string | undefined>;
}
