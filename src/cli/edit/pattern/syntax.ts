/** Vim's patterns and replacements. */
import { escapeRegExp } from "../../../text/patterns.ts";
import { posixClass } from "../../posix_patterns.ts";
import type { Match } from "./scan.ts";

const WORD = String.raw`[\p{L}\p{N}_]`;

/** What each letter means after a backslash. */
const CLASSES: Record<string, string> = {
  a: "[a-zA-Z]",
  A: "[^a-zA-Z\\n]",
  d: "\\d",
  D: "[^\\d\\n]",
  h: "[a-zA-Z_]",
  H: "[^a-zA-Z_\\n]",
  l: "[a-z]",
  L: "[^a-z\\n]",
  s: "[ \\t]",
  S: "[^ \\t\\n]",
  u: "[A-Z]",
  U: "[^A-Z\\n]",
  w: "\\w",
  W: "[^\\w\\n]",
  x: "[\\da-fA-F]",
  X: "[^\\da-fA-F\\n]",
  n: "\\n",
  t: "\\t",
  r: "\\r",
  e: "\\x1b",
};
/** In Vim these two go beyond ASCII. */
const CASED_CLASSES: Record<string, string> = { "[:upper:]": "\\p{Lu}", "[:lower:]": "\\p{Ll}" };
/** What is an operator after a backslash, or after `\v` without one. */
const OPERATORS: Record<string, string> = {
  "(": "(",
  ")": ")",
  "%(": "(?:",
  "|": "|",
  "+": "+",
  "?": "?",
  "=": "?",
  "<": `(?<!${WORD})(?=${WORD})`,
  ">": `(?<=${WORD})(?!${WORD})`,
};
const TOKEN = /\\?%\(|\\?\{-?[\d,]*\\?\}|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|./gsu;

function repetition(token: string): string {
  const [, lazy, fewest, comma, most] = /\{(-?)(\d*)(,?)(\d*)/.exec(token)!;
  return `{${fewest || 0}${comma || !fewest ? `,${most}` : ""}}${lazy && "?"}`;
}

function collection(token: string): string {
  const [, negation, members] = /^\[(\^?)(.*)\]$/s.exec(token)!;
  const escaped = members.replace(
    /\[:\w+:\]|\\.|[[\]]/g,
    (member) =>
      member.startsWith("[:")
        ? CASED_CLASSES[member] ?? posixClass(member)
        : /^\\[tnr\\\]^-]/.test(member)
        ? member
        : member.replace(/[\\[\]]/g, "\\$&"),
  );
  return `[${negation && "^\\n"}${escaped}]`;
}

/** A pattern in Vim's usual syntax, or after `\v` in its very magic one. */
export function viPattern(source: string, ignoresCase = false): RegExp {
  const isVeryMagic = source.startsWith("\\v");
  const tokens: string[] = (isVeryMagic ? source.slice(2) : source).match(TOKEN) ?? [];
  const operatorOf = (token = "") =>
    token.startsWith("\\") === isVeryMagic ? undefined : token.replace(/^\\/, "");
  const parts = tokens.map((token, index) => {
    const operator = operatorOf(token) ?? "";
    const beginsBranch = index === 0 || /^(%?\(|\|)$/.test(operatorOf(tokens[index - 1]) ?? "");
    const endsBranch = index === tokens.length - 1 ||
      /^[)|]$/.test(operatorOf(tokens[index + 1]) ?? "");
    if (Object.hasOwn(OPERATORS, operator)) return OPERATORS[operator];
    if (/^\{.*\}$/.test(operator)) return repetition(token);
    if (token === ".") return "[^\\n]";
    if (token === "*" && !beginsBranch) return token;
    if (token === "^" && beginsBranch || token === "$" && endsBranch) return token;
    if (token.length > 1 && token[0] === "[") return collection(token);
    if (/^\\[cC]$/.test(token)) return "";
    if (/^\\[1-9]$/.test(token)) return token;
    if (token[0] === "\\" && Object.hasOwn(CLASSES, token[1])) return CLASSES[token[1]];
    if (/^\\\w$/.test(token) || /^[@%&]$/.test(operator)) {
      throw new SyntaxError(`${token} in a pattern is not supported`);
    }
    return escapeRegExp(token.replace(/^\\(?=.)/s, ""));
  });
  try {
    const isLoose = tokens.includes("\\c") || ignoresCase && !tokens.includes("\\C");
    return new RegExp(parts.join(""), isLoose ? "gmiu" : "gmu");
  } catch {
    throw new SyntaxError(`bad pattern: ${source}`);
  }
}

/** What a match is replaced by, with `&`, groups, and `\u \l \U \L \E` for case. */
export function expandReplacement(replacement: string, groups: Match["groups"]): string {
  let [text, first, all] = ["", "", ""];
  const cased = (part: string, mark: string) =>
    mark === "" ? part : /u/i.test(mark) ? part.toUpperCase() : part.toLowerCase();
  for (const [token, escaped] of replacement.matchAll(/\\(.)|./gsu)) {
    if (/^\\[ul]$/.test(token)) first = escaped;
    else if (/^\\[ULEe]$/.test(token)) all = /e/i.test(escaped) ? "" : escaped;
    else {
      const group = token === "&" ? 0 : Number.parseInt(escaped);
      const own = { r: "\n", n: "\n", t: "\t" }[escaped] ?? escaped ?? token;
      const part = cased(group >= 0 ? groups[group] ?? "" : own, all);
      text += part.replace(/^./su, (initial) => cased(initial, first));
      if (part) first = "";
    }
  }
  return text;
}

/** Whether a pattern from {@link viPattern} can match a newline. */
export function spansLines({ source }: RegExp): boolean {
  const parts = source.match(/\[\^(?:\\.|[^\]])*\]|\\./gs);
  return parts?.includes("\\n") ?? false;
}
