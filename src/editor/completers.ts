import type { Candidate, Completer } from "../complete/completer.ts";
import { type Source, SOURCES } from "../complete/sources.ts";
import type { Host } from "../host/host.ts";
import { platform } from "../platform/current.ts";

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

function onHost(source: Source): (host?: Partial<Host>) => Completer {
  return (host) => (request) => source(request, { ...platform.host, ...host });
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
  paths: onHost(SOURCES.paths),
  commands: onHost(SOURCES.commands),
  variables: onHost(SOURCES.variables),
  shell: onHost(SOURCES.shell),
};
