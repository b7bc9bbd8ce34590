/** Whole copies of unsaved text, which outlast a kill. */
import { folderOf, normalizePath } from "../../host/paths.ts";
import { replaceFile, statIfExists } from "../../platform/deno/files.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { stateFile } from "../editor_options.ts";

const PRIVATE = 0o600;

/** A short name that stands for a path, however long that is. */
function digest(text: string): string {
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

export class Copies {
  /** The start of the name of every editor's copy of this file in the state folder. */
  readonly #stem: string | undefined;
  /** This editor's copy, and those that it has taken over. */
  readonly #own = new Set<string>();

  constructor(private readonly path: string) {
    this.#stem = stateFile(`edit/${digest(normalizePath(path, Deno.cwd()))}-`);
  }

  /** The newest copy that another editor has left. */
  get left(): string | undefined {
    const places = [`${this.path}.recovered`, ...this.#stem ? [this.#stem] : []];
    const found = places.flatMap((stem) =>
      denoHost.list(folderOf(stem) || ".").map((name) => folderOf(stem) + name).filter((path) =>
        path.startsWith(stem) && /^\d*$/.test(path.slice(stem.length)) && !this.#own.has(path)
      )
    );
    const timeOf = (path: string) => statIfExists(path)?.mtime?.getTime() ?? 0;
    return found.sort((a, b) => timeOf(b) - timeOf(a))[0];
  }

  /** Makes another editor's copy go when ours does. */
  adopt(path: string): void {
    this.#own.add(path);
  }

  /** Writes this editor's copy, out of the user's way if it can, and gives its path. */
  keep(bytes: Iterable<Uint8Array>): string {
    const path = this.#writeFirst(
      [this.#stem && this.#stem + Deno.pid, this.#beside(Deno.pid)],
      bytes,
    );
    this.#own.add(path);
    return path;
  }

  /** Writes a last copy, beside the file if it can, and gives its path. */
  rescue(bytes: Iterable<Uint8Array>): string {
    let beside = this.#beside("");
    for (let number = 2; statIfExists(beside); number++) beside = this.#beside(number);
    const temporary = `${
      denoHost.env("TMPDIR") || "/tmp"
    }/keyline-${crypto.randomUUID()}.recovered`;
    const path = this.#writeFirst([beside, this.#stem && this.#stem + Deno.pid, temporary], bytes);
    this.#own.delete(path);
    this.drop();
    return path;
  }

  drop(): void {
    for (const path of this.#own) if (statIfExists(path)) Deno.removeSync(path);
    this.#own.clear();
  }

  #beside(ending: number | ""): string {
    return `${this.path}.recovered${ending}`;
  }

  #writeFirst(paths: (string | undefined)[], bytes: Iterable<Uint8Array>): string {
    let failure;
    for (const path of paths) {
      try {
        if (path) return write(path, bytes);
      } catch (error) {
        failure ??= error;
      }
    }
    throw failure;
  }
}
