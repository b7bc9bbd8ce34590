/** What each shell's modifiers, such as `:h` and `:gs/old/new/`, do to the chosen words. */
import type { Host } from "../../host/host.ts";
import { findProgram, normalizePath } from "../../host/paths.ts";
import type { HistorySyntax } from "../../keymap/history_syntax.ts";
import { singleQuoted, unquote } from "../../text/tokens.ts";
import { historyWords } from "./words.ts";

export interface Substitution {
  old: string;
  replacement: string;
}

/** One modifier, as it was written. `s` and `&` both have the letter `s`. */
export interface Modifier {
  letter: string;
  /** The letters before it, such as the `g` of `:gs`. */
  flags: string;
  /** The number after it, as in zsh's `:h2`, or 0. */
  count: number;
  substitution: Substitution;
}

/** Gives nothing if the modifier does not apply to the text. */
type Change = (text: string, modifier: Modifier, host: Host) => string | undefined;

/** The first group of the pattern, if that matches. */
function part(pattern: RegExp): (text: string) => string | undefined {
  return (text) => pattern.exec(text)?.[1];
}

function partOrAll(pattern: RegExp): Change {
  return (text) => part(pattern)(text) ?? text;
}

function substitute(
  text: string,
  { old, replacement }: Substitution,
  everywhere: boolean,
): string | undefined {
  if (!text.includes(old)) return undefined;
  return everywhere
    ? text.replaceAll(old, () => replacement)
    : text.replace(old, () => replacement);
}

function inEachWord(
  text: string,
  change: (word: string) => string | undefined,
): string | undefined {
  const words = historyWords(text);
  const changed = words.map(change);
  if (changed.every((word) => word === undefined)) return undefined;
  return changed.map((word, index) => word ?? words[index]).join(" ");
}

function quoteBetweenBlanks(text: string): string {
  return text.replace(/\S+/g, singleQuoted);
}

const BEFORE_LAST_SLASH = /^(.*)\//s;
const AFTER_LAST_SLASH = /\/([^/]*)$/;

const BASH_MODIFIERS: Record<string, Change> = {
  h: partOrAll(BEFORE_LAST_SLASH),
  t: partOrAll(AFTER_LAST_SLASH),
  r: partOrAll(/^(.*)\./s),
  e: partOrAll(/(\.[^.]*)$/),
  q: singleQuoted,
  x: quoteBetweenBlanks,
  s: (text, { flags, substitution }) =>
    flags === "G"
      ? inEachWord(text, (word) => substitute(word, substitution, false))
      : substitute(text, substitution, flags !== ""),
};

/** zsh takes no notice of a slash at the end. The root is the empty first part. */
function pathParts(path: string): string[] {
  return path.replace(/(?<=.)\/+$/, "").split("/");
}

function zshHead(path: string, { count }: Modifier): string | undefined {
  const parts = pathParts(path);
  if (parts.length === 1 && count === 0) return undefined;
  return parts.slice(0, count || -1).join("/") || "/";
}

function zshTail(path: string, { count }: Modifier): string | undefined {
  const parts = pathParts(path);
  if (parts.length === 1 && count === 0) return undefined;
  return parts.slice(-(count || 1)).join("/");
}

const ROOT = /^(.*)\.[^./]*$/s;
const EXTENSION = /\.([^./]*)$/;

const ZSH_MODIFIERS: Record<string, Change> = {
  h: zshHead,
  t: zshTail,
  r: part(ROOT),
  e: part(EXTENSION),
  u: (text) => text.toUpperCase(),
  l: (text) => text.toLowerCase(),
  q: (text) => inEachWord(text, singleQuoted),
  x: quoteBetweenBlanks,
  Q: (text) => unquote(text).text,
  p: (text) => text,
  a: (text, _, host) => normalizePath(text, host.cwd()),
  c: (text, _, host) => findProgram(text, host),
  s: (text, { flags, substitution }) => substitute(text, substitution, flags !== ""),
};

/** csh changes the first word that it can, or with `g` every word. */
function byWord(change: Change): Change {
  return (text, modifier, host) => {
    let isDone = false;
    return inEachWord(text, (word) => {
      const changed = isDone ? undefined : change(word, modifier, host);
      isDone ||= changed !== undefined && !modifier.flags.includes("g");
      return changed;
    });
  };
}

/** With `a`, csh changes a word as often as it can. */
function repeatable(change: (word: string) => string | undefined): Change {
  return byWord((word, { flags }) => {
    let changed = change(word);
    while (flags.includes("a") && changed !== undefined && changed !== word) {
      word = changed;
      changed = change(word) ?? word;
    }
    return changed;
  });
}

function recasing(letter: RegExp, recase: (letter: string) => string): Change {
  return repeatable((word) => letter.test(word) ? word.replace(letter, recase) : undefined);
}

function escapeQuotes(text: string): string {
  return text.replace(/['"`$\\*?[{]/g, "\\$&");
}

const CSH_MODIFIERS: Record<string, Change> = {
  h: repeatable(part(BEFORE_LAST_SLASH)),
  t: repeatable(part(AFTER_LAST_SLASH)),
  r: repeatable((word) => part(ROOT)(word) ?? word),
  e: repeatable((word) => part(EXTENSION)(word) ?? ""),
  u: recasing(/\p{Ll}/u, (letter) => letter.toUpperCase()),
  l: recasing(/\p{Lu}/u, (letter) => letter.toLowerCase()),
  q: escapeQuotes,
  x: escapeQuotes,
  p: (text) => text,
  s: byWord((word, { flags, substitution }) => substitute(word, substitution, flags.includes("a"))),
};

export const MODIFIERS: Record<HistorySyntax["modifiers"], Record<string, Change>> = {
  "lenient": BASH_MODIFIERS,
  "strict": ZSH_MODIFIERS,
  "by-word": CSH_MODIFIERS,
};
