/** JavaScript's patterns and replacements, for those who do not use vi's. */
import { reasonOf } from "../../../host/errors.ts";
import type { Match } from "./scan.ts";

/** As in sed, only `\n` matches the end of a line. */
const WITHIN_LINE: Record<string, string> = {
  "\\s": "[^\\S\\n]",
  "\\W": "[^\\w\\n]",
  "\\D": "[^\\d\\n]",
};
/** Most syntaxes let any mark be escaped, and JavaScript's for Unicode does not. */
const NEEDLESS_ESCAPE = /^\\[^\w^$\\.*+?()[\]{}|/]$/;

function withinLine(token: string): string {
  if (NEEDLESS_ESCAPE.test(token)) return token.slice(1);
  if (token[0] !== "[") return WITHIN_LINE[token] ?? token;
  // A dash after the `\n` would begin a range.
  const members = token.replace(/^\[\^-/, "[^\\-");
  return token[1] === "^"
    ? `[^\\n${members.slice(2)}`
    : members.replace(/\\./g, (member) => member === "\\s" ? " \\t" : member);
}

/** @throws {SyntaxError} If it is bad. One that begins with `(?i)` matches either case. */
export function javaScriptPattern(typed: string): RegExp {
  const source = typed.replace(/^\(\?i\)/, "");
  try {
    const limited = source.replace(/\\.|\[(?:\\.|[^\]\\])*\]/gs, withinLine);
    return new RegExp(limited, source === typed ? "gmu" : "gmiu");
  } catch (error) {
    throw new SyntaxError(
      `bad pattern ${typed}: ${reasonOf(error).split(": ").at(-1)!.toLowerCase()}`,
    );
  }
}

/** Puts each `$<name>` of a replacement by its group's number. */
export function withGroupNumbers(replacement: string, { source }: RegExp): string {
  const names = Array.from(source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|(\()(?:\?<(\w+)>|(?!\?))/gs))
    .filter(([, opening]) => opening).map(([, , name]) => name);
  return replacement.replace(/\$\$|\$<(\w+)>/g, (token, name) => {
    if (name && !names.includes(name)) throw new RangeError(`the pattern has no group ${name}`);
    return name ? `\${${names.indexOf(name) + 1}}` : token;
  });
}

const ESCAPES: Record<string, string> = { "$$": "$", "\\n": "\n", "\\t": "\t", "\\\\": "\\" };

/** `$1`, `${1}` and `\1` are a group, and `$&` or `$0` the whole match. */
export function expandDollars(replacement: string, groups: Match["groups"]): string {
  return replacement.replace(/\$[$&\d]|\$\{\d+\}|\\[\dnt\\]/g, (token) => {
    if (Object.hasOwn(ESCAPES, token)) return ESCAPES[token];
    const group = Number(token.replace(/\D/g, ""));
    if (group >= groups.length) throw new RangeError(`the pattern has no group ${group}`);
    return groups[group] ?? "";
  });
}
