/** Suggests from history what could still run, and otherwise what the last word could become. */
import type { Host, Suggester } from "../../../../mod.ts";
import type { Runs } from "../../../history/runs.ts";
import { unquote } from "../../../text/tokens.ts";
import type { Inquiry } from "../inquiry.ts";
import { placedTokens } from "../line/commands_in_line.ts";
import type { Candidates } from "./candidates.ts";
import { type Eventually, type Files, pathOfWord } from "./files.ts";
import type { MatchingLines } from "./matching_lines.ts";
import { lastWordOf } from "./word.ts";

/** A key waits no longer for the search, which then goes on between keys. */
const SLICE_MS = 1;
/** No more lines than this are checked for one key, as the shell is asked about each one's command. */
const CHECKED_LIMIT = 12;

export interface SuggestionSources {
  lines: MatchingLines;
  runs: Runs;
  inquiry: Inquiry;
  files: Files;
  candidates: Candidates;
  host: Host;
}

/** A line that keyline has not seen run is taken to need what is plainly a path. */
function neededPaths(line: string, { runs, host }: SuggestionSources): string[] {
  const tokens = placedTokens(line);
  const noted = runs.of(line).at(-1)?.paths;
  const isNeeded = ({ text, isCommand, isOperator }: typeof tokens[number], index: number) => {
    if (index === 0 && isCommand) return text.includes("/");
    if (index === 1 && tokens[0].text === "cd") return !isOperator && !host.env("CDPATH");
    return noted?.includes(index) ?? (/^(\.\.?|~)\//.test(text) && !tokens[index - 1]?.isOperator);
  };
  return tokens.filter(isNeeded).flatMap(({ text }) => pathOfWord(text, host) ?? []);
}

function couldRun(line: string, sources: SuggestionSources): Eventually<boolean> {
  const [first, second] = placedTokens(line).filter(({ text }) => !/^\w+=/.test(text));
  const isPlainName = first?.isCommand && !/[$`/!^#]/.test(first.text) && second?.text !== "(";
  if (isPlainName && !sources.inquiry.isCommand(unquote(first.text).text)) return false;
  const kinds = neededPaths(line, sources).map((path) => sources.files.kindOf(path));
  if (kinds.includes("missing")) return false;
  return kinds.every((kind) => typeof kind === "string") ||
    Promise.all(kinds).then((found) => !found.includes("missing"));
}

export function suggester(sources: SuggestionSources): Suggester {
  const fromWord = async (text: string, signal: AbortSignal) => {
    const word = lastWordOf(text, sources.inquiry.knowledge.aliases);
    if (word.text === "" || /^-+$/.test(word.text) || /(^|\s)#/.test(text)) return undefined;
    const found = await sources.candidates.for(word, signal);
    // A word that is whole already needs no longer one.
    const isWhole = found.some((candidate) => candidate.text === word.text);
    return isWhole || found.length === 0 ? undefined : text.slice(0, word.start) + found[0].text;
  };
  return (text, signal) => {
    const lines = sources.lines.for(text, sources.host.cwd());
    let checked = 0;
    const next = (): ReturnType<Suggester> => {
      const deadline = performance.now() + SLICE_MS;
      const goOn = () => signal.aborted ? undefined : next();
      let step = lines.next();
      while (!step.done && !step.value && performance.now() < deadline) step = lines.next();
      if (step.done || checked >= CHECKED_LIMIT) return fromWord(text, signal);
      const line = step.value;
      if (!line) return new Promise((resolve) => setTimeout(resolve)).then(goOn);
      checked++;
      const take = (isGood: boolean) => isGood ? line : goOn();
      const verdict = couldRun(line, sources);
      return verdict instanceof Promise ? verdict.then(take) : take(verdict);
    };
    return next();
  };
}
