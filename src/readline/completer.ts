/** Node's two kinds of completer, as keyline's. */
import type { Completer as KeylineCompleter } from "../complete/completer.ts";
import { deferred } from "../keys/deferred.ts";
import type { AsyncCompleter, Completer, CompleterResult } from "./options.ts";

/** The owner is asked each time, as a program may give it another completer. */
export function completerFrom(owner: { completer?: Completer | AsyncCompleter }): KeylineCompleter {
  return ({ text, cursor }) => {
    const completer = owner.completer?.bind(owner);
    if (!completer) return [];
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
