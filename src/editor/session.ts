import { Timer } from "../keymap/clock.ts";
import { Keyboard, Recorder } from "../keymap/keyboard.ts";
import { PROTOCOL_ONLY_KEYS } from "../keymap/matcher.ts";
import { hintsAfter } from "../render/prefix_hints.ts";
import { Renderer } from "../render/renderer.ts";
import type { SceneOptions } from "../render/scene_builder.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { noteFolder } from "../widgets/command_line.ts";
import { Context, type EditorParts, type Ending } from "../widgets/context.ts";
import { startBrowsing } from "../widgets/history.ts";
import { abortSuggestion } from "../widgets/suggestions.ts";
import { SuspendRequest } from "../widgets/terminal.ts";
import { attachMode } from "./binding_run.ts";
import type { CommandReadOptions } from "./command_access.ts";
import { Dispatcher } from "./dispatcher.ts";

/** A widget that takes longer than this gets the line drawn for it, and can be interrupted. */
const SLOW_WIDGET_MS = 30;

const MARKS: Partial<Record<Ending, string>> = { interrupted: "^C", quit: "^\\" };

export interface SessionOptions extends SceneOptions, CommandReadOptions {
  leaveTypeAhead?: boolean;
  handleSignals?: boolean;
}

/** The reading of one line: joins the terminal's input to the dispatcher, and the line to the renderer. */
export class Session {
  readonly context: Context;
  readonly renderer: Renderer;
  readonly #dispatcher: Dispatcher;
  readonly #slowTimer: Timer;
  readonly #hintTimer: Timer;
  readonly #ended = Promise.withResolvers<void>();
  #isScheduled = false;
  #isOver = false;
  #isSlow = false;

  constructor(
    parts: EditorParts,
    private readonly terminal: Terminal,
    private readonly options: SessionOptions,
  ) {
    const { keymaps: { translations }, perEditor } = parts;
    const keyboard = new Keyboard(terminal.reader.queue, perEditor.get(Recorder), translations);
    this.renderer = new Renderer(terminal, options, this.#schedule);
    this.context = new Context(parts, keyboard, this.renderer);
    this.renderer.show(this.context);
    this.#dispatcher = new Dispatcher(this.context, options.overlay, this.#schedule);
    this.#slowTimer = new Timer(terminal.clock);
    this.#hintTimer = new Timer(terminal.clock);
  }

  /** Whether a widget is at work, so that keys would have to wait. */
  get isBusy(): boolean {
    return this.#dispatcher.isBusy;
  }

  /** Edits until the line ends. The terminal is as it was found when this settles, however it does. */
  async run(signal: AbortSignal): Promise<Ending> {
    const { terminal, context, renderer, options } = this;
    const { reader } = terminal;
    context.line.load(options.text ?? "");
    startBrowsing(context);
    noteFolder(context);
    options.prepare?.(context);
    context.editor.vi.afterKey(context, true);
    attachMode(context);

    const abort = () => this.#ended.reject(signal.reason);
    signal.addEventListener("abort", abort);
    const unwatch = terminal.device.watch({
      resize: () => renderer.resize(),
      pause: () => renderer.exit(""),
      resume: () => this.#resume(),
    }, options.handleSignals ?? true);
    reader.spare(options.leaveTypeAhead ?? false);
    terminal.printAbove = (text) => {
      renderer.printAbove(text);
      renderer.draw();
    };
    reader.onInput = this.#pump;
    reader.onOverflow = (message) => context.fail(message);
    try {
      renderer.enter();
      this.#pump();
      this.#askAboutKeyboard();
      await this.#ended.promise;
      return context.ending!;
    } finally {
      const mark = options.wipes ? undefined : (context.ending && MARKS[context.ending]) ?? "";
      this.#stop();
      await reader.release();
      renderer.exit(mark);
      terminal.printAbove = undefined;
      unwatch();
      signal.removeEventListener("abort", abort);
      if (context.perLine.get(SuspendRequest).isMade) this.#suspendQuietly();
    }
  }

  #stop(): void {
    const { context, terminal: { reader } } = this;
    this.#isOver = true;
    context.ending ??= "interrupted";
    reader.onInput = reader.onOverflow = undefined;
    for (const part of [this.#dispatcher, this.#slowTimer, this.#hintTimer]) part.stop();
    context.perKey.end();
    abortSuggestion(context);
  }

  #suspendQuietly(): void {
    try {
      this.terminal.device.suspender()();
    } catch (error) {
      this.terminal.device.write(`${(error as Error).message}\n`);
    }
  }

  /** After a stop that we could not see coming, the shell has reset the terminal and drawn on it. */
  #resume(): void {
    if (this.#isOver || this.renderer.isLending) return;
    this.renderer.enter();
    this.#pump();
  }

  /** Asks only what some binding or setting turns on, since every query is a reply to wait for. */
  async #askAboutKeyboard(): Promise<void> {
    const { terminal, context: { editor: { keymaps }, settings } } = this;
    const bindsTwins = keymaps.inUse.some(({ user }) =>
      PROTOCOL_ONLY_KEYS.some((key) => user.children?.has(key))
    );
    if (
      bindsTwins && settings["kitty-keyboard"] && terminal.hasKittyKeyboard === undefined &&
      !this.#isOver
    ) {
      terminal.hasKittyKeyboard = false;
      const reply = await terminal.reader.askOptional("\x1b[?u", "\x1b[?");
      terminal.hasKittyKeyboard = /[13579]u$/.test(reply ?? "");
    }
    this.#dispatcher.matcher.distinguishesTwins ||= terminal.hasKittyKeyboard ?? false;
    const isAuto = settings["modify-other-keys"] === "auto" ||
      settings["modify-other-keys-outside"] === "auto";
    if (!isAuto || terminal.takesModifyOtherKeys !== undefined || this.#isOver) return;
    const identity = await terminal.reader.askOptional("\x1b[>c", "\x1b[>");
    terminal.takesModifyOtherKeys = identity !== undefined && !identity.startsWith("\x1b[>1;");
    if (this.#isOver || !terminal.isTaken) return;
    this.renderer.applyModes();
    this.#pump();
  }

  readonly #schedule = (): void => {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => {
      this.#isScheduled = false;
      this.#pump();
    });
  };

  /** Dispatches what has arrived, draws once, and asks for more. */
  readonly #pump = (): void => {
    if (this.#isOver) return;
    const { context, terminal, terminal: { reader } } = this;
    try {
      this.#hintTimer.stop();
      if (terminal.isTaken) this.#dispatcher.drain();
      const isBusy = this.#dispatcher.isBusy;
      if (reader.hasEnded && (!isBusy || context.keyboard.reader)) {
        context.ending ??= "end-of-input";
      }
      if (context.ending) {
        this.#isOver = true;
        return this.#ended.resolve();
      }
      if (isBusy && !this.#isSlow) {
        if (!this.#slowTimer.isRunning) this.#slowTimer.start(SLOW_WIDGET_MS, this.#onSlow);
        return;
      }
      if (!isBusy) this.#isSlow = false;
      this.#slowTimer.stop();
      this.renderer.draw();
      reader.escapeTimeout = context.settings["escape-timeout"];
      if (terminal.isTaken && !this.renderer.isLending) reader.request();
      if (!this.#dispatcher.matcher.isIdle) this.#planHints();
    } catch (error) {
      this.#ended.reject(error);
    }
  };

  readonly #onSlow = (): void => {
    this.#isSlow = true;
    this.#pump();
  };

  #planHints(): void {
    const { context } = this;
    const { matcher } = this.#dispatcher;
    const delay = context.settings["prefix-hint-delay"];
    if (delay <= 0 || matcher.nodes.length === 0) return;
    this.#hintTimer.start(delay, () => {
      context.decorations.message = hintsAfter(matcher.prefix, matcher.nodes, context);
      this.renderer.draw();
    });
  }
}
