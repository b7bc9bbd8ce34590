/** Completes the line of a shell that has no completion: users, variables, patterns, commands and paths. */
import {
  type Completer,
  completers,
  type CompletionRequest,
  type Completions,
  type Host,
} from "../../../../mod.ts";
import { patternMatches } from "../../../complete/named_sources.ts";
import { expandTilde, userNames } from "../../../host/paths.ts";
import { quote, unquote } from "../../../text/tokens.ts";
import { commandBefore } from "./commands_in_line.ts";

/** Completes a path whose `prefix` stands for `folder`, and keeps that prefix. */
function pathsAfter(
  prefix: string,
  folder: string,
  request: CompletionRequest,
  host: Host,
): Completions {
  const { openQuote } = unquote(prefix);
  const known = openQuote + quote(folder, openQuote);
  const word = known + request.word.slice(prefix.length);
  const found = completers.paths(host)({ ...request, word }) as Completions;
  return {
    ...found,
    start: request.start,
    quote: (text, isWhole) => prefix + found.quote!(text, isWhole).slice(known.length),
  };
}

function afterVariable(request: CompletionRequest, host: Host): Completions | undefined {
  const [prefix, bare, braced] = /^"?\$(?:(\w+)|\{(\w+)\})"?(?=\/)/.exec(request.word) ?? [];
  const value = prefix && host.variables()[bare ?? braced];
  return prefix && value ? pathsAfter(prefix, value, request, host) : undefined;
}

/** Keeps the folders, and the programs too if `withPrograms`. */
function foldersOf(found: Completions, host: Host, withPrograms: boolean): Completions {
  const candidates = Array.from(found.candidates).filter((candidate) => {
    const file = host.stat(
      expandTilde(typeof candidate === "string" ? candidate : candidate.text, host),
    );
    return file?.isDirectory || (withPrograms && file?.isExecutable);
  });
  return { ...found, candidates };
}

export const TAKES_FOLDERS = /^(cd|chdir|pushd|rmdir)$/;

export function shellCompleter(host: Host): Completer {
  return (given) => {
    const command = commandBefore(given.text.slice(0, given.cursor));
    const { text: word, start, isCommand } = command.at(-1)!;
    const request = { ...given, word, start };
    const paths = () => completers.paths(host)(request) as Completions;
    if (/^~[\w.-]+$/.test(word)) {
      return {
        start,
        candidates: userNames(host).toSorted().map((name) => ({ text: `~${name}`, suffix: "/" })),
      };
    }
    const special = unquote(word).openQuote === "'"
      ? undefined
      : completers.variables(host)(request) ?? afterVariable(request, host) ??
        patternMatches(request, host);
    if (special) return special;
    if (isCommand && /^[.~]|\//.test(word)) return foldersOf(paths(), host, true);
    if (isCommand) return { ...completers.commands(host)(request) as Completions, start };
    const isRedirected = command.at(-2)?.isOperator || !command[0].isCommand;
    const takesFolders = !isRedirected && TAKES_FOLDERS.test(command[0].text);
    return takesFolders ? foldersOf(paths(), host, false) : paths();
  };
}
