/** The candidates that a system has. */
import type { FileKind, Host } from "../host/host.ts";
import { baseName, commandNames, expandTilde, folderOf } from "../host/paths.ts";
import { isCommandPosition, plainWordStart, quote, unquote, wordAt } from "../text/tokens.ts";
import type { Candidate, CompletionRequest, Completions } from "./completer.ts";

function kindOf(file: FileKind | undefined): Candidate["kind"] {
  if (file?.isSymlink) return file.isDirectory ? "linked-folder" : "link";
  return file?.isDirectory ? "folder" : file?.isExecutable ? "program" : "file";
}

/** A folder may be huge and a look at each file slow, so it happens only for those shown. */
class FileCandidate implements Candidate {
  #kind: Candidate["kind"];

  /** `statOf` looks at the file that such a text names. */
  constructor(
    readonly text: string,
    readonly label: string,
    private readonly statOf: (text: string) => FileKind | undefined,
  ) {}

  get kind(): Candidate["kind"] {
    return this.#kind ??= kindOf(this.statOf(this.text));
  }
}

/** On Windows a backslash escapes nothing, and a word with a space goes in double quotes. */
function windowsPaths({ word, start }: CompletionRequest, host: Host): Completions {
  const query = word.replaceAll('"', "");
  const folder = folderOf(query, true);
  const names = host.list(expandTilde(folder, host) || ".").sort();
  const name = query.slice(folder.length).toLowerCase();
  const statOf = (text: string) => host.stat(expandTilde(text, host));
  return {
    start,
    query,
    filter: false,
    candidates: names.filter((each) => each.toLowerCase().startsWith(name))
      .map((each) => new FileCandidate(folder + each, each, statOf)),
    quote(given, isWhole): string {
      const text = folder.endsWith("/") ? given : given.replace(/\/$/, "\\");
      const needsQuotes = word.startsWith('"') || /[\s&|<>^(),;=]/.test(text);
      return needsQuotes ? `"${text}${isWhole ? '"' : ""}` : text;
    },
  };
}

/** The `--name=` or `name=` before a path, unless a file's own name begins that way. */
export function optionBefore(word: string, host: Host): string {
  const option = /^(?:--?[\w-]+|\w+)=/.exec(word)?.[0];
  const { text } = unquote(word);
  return !option || host.list(".").some((name) => name.startsWith(text)) ? "" : option;
}

function paths(request: CompletionRequest, host: Host): Completions {
  if (host.isWindows) return windowsPaths(request, host);
  const { word, start } = request;
  const option = optionBefore(word, host);
  const typed = word.slice(option.length);
  const { text: query, openQuote } = unquote(typed);
  const home = /^~[\w.-]*\//.exec(typed)?.[0] ?? "";
  const folder = folderOf(query);
  // A quoted tilde is part of a file's name.
  const pathOf = (text: string) => typed.startsWith("~") ? expandTilde(text, host) : text;
  const statOf = (text: string) => host.stat(pathOf(text));
  const unlisted = typed === "~" || baseName(query) === ".." ? [baseName(query)] : [];
  const found = unlisted.concat(host.list(pathOf(folder) || ".").sort());
  return {
    start: start + option.length,
    query,
    candidates: found.map((name) => new FileCandidate(folder + name, name, statOf)),
    quote: (text, isWhole) =>
      text === "~/" && typed === "~" ? text : home + openQuote +
        quote(text.slice(home.length), openQuote) + (isWhole ? openQuote : ""),
  };
}

function variables({ word, cursor }: CompletionRequest, host: Host): Completions | undefined {
  const typed = /(?<!\\)(?:\\\\)*\$(\{?)(\w*)$/.exec(word);
  if (!typed) return undefined;
  const suffix = typed[1] ? "}" : "";
  const candidates = Object.keys(host.variables()).sort().map((text) => ({ text, suffix }));
  return { start: cursor - typed[2].length, candidates };
}

function commands({ word }: CompletionRequest, host: Host): Completions {
  return {
    query: unquote(word).text,
    candidates: commandNames(host).sort(),
    quote: (text) => quote(text),
  };
}

function shell(request: CompletionRequest, host: Host): Completions {
  const isCommand = isCommandPosition(request.text, request.start) &&
    !(host.isWindows ? /^[.~]|[\\/=]/ : /^[.~]|[/=]/).test(request.word);
  return variables(request, host) ?? (isCommand ? commands : paths)(request, host);
}

export type Source = (request: CompletionRequest, host: Host) => Completions | undefined;

/** A source whose word follows a shell's quotes, unless the caller has chosen the word itself. */
export function inShellWords(source: Source): Source {
  return (request, host) => {
    const { text, cursor } = request;
    const { start } = wordAt(host.isWindows ? text.replaceAll("\\", "/") : text, cursor);
    const word = text.slice(start, cursor);
    const isUsual = request.start === plainWordStart(text, cursor) &&
      request.word === text.slice(request.start, cursor);
    const hasApostrophe = /^\p{L}+'\p{L}+\s[^']*$/u.test(word);
    const isInSubstitution = /\$\(|`/.test(text.slice(start, request.start));
    return source(
      isUsual && !hasApostrophe && !isInSubstitution ? { ...request, start, word } : request,
      host,
    );
  };
}

export const SOURCES = {
  paths: inShellWords(paths),
  commands: inShellWords(commands),
  variables,
  shell: inShellWords(shell),
} satisfies Record<string, Source>;
