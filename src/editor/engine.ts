import { defaultFiles, fallBackIfUnusable } from "../config/defaults.ts";
import type { Loader } from "../config/loader.ts";
import type { HistoryOptions } from "../history/history.ts";
import { HistoryStore } from "../history/store.ts";
import { denoHost, withoutChildren } from "../host/deno_host.ts";
import { reasonOf } from "../host/permissions.ts";
import { Keymaps } from "../keymap/keymaps.ts";
import { DEFAULT_FAMILY, usePreset } from "../presets/presets.ts";
import { joinStyled, parseStyled } from "../render/styled_text.ts";
import { assignSetting, defaultSettings, formatSetting } from "../settings/settings.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { showControls } from "../text/width.ts";
import { type Outcome, Slots, type Workspace } from "../widgets/context.ts";
import type { Widget } from "../widgets/widget.ts";
import { Reloader } from "./config_widgets.ts";
import type { ConfigSource, EditorOptions, ReadOptions } from "./options.ts";
import { Session, type SessionOptions } from "./session.ts";
import { builtInWidgets } from "./widget_table.ts";

/** A line is returned after this long even if another process still holds the history file. */
const HISTORY_WAIT_MS = 500;

export interface ReadResult {
  outcome: Outcome;
  text: string;
}

function historyOptions(history: EditorOptions["history"]): HistoryOptions {
  if (typeof history === "string") return { file: history };
  return !history ? {} : Symbol.iterator in history ? { entries: history } : history;
}

/** An editor on a given terminal: its keymaps, history and config, and the line being read. */
export class Engine {
  readonly widgets: Map<string, Widget> = builtInWidgets();
  readonly workspace: Workspace;
  session: Session | undefined;
  #configured: Promise<void> | undefined;
  readonly #closing = new AbortController();
  #lastRead: Promise<unknown> | undefined;

  constructor(private readonly options: EditorOptions, readonly terminal: Terminal) {
    const settings = defaultSettings();
    for (const [name, value] of Object.entries(options.settings ?? {})) {
      assignSetting(settings, name, formatSetting(value));
    }
    const keymaps = new Keymaps(
      DEFAULT_FAMILY,
      (name) => /^(motion|operator)$/.test(this.widgets.get(name)?.kind ?? ""),
    );
    usePreset(keymaps, options.preset ?? "emacs");
    const host = { ...denoHost, ...options.host };
    const warn = (message: string) => this.warn(message);
    this.workspace = {
      widgets: this.widgets,
      keymaps,
      settings,
      history: new HistoryStore(historyOptions(options.history), warn, host),
      host,
      clock: terminal.clock,
      features: { ...options, suggest: options.suggest ?? keymaps.family.name === "fish" },
      memory: new Slots(),
    };
    this.workspace.memory.get(Reloader).reload = () => this.#loadOwnConfig();
  }

  /** Loads the editor's own config, once. It waits until now so that it can name the application's widgets. */
  ready(): Promise<void> {
    return this.#configured ??= this.#loadOwnConfig().then((problems) =>
      problems.forEach((problem) => this.warn(problem))
    );
  }

  /** Rejects if the file cannot be read at all. */
  async load({ file, text, dialect }: ConfigSource): Promise<Loader> {
    const loader = new (await import("../config/loader.ts")).Loader(
      this.workspace,
      this.options.application ?? "keyline",
    );
    if (text !== undefined) await loader.loadText(text, file ?? "config", dialect);
    else if (file !== undefined) await loader.loadFile(file, dialect);
    return loader;
  }

  async #loadOwnConfig(): Promise<string[]> {
    const { config } = this.options;
    const sources = config === undefined
      ? defaultFiles(this.workspace.host)
      : !config
      ? []
      : [typeof config === "string" ? { file: config } : config];
    const problems: string[] = [];
    for (const source of sources) {
      problems.push(
        ...await this.load(source).then((loader) => loader.problems, (error) => [reasonOf(error)]),
      );
    }
    return problems;
  }

  warn(message: string): void {
    if (this.options.onWarning) return this.options.onWarning(message);
    const text = `keyline: ${showControls(message)}\n`;
    if (!this.#printAbove(text)) this.terminal.device.warn(text);
  }

  /** Writes a line to the application's output, above the prompt if one is showing there. */
  print(text: string): void {
    const { device } = this.terminal;
    const line = text.endsWith("\n") ? text : `${text}\n`;
    if (!device.showsOutput) return device.print(line);
    const safe = joinStyled(parseStyled(line));
    if (!this.#printAbove(safe)) device.print(safe);
  }

  #printAbove(text: string): boolean {
    const { printAbove, isTaken } = this.terminal;
    if (isTaken) printAbove?.(text);
    return isTaken && printAbove !== undefined;
  }

  async read(given: SessionOptions): Promise<ReadResult> {
    const { terminal } = this;
    given.signal?.throwIfAborted();
    while (terminal.reading?.signal.aborted) await terminal.reading.done.catch(() => {});
    const stop = this.#closing;
    if (stop.signal.aborted) return { outcome: "end-of-input", text: "" };
    if (terminal.reading) throw new Error("another line is being read from this terminal");
    const signal = given.signal ? AbortSignal.any([given.signal, stop.signal]) : stop.signal;
    const { password = (this.options as ReadOptions).password } = given;
    const options = { ...this.options, ...given, password };
    const done =
      (terminal.device.kind === "terminal"
        ? this.#edit(options, signal)
        : this.#readPlain(options, signal))
        .finally(() => terminal.reading = this.session = undefined);
    const remembers = !password && !given.wipes && this.options.history !== false;
    terminal.reading = { signal, done: this.#lastRead = done };
    try {
      const result = await done;
      if (result.outcome === "accepted" && remembers) {
        await this.#remember(result.text);
      }
      return password && result.outcome !== "accepted" ? { ...result, text: "" } : result;
    } catch (error) {
      if (stop.signal.aborted) return { outcome: "end-of-input", text: "" };
      throw error;
    }
  }

  /** Ends any read as the end of input would, and closes the history file. */
  async close(): Promise<void> {
    this.#closing.abort();
    await this.#lastRead?.catch(() => {});
    await this.workspace.history.close();
  }

  async #edit(options: SessionOptions, signal: AbortSignal): Promise<ReadResult> {
    await this.ready();
    this.options.onStart?.();
    if (fallBackIfUnusable(this.workspace.keymaps)) {
      this.warn("no key could submit a line, so the safe keymap has taken over");
    }
    signal.throwIfAborted();
    const session = this.session = new Session(
      options.password ? this.#secretWorkspace() : this.workspace,
      this.terminal,
      options,
    );
    return { outcome: await session.run(signal), text: session.context.line.text };
  }

  /** The same keys, with nothing that could keep a password or pass it on. */
  #secretWorkspace(): Workspace {
    const host = { ...this.workspace.host, ...withoutChildren("that is not done with a password") };
    return {
      ...this.workspace,
      history: new HistoryStore(),
      features: { validate: this.options.validate },
      isSecret: true,
      memory: new Slots(),
      host,
    };
  }

  async #readPlain(
    { prompt, password = false, leaveTypeAhead = false }: SessionOptions,
    signal: AbortSignal,
  ): Promise<ReadResult> {
    const { device, plainLines, reader } = this.terminal;
    const shown = typeof prompt === "string" ? prompt : prompt({ mode: "emacs" });
    if (device.kind === "dumb") {
      device.warn(showControls(parseStyled(shown).map(([text]) => text).join("")));
    }
    const lines: string[] = [];
    do {
      reader.spare(leaveTypeAhead);
      const line = await plainLines.read(signal, password);
      if (line === "\x03" && password) return { outcome: "interrupted", text: "" };
      if (line === null) break;
      lines.push(line);
    } while (!password && await this.options.isComplete?.(lines.join("\n")) === false);
    const text = lines.join("\n");
    const complaint = lines.length > 0 && await this.options.validate?.(text);
    if (!complaint) return { outcome: lines.length > 0 ? "accepted" : "end-of-input", text };
    device.warn(`${showControls(complaint)}\n`);
    return this.#readPlain({ prompt, password, leaveTypeAhead }, signal);
  }

  async #remember(text: string): Promise<void> {
    const { history } = this.workspace;
    if (historyOptions(this.options.history).filter?.(text) === false) return;
    const added = history.add(text);
    if (!history.isWriting) return;
    const waited = Promise.withResolvers<void>();
    const cancel = this.terminal.clock.after(HISTORY_WAIT_MS, waited.resolve);
    await Promise.race([added, waited.promise]);
    cancel();
  }
}
