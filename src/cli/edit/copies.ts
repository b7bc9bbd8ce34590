/** Whole copies of unsaved text, which outlast a kill. */
import { reasonOf } from "../../host/errors.ts";
import { folderOf, normalizePath } from "../../host/paths.ts";
import { replaceFile, statIfExists } from "../../platform/deno/files.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { stateFile } from "../editor_options.ts";

const PRIVATE = 0o600;

/** A short name that stands for a path, however long that is. */
export function digest(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16);
}

function write(path: string, bytes: Iterable<Uint8Array>): string {
  Deno.mkdirSync(folderOf(path) || ".", { recursive: true, mode: 0o700 });
  replaceFile(path, bytes, PRIVATE);
  return path;
}

/** Never the name of a copy that is there, even one left by an editor that had our pid. */
function freeName(stem: string, first: number): string {
  for (let number = first;; number++) {
    const path = number === 1 ? stem : stem + number;
    if (!denoHost.stat(path)) return path;
  }
}

function writeFirst(paths: (string | undefined)[], bytes: Iterable<Uint8Array>): string {
  let failure;
  for (const path of paths) {
    try {
      if (path) return write(path, bytes);
    } catch (error) {
      failure ??= new Error(`cannot write ${path}: ${reasonOf(error)}`);
    }
  }
  throw failure;
}

export function removeCopy(path: string): void {
  try {
    Deno.removeSync(path);
  } catch {
    // One that stays is only offered again.
  }
}

export class Copies {
  /** The start of the name of every editor's copy of this file in the state folder. */
  readonly #stem: string | undefined;
  readonly #besideStem: string;
  /** This editor's copy, if it has one. */
  own: string | undefined;

  constructor(path: string) {
    this.#stem = stateFile(`edit/${digest(normalizePath(path, Deno.cwd()))}-`);
    this.#besideStem = `${path}.recovered`;
  }

  /** The copies that other editors have left, newest first. */
  get left(): string[] {
    const places = [this.#besideStem, ...this.#stem ? [this.#stem] : []];
    const found = places.flatMap((stem) =>
      denoHost.list(folderOf(stem) || ".").map((name) => folderOf(stem) + name).filter((path) =>
        path.startsWith(stem) && /^\d*$/.test(path.slice(stem.length)) && path !== this.own
      )
    );
    const timeOf = (path: string) => statIfExists(path)?.mtime?.getTime() ?? 0;
    return found.sort((a, b) => timeOf(b) - timeOf(a));
  }

  /** Writes this editor's copy, out of the user's way if it can, and gives its path. */
  keep(bytes: Iterable<Uint8Array>): string {
    const path = writeFirst(
      [this.own, this.#outOfTheWay, freeName(this.#besideStem, Deno.pid)],
      bytes,
    );
    if (path !== this.own) this.drop();
    return this.own = path;
  }

  /** Writes a last copy, beside the file if it can, and gives its path. */
  rescue(bytes: Iterable<Uint8Array>): string {
    const folder = denoHost.env("TMPDIR") || "/tmp";
    const temporary = `${folder}/keyline-${crypto.randomUUID()}.recovered`;
    const path = writeFirst([freeName(this.#besideStem, 1), this.#outOfTheWay, temporary], bytes);
    this.drop();
    return path;
  }

  drop(): void {
    if (this.own) removeCopy(this.own);
    this.own = undefined;
  }

  get #outOfTheWay(): string | undefined {
    return this.#stem && freeName(this.#stem, Deno.pid);
  }
}
