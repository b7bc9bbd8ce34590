/** Rewriting words as a shell would: patterns, variables, paths, spelling. */
import type { Context } from "../../core/context.ts";
import { type Widget, widget, type Widgets } from "../../core/widget.ts";
import { expandGlob } from "../../host/glob.ts";
import type { Host } from "../../host/host.ts";
import { commandNames, expandTilde, findProgram, normalizePath } from "../../host/paths.ts";
import { closest, hasSameLetters } from "../../keys/spelling.ts";
import { hasWildcards } from "../../text/glob.ts";
import {
  isCommandPosition,
  quote,
  type Token,
  tokenize,
  unquote,
  wordAt,
} from "../../text/tokens.ts";
import { printListing } from "../completion/completion.ts";
import { ShellCode } from "./shell_code.ts";

export function currentWord({ line }: Context): Token {
  return wordAt(line.text, line.cursor);
}

/** A widget that replaces the word at the cursor, and fails if `change` gives nothing. */
function rewriting(
  description: string,
  change: (word: Token, context: Context) => string | undefined,
): Widget {
  return widget(description, (context) => {
    const word = currentWord(context);
    const text = word.text ? change(word, context) : undefined;
    return text !== undefined && context.line.replace(word.start, word.end, text);
  });
}

/** Quoted parts of a word are not patterns. */
function globMatches(word: string, { host }: Context): string[] {
  const pattern = word.replace(
    /\\.|'[^']*'?|"[^"]*"?/gs,
    (part) => unquote(part).text.replace(/[*?[\\{]/g, "\\$&"),
  );
  const paths = expandGlob(pattern, host);
  if (paths.length === 0) throw new Error(`${word}: no match`);
  return paths;
}

function expandVariables({ text }: Token, { host }: Context): string {
  const variables = host.variables();
  return text.replace(
    /\\.|'[^']*'|\$(?:(\w+)|\{(\w+)\})/g,
    (whole, bare?: string, braced?: string, at = 0) => {
      const name = bare ?? braced;
      if (name === undefined) return whole;
      if (!Object.hasOwn(variables, name)) throw new Error(`${name}: undefined variable`);
      return quote(variables[name], unquote(text.slice(0, at)).openQuote);
    },
  );
}

function correctPath(path: string, host: Host): string | undefined {
  let corrected = "";
  for (const [index, part] of path.split("/").entries()) {
    const folder = index > 0 ? `${corrected}/` : "";
    const exists = part === "" || host.stat(expandTilde(folder + part, host));
    const name = exists ? part : closest(part, host.list(expandTilde(folder, host) || ".").sort());
    if (name === undefined) return undefined;
    corrected = folder + name;
  }
  return corrected;
}

function correct({ text, start }: Token, { line, host }: Context): string | undefined {
  const word = unquote(text).text;
  const isCommand = isCommandPosition(line.text, start) && !word.includes("/");
  const names = isCommand ? commandNames(host).sort() : [];
  // A command with two letters swapped is the likeliest slip, so those come first.
  const commands = () =>
    closest(word, names.filter((name) => hasSameLetters(name, word))) ?? closest(word, names);
  const corrected = isCommand
    ? (names.includes(word) ? word : commands())
    : correctPath(word, host);
  return corrected === word ? text : corrected && quote(corrected).replace(/^\\~/, "~");
}

function spellLine(context: Context): void {
  const { line } = context;
  let { cursor } = line;
  for (const word of tokenize(line.text).reverse()) {
    if (word.isOperator || /^[!.^%$-]/.test(word.text) || hasWildcards(word.text)) continue;
    const corrected = correct(word, context);
    if (!corrected || corrected === word.text) continue;
    line.replace(word.start, word.end, corrected);
    if (cursor >= word.end) cursor += corrected.length - word.text.length;
  }
  line.cursor = Math.min(cursor, line.length);
}

/** Only a running shell has any. */
export function aliasOf({ perEditor }: Context, name: string): string | undefined {
  return perEditor.get(ShellCode).live?.aliases().get(name);
}

export const expansionWidgets = {
  "expand-glob": rewriting(
    "Replace the pattern with the files that it matches",
    ({ text }, context) => globMatches(text, context).map((path) => `${quote(path)} `).join(""),
  ),
  "list-glob": widget(
    "List the files that the pattern matches",
    (context) =>
      printListing(
        context,
        globMatches(currentWord(context).text || "*", context).map((text) => ({ text })),
      ),
  ),
  "expand-variables": rewriting(
    "Replace the variables in the word with their values",
    expandVariables,
  ),
  "tilde-expand": rewriting("Replace the word's ~ with the home folder", ({ text }, { host }) => {
    // Unlike `env`, this says so if the permission is missing.
    if (text[0] === "~" && expandTilde("~", host) === "~") host.variables();
    return expandTilde(text, host);
  }),
  "normalize-path": rewriting(
    "Write the path out from the root, without . and ..",
    ({ text }, { host }) => {
      const path = expandTilde(unquote(text).text, host);
      return quote(normalizePath(path, host.cwd()) + (/[^/]\/$/.test(path) ? "/" : ""));
    },
  ),
  "normalize-command": rewriting(
    "Replace the command with its full path, or its alias",
    ({ text }, context) => {
      const { host } = context;
      const alias = aliasOf(context, text);
      if (alias !== undefined) return alias;
      if (host.builtins().includes(text)) return text;
      const path = findProgram(unquote(text).text, host);
      if (path === undefined) throw new Error(`${text}: command not found`);
      return quote(normalizePath(path, path[0] === "/" ? "/" : host.cwd()));
    },
  ),
  "spell-word": rewriting("Correct the word, as a command or as a path", correct),
  "spell-line": widget("Correct every command and path in the line", spellLine),
} satisfies Widgets;
