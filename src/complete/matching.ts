/** Which candidates fit what was typed. */
import type { Settings } from "../settings/settings.ts";
import { isFirstSeen } from "../text/first_seen.ts";
import { graphemes } from "../text/graphemes.ts";
import type { Candidate } from "./completer.ts";

/** macOS gives names with their accents apart, and keyboards type them joined. */
function composed(text: string): string {
  return /[^\0-\u02ff]/.test(text) ? text.normalize() : text;
}

/** A function that evens out normal forms, and case as far as the variables say to ignore it. */
export function caseFolding(settings: Settings): (text: string) => string {
  if (!settings["completion-ignore-case"]) return composed;
  if (!settings["completion-map-case"]) return (text) => composed(text).toLowerCase();
  return (text) => composed(text).toLowerCase().replaceAll("_", "-");
}

export function byPrefix(
  all: readonly Candidate[],
  query: string,
  settings: Settings,
): Candidate[] {
  const fold = caseFolding(settings);
  const wanted = fold(query);
  return all.filter(({ text }) => fold(text).startsWith(wanted));
}

/** In a longer list a repeat does no harm, and finding it would take most of the time to open a menu. */
const REPEAT_CHECK_LIMIT = 10_000;

export function withoutRepeats(candidates: Candidate[]): Candidate[] {
  const seen = new Set<string>();
  return candidates.length > REPEAT_CHECK_LIMIT
    ? candidates
    : candidates.filter(({ text }) => isFirstSeen(text, seen));
}

function hasSubsequence(text: string, wanted: string): boolean {
  let index = 0;
  for (let at = 0; at < wanted.length; at++) {
    if ((index = text.indexOf(wanted[at], index) + 1) === 0) return false;
  }
  return true;
}

/**
 * The candidates that hold the query's characters in order: prefixes first, then substrings, then
 * the rest. A query in lower case matches either case.
 */
export function rankedFuzzily<T extends Candidate>(
  all: readonly T[],
  query: string,
  textOf: (candidate: T) => string = ({ text }) => text,
): T[] {
  const ignoresCase = query === query.toLowerCase();
  const ranks: [T[], T[], T[]] = [[], [], []];
  for (const candidate of all) {
    const whole = composed(textOf(candidate));
    const text = ignoresCase ? whole.toLowerCase() : whole;
    if (!hasSubsequence(text, query)) continue;
    ranks[text.startsWith(query) ? 0 : text.includes(query) ? 1 : 2].push(candidate);
  }
  return ranks[0].concat(ranks[1], ranks[2]);
}

/** The same, with each text only once. */
export function byFuzzy(
  all: readonly Candidate[],
  query: string,
  textOf?: (candidate: Candidate) => string,
): Candidate[] {
  return withoutRepeats(rankedFuzzily(all, query, textOf));
}

/** Where in a text the query's characters are: together if they can be. */
export function fuzzyPositions(whole: string, query: string): number[] {
  const text = query === query.toLowerCase() ? whole.toLowerCase() : whole;
  // A few letters change their length with their case.
  if (text.length !== whole.length || !hasSubsequence(text, query)) return [];
  let from = Math.max(0, text.indexOf(query));
  return query.split("").map((unit) => (from = text.indexOf(unit, from) + 1) - 1);
}

/** The longest start that all the candidates share, in whole graphemes. */
export function commonPrefix(matches: readonly Candidate[], settings: Settings): string {
  const fold = caseFolding(settings);
  const first = matches[0].text;
  let shared = fold(first);
  for (const { text } of matches) {
    if (shared === "") break;
    const folded = fold(text);
    if (folded.startsWith(shared)) continue;
    let length = 0;
    while (folded[length] === shared[length]) length++;
    shared = shared.slice(0, length);
  }
  // Folding may change a grapheme's length, so the first is measured again.
  let [end, foldedEnd] = [0, 0];
  for (const grapheme of graphemes(first)) {
    if ((foldedEnd += fold(grapheme).length) > shared.length) break;
    end += grapheme.length;
  }
  return first.slice(0, end);
}
