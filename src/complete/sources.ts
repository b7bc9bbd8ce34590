/** Ready-made completers. */
import { denoHost } from "../host/deno_host.ts";
import type { FileKind, Host } from "../host/host.ts";
import { baseName, commandNames, expandTilde, folderOf } from "../host/paths.ts";
import { isCommandPosition, quote, unquote } from "../text/tokens.ts";
import type { Candidate, Completer, CompletionRequest, Completions } from "./completer.ts";

function kindOf(file: FileKind | undefined): Candidate["kind"] {
  if (file?.isSymlink) return file.isDirectory ? "linked-folder" : "link";
  return file?.isDirectory ? "folder" : file?.isExecutable ? "program" : "file";
}

/** A folder may be huge and a look at each file slow, so it happens only for those shown. */
class FileCandidate implements Candidate {
  #kind: Candidate["kind"];

  constructor(readonly text: string, readonly label: string, private readonly host: Host) {}

  get kind(): Candidate["kind"] {
    return this.#kind ??= kindOf(this.host.stat(expandTilde(this.text, this.host)));
  }
}

function paths({ word, start }: CompletionRequest, host: Host): Completions {
  const option = /^(?:--?[\w-]+|\w+)=/.exec(word)?.[0] ?? "";
  const typed = word.slice(option.length);
  const { text: query, openQuote } = unquote(typed);
  const home = /^~[\w.-]*\//.exec(typed)?.[0] ?? "";
  const folder = folderOf(query);
  const names = /^~?$|^\.\.$/.test(baseName(query)) && baseName(query) ? [baseName(query)] : [];
  const found = names.concat(host.list(expandTilde(folder, host) || ".").sort());
  return {
    start: start + option.length,
    query,
    candidates: found.map((name) => new FileCandidate(folder + name, name, host)),
    quote: (text, isWhole) =>
      text === "~/" && typed === "~" ? text : home + openQuote +
        quote(text.slice(home.length), openQuote) + (isWhole ? openQuote : ""),
  };
}

function variables({ word, cursor }: CompletionRequest, host: Host): Completions | undefined {
  const typed = /\$(\{?)(\w*)$/.exec(word);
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

/** The completers that come with keyline. Those that look at the system take a host to look at. */
export interface Completers {
  /** Completes from a fixed list. */
  words(words: Iterable<string | Candidate>): Completer;
  /** Completes file names, quoted for a POSIX shell. */
  paths(host?: Partial<Host>): Completer;
  /** Completes the programs in `PATH`. */
  commands(host?: Partial<Host>): Completer;
  /** Completes environment variables after a `$`. */
  variables(host?: Partial<Host>): Completer;
  /** Completes commands, variables or paths, whichever belongs at the cursor. */
  shell(host?: Partial<Host>): Completer;
}

function source(
  find: (request: CompletionRequest, host: Host) => Completions | undefined,
): (host?: Partial<Host>) => Completer {
  return (host) => (request) => find(request, { ...denoHost, ...host });
}

/**
 * Completers for word lists, paths, commands and variables.
 *
 * @example
 * ```ts
 * import { completers, readLine } from "@keyline/keyline";
 *
 * const colour = await readLine("Colour: ", { complete: completers.words(["red", "green"]) });
 * const file = await readLine("File: ", { complete: completers.paths() });
 * ```
 */
export const completers: Completers = {
  words(words) {
    const all = [...words];
    return () => all;
  },
  paths: source(paths),
  commands: source(commands),
  variables: source(variables),
  shell: source((request, host) => {
    const isCommand = isCommandPosition(request.text, request.start) &&
      !/^[.~]|[/=]/.test(request.word);
    return variables(request, host) ?? (isCommand ? commands : paths)(request, host);
  }),
};
