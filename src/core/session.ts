import { Keyboard, Recorder } from "../keymap/keyboard.ts";
import { PROTOCOL_ONLY_KEYS } from "../keymap/matcher.ts";
import type { Demand, Listener, TerminalEvent } from "../terminal/events.ts";
import { Inbox } from "../terminal/inbox.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { attachMode } from "./binding_run.ts";
import { Context, type EditorParts } from "./context.ts";
import { Dispatcher } from "./dispatcher.ts";
import { lineFromOutside } from "./line_handles.ts";
import { leavePluginModes } from "./modes.ts";
import type { Phase } from "./phase.ts";
import { hintsAfter } from "./prefix_hints.ts";
import { Screen, type ScreenEvent, type ScreenOptions } from "./screen.ts";

/** A widget that takes longer than this gets the line drawn for it, and can be interrupted. */
const SLOW_WIDGET_MS = 30;
/** Hooks that answer every change with another get this many turns. */
const CHANGE_ROUNDS = 8;

/**
 * - `slow`: a widget has kept the keys waiting for a while.
 * - `sequence timeout`: the keys of an unfinished sequence are to count as they are.
 * - `hint`: it is time to show what can follow them.
 */
export type SessionEvent = TerminalEvent | ScreenEvent | "slow" | "sequence timeout" | "hint";

export interface SessionOptions extends ScreenOptions {
  text?: string;
  cursor?: number;
}

/** The state of one read, and what each event does to it. Only the loop calls {@link handle}. */
export class Session implements Listener<SessionEvent> {
  readonly inbox: Inbox<SessionEvent>;
  readonly context: Context;
  readonly screen: Screen;
  readonly dispatcher: Dispatcher;
  #isWidgetSlow = false;
  /** The line as the hooks last saw it. */
  #told = { version: -1, cursor: -1 };

  constructor(
    parts: EditorParts,
    private readonly terminal: Terminal,
    private readonly options: SessionOptions,
  ) {
    const inbox = this.inbox = new Inbox(terminal.clock);
    const wake = () => inbox.post("keys");
    const { keymaps: { translations }, perEditor } = parts;
    const keyboard = new Keyboard(
      terminal.reader.queue,
      perEditor.get(Recorder),
      translations,
      wake,
    );
    const isBusy = () => this.phase.is === "running";
    this.screen = new Screen(terminal, inbox, options, () => this.context);
    this.context = new Context(parts, keyboard, this.screen, {
      get isBusy() {
        return isBusy();
      },
      run: (call) => {
        wake();
        return this.dispatcher.run(call);
      },
    });
    this.dispatcher = new Dispatcher(this.context, () => {
      inbox.cancel("slow");
      wake();
    });
  }

  get phase(): Phase {
    return this.dispatcher.phase;
  }

  get demand(): Demand | undefined {
    const { phase, context: { settings, keyboard } } = this;
    // A widget that is quick may be about to start a child, whose key a pending read would take.
    if (phase.is === "lent" || phase.is === "running" && !this.#isWidgetSlow) return undefined;
    return {
      escapeTimeout: settings["escape-timeout"],
      awaitsRest: keyboard.awaitsTranslation,
      isBusy: phase.is === "running",
      allowsSurvey: settings["kitty-keyboard"] || settings["modify-other-keys"] !== "off",
    };
  }

  get wantsSequences(): boolean {
    const { keymaps } = this.context.editor;
    return keymaps.bindsSequences || !keymaps.translations.isEmpty;
  }

  /** Takes the terminal, and gives the line its text. */
  start(): void {
    const { context, context: { line, editor }, options: { text, cursor } } = this;
    this.screen.open();
    if (text) line.load(text);
    if (cursor !== undefined) line.cursor = cursor;
    for (const hook of editor.plugins.hooks.start) hook(lineFromOutside(context));
    attachMode(context);
    this.#told = { version: line.version, cursor: line.cursor };
    this.#askAboutKeyboard();
    this.inbox.post("keys");
  }

  handle(event: SessionEvent): void {
    const { dispatcher, screen, inbox } = this;
    switch (event) {
      case "resize":
        screen.followResize();
        break;
      case "refresh":
        screen.followResize();
        screen.forget();
        break;
      case "resume":
        screen.resume();
        break;
      case "answer":
        this.#followSurvey();
        screen.adoptProtocols();
        break;
      case "slow":
        this.#isWidgetSlow = this.phase.is === "running";
        break;
      case "sequence timeout":
        inbox.cancel("hint");
        dispatcher.endSequence();
        break;
      case "hint":
        this.#showHints();
    }
    // A ctrl-c that was typed ahead is not meant for a widget that is about to end.
    if (this.phase.is === "running" && !this.#isWidgetSlow) return;
    const wasIdle = dispatcher.matcher.isIdle;
    const hasTakenKeys = dispatcher.drain(event !== "silence");
    if (hasTakenKeys && !(wasIdle && dispatcher.matcher.isIdle)) this.#timeSequence();
  }

  /** Brings the screen up to date, in one write. */
  draw(): void {
    const { is } = this.phase;
    if (is === "lent") return;
    if (is !== "running") this.#isWidgetSlow = false;
    else if (!this.#isWidgetSlow) return this.inbox.postAfter(SLOW_WIDGET_MS, "slow");
    this.#tellOfChanges();
    this.screen.draw();
  }

  /** Gives the terminal back, once no read of it is pending. */
  async close(): Promise<void> {
    const mark = this.stop();
    await this.screen.release();
    this.leave(mark);
  }

  /** Takes no more keys. Gives what is to mark the line on the screen, or nothing to wipe it. */
  stop(): string | undefined {
    const { context, screen } = this;
    const { mark } = screen;
    context.ending ??= "interrupted";
    context.keyboard.reader = undefined;
    context.perKey.end();
    this.inbox.cancelAll();
    return mark;
  }

  leave(mark: string | undefined): void {
    const { context, context: { editor: { plugins } } } = this;
    const line = lineFromOutside(context);
    this.screen.close(mark);
    leavePluginModes(context);
    if (context.ending === "accepted") { for (const hook of plugins.hooks.accept) hook(line); }
    for (const hook of plugins.hooks.end) hook(line);
  }

  /** Starts the waits of an unfinished sequence afresh. */
  #timeSequence(): void {
    const { inbox, dispatcher, context: { settings } } = this;
    inbox.cancel("sequence timeout");
    inbox.cancel("hint");
    if (dispatcher.matcher.nodes.length === 0) return;
    const [patience, delay] = [dispatcher.patience, settings["prefix-hint-delay"]];
    if (patience !== undefined) inbox.postAfter(patience, "sequence timeout");
    if (delay > 0) inbox.postAfter(delay, "hint");
  }

  #showHints(): void {
    const { context, dispatcher: { matcher: { prefix, nodes } } } = this;
    if (nodes.length > 0) context.decorations.message = hintsAfter(prefix, nodes, context);
  }

  #tellOfChanges(): void {
    const { context, context: { line, editor: { plugins } } } = this;
    const told = this.#told;
    for (let round = 0; line.version !== told.version || line.cursor !== told.cursor; round++) {
      told.version = line.version;
      told.cursor = line.cursor;
      if (round === CHANGE_ROUNDS || context.ending) return;
      for (const hook of plugins.hooks.change) hook(lineFromOutside(context));
    }
  }

  /** A binding or setting that depends on the answers has the terminal asked at once. */
  #askAboutKeyboard(): void {
    const { terminal: { survey }, context: { editor: { keymaps }, settings } } = this;
    this.#followSurvey();
    const bindsTwins = keymaps.inUse.flatMap((keymap) => [keymap.user, ...keymap.plugged])
      .some(({ children }) => PROTOCOL_ONLY_KEYS.some((key) => children?.has(key)));
    if (bindsTwins || settings["modify-other-keys"] === "auto") survey.ask();
  }

  #followSurvey(): void {
    this.dispatcher.matcher.distinguishesTwins ||= this.terminal.survey.hasKittyKeyboard &&
      this.context.settings["kitty-keyboard"];
  }
}
