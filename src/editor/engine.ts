import type { Context, EditorParts, Ending } from "../core/context.ts";
import { read } from "../core/loop.ts";
import { Session, type SessionOptions } from "../core/session.ts";
import { wholeText } from "../core/submit.ts";
import { fallBackIfUnusable } from "../dialects/shared/loading/fallback.ts";
import type { Loader } from "../dialects/shared/loading/loader.ts";
import { HistoryStore } from "../history/store.ts";
import { reasonOf } from "../host/errors.ts";
import type { Host } from "../host/host.ts";
import { deferred } from "../keys/deferred.ts";
import { isAbandonment, noteEnding } from "../plugins/editing/abandoned.ts";
import { Output } from "../render/output.ts";
import type { LineSettings } from "../terminal/device.ts";
import type { Reading, Terminal } from "../terminal/terminal.ts";
import { Chips } from "../text/chips.ts";
import type { CommandAccess, CommandReadOptions } from "./command_access.ts";
import { Configuration } from "./configuration.ts";
import type {
  AsyncOptions,
  ConfigSource,
  EditorOptions,
  LineOptions,
  LineState,
} from "./options.ts";
import { editorParts, historyOptions, keepsEditorPlugins, partsForRead } from "./parts.ts";
import { readPlain } from "./plain_read.ts";

/** A line is returned after this long even if another process still holds the history file. */
const HISTORY_WAIT_MS = 500;
/** A list that is made anew for each read would otherwise be kept for ever. */
const OTHER_HISTORY_LIMIT = 64;

export type ReadRequest = AsyncOptions<CommandReadOptions> & SessionOptions;

export interface ReadResult {
  ending: Ending;
  text: string;
}

function withoutUndefined<T extends object>(options: T): T {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  ) as T;
}

/** The text so far, as another read could start from it. */
function draftOf(context: Context): LineState {
  const { line, perEditor } = context;
  const cursor = perEditor.get(Chips).expand(line.slice(0, line.cursor)).length;
  return { text: wholeText(context), cursor };
}

/** An editor on a given terminal: its keymaps, history and config, and the line being read. */
export class Engine implements CommandAccess {
  readonly parts: EditorParts;
  readonly configuration: Configuration;
  session: Session | undefined;
  /** What had been typed when the last read was aborted, interrupted or failed. */
  draft: LineState | undefined;
  readonly #closing = new AbortController();
  readonly #otherHistories = new Map<unknown, HistoryStore>();
  #lastRead: Promise<unknown> | undefined;

  /** `system` is the host to start from, and `ownFiles` the one for files that the application names. */
  constructor(
    private readonly options: AsyncOptions<EditorOptions>,
    readonly terminal: Terminal,
    system: Host,
    ownFiles: Host = system,
  ) {
    const warn = (message: string) => this.warn(message);
    this.parts = editorParts(options, system, terminal.clock, warn);
    this.configuration = new Configuration(
      this.parts,
      options,
      { ...ownFiles, ...options.host },
      warn,
    );
  }

  get isBusy(): boolean {
    return this.session ? this.session.phase.is === "running" : this.terminal.reading !== undefined;
  }

  async ready(): Promise<void> {
    await this.configuration.ready();
  }

  load(source: ConfigSource): Promise<Loader> {
    return this.configuration.load(source);
  }

  warn(message: string): void {
    try {
      if (this.options.onWarning) return this.options.onWarning(message);
    } catch (error) {
      // Warnings also come from work in the background, where nothing could catch this.
      message += `; onWarning failed: ${reasonOf(error)}`;
    }
    Output.of(this.terminal).warn(message);
  }

  async read(given: ReadRequest): Promise<ReadResult> {
    const { terminal } = this;
    given.signal?.throwIfAborted();
    while (terminal.reading?.signal.aborted) await terminal.reading.done.catch(() => {});
    while (given.interrupts && terminal.reading?.opening) await terminal.reading.opening;
    if (this.#closing.signal.aborted) return { ending: "end-of-input", text: "" };
    const { handleSignals, captureConsole, leaveTypeAhead } = this.options;
    const inherited = given.inherit === false
      ? { handleSignals, captureConsole, leaveTypeAhead, history: false as const }
      : this.options;
    const options: ReadRequest = { ...inherited, ...withoutUndefined(given) };
    if (typeof (options.mask ?? "") !== "string") {
      throw new TypeError('mask is a text, such as "*"');
    }
    options.password ||= options.mask !== undefined && options.password !== false;
    const line = terminal.isTaken ? undefined : terminal.device.lineSettings?.();
    // What the terminal would not echo, we do not show.
    options.password ||= line?.echoes === false && !options.fullScreen;
    // One object may serve as the options of both the editor and the read.
    const isRepeated = given.plugins === this.options.plugins && keepsEditorPlugins(options);
    options.plugins = isRepeated ? [] : given.plugins;
    const history = this.#historyFor(options.history);
    // A read that only interrupts another is none of its work, and does not end with it.
    const parent = terminal.reading?.isWaiting() ? terminal.reading.signal : undefined;
    const start = () => this.#readOnce(options, history, parent, line?.characters);
    const reading = terminal.reading ? terminal.reading.nest(start, given.interrupts) : start();
    if (!reading) throw new Error("another line is being read from this terminal");
    try {
      const { ending, text } = await reading;
      const remembers = !options.password && options.history !== false;
      if (ending === "accepted" && remembers) await this.#remember(history, text);
      return { ending, text: options.password && ending !== "accepted" ? "" : text };
    } catch (error) {
      if (this.#closing.signal.aborted) return { ending: "end-of-input", text: "" };
      throw error;
    }
  }

  /** Ends any read as the end of input would, and closes the history files. */
  async close(): Promise<void> {
    this.#closing.abort();
    await this.#lastRead?.catch(() => {});
    await this.configuration.caching;
    for (const history of [this.parts.history, ...this.#otherHistories.values()]) {
      await history.close();
    }
  }

  /** Makes the session for a line. The config must have been loaded. */
  openSession(
    options: ReadRequest,
    history: HistoryStore,
    characters?: LineSettings["characters"],
  ): Session {
    this.options.onStart?.();
    const parts = partsForRead(this.parts, options, history, characters);
    this.parts.keymaps.plug(parts.plugins.all);
    if (fallBackIfUnusable(parts)) {
      this.warn("no key could submit a line, so the safe keymap has taken over");
    }
    return new Session(parts, this.terminal, options);
  }

  /** A read's own history lasts from one read to the next if it names a file, or is the same object. */
  #historyFor(given: LineOptions["history"]): HistoryStore {
    if (given === undefined || given === this.options.history) return this.parts.history;
    if (given === false) return new HistoryStore();
    const options = historyOptions(given);
    const known = this.#otherHistories.get(options.file ?? given);
    const store = known ??
      new HistoryStore(options, (message) => this.warn(message), this.parts.host);
    if (options.file === undefined && this.#otherHistories.size >= OTHER_HISTORY_LIMIT) {
      return store;
    }
    this.#otherHistories.set(options.file ?? given, store);
    return store;
  }

  #readOnce(
    options: ReadRequest,
    history: HistoryStore,
    parent: AbortSignal | undefined,
    characters?: LineSettings["characters"],
  ): Promise<ReadResult> {
    const { terminal, terminal: { reading: outer }, session: outerSession } = this;
    // `AbortSignal.any` would keep each read's signal alive for as long as the editor's.
    const stop = new AbortController();
    const sources = [options.signal, this.#closing.signal, parent].filter((each) =>
      each !== undefined
    );
    const abort = () => stop.abort(sources.find(({ aborted }) => aborted)!.reason);
    for (const source of sources) source.addEventListener("abort", abort);
    if (sources.some(({ aborted }) => aborted)) abort();
    let session: Session | undefined;
    let isCutShort = true;
    const opened = deferred();
    const edit = async () => {
      await this.configuration.ready();
      stop.signal.throwIfAborted();
      session = this.session = this.openSession(options, history, characters);
      opened.resolve();
      const ending = await read(session, terminal, stop.signal);
      noteEnding(session.context, ending);
      isCutShort = isAbandonment(ending);
      return { ending, text: wholeText(session.context) };
    };
    this.draft = undefined;
    const done =
      (terminal.device.kind === "terminal" ? edit() : readPlain(terminal, options, stop.signal))
        .finally(() => {
          for (const source of sources) source.removeEventListener("abort", abort);
          if ((isCutShort || stop.signal.aborted) && !options.password) {
            this.draft = session && draftOf(session.context);
          }
          terminal.reading = outer;
          this.session = outerSession;
          this.parts.keymaps.plug((outerSession?.context.editor ?? this.parts).plugins.all);
        });
    const isWaiting = () => session?.phase.is === "running" || session?.phase.is === "lent";
    const reading: Reading = terminal.reading = {
      signal: stop.signal,
      done,
      isWaiting,
      opening: Promise.race([opened.promise, done.catch(() => {})]).then(() =>
        reading.opening = undefined
      ),
      nest: (inner, interrupts) =>
        interrupts || isWaiting() ? session?.screen.nest(inner) : undefined,
    };
    if (!outer) this.#lastRead = done;
    return done;
  }

  async #remember(history: HistoryStore, text: string): Promise<void> {
    const added = history.addAccepted(text);
    if (!history.isWriting) return;
    const waited = deferred();
    const cancel = this.terminal.clock.after(HISTORY_WAIT_MS, waited.resolve);
    await Promise.race([added, waited.promise]);
    cancel();
  }
}
