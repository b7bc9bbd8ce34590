import { readRange, replaceFile, statIfExists, writeAll } from "../host/files.ts";
import { folderOf } from "../host/paths.ts";
import { demand, isGranted } from "../host/permissions.ts";
import type { HistoryEntry } from "./entries.ts";
import { checkFormat, ENTRY_LIMIT, formatRecord, HEADER, parseRecords } from "./format.ts";

/** A slice parses in about a millisecond, so that loading never delays a key. */
const SLICE_BYTES = 1 << 16;
/** No record is longer: every unit of the longest entry written as `\uXXXX`. */
const LINE_LIMIT = 6 * ENTRY_LIMIT + 64;
const NEWLINE = 10;

function parseBytes(bytes: Uint8Array): HistoryEntry[] {
  return parseRecords(new TextDecoder().decode(bytes));
}

function checkStart(file: Deno.FsFile): void {
  checkFormat(new TextDecoder().decode(readRange(file, 0, SLICE_BYTES)));
}

/** A file's entries, oldest first, without ever holding all of them. */
function* readInSlices(file: Deno.FsFile, size: number): Generator<HistoryEntry> {
  for (let start = 0, length = SLICE_BYTES; start < size;) {
    const bytes = readRange(file, start, Math.min(size, start + length));
    const isLast = start + length >= size || length > LINE_LIMIT;
    const end = isLast ? bytes.length : bytes.lastIndexOf(NEWLINE) + 1;
    if (bytes.length === 0) return;
    yield* parseBytes(bytes.subarray(0, end));
    start += end;
    length = end === 0 ? length * 4 : SLICE_BYTES;
  }
}

function* encodeInSlices(entries: Iterable<HistoryEntry>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let text = HEADER;
  for (const entry of entries) {
    text += formatRecord(entry);
    if (text.length < SLICE_BYTES) continue;
    yield encoder.encode(text);
    text = "";
  }
  yield encoder.encode(text);
}

/** A history file that other processes may be reading, appending to and rewriting. */
export class HistoryFile {
  /** Stays open, so that a rewrite by another process cannot disturb a load in progress. */
  #reader: Deno.FsFile | undefined;
  /** The bytes from `#start` to `#end` have been read. */
  #start = 0;
  #end = 0;
  /** What others appended ahead of our own last write. */
  #arrived: HistoryEntry[] = [];

  constructor(readonly path: string) {}

  /** How much of the file is older than what has been read, as a multiple of that. */
  get unreadShare(): number {
    return Math.max(0, this.#start - HEADER.length) / Math.max(1, this.#end - this.#start);
  }

  /** Starts reading afresh from the newest entry. */
  open(): void {
    this.close();
    demand({ name: "read", path: this.path }, "reading it");
    const info = statIfExists(this.path);
    if (info?.isDirectory) throw new Error("it is a folder");
    if (!info?.isFile) return;
    this.#reader = Deno.openSync(this.path);
    checkStart(this.#reader);
    this.#start = this.#end = this.#reader.statSync().size;
  }

  close(): void {
    this.#reader?.close();
    this.#reader = undefined;
    this.#start = this.#end = 0;
    this.#arrived = [];
  }

  /** The next older entries, oldest first, or nothing once all have been read. */
  readOlder(): HistoryEntry[] | undefined {
    if (!this.#reader || this.#start === 0) return undefined;
    for (let size = SLICE_BYTES;; size *= 4) {
      const from = Math.max(0, this.#start - size);
      const bytes = readRange(this.#reader, from, this.#start);
      const lineStart = from === 0 ? 0 : bytes.subarray(0, -1).indexOf(NEWLINE) + 1;
      if (lineStart === 0 && from > 0 && size < LINE_LIMIT) continue;
      this.#start = from + lineStart;
      return parseBytes(bytes.subarray(lineStart));
    }
  }

  /** What others have added since the last call, or nothing if the file must be read afresh. */
  readNewer(): HistoryEntry[] | undefined {
    const info = statIfExists(this.path);
    if (!info?.isFile) return [];
    if (!this.#isBeingRead(info)) return undefined;
    this.#catchUp(info.size);
    return this.#arrived.splice(0);
  }

  async append(entries: readonly HistoryEntry[]): Promise<void> {
    using file = await this.#lock();
    const info = file.statSync();
    if (info.size > 0) checkStart(file);
    const endsTorn = info.size > 0 && readRange(file, info.size - 1, info.size)[0] !== NEWLINE;
    const lead = info.size === 0 ? HEADER : endsTorn ? "\n" : "";
    const bytes = new TextEncoder().encode(lead + entries.map(formatRecord).join(""));
    const isCurrent = this.#isBeingRead(info);
    if (isCurrent) this.#catchUp(info.size);
    writeAll(file, bytes);
    if (isCurrent) this.#end = info.size + bytes.length;
  }

  /** Replaces the entries in one step. Those who append meanwhile wait, and lose nothing. */
  async rewrite(
    change: (read: () => Iterable<HistoryEntry>) => Iterable<HistoryEntry>,
  ): Promise<void> {
    for (const name of ["read", "write"] as const) {
      demand({ name, path: folderOf(this.path) || "." }, "rewriting it in its folder");
    }
    using file = await this.#lock();
    const { size, isFile } = file.statSync();
    if (!isFile) return;
    checkStart(file);
    replaceFile(this.path, encodeInSlices(change(() => readInSlices(file, size))));
  }

  #isBeingRead({ ino, size }: Deno.FileInfo): boolean {
    return this.#reader?.statSync().ino === ino && size >= this.#end;
  }

  /** Reads up to the last whole line: another writer may be in the middle of the next. */
  #catchUp(size: number): void {
    const bytes = readRange(this.#reader!, this.#end, size);
    const whole = bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1);
    this.#end += whole.length;
    this.#arrived = this.#arrived.concat(parseBytes(whole));
  }

  /** Locks the file itself, so that no permission for a second file is needed. */
  async #lock(): Promise<Deno.FsFile> {
    demand({ name: "write", path: this.path }, "writing it");
    const folder = folderOf(this.path);
    if (folder && isGranted({ name: "write", path: folder })) {
      Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
    }
    while (true) {
      const file = Deno.openSync(this.path, {
        read: true,
        append: true,
        create: true,
        mode: 0o600,
      });
      try {
        await file.lock(true);
        // A rewrite may have put a new file in this one's place while we waited.
        if (statIfExists(this.path)?.ino === file.statSync().ino) return file;
      } catch (error) {
        file.close();
        throw error;
      }
      file.close();
    }
  }
}
