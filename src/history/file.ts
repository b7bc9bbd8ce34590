import type { HistoryStorage, StoredFile, StoredInfo } from "../host/storage.ts";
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

function checkStart(file: StoredFile): void {
  checkFormat(new TextDecoder().decode(file.read(0, SLICE_BYTES)));
}

/** A file's entries, oldest first, without ever holding all of them. */
function* readInSlices(file: StoredFile, size: number): Generator<HistoryEntry> {
  for (let start = 0, length = SLICE_BYTES; start < size;) {
    const bytes = file.read(start, Math.min(size, start + length));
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

export async function whileLocked(
  storage: HistoryStorage,
  path: string,
  work: (file: StoredFile) => void,
): Promise<void> {
  while (true) {
    const file = await storage.lock(path);
    try {
      // A rewrite may have put a new file in this one's place while we waited.
      if (storage.info(path)?.identity === file.info().identity) return work(file);
    } finally {
      file.close();
    }
  }
}

/** A history file that other processes may be reading, appending to and rewriting. */
export class HistoryFile {
  /** Stays open, so that a rewrite by another process cannot disturb a load in progress. */
  #reader: StoredFile | undefined;
  /** The bytes from `#start` to `#end` have been read. */
  #start = 0;
  #end = 0;
  /** What others appended ahead of our own last write. */
  #arrived: HistoryEntry[] = [];

  constructor(readonly path: string, private readonly storage: HistoryStorage) {}

  /** That of the file which says where and how its lines have run. */
  get runsPath(): string {
    return `${this.path}.runs`;
  }

  /** How much of the file is older than what has been read, as a multiple of that. */
  get unreadShare(): number {
    return Math.max(0, this.#start - HEADER.length) / Math.max(1, this.#end - this.#start);
  }

  /** Starts reading afresh from the newest entry. */
  open(): void {
    this.close();
    const info = this.storage.info(this.path);
    if (info?.kind === "folder") throw new Error("it is a folder");
    if (info?.kind !== "file") return;
    this.#reader = this.storage.open(this.path);
    checkStart(this.#reader);
    this.#start = this.#end = this.#reader.info().size;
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
      const bytes = this.#reader.read(from, this.#start);
      const lineStart = from === 0 ? 0 : bytes.subarray(0, -1).indexOf(NEWLINE) + 1;
      if (lineStart === 0 && from > 0 && size < LINE_LIMIT) continue;
      this.#start = from + lineStart;
      return parseBytes(bytes.subarray(lineStart));
    }
  }

  /** What others have added since the last call, or nothing if the file must be read afresh. */
  readNewer(): HistoryEntry[] | undefined {
    const info = this.storage.info(this.path);
    if (info?.kind !== "file") return [];
    if (!this.#isBeingRead(info)) return undefined;
    this.#catchUp(info.size);
    return this.#arrived.splice(0);
  }

  append(entries: readonly HistoryEntry[]): Promise<void> {
    return whileLocked(this.storage, this.path, (file) => {
      const info = file.info();
      if (info.size > 0) checkStart(file);
      const endsTorn = info.size > 0 && file.read(info.size - 1, info.size)[0] !== NEWLINE;
      const lead = info.size === 0 ? HEADER : endsTorn ? "\n" : "";
      const bytes = new TextEncoder().encode(lead + entries.map(formatRecord).join(""));
      const isCurrent = this.#isBeingRead(info);
      if (isCurrent) this.#catchUp(info.size);
      file.append(bytes);
      if (isCurrent) this.#end = info.size + bytes.length;
    });
  }

  /** Replaces the entries in one step. Those who append meanwhile wait, and lose nothing. */
  rewrite(
    change: (read: () => Iterable<HistoryEntry>) => Iterable<HistoryEntry>,
  ): Promise<void> {
    return whileLocked(this.storage, this.path, (file) => {
      const { size, kind } = file.info();
      if (kind !== "file") return;
      checkStart(file);
      this.storage.replace(this.path, encodeInSlices(change(() => readInSlices(file, size))));
    });
  }

  #isBeingRead({ identity, size }: StoredInfo): boolean {
    return this.#reader?.info().identity === identity && size >= this.#end;
  }

  /** Reads up to the last whole line: another writer may be in the middle of the next. */
  #catchUp(size: number): void {
    const bytes = this.#reader!.read(this.#end, size);
    const whole = bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1);
    this.#end += whole.length;
    this.#arrived = this.#arrived.concat(parseBytes(whole));
  }
}
