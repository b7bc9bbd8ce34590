/** Asks everyone's completers about the word at the cursor. */
import type {
  Candidate,
  Completer,
  CompletionRequest,
  CompletionResult,
} from "../complete/completer.ts";
import { joined, listed, matchesOf } from "../complete/results.ts";
import { plainWordStart, wordAt } from "../text/tokens.ts";
import type { Context } from "./context.ts";
import { isThenable } from "./plugin_guard.ts";

/** The application's completer and those of plugins, as one. */
export function completerOf({ editor: { plugins }, settings }: Context): Completer | undefined {
  const { completers } = plugins;
  if (completers.length <= 1) return completers[0];
  return (request) => {
    const answers = completers.map((complete) => complete(request));
    const join = (results: CompletionResult[]) => joined(results.map(listed), request, settings);
    return answers.some(isThenable)
      ? Promise.all(answers).then(join)
      : join(answers as CompletionResult[]);
  };
}

export function requestOf(
  { line: { text, cursor }, features, perKey: { signal } }: Context,
): CompletionRequest {
  const start = features.shellWords ? wordAt(text, cursor).start : plainWordStart(text, cursor);
  return { text, cursor, word: text.slice(start, cursor), start, signal };
}

export async function matchesAtCursor(context: Context): Promise<Candidate[]> {
  const request = requestOf(context);
  return matchesOf(listed(await completerOf(context)?.(request)), request, context.settings);
}
