/** The options of `createInterface`. */
import type { Completer as KeylineCompleter } from "../complete/completer.ts";
import { deferred } from "../keys/deferred.ts";
import { coded, type Input, type Output } from "./streams.ts";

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
  const options = "input" in first && first.input
    ? first
    : { input: first as Input, output, completer, terminal };
  if (options.completer !== undefined && typeof options.completer !== "function") {
    throw coded(
      new TypeError("The argument 'completer' must be a function"),
      "ERR_INVALID_ARG_VALUE",
    );
  }
  const { historySize = 0 } = options as ReadLineOptions;
  if (typeof historySize !== "number" || !(historySize >= 0)) {
    throw coded(
      new RangeError("The argument 'historySize' must be a number of 0 or more"),
      "ERR_INVALID_ARG_VALUE",
    );
  }
  return options;
}

/** Node's completer as keyline's. */
export function completerFrom(completer: Completer | AsyncCompleter): KeylineCompleter {
  return ({ text, cursor }) => {
    const convert = ([matches, word]: CompleterResult = [[], ""]) => ({
      start: cursor - word.length,
      // What all the matches share replaces the word, even in another case.
      query: "",
      filter: (matches ?? []).every((match) =>
        match.length > word.length && match.startsWith(matches[0].slice(0, word.length))
      ),
      candidates: (matches ?? []).filter(Boolean).map((match) => ({ text: match, suffix: "" })),
    });
    const answer = completer.length === 2
      ? byCallback(completer, text.slice(0, cursor))
      : (completer as Completer)(text.slice(0, cursor));
    return answer instanceof Promise ? answer.then(convert) : convert(answer);
  };
}

/** A callback that is called at once is answered at once. */
function byCallback(
  completer: AsyncCompleter,
  line: string,
): CompleterResult | Promise<CompleterResult> {
  const late = deferred<CompleterResult>();
  let early: CompleterResult | undefined;
  completer(line, (error, result = [[], ""]) => {
    if (error) late.reject(error);
    else late.resolve(early = result);
  });
  return early ?? late.promise;
}
