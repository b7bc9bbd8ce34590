import { Timer } from "../keymap/clock.ts";
import { Dispatcher } from "../keymap/dispatcher.ts";
import { Keyboard, Recorder } from "../keymap/keyboard.ts";
import { PROTOCOL_ONLY_KEYS } from "../keymap/matcher.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { settleVi } from "../vi/grammar.ts";
import { noteFolder } from "../widgets/command_line.ts";
import { Context, type Outcome, type Workspace } from "../widgets/context.ts";
import { startBrowsing } from "../widgets/history.ts";
import { Runner } from "../widgets/runner.ts";
import { SuspendRequest } from "../widgets/terminal.ts";
import { hintsAfter } from "./hints.ts";
import { Presenter } from "./presenter.ts";
import type { Look } from "./scenery.ts";

/** A widget that takes longer than this gets the line drawn for it, and can be interrupted. */
const SLOW_WIDGET_MS = 30;

const MARKS: Partial<Record<Outcome, string>> = { interrupted: "^C", quit: "^\\" };

export interface SessionOptions extends Look {
  leaveTypeAhead?: boolean;
  handleSignals?: boolean;
  /** A keymap to lay over the one that the line starts in. */
  overlay?: string;
  /** Runs once the line has its text, before it is first drawn. */
  prepare?(context: Context): void;
  /** Whether the line is another program's to echo and to remember: it is wiped, and not added to history. */
  wipes?: boolean;
}

/** The reading of one line: joins the terminal's input to the dispatcher, and its output to the view. */
export class Session {
  readonly context: Context;
  readonly presenter: Presenter;
  readonly #runner: Runner;
  readonly #dispatcher: Dispatcher;
  readonly #slowTimer: Timer;
  readonly #hintTimer: Timer;
  readonly #ended = Promise.withResolvers<void>();
  #isScheduled = false;
  #isOver = false;
  #isSlow = false;

  constructor(
    workspace: Workspace,
    private readonly terminal: Terminal,
    private readonly options: SessionOptions,
  ) {
    const { settings, keymaps: { translations }, memory } = workspace;
    const keyboard = new Keyboard(terminal.reader.queue, memory.get(Recorder), translations);
    this.presenter = new Presenter(terminal, options, this.#schedule);
    this.context = new Context(workspace, keyboard, this.presenter);
    this.presenter.show(this.context);
    this.#runner = new Runner(this.context, settleVi, options.overlay);
    this.#dispatcher = new Dispatcher(
      keyboard,
      this.#runner,
      settings,
      translations,
      terminal.clock,
      this.#schedule,
    );
    this.#slowTimer = new Timer(terminal.clock);
    this.#hintTimer = new Timer(terminal.clock);
  }

  /** Whether a widget is at work, so that keys would have to wait. */
  get isBusy(): boolean {
    return this.#dispatcher.isBusy;
  }

  /** Edits until the line ends. The terminal is as it was found when this settles, however it does. */
  async run(signal: AbortSignal): Promise<Outcome> {
    const { terminal, context, presenter, options } = this;
    const { reader } = terminal;
    context.line.load(options.text ?? "");
    startBrowsing(context);
    noteFolder(context);
    options.prepare?.(context);
    settleVi(context, true);
    this.#runner.attach();

    const abort = () => this.#ended.reject(signal.reason);
    signal.addEventListener("abort", abort);
    const unwatch = terminal.device.watch({
      resize: () => presenter.resize(),
      pause: () => presenter.exit(""),
      resume: () => this.#resume(),
    }, options.handleSignals ?? true);
    reader.spare(options.leaveTypeAhead ?? false);
    terminal.printAbove = (text) => (presenter.printAbove(text), presenter.draw());
    reader.onInput = this.#pump;
    reader.onOverflow = (message) => context.fail(message);
    try {
      presenter.enter();
      this.#pump();
      this.#askAboutKeyboard();
      await this.#ended.promise;
      return context.outcome!;
    } finally {
      const mark = options.wipes ? undefined : (context.outcome && MARKS[context.outcome]) ?? "";
      this.#stop();
      await reader.release();
      presenter.exit(mark);
      terminal.printAbove = undefined;
      unwatch();
      signal.removeEventListener("abort", abort);
      if (context.state.get(SuspendRequest).isMade) this.#suspendQuietly();
    }
  }

  #stop(): void {
    const { context, terminal: { reader } } = this;
    this.#isOver = true;
    context.outcome ??= "interrupted";
    reader.onInput = reader.onOverflow = reader.echo = undefined;
    for (const part of [this.#dispatcher, this.#slowTimer, this.#hintTimer]) part.stop();
    context.abortWork();
    for (const cleanup of context.cleanups) cleanup();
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
    if (this.#isOver || this.presenter.isLending) return;
    this.presenter.enter();
    this.#pump();
  }

  /** Asks only what some binding or setting turns on, since every query is a reply to wait for. */
  async #askAboutKeyboard(): Promise<void> {
    const { terminal, context: { keymaps, settings } } = this;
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
    this.presenter.applyModes();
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
        context.outcome ??= "end-of-input";
      }
      if (context.outcome) {
        this.#isOver = true;
        return this.#ended.resolve();
      }
      if (isBusy && !this.#isSlow) {
        if (!this.#slowTimer.isRunning) this.#slowTimer.start(SLOW_WIDGET_MS, this.#onSlow);
        return;
      }
      if (!isBusy) this.#isSlow = false;
      this.#slowTimer.stop();
      this.presenter.draw();
      reader.escapeTimeout = context.settings["escape-timeout"];
      this.#offerEcho();
      if (terminal.isTaken && !this.presenter.isLending) reader.request();
      if (!this.#dispatcher.matcher.isIdle) this.#planHints();
    } catch (error) {
      this.#ended.reject(error);
    }
  };

  readonly #onSlow = (): void => {
    this.#isSlow = true;
    this.#pump();
  };

  /** Decides now, while nobody waits, whether the next character can be shown before it is dispatched. */
  #offerEcho(): void {
    const { presenter } = this;
    const isPlain = presenter.takesEcho ? this.#dispatcher.plainTyping() : undefined;
    this.terminal.reader.echo = isPlain && ((code) => isPlain(code) && presenter.noteEcho(code));
  }

  #planHints(): void {
    const { context } = this;
    const { matcher } = this.#dispatcher;
    const delay = context.settings["prefix-hint-delay"];
    if (delay <= 0 || matcher.nodes.length === 0) return;
    this.#hintTimer.start(delay, () => {
      context.view.message = hintsAfter(matcher.prefix, matcher.nodes, context);
      this.presenter.draw();
    });
  }
}
