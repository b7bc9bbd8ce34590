/** Tells an editor of the user's others that have a file open. Each leaves a mark in the state folder, with its process id. */
import process from "node:process";
import { folderOf } from "../../host/paths.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { stateFile } from "../editor_options.ts";
import { digest, removeCopy } from "./copies.ts";

/** A process id from before the last boot may be anybody's by now. */
function isHeld(mark: string, pid: number): boolean {
  try {
    const bootedAt = Date.now() - Deno.osUptime() * 1000;
    return Deno.statSync(mark).mtime!.getTime() > bootedAt && process.kill(pid, 0);
  } catch {
    return false;
  }
}

export class Claim {
  /** Several machines may share a home folder. */
  readonly #stem: string | undefined;
  #own: string | undefined;

  /** `path` is the same however the file was named. */
  constructor(path: string) {
    this.#stem = stateFile(`open/${digest(`${Deno.hostname()} ${path}`)}-`);
  }

  /** The process ids of the other editors. The marks of those that were killed are removed. */
  others(): number[] {
    const stem = this.#stem;
    if (!stem) return [];
    const marks = denoHost.list(folderOf(stem)).map((name) => folderOf(stem) + name);
    return marks.filter((mark) => mark.startsWith(stem) && mark !== this.#own).flatMap((mark) => {
      const pid = Number(mark.slice(stem.length));
      if (pid !== Deno.pid && isHeld(mark, pid)) return [pid];
      removeCopy(mark);
      return [];
    });
  }

  make(): void {
    if (!this.#stem) return;
    try {
      Deno.mkdirSync(folderOf(this.#stem), { recursive: true, mode: 0o700 });
      Deno.writeTextFileSync(this.#own = this.#stem + Deno.pid, "");
    } catch {
      // Saving still notices if another editor has written the file.
    }
  }

  drop(): void {
    if (this.#own) removeCopy(this.#own);
    this.#own = undefined;
  }
}
