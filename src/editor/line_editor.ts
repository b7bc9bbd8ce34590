import type { Prompt } from "../core/appearance.ts";
import type { LiveLine, WidgetFunction } from "../core/line.ts";
import { lineFromOutside } from "../core/line_handles.ts";
import { setMode } from "../core/modes.ts";
import { outsideWidget } from "../core/outside_widget.ts";
import { Palette } from "../core/palette.ts";
import type { BindingTarget } from "../core/plugin.ts";
import type { ConfigReport } from "../dialects/shared/loading/loader.ts";
import type { EditorHistory } from "../history/history.ts";
import { EMPTY_HOST } from "../host/empty_host.ts";
import { platform } from "../platform/current.ts";
import { Output } from "../render/output.ts";
import { isSettingName } from "../settings/settings.ts";
import type { VariableName } from "../settings/variable_name.ts";
import { terminalOn } from "../terminal/stream_device.ts";
import type { Terminal } from "../terminal/terminal.ts";
import type { Style } from "../text/style.ts";
import { joinStyled, plainLines } from "../text/styled_text.ts";
import { bind, type BindOptions, type KeymapOption, unbind, unbindWidget } from "./binder.ts";
import { COMMAND_ACCESS, ON_TERMINAL } from "./command_access.ts";
import { Engine } from "./engine.ts";
import type {
  AsyncOptions,
  ConfigSource,
  EditorOptions,
  LineState,
  ReadOptions,
} from "./options.ts";

/**
 * A read rejects with this when the user abandons the line with ctrl-c or ctrl-backslash.
 *
 * @example
 * ```ts
 * import { InterruptError, readLine } from "@keyline/keyline";
 *
 * try {
 *   console.log(await readLine("Name: "));
 * } catch (error) {
 *   if (!(error instanceof InterruptError)) throw error;
 *   console.log(`gave up on "${error.text}"`);
 * }
 * ```
 */
export class InterruptError extends Error {
  /** What had been typed, unless it was a password. */
  readonly text: string;
  /** The signal that the key would have sent, had the terminal not been in raw mode. */
  readonly signal: "SIGINT" | "SIGQUIT";

  /** Makes the error. */
  constructor(text: string, signal: "SIGINT" | "SIGQUIT" = "SIGINT") {
    super("the line was interrupted");
    this.name = "InterruptError";
    this.text = text;
    this.signal = signal;
  }
}

function terminalFor(
  options: Pick<EditorOptions, "terminal"> & { [ON_TERMINAL]?: Terminal },
): Terminal {
  const { terminal } = options;
  if (terminal === undefined) return options[ON_TERMINAL] ?? platform.processTerminal();
  return terminal === "tty" ? platform.controllingTerminal() : terminalOn(terminal);
}

/**
 * A line editor whose history, kill ring and bindings last from line to line.
 *
 * @example
 * ```ts
 * import { LineEditor } from "@keyline/keyline";
 *
 * await using editor = new LineEditor({ preset: "vi", suggest: true });
 * editor.defineWidget("shout", (line) => line.replace(line.text.toUpperCase()));
 * editor.bind("ctrl-x,u", "shout");
 * for await (const line of editor.lines("> ")) editor.print(line.length);
 * ```
 */
export class LineEditor {
  readonly #engine: Engine;

  /**
   * Makes an editor. Config files are read just before its first line.
   *
   * @throws {RangeError} If a preset or a setting is unknown.
   * @throws {TypeError} If a plugin has the wrong shape.
   */
  constructor(options: AsyncOptions<EditorOptions> = {}) {
    const { terminal } = options;
    const isRemote = terminal !== undefined && terminal !== "tty";
    const system = isRemote ? { ...EMPTY_HOST, storage: platform.host.storage } : platform.host;
    this.#engine = new Engine(options, terminalFor(options), system, platform.host);
    Object.defineProperty(this, COMMAND_ACCESS, { value: this.#engine });
  }

  /** The lines that have been accepted. */
  get history(): EditorHistory {
    return this.#engine.parts.history;
  }

  /** The line that is being read, to look at and change from outside. There is none for a password. */
  get line(): LiveLine | undefined {
    const context = this.#engine.session?.context;
    return context && !context.ending && !context.editor.isSecret
      ? lineFromOutside(context)
      : undefined;
  }

  /**
   * What had been typed, if the last read was aborted, interrupted or failed; never a password.
   * Spread it into the next read's options to go on.
   */
  get draft(): LineState | undefined {
    return this.#engine.draft;
  }

  /** The value of one of the variables that config files can set, or nothing for one that is only set. */
  setting(name: VariableName): string | number | boolean | undefined {
    const { settings, keymaps } = this.#engine.parts;
    if (name === "editing-mode") return keymaps.isVi ? "vi" : "emacs";
    return isSettingName(name) ? settings[name] : undefined;
  }

  /** Text in a style, such as `"bold red"` or the theme's `"@error"`, for a prompt or for `print`. Its control characters are shown. */
  styled(text: string, style: Style): string {
    const { parts, terminal } = this.#engine;
    const palette = new Palette(() => parts.settings, terminal.device.hasColour);
    return plainLines(`${text}`, style).map((line) => joinStyled(palette.line(line))).join("\n");
  }

  /**
   * Reads one line. Resolves to null at the end of input, and rejects with an
   * {@link InterruptError} on ctrl-c, with the reason of an aborted signal, or with the error of an
   * input that fails.
   */
  async read(prompt: Prompt = "", options: AsyncOptions<ReadOptions> = {}): Promise<string | null> {
    const { ending, text } = await this.#engine.read({ ...options, prompt });
    if (ending === "accepted") return text;
    if (ending === "end-of-input") return null;
    throw new InterruptError(
      text,
      ending === "quit" ? "SIGQUIT" : "SIGINT",
    );
  }

  /** Yields lines until the end of input. Ctrl-c drops the line and asks again, as in a shell. */
  async *lines(
    prompt: Prompt = "",
    options: AsyncOptions<ReadOptions> = {},
  ): AsyncGenerator<string, void, undefined> {
    while (true) {
      const { ending, text } = await this.#engine.read({ ...options, prompt });
      if (ending === "end-of-input") return;
      if (ending === "accepted") yield text;
    }
  }

  /** Writes a line to stdout, above the prompt if one is showing. Other values than strings are inspected. */
  print(...values: unknown[]): void {
    const { device } = this.#engine.terminal;
    const colors = device.showsOutput && device.hasColour;
    Output.of(this.#engine.terminal).print(
      values.map((value) => typeof value === "string" ? value : platform.inspect(value, colors))
        .join(" "),
    );
  }

  /** Writes text as it comes, above the prompt if one is showing. It continues the last unfinished line. */
  write(text: string): void {
    Output.of(this.#engine.terminal).write(`${text}`);
  }

  /** Asks for the prompts and the highlighting again, and draws what has changed. */
  refresh(): void {
    this.#engine.session?.inbox.post("refresh");
  }

  /** The same, and draws all of the line again, after something else has written over it. */
  redraw(): void {
    const { session } = this.#engine;
    if (session && !session.screen.isLent && !session.context.ending) session.screen.repaint();
    this.refresh();
  }

  /** Adds a widget, or replaces one, for `bind` and config files to name. In it, `line.next()` runs the old one. */
  defineWidget(
    name: string,
    run: WidgetFunction,
    description = "Defined by the application",
  ): void {
    if (!/^\S+$/.test(name)) {
      throw new RangeError(`a widget's name is one word, not ${JSON.stringify(name)}`);
    }
    const { widgets } = this.#engine.parts;
    widgets.define(name, outsideWidget({ run, description }, widgets.get(name)));
  }

  /**
   * Binds keys, given by name (`"ctrl-x,u"`) or as a terminal's bytes (`"\x1b[15~"`), to a widget or a
   * function. Returns false
   * if `ifUnbound` left them alone.
   *
   * @throws {RangeError} If a key or a widget is unknown.
   */
  bind(keys: string, target: BindingTarget | WidgetFunction, options: BindOptions = {}): boolean {
    return bind(this.#engine.parts, keys, target, options);
  }

  /** Makes keys do nothing. */
  unbind(keys: string, options: KeymapOption = {}): void {
    unbind(this.#engine.parts, keys, options);
  }

  /** Makes every key that runs a widget do nothing. */
  unbindWidget(widget: string, options: KeymapOption = {}): void {
    unbindWidget(this.#engine.parts, widget, options);
  }

  /**
   * Applies more config, after the editor's own: lines in any dialect, or a file. A bad line is
   * reported and passed over; only a file that cannot be read makes this reject.
   */
  async configure(source: string | ConfigSource): Promise<ConfigReport> {
    await this.#engine.ready();
    const { startMode } = this.#engine.parts.keymaps;
    const { problems, output, hasFailedSilently } = await this.#engine.load(
      typeof source === "string" ? { text: source } : source,
    );
    const context = this.#engine.session?.context;
    if (context && context.editor.keymaps.startMode !== startMode) setMode(context);
    context?.screen.refresh();
    return { problems, output, ...hasFailedSilently && { hasFailedSilently } };
  }

  /** Ends any read, now or later, as the end of input would, and finishes writing history. */
  close(): Promise<void> {
    return this.#engine.close();
  }

  /** The same as {@link close}, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

/**
 * Reads one line with a fresh editor. It needs no permission.
 *
 * @example
 * ```ts
 * import { readLine } from "@keyline/keyline";
 *
 * const name = await readLine("Name: "); // null at the end of input
 * console.log(`Hello, ${name ?? "nobody"}`);
 * ```
 */
export async function readLine(
  prompt: Prompt = "",
  options: AsyncOptions<EditorOptions & ReadOptions> = {},
): Promise<string | null> {
  const editor = new LineEditor(options);
  try {
    return await editor.read(prompt, options);
  } finally {
    await editor.close();
  }
}
