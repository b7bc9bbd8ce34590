/** The options of `createInterface`. */
import { checkInteger, checkNumber, checkSignal, wrongType, wrongValue } from "./errors.ts";
import type { Input, Output } from "./streams.ts";

/** The matches, and the part of the line that they complete. */
export type CompleterResult = [string[], string];
/** A completer that returns its answer, or promises it. */
export type Completer = (line: string) => CompleterResult | Promise<CompleterResult>;
/** A completer that calls back. */
export type AsyncCompleter = (
  line: string,
  callback: (error?: Error | null, result?: CompleterResult) => void,
) => void;

/** As in Node. */
export interface ReadLineOptions {
  /** The stream to read. */
  input: Input;
  /** The stream to write. */
  output?: Output | null;
  /** Answers tab. */
  completer?: Completer | AsyncCompleter;
  /** Whether to edit. The default is whether `output` is a terminal. */
  terminal?: boolean;
  /** Lines to start with, newest first. */
  history?: string[];
  /** How many to keep; 30 unless given. */
  historySize?: number;
  /** Whether a new entry removes its older twin. */
  removeHistoryDuplicates?: boolean;
  /** The prompt; `"> "` unless given. */
  prompt?: string;
  /** A line feed within this many milliseconds of a return is part of it; at least 100. */
  crlfDelay?: number;
  /** How many milliseconds a lone ESC waits. The default is the variable `escape-timeout`. */
  escapeCodeTimeout?: number;
  /** The columns of a tab, for `getCursorPos`. */
  tabSize?: number;
  /** Closes the interface. */
  signal?: AbortSignal;
}

/** The options, from either of the two forms that Node takes. */
export function optionsFrom(
  first: ReadLineOptions | Input,
  output?: Output | null,
  completer?: Completer | AsyncCompleter,
  terminal?: boolean,
): ReadLineOptions {
  const options = (first as ReadLineOptions | undefined)?.input
    ? first as ReadLineOptions
    : { input: first as Input, output, completer, terminal };
  check(options);
  return options;
}

function check(options: ReadLineOptions): void {
  const { input, completer, history, historySize, tabSize, escapeCodeTimeout } = options;
  if (completer !== undefined && typeof completer !== "function") {
    throw wrongValue("completer", "a function", completer);
  }
  if (history !== undefined && !Array.isArray(history)) {
    throw wrongType("history", "an array", history);
  }
  if (historySize !== undefined) checkNumber("historySize", historySize, 0);
  if (tabSize !== undefined) checkInteger("tabSize", tabSize, 1);
  if (escapeCodeTimeout !== undefined && !Number.isFinite(escapeCodeTimeout)) {
    throw wrongValue("escapeCodeTimeout", "a finite number", escapeCodeTimeout);
  }
  checkSignal(options.signal);
  if (typeof input?.on !== "function") throw wrongType("input", "a readable stream", input);
}
