import { defaultFiles, fallBackIfUnusable } from "../dialects/defaults.ts";
import type { Loader } from "../dialects/loader.ts";
import { presetNamed } from "../dialects/registry.ts";
import type { HistoryOptions } from "../history/history.ts";
import { HistoryStore } from "../history/store.ts";
import { reasonOf } from "../host/errors.ts";
import { type Host, withoutChildren } from "../host/host.ts";
import { Keymaps } from "../keymap/keymaps.ts";
import { joinStyled, parseStyled } from "../render/styled_text.ts";
import { assignSetting, defaultSettings, formatSetting } from "../settings/settings.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { showControls } from "../text/width.ts";
import type { EditorParts, Ending } from "../widgets/context.ts";
import { Slots } from "../widgets/slots.ts";
import type { CommandAccess } from "./command_access.ts";
import { Reloader } from "./config_widgets.ts";
import type { ConfigSource, EditorOptions, ReadOptions } from "./options.ts";
import { Session, type SessionOptions } from "./session.ts";
import { builtInWidgets, VI_WIDGETS } from "./widget_table.ts";

/** A line is returned after this long even if another process still holds the history file. */
const HISTORY_WAIT_MS = 500;

export interface ReadResult {
  ending: Ending;
  text: string;
}

function historyOptions(history: EditorOptions["history"]): HistoryOptions {
  if (typeof history === "string") return { file: history };
  return !history ? {} : Symbol.iterator in history ? { entries: history } : history;
}

/** An editor on a given terminal: its keymaps, history and config, and the line being read. */
export class Engine implements CommandAccess {
  readonly parts: EditorParts;
  session: Session | undefined;
  #configured: Promise<void> | undefined;
  readonly #closing = new AbortController();
  #lastRead: Promise<unknown> | undefined;

  constructor(
    private readonly options: EditorOptions,
    readonly terminal: Terminal,
    systemHost: Host,
  ) {
    const settings = defaultSettings();
    for (const [name, value] of Object.entries(options.settings ?? {})) {
      assignSetting(settings, name, formatSetting(value));
    }
    const widgets = builtInWidgets();
    const { family, startMode } = presetNamed(options.preset ?? "emacs");
    const isMotion = (name: string) =>
      ["motion", "operator"].includes(widgets.get(name)?.kind ?? "");
    const keymaps = new Keymaps(family, isMotion);
    keymaps.startMode = startMode;
    const host = { ...systemHost, ...options.host };
    const warn = (message: string) => this.warn(message);
    this.parts = {
      widgets,
      vi: VI_WIDGETS,
      keymaps,
      settings,
      history: new HistoryStore(historyOptions(options.history), warn, host),
      host,
      clock: terminal.clock,
      features: { ...options, suggest: options.suggest ?? family.rules.suggests },
      perEditor: new Slots(),
    };
    this.parts.perEditor.get(Reloader).reload = () => this.#loadOwnConfig();
  }

  get isShowing(): boolean {
    return this.session !== undefined && (this.terminal.isTaken || this.session.renderer.isLending);
  }

  get isBusy(): boolean {
    return this.session?.isBusy ?? this.terminal.reading !== undefined;
  }

  printRaw(text: string): void {
    if (!this.#printAbove(text)) this.terminal.device.write(text);
  }

  /** Loads the editor's own config, once. It waits until now so that it can name the application's widgets. */
  ready(): Promise<void> {
    return this.#configured ??= this.#loadOwnConfig().then((problems) =>
      problems.forEach((problem) => this.warn(problem))
    );
  }

  /** Rejects if the file cannot be read at all. */
  async load({ file, text, dialect }: ConfigSource): Promise<Loader> {
    const loader = new (await import("../dialects/loader.ts")).Loader(
      this.parts,
      this.options.application ?? "keyline",
    );
    if (text !== undefined) await loader.loadText(text, file ?? "config", dialect);
    else if (file !== undefined) await loader.loadFile(file, dialect);
    return loader;
  }

  async #loadOwnConfig(): Promise<string[]> {
    const { config } = this.options;
    const sources = config === undefined
      ? defaultFiles(this.parts.host)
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
    if (stop.signal.aborted) return { ending: "end-of-input", text: "" };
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
      if (result.ending === "accepted" && remembers) {
        await this.#remember(result.text);
      }
      return password && result.ending !== "accepted" ? { ...result, text: "" } : result;
    } catch (error) {
      if (stop.signal.aborted) return { ending: "end-of-input", text: "" };
      throw error;
    }
  }

  /** Ends any read as the end of input would, and closes the history file. */
  async close(): Promise<void> {
    this.#closing.abort();
    await this.#lastRead?.catch(() => {});
    await this.parts.history.close();
  }

  async #edit(options: SessionOptions, signal: AbortSignal): Promise<ReadResult> {
    await this.ready();
    this.options.onStart?.();
    if (fallBackIfUnusable(this.parts)) {
      this.warn("no key could submit a line, so the safe keymap has taken over");
    }
    signal.throwIfAborted();
    const session = this.session = new Session(
      options.password ? this.#secretParts() : this.parts,
      this.terminal,
      options,
    );
    return { ending: await session.run(signal), text: session.context.line.text };
  }

  /** The same keys, with nothing that could keep a password or pass it on. */
  #secretParts(): EditorParts {
    const host = { ...this.parts.host, ...withoutChildren("that is not done with a password") };
    return {
      ...this.parts,
      history: new HistoryStore(),
      features: { validate: this.options.validate },
      isSecret: true,
      perEditor: new Slots(),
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
      if (line === "\x03" && password) return { ending: "interrupted", text: "" };
      if (line === null) break;
      lines.push(line);
    } while (!password && await this.options.isComplete?.(lines.join("\n")) === false);
    const text = lines.join("\n");
    const complaint = lines.length > 0 && await this.options.validate?.(text);
    if (!complaint) return { ending: lines.length > 0 ? "accepted" : "end-of-input", text };
    device.warn(`${showControls(complaint)}\n`);
    return this.#readPlain({ prompt, password, leaveTypeAhead }, signal);
  }

  async #remember(text: string): Promise<void> {
    const { history } = this.parts;
    if (historyOptions(this.options.history).filter?.(text) === false) return;
    const added = history.add(text);
    if (!history.isWriting) return;
    const waited = Promise.withResolvers<void>();
    const cancel = this.terminal.clock.after(HISTORY_WAIT_MS, waited.resolve);
    await Promise.race([added, waited.promise]);
    cancel();
  }
}
