/** One thing that a word could become. */
export interface Candidate {
  /** What replaces the word. */
  text: string;
  /** What lists and menus show, if not the text. */
  label?: string;
  /** A few words to show beside it. */
  description?: string;
  /** What follows it when it is chosen. The default is a space. */
  suffix?: string;
  /** That of its label in a menu or a list, in the words of a span's. */
  style?: string;
  /** Stands in a panel while it is selected in the menu. A function is called only then, and `signal` aborts when the selection moves on. */
  documentation?:
    | string
    | ((signal: AbortSignal) => string | undefined | Promise<string | undefined>);
  /** For files: decides the colour and the mark that Readline's variables ask for. */
  kind?: "file" | "folder" | "program" | "link" | "linked-folder";
}

/** What a {@link Completer} is asked. */
export interface CompletionRequest {
  /** The whole buffer. */
  text: string;
  /** The cursor, as an index into `text`. */
  cursor: number;
  /** The word before the cursor. It starts after a blank or one of `;&|<>()`; see also `shellWords`. */
  word: string;
  /** Where that word starts. */
  start: number;
  /** Aborts when the answer is no longer wanted. */
  signal: AbortSignal;
}

/** Candidates for something other than the plain word before the cursor. */
export interface Completions {
  /** The candidates. The editor keeps those that match, so they need no filtering. */
  candidates: Iterable<string | Candidate>;
  /** False if the completer has chosen the matches itself, so that all are offered in their order. */
  filter?: boolean;
  /** Where the text to replace starts. */
  start?: number;
  /** Where it ends, if past the cursor. Candidates are still matched with what is before the cursor. */
  end?: number;
  /** What candidates are matched with, if not the text to replace: that text unquoted, say. */
  query?: string;
  /** Turns a candidate, or the part that several share, into text for the line. */
  quote?(text: string, isWhole: boolean): string;
}

/** What a {@link Completer} answers. */
export type CompletionResult =
  | readonly (string | Candidate)[]
  | ReadonlySet<string | Candidate>
  | IterableIterator<string | Candidate>
  | Completions
  | undefined;

/** Gives the candidates at the cursor. It may take its time: typing goes on meanwhile. */
export type Completer = (
  request: CompletionRequest,
) => CompletionResult | Promise<CompletionResult>;
