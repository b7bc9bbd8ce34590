/** Completes a shell's line: users, variables, patterns, commands, and the arguments of each. */
import {
  type Completer,
  completers,
  type CompletionRequest,
  type Completions,
  type Host,
} from "../../../mod.ts";
import { patternMatches } from "../../complete/named_sources.ts";
import { hostNames } from "../../host/host_names.ts";
import { expandTilde, userNames } from "../../host/paths.ts";
import { quote, unquote } from "../../text/tokens.ts";
import { openSubstitutionStart, type PlacedToken, placedTokens } from "./commands_in_line.ts";
import type { Inquiry } from "./inquiry.ts";

/** Completes an argument as the shell's own rules for the command say; nothing if it has none. */
export type ArgumentCompleter = (
  command: readonly PlacedToken[],
  request: CompletionRequest,
) => Completions | undefined | Promise<Completions | undefined>;

/** The words of the command before the cursor, the last being the one to complete. */
function commandBefore({ text, cursor }: CompletionRequest): PlacedToken[] {
  const offset = openSubstitutionStart(text.slice(0, cursor));
  // With a letter after it, the word at the cursor is there even if it is still empty.
  const tokens = placedTokens(`${text.slice(offset, cursor)}x`).map((token) => {
    const [start, end] = [token.start + offset, Math.min(token.end + offset, cursor)];
    return { ...token, start, end, text: text.slice(start, end) };
  });
  return tokens.slice(Math.max(0, tokens.findLastIndex(({ isCommand }) => isCommand)));
}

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

/** For a tilde that only the shell can expand, such as `~-` or a name from zsh's `hash -d`. */
function afterTilde(
  request: CompletionRequest,
  host: Host,
  inquiry: Inquiry,
): Completions | undefined {
  const prefix = /^~[\w.+-]+(?=\/)/.exec(request.word)?.[0];
  if (!prefix || expandTilde(prefix, host) !== prefix) return undefined;
  const folder = inquiry.askNow(`__keyline_fields ${prefix}`)?.fields[0];
  return folder?.startsWith("/") ? pathsAfter(prefix, folder, request, host) : undefined;
}

/** The names that fit after `user@`, if bash's option `hostcomplete` is on and there are any. */
function hostsAfterAt(
  { word, cursor }: CompletionRequest,
  host: Host,
  inquiry: Inquiry,
): Completions | undefined {
  const typed = /@([\w.-]*)$/.exec(word)?.[1];
  if (typed === undefined || !inquiry.knowledge.options.includes("hostcomplete")) return undefined;
  const candidates = hostNames(host).filter((name) => name.startsWith(typed));
  return candidates.length > 0 ? { start: cursor - typed.length, candidates } : undefined;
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

const TAKES_FOLDERS = /^(cd|chdir|pushd|rmdir)$/;

export function shellCompleter(
  host: Host,
  inquiry: Inquiry,
  completeArgument?: ArgumentCompleter,
): Completer {
  return (given) => {
    const command = commandBefore(given);
    const { text: word, start, isCommand } = command.at(-1)!;
    const request = { ...given, word, start };
    const paths = () => completers.paths(host)(request) as Completions;
    if (/^~[\w.-]+$/.test(word)) {
      const names = new Set([...userNames(host), ...inquiry.knowledge.namedFolders]);
      return {
        start,
        candidates: [...names].sort().map((name) => ({ text: `~${name}`, suffix: "/" })),
      };
    }
    const special = unquote(word).openQuote === "'"
      ? undefined
      : completers.variables(host)(request) ?? afterVariable(request, host) ??
        afterTilde(request, host, inquiry) ?? patternMatches(request, host);
    if (special) return special;
    if (isCommand && /^[.~]|\//.test(word)) return foldersOf(paths(), host, true);
    if (isCommand) return { ...completers.commands(host)(request) as Completions, start };
    const isRedirected = command.at(-2)?.isOperator || !command[0].isCommand;
    const own = isRedirected ? undefined : completeArgument?.(command, request);
    const usual = () =>
      !isRedirected && TAKES_FOLDERS.test(command[0].text)
        ? foldersOf(paths(), host, false)
        : hostsAfterAt(request, host, inquiry) ?? paths();
    return own instanceof Promise ? own.then((late) => late ?? usual()) : own ?? usual();
  };
}
