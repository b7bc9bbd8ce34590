/**
 * Where and how history's lines have run. That is kept in a file beside history's, which an older
 * keyline never touches. It has a line's digest and not its text, so it gives no deleted line away.
 */
import type { HistoryStorage, StoredFile } from "../host/storage.ts";
import { whileLocked } from "./file.ts";
import { halvesOf } from "./merge.ts";

export interface Run {
  /** When it ended, in seconds since 1970. */
  time: number;
  folder: string;
  /** Unset if the shell does not tell. */
  status?: number;
  milliseconds: number;
  /** The indexes of its words that were paths of something when it started. */
  paths: number[];
}

const HEADER = "#keyline-runs 1\n";
/** A longer file is cut back to half of this, which is some 50,000 runs. */
const SIZE_LIMIT = 8 << 20;
const SLICE_BYTES = 1 << 16;
const NEWLINE = 10;

export function digestOf(text: string): number {
  const [first, second] = halvesOf({ text, time: 0 });
  return first * 2 ** 21 + (second >>> 11);
}

function formatRun(digest: number, { time, folder, status, milliseconds, paths }: Run): string {
  return `${JSON.stringify([digest, time, folder, status, milliseconds, paths])}\n`;
}

function parseRun(line: string): [digest: number, run: Run] | undefined {
  try {
    const [digest, time, folder, status, milliseconds, paths] = JSON.parse(line);
    const isWhole = [digest, time, milliseconds].every(Number.isFinite) &&
      typeof folder === "string" &&
      Array.isArray(paths);
    return isWhole
      ? [digest, { time, folder, status: status ?? undefined, milliseconds, paths }]
      : undefined;
  } catch {
    // It is the header, or has been torn.
    return undefined;
  }
}

export class Runs {
  /** Changes with each run that becomes known. */
  version = 0;
  /** For each line, its runs, oldest first. */
  #byDigest = new Map<number, Run[]>();
  /** For each folder, the lines that have run there, the latest last. */
  #byFolder = new Map<string, Set<number>>();
  #read = { identity: "" as unknown, end: 0 };

  /** Without a `path` they are kept in memory. */
  constructor(private readonly path?: string, private readonly storage?: HistoryStorage) {}

  /** Oldest first. */
  of(text: string): readonly Run[] {
    return this.#byDigest.get(digestOf(text)) ?? [];
  }

  /** Those of the lines that have run in a folder, the latest first. */
  digestsIn(folder: string): number[] {
    return [...this.#byFolder.get(folder) ?? []].reverse();
  }

  lastIn(folder: string, text: string): Run | undefined {
    return this.of(text).findLast((run) => run.folder === folder);
  }

  /** Reads a little of what is new in the file, and says whether there may be more. */
  readMore(): boolean {
    const { path, storage } = this;
    const info = path === undefined ? undefined : storage?.info(path);
    if (info?.kind !== "file") return false;
    if (info.identity !== this.#read.identity || info.size < this.#read.end) {
      if (this.#read.end > 0) [this.#byDigest, this.#byFolder] = [new Map(), new Map()];
      this.#read = { identity: info.identity, end: 0 };
    }
    if (info.size === this.#read.end) return false;
    const file = storage!.open(path!);
    const bytes = file.read(this.#read.end, Math.min(info.size, this.#read.end + SLICE_BYTES));
    file.close();
    const length = bytes.lastIndexOf(NEWLINE) + 1 ||
      (bytes.length === SLICE_BYTES ? SLICE_BYTES : 0);
    this.#read.end += length;
    for (const line of new TextDecoder().decode(bytes.subarray(0, length)).split("\n")) {
      const parsed = line && parseRun(line);
      if (parsed) this.#remember(...parsed);
    }
    return length > 0;
  }

  /** One that is saved is known once it has been read back. */
  async add(text: string, run: Run, isSaved: boolean): Promise<void> {
    if (!isSaved || this.path === undefined) return this.#remember(digestOf(text), run);
    await this.#whileLocked((file) => {
      const { size } = file.info();
      const lead = size === 0 ? HEADER : file.read(size - 1, size)[0] === NEWLINE ? "" : "\n";
      file.append(new TextEncoder().encode(lead + formatRun(digestOf(text), run)));
      if (size > SIZE_LIMIT) this.#rewrite(file, size - SIZE_LIMIT / 2, () => true);
    });
  }

  /** Drops the runs of some lines, or of all. */
  async forget(texts?: Iterable<string>): Promise<void> {
    const digests = texts && new Set(Iterator.from(texts).map(digestOf));
    if (digests?.size === 0 || !this.storage?.info(this.path!)) return;
    await this.#whileLocked((file) =>
      this.#rewrite(file, 0, (digest) => digests?.has(digest) === false)
    );
  }

  #remember(digest: number, run: Run): void {
    const runs = this.#byDigest.get(digest);
    if (runs) runs.push(run);
    else this.#byDigest.set(digest, [run]);
    const digests = this.#byFolder.get(run.folder) ?? new Set();
    digests.delete(digest);
    this.#byFolder.set(run.folder, digests.add(digest));
    this.version++;
  }

  #rewrite(file: StoredFile, start: number, keeps: (digest: number) => boolean): void {
    const lines = new TextDecoder().decode(file.read(start, file.info().size)).split("\n");
    const kept = lines.map(parseRun).flatMap((each) =>
      each && keeps(each[0]) ? formatRun(...each) : []
    );
    this.storage!.replace(this.path!, [new TextEncoder().encode(HEADER + kept.join(""))]);
  }

  async #whileLocked(work: (file: StoredFile) => void): Promise<void> {
    await whileLocked(this.storage!, this.path!, (file) => {
      const start = new TextDecoder().decode(
        file.read(0, Math.min(HEADER.length, file.info().size)),
      );
      if (!HEADER.startsWith(start)) {
        throw new Error(`${this.path} is not a file of this keyline's`);
      }
      work(file);
    });
  }
}
