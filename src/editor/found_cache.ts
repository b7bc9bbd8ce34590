import type { EditorParts } from "../core/context.ts";
import type { DialectDefinition } from "../dialects/dialect.ts";
import { dialectNamed, DIALECTS } from "../dialects/registry.ts";
import { applyChange, type Change } from "../dialects/shared/loading/changes.ts";
import { Digest, digestOfAnswers, type Observer, type Question } from "../host/observations.ts";
import { homeFolder, isPlainFile } from "../host/paths.ts";

/**
 * Keeps what a shell's files came to, as following them takes longer than all the rest of a start. It
 * holds their editing keys, and the names of the files and variables that were looked at. Each of
 * those is looked at again before it is used.
 */
const SIZE_LIMIT = 1 << 22;
const DAY_MS = 86_400_000;

interface Kept {
  /** A keyline that has been upgraded in place may read the files better, so this lasts a day. */
  stamp: string;
  questions: Question[];
  digest: string;
  changes: Change[];
}

/** A dialect's records are kept as its name. */
const RECORDS: Record<string, (dialect: DialectDefinition) => unknown> = {
  behaviour: ({ names }) => names.manner?.behaviour,
  rules: ({ bindingRules }) => bindingRules,
};

export class FoundCache {
  readonly #path: string | undefined;
  readonly #stamp = `${Math.floor(Date.now() / DAY_MS)} ${import.meta.url}`;

  /** `circumstances` is whatever else the reading of the files depends on. */
  constructor(private readonly parts: EditorParts, circumstances: unknown[]) {
    const { host, keymaps, settings, widgets } = parts;
    const home = homeFolder(host);
    const folder = host.env("XDG_CACHE_HOME") || (home && `${home}/.cache`);
    const bound = keymaps.inUse.map((
      { name, user },
    ) => [
      name,
      ...Array.from(user.bindings(), ({ keys, bytes, calls }) => [keys, bytes, calls[0]?.widget]),
    ]);
    const state = JSON.stringify([
      circumstances,
      keymaps.startMode,
      settings,
      [...widgets.keys()].sort(),
      bound,
    ]);
    this.#path = folder && `${folder}/keyline/bindings-${new Digest().add(state)}`;
  }

  /** Makes the changes that were kept, and says whether they still held. */
  restore(): boolean {
    const { host } = this.parts;
    if (!isPlainFile(this.#path, host)) return false;
    try {
      const text = new TextDecoder().decode(host.readFile(this.#path, SIZE_LIMIT));
      const { stamp, questions, digest, changes } = JSON.parse(text) as Kept;
      if (stamp !== this.#stamp || digest !== digestOfAnswers(questions, host)) return false;
      for (const { statement, origin } of changes) {
        for (const holder of statement.kind === "bind" ? [origin!, ...statement.calls] : []) {
          restoreRecords(holder);
        }
        applyChange(this.parts, { statement, origin });
      }
      return true;
    } catch {
      return false;
    }
  }

  /** Without the permission to write, the files are followed at every start. */
  async keep({ questions, digest }: Observer, changes: Change[]): Promise<void> {
    const { host: { storage }, widgets } = this.parts;
    const calls = changes.flatMap(({ statement }) =>
      statement.kind === "bind" ? statement.calls : []
    );
    // A script needs the functions and variables of its files, which may hold secrets.
    if (
      !this.#path || !storage || calls.some(({ widget }) => widgets.get(widget)?.kind === "script")
    ) return;
    try {
      const kept: Kept = { stamp: this.#stamp, questions, digest, changes };
      const text = JSON.stringify(
        kept,
        (key, value) =>
          Object.hasOwn(RECORDS, key) && value
            ? DIALECTS.find((dialect) => RECORDS[key](dialect) === value)!.name
            : value,
      );
      const file = await storage.lock(this.#path);
      try {
        storage.replace(this.#path, [new TextEncoder().encode(text)]);
      } finally {
        file.close();
      }
    } catch {
      // It is only a cache.
    }
  }
}

function restoreRecords(holder: object): void {
  for (const [key, recordOf] of Object.entries(RECORDS)) {
    const name = (holder as Record<string, string | undefined>)[key];
    if (name) Object.assign(holder, { [key]: recordOf(dialectNamed(name)) });
  }
}
