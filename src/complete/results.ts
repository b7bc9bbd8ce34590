/** Puts what completers answer into one form. */
import type { Settings } from "../settings/settings.ts";
import type { Candidate, CompletionRequest, CompletionResult, Completions } from "./completer.ts";
import { byPrefix } from "./matching.ts";

/** Among joined answers, each candidate has the `end` of its own. */
export type Placed = Candidate & { ownEnd?: number };

export interface Listed extends Completions {
  candidates: Placed[];
}

function shapeError(isNodes: boolean): TypeError {
  const hint = isNodes ? "; for node:readline's [hits, word], return the hits alone" : "";
  return new TypeError(
    `a completer returns a list or set of strings or { text }, or { candidates }${hint}`,
  );
}

/** @throws {TypeError} If it is no result of a completer's. */
export function listed(result: CompletionResult): Listed {
  const isList = typeof result === "object" && result !== null && Symbol.iterator in result;
  const given: Completions = isList ? { candidates: result } : result ?? { candidates: [] };
  if (typeof given.candidates?.[Symbol.iterator] !== "function") throw shapeError(false);
  const candidates = Array.from(given.candidates, (entry) => {
    const candidate = typeof entry === "string" ? { text: entry } : entry;
    if (typeof candidate?.text !== "string") throw shapeError(Array.isArray(entry));
    return candidate;
  });
  const { start, end, query, filter } = given;
  return { candidates, start, end, query, filter, quote: given.quote?.bind(given) };
}

/** The candidates that fit what has been typed. */
export function matchesOf(
  { candidates, filter, start: own, query }: Listed,
  { text, cursor, start }: CompletionRequest,
  settings: Settings,
): Candidate[] {
  if (filter === false) return candidates;
  return byPrefix(candidates, query ?? text.slice(own ?? start, cursor), settings);
}

/** Several answers as one. They may replace different stretches of the line, and quote in their own ways. */
export function joined(answers: Listed[], request: CompletionRequest, settings: Settings): Listed {
  const matching = answers.filter((answer) => matchesOf(answer, request, settings).length > 0);
  // Without a match, the candidates may still be searched fuzzily.
  const useful = matching.length > 0 ? matching : answers.filter(({ candidates }) => candidates[0]);
  if (useful.length <= 1) return useful[0] ?? { candidates: [] };
  const start = Math.min(...useful.map((answer) => answer.start ?? request.start));
  const candidates = useful.flatMap((answer) => {
    const lead = request.text.slice(start, answer.start ?? request.start);
    const chosen = matching.length > 0 ? matchesOf(answer, request, settings) : answer.candidates;
    return chosen.map((candidate) => {
      const { text, label = text, kind } = candidate;
      const isWhole = kind !== "folder" && kind !== "linked-folder";
      const whole = lead + (answer.quote?.(text, isWhole) ?? text);
      return { ...candidate, label, text: whole, ownEnd: answer.end };
    });
  });
  const typed = request.text.slice(start, request.cursor);
  const filter = matching.length === 0 || candidates.every(({ text }) => text.startsWith(typed));
  return { start, candidates, filter };
}
