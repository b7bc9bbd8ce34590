import { EMPTY_HOST } from "../host/empty_host.ts";
import { reasonOf } from "../host/errors.ts";
import type { Host } from "../host/host.ts";
import { expandTilde } from "../host/paths.ts";
import type { HistoryStorage } from "../host/storage.ts";
import type { Direction } from "../text/buffer.ts";
import { isFirstSeen } from "../text/first_seen.ts";
import { filtered } from "../text/sequences.ts";
import { Entries, type HistoryEntry, type Query } from "./entries.ts";
import { HistoryFile } from "./file.ts";
import { ENTRY_LIMIT } from "./format.ts";
import type { EditorHistory, HistoryOptions } from "./history.ts";
import type { HistoryFormat } from "./import.ts";
import { HistoryWindow, secondsNow } from "./window.ts";

/** The file is cut back to the limit once it holds this much more. */
const COMPACTION_SLACK = 0.5;

/** Drops from `entries` those whose text is in `seen` or comes again later. */
function keepLatest(entries: HistoryEntry[], seen: Set<string>): HistoryEntry[] {
  return entries.toReversed().filter(({ text }) => isFirstSeen(text, seen)).reverse();
}

/** A relative path is from the host's folder, unless the process's own already has such a file. */
function locate(name: string, host: Host, storage: HistoryStorage): string {
  const path = expandTilde(name, host);
  const own = storage.absolute(path);
  try {
    return own === path || storage.info(own) ? own : storage.absolute(`${host.cwd()}/${path}`);
  } catch {
    // Using the file will report what is missing.
    return own;
  }
}

/** History in memory, kept in step with its file if it has one. */
export class HistoryStore implements EditorHistory {
  #entries = new Entries();
  #file: HistoryFile | undefined;
  #isLoaded = true;
  #stopLoading: (() => void) | undefined;
  #loadedTexts = new Set<string>();
  #writes: Promise<unknown> = Promise.resolve();
  #pendingWrites = 0;
  /** The oldest id that the last compaction kept. */
  #compactedAt = -Infinity;
  #canCompact = true;
  #isCleared = false;
  #hasWarned = false;
  /** Set once memory holds what the file does not, which reading it afresh would lose. */
  #hasUnsaved = false;
  /** A limit on what the editor shows, which unlike the option never cuts the file. */
  visibleLimit = Infinity;
  readonly window: HistoryWindow = new HistoryWindow();

  constructor(
    private readonly options: HistoryOptions = {},
    private readonly warn: (message: string) => void = () => {},
    private readonly host: Host = EMPTY_HOST,
  ) {
    if (!((options.limit ?? 1) >= 1)) throw new RangeError("the history limit must be at least 1");
    const { storage } = host;
    if (options.file !== undefined && storage) {
      this.#file = new HistoryFile(locate(options.file, host, storage), storage);
    }
    this.#reload();
  }

  /** The id that the next entry will get. */
  get endId(): number {
    return this.#entries.endId;
  }

  /** Another object once the file has been read anew, and earlier ids mean nothing. */
  get numbering(): object {
    return this.#entries;
  }

  /** That of the oldest entry that has been loaded. */
  get firstId(): number {
    return Math.max(this.#entries.firstId, this.#lowestId);
  }

  /** Where the lines' runs are kept, if history has a file. */
  get runsPath(): string | undefined {
    return this.#file?.runsPath;
  }

  get isLoaded(): boolean {
    return this.#isLoaded;
  }

  get isWriting(): boolean {
    return this.#pendingWrites > 0;
  }

  get #limit(): number {
    return this.options.limit ?? Infinity;
  }

  get #lowestId(): number {
    return this.endId - Math.min(this.#limit, this.visibleLimit);
  }

  text(id: number): string | undefined {
    return this.#entries.get(id)?.text;
  }

  entry(id: number): HistoryEntry | undefined {
    return this.#entries.get(id);
  }

  /** The first match from `from` on, among the entries that have loaded so far, and none below `lowest`. */
  findLoaded(
    query: Query,
    from: number,
    direction: Direction,
    lowest = -Infinity,
  ): number | undefined {
    const shown = this.window.showsAll ? query : this.#amongShown(query);
    return this.#entries.find(shown, from, direction, Math.max(lowest, this.#lowestId));
  }

  /** The first match from `from` on, loading as much as that takes. */
  find(query: Query, from: number, direction: Direction): number | undefined {
    while (from < this.#entries.firstId && this.#loadMore());
    while (true) {
      const id = this.findLoaded(query, from, direction);
      from = Math.min(from, this.#entries.firstId - 1);
      if (id !== undefined || direction > 0 || !this.#loadMore()) return id;
    }
  }

  /** The id of the entry next to `id`. */
  neighbour(id: number, direction: Direction): number | undefined {
    return this.find({ text: "" }, id + direction, direction);
  }

  *entriesNewestFirst(): Generator<HistoryEntry> {
    for (let id = this.neighbour(this.endId, -1); id !== undefined; id = this.neighbour(id, -1)) {
      yield this.#entries.get(id)!;
    }
  }

  /** The texts from newest to oldest. */
  *newestFirst(): Generator<string> {
    for (const { text } of this.entriesNewestFirst()) yield text;
  }

  *[Symbol.iterator](): Generator<HistoryEntry> {
    while (this.#loadMore());
    for (let id = this.firstId; id < this.endId; id++) {
      const entry = this.#entries.get(id);
      if (entry) yield entry;
    }
  }

  add(text: string): Promise<boolean> {
    const entry = this.#addToMemory(text);
    if (!entry) return Promise.resolve(false);
    if (this.#file && text.length > ENTRY_LIMIT) {
      this.warn(`a line of over ${ENTRY_LIMIT} characters is not saved in history`);
      return Promise.resolve(false);
    }
    const written = this.#write((file) => file.append([entry]));
    const known = this.endId - Math.max(this.#entries.firstId, this.#compactedAt);
    if (this.#isLoaded && known > this.#limit * (1 + COMPACTION_SLACK)) this.#compact();
    return written;
  }

  /** Adds a line for this editor alone. */
  addUnsaved(text: string): void {
    if (this.#addToMemory(text)) this.#hasUnsaved = true;
  }

  delete(text: string): Promise<boolean> {
    this.#entries.remove(text);
    return this.deleteFromFile((entry) => entry.text === text);
  }

  deleteFromFile(picks: (entry: HistoryEntry) => boolean): Promise<boolean> {
    return this.#write(async (file) => {
      const gone = new Set<string>();
      await file.rewrite((read) =>
        filtered(read(), (entry) => !(picks(entry) && gone.add(entry.text)))
      );
      await this.#forgetRuns(file, gone);
    });
  }

  /** Takes some of the entries that this editor has added out of the file, and keeps them in memory. */
  unsave(picks: (entry: HistoryEntry) => boolean): Promise<boolean> {
    this.#hasUnsaved = true;
    return this.deleteFromFile((entry) => this.window.hasAdded(entry) && picks(entry));
  }

  clear(): Promise<boolean> {
    this.#stopLoading?.();
    this.#isLoaded = true;
    this.#isCleared = true;
    this.#entries.removeAll();
    return this.#write((file) => file.rewrite(() => []).then(() => this.#forgetRuns(file)));
  }

  async import(path: string, format?: HistoryFormat): Promise<number> {
    const { IMPORT_LIMIT, parseHistory } = await import("./import.ts");
    const { Merge } = await import("./merge.ts");
    const doubts = new Map<string, number>();
    const note = (line: number, doubt: string) => doubts.has(doubt) || doubts.set(doubt, line);
    const bytes = this.host.readFile(expandTilde(path, this.host), IMPORT_LIMIT);
    const merge = new Merge(parseHistory(bytes, path, format, note));
    await this.#writes;
    if (this.#file) {
      await this.#file.rewrite((read) => merge.into(read));
      this.#reload();
    } else {
      const merged = [...merge.into(() => this)];
      (this.#entries = new Entries()).prepend(merged);
    }
    for (const [doubt, line] of doubts) this.warn(`${path}:${line}: ${doubt}`);
    if (merge.warning) this.warn(`${path}: ${merge.warning}`);
    return merge.addedCount;
  }

  /** Adds a line that the user has entered, if the application's filter lets it. */
  addAccepted(text: string): Promise<boolean> {
    try {
      if (this.options.filter?.(text) !== false) return this.add(text);
    } catch (error) {
      this.warn(`the history filter failed: ${reasonOf(error)}`);
    }
    return Promise.resolve(false);
  }

  /** Picks up what other processes have done. Ids may change, so this runs between lines. */
  refresh(): void {
    if (!this.#file || this.options.share === false || this.isWriting) return;
    this.#guard(() => {
      const newer = this.#file!.readNewer();
      if (newer) newer.forEach((entry) => this.#remember(entry));
      else if (!this.#hasUnsaved) this.#reload();
    });
  }

  /** Waits for what is being written, and lets go of the file. */
  async close(): Promise<void> {
    this.#stopLoading?.();
    this.#isLoaded = true;
    await this.#writes;
    this.#file?.close();
  }

  async #forgetRuns({ runsPath }: HistoryFile, texts?: Set<string>): Promise<void> {
    const { storage } = this.host;
    try {
      if (!storage?.info(runsPath)) return;
    } catch {
      // A program may be allowed its history's file and no other.
      return;
    }
    await new (await import("./runs.ts")).Runs(runsPath, storage).forget(texts);
  }

  #amongShown(query: Query): Query {
    const isStep = query.text === "" && !query.isSearch;
    const accepts = (text: string, id: number) =>
      this.window.shows(this.#entries.get(id)!, isStep) && (query.accepts?.(text, id) ?? true);
    return { ...query, accepts };
  }

  #addToMemory(text: string): HistoryEntry | undefined {
    const { duplicates = "consecutive", ignoreSpace = true } = this.options;
    const last = this.window.showsAll
      ? this.endId - 1
      : this.findLoaded({ text: "" }, this.endId, -1);
    const isRepeat = duplicates !== "keep" && last !== undefined && this.text(last) === text;
    if (isRepeat || !/\S/.test(text) || (ignoreSpace && text[0] === " ")) return undefined;
    const entry = { text, time: secondsNow() };
    this.window.noteAdded(entry);
    this.#remember(entry);
    return entry;
  }

  #remember(entry: HistoryEntry): void {
    if (this.options.duplicates === "erase") this.#entries.remove(entry.text);
    this.#entries.append(entry);
  }

  #reload(): void {
    this.#stopLoading?.();
    this.#entries = new Entries();
    this.#compactedAt = -Infinity;
    this.#isLoaded = false;
    if (!this.#guard(() => this.#file?.open())) {
      this.#file?.close();
      this.#file = undefined;
    }
    this.#loadInBackground();
  }

  #loadInBackground(): void {
    this.#loadMore();
    while (!this.#file?.unreadShare && this.#loadMore());
    if (this.#isLoaded) return;
    // Unlike `setTimeout`, this neither keeps the process alive nor makes Deno load `node:timers`.
    const tick = AbortSignal.timeout(0);
    tick.onabort = () => this.#loadInBackground();
    this.#stopLoading = () => tick.onabort = null;
  }

  /** Loads one more slice, and says whether it did. */
  #loadMore(): boolean {
    if (this.#isLoaded) return false;
    const isFull = this.endId - this.#entries.firstId >= this.#limit;
    let older: HistoryEntry[] | undefined;
    if (!isFull) this.#guard(() => older = this.#file?.readOlder());
    if (!older) {
      this.#isLoaded = true;
      this.#loadedTexts = new Set();
      if (isFull && (this.#file?.unreadShare ?? 0) > COMPACTION_SLACK) this.#compact();
      older = (this.#isCleared ? [] : this.options.entries ?? []).map((text) => ({
        text,
        time: 0,
      }));
    } else if (this.options.duplicates === "erase") older = keepLatest(older, this.#loadedTexts);
    this.window.noteFound(older);
    this.#entries.prepend(older);
    return true;
  }

  #compact(): void {
    const erases = this.options.duplicates === "erase";
    const cut = (read: () => Iterable<HistoryEntry>) =>
      (erases ? keepLatest([...read()], new Set()) : [...read()]).slice(-this.#limit);
    const giveUp = (error: unknown) => {
      this.#canCompact = false;
      this.warn(`history in ${this.options.file} cannot be cut back: ${reasonOf(error)}`);
    };
    if (!this.#hasWarned) {
      this.#write(async (file) =>
        this.#canCompact ? await file.rewrite(cut).catch(giveUp) : undefined
      );
    }
    this.#compactedAt = this.endId - this.#limit;
  }

  #write(work: (file: HistoryFile) => Promise<void>): Promise<boolean> {
    const file = this.#file;
    if (!file) return Promise.resolve(this.options.file === undefined);
    this.#pendingWrites++;
    const done = this.#writes.then(() => work(file)).then(() => true, (error) => {
      this.#hasUnsaved = true;
      return this.#report(error);
    }).finally(() => this.#pendingWrites--);
    this.#writes = done;
    return done;
  }

  #guard(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      return this.#report(error);
    }
  }

  #report(error: unknown): false {
    if (!this.#hasWarned) {
      this.warn(`history is not saved in ${this.options.file}: ${reasonOf(error)}`);
    }
    this.#hasWarned = true;
    return false;
  }
}
