/** Asking a real shell for its bindings, and telling what has changed between two of its answers. */
import type { Host } from "../../../host/host.ts";

/** A binding or setting as a line of the shell's dialect. */
export interface Listed {
  line: string;
  /** The line that takes it away. */
  removal?: string;
  /** A line that has to come before it, such as the making of its widget. */
  needs?: string;
}

/** By what each line is about: a key in a keymap, or a variable. */
export type Listing = Map<string, Listed>;

export interface Lister {
  /** Has the shell print its bindings. */
  script: string;
  read(output: string): Listing;
  /** How to start the shell, with its start-up files, so that it writes that and its functions to two files. */
  start(listingFile: string, functionsFile: string): { args: string[]; input?: string };
  /** How to have it print the listing with no start-up file, as a match for `mine`. */
  startBare?(mine: Listing): { args: string[]; env?: Record<string, string> };
  /** Lines that go before all the changes in `mine`. */
  preamble?(mine: Listing): string[];
}

/** The lines that turn one listing into another. */
export function changes(before: Listing, after: Listing): string[] {
  const removals = [...before].flatMap(([subject, { removal }]) =>
    after.has(subject) ? [] : removal ?? []
  );
  const added = [...after].filter(([subject, { line }]) => before.get(subject)?.line !== line).map((
    [, listed],
  ) => listed);
  return [
    ...new Set(added.flatMap(({ needs }) => needs ?? [])),
    ...removals,
    ...added.map(({ line }) => line),
  ];
}

/** What a shell has before any start-up file is read. */
export async function defaultListing(
  program: string,
  lister: Lister,
  host: Host,
  mine: Listing = new Map(),
): Promise<Listing> {
  const { args, env } = lister.startBare?.(mine) ?? {};
  return lister.read(
    args ? (await host.run([program, ...args], { env, capture: true, quiet: true })).output : "",
  );
}
