import { Context, type EditorParts, type Ending } from "../core/context.ts";
import { reasonOf } from "../host/errors.ts";
import { Timer } from "../keymap/clock.ts";
import { Keyboard, Recorder } from "../keymap/keyboard.ts";
import { PROTOCOL_ONLY_KEYS } from "../keymap/matcher.ts";
import { deferred } from "../keys/deferred.ts";
import { offerCompletions } from "../plugins/completion/completion.ts";
import { setMode } from "../plugins/editing/control.ts";
import { SuspendRequest, wholeText } from "../plugins/editing/ending.ts";
import { startBrowsing } from "../plugins/history/browsing.ts";
import { abortSuggestion } from "../plugins/suggestions/suggestions.ts";
import { noteFolder } from "../plugins/system/folders.ts";
import { afterViKey } from "../plugins/vi/grammar.ts";
import { Output } from "../render/output.ts";
import { hintsAfter } from "../render/prefix_hints.ts";
import { Renderer } from "../render/renderer.ts";
import type { SceneOptions } from "../render/scene_builder.ts";
import type { LineSettings } from "../terminal/device.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { Chips } from "../text/chips.ts";
import { attachMode } from "./binding_run.ts";
import type { CommandReadOptions } from "./command_access.ts";
import { Dispatcher } from "./dispatcher.ts";
import { Layers } from "./layers.ts";
import type { LineState } from "./options.ts";

/** A widget that takes longer than this gets the line drawn for it, and can be interrupted. */
const SLOW_WIDGET_MS = 30;

const MARKS: Partial<Record<Ending, string>> = { interrupted: "^C", quit: "^\\" };

export interface SessionOptions extends SceneOptions, CommandReadOptions {
  leaveTypeAhead?: boolean;
  terminalKeys?: LineSettings["characters"];
  handleSignals?: boolean;
  captureConsole?: boolean;
  /** Called as soon as the line has ended, for a caller that cannot wait for a promise. */
  onEnd?(): void;
}

/** Whether the last key typed or deleted, as a recall of history or a completion does not. */
function wasTyping({ perKey, editor: { widgets } }: Context): boolean {
  return perKey.calls.some(({ widget }) =>
    widgets.get(widget)?.kind === "typing" || widget === "backward-delete-char"
  );
}

/** The reading of one line: joins the terminal's input to the dispatcher, and the line to the renderer. */
export class Session {
  readonly context: Context;
  readonly renderer: Renderer;
  readonly #layers: Layers;
  readonly #dispatcher: Dispatcher;
  readonly #slowTimer: Timer;
  readonly #hintTimer: Timer;
  readonly #ended = deferred<void>();
  #isScheduled = false;
  #isOver = false;
  #isSlow = false;
  #nested: Promise<unknown> | undefined;
  #cleanups: (() => void)[] = [];
  /** The line as `onChange` and the offer of completions last saw it. */
  #told = { version: -1, cursor: -1 };

  constructor(
    parts: EditorParts,
    private readonly terminal: Terminal,
    private readonly options: SessionOptions,
  ) {
    const { keymaps: { translations }, perEditor } = parts;
    const keyboard = new Keyboard(terminal.reader.queue, perEditor.get(Recorder), translations);
    this.renderer = new Renderer(terminal, options, Output.of(terminal).unfinished, this.#schedule);
    this.context = new Context(parts, keyboard, this.renderer);
    this.renderer.show(this.context);
    this.#layers = new Layers(this.context, options.overlay, options.terminalKeys);
    this.#dispatcher = new Dispatcher(this.context, this.#layers, this.#schedule);
    this.#slowTimer = new Timer(terminal.clock);
    this.#hintTimer = new Timer(terminal.clock);
  }

  /** Whether a widget is at work, so that keys would have to wait. */
  get isBusy(): boolean {
    return this.#dispatcher.isBusy;
  }

  /** The text so far, as another read could start from it. */
  get draft(): LineState {
    const { line, perEditor } = this.context;
    const cursor = perEditor.get(Chips).expand(line.slice(0, line.cursor)).length;
    return { text: wholeText(this.context), cursor };
  }

  /** Edits until the line ends. The terminal is as it was found when this settles, however it does. */
  async run(signal: AbortSignal): Promise<Ending> {
    const abort = () => this.#ended.reject(signal.reason);
    signal.addEventListener("abort", abort);
    try {
      this.start();
      await this.#ended.promise;
      return this.context.ending!;
    } finally {
      signal.removeEventListener("abort", abort);
      const mark = this.stop();
      await this.#nested?.catch(() => {});
      await this.terminal.release();
      this.leave(mark);
    }
  }

  start(): void {
    const { terminal, context, renderer, options } = this;
    if (options.text) context.line.load(options.text);
    startBrowsing(context);
    noteFolder(context);
    if (options.cursor !== undefined) context.line.cursor = options.cursor;
    options.prepare?.(context);
    afterViKey(context, true);
    attachMode(context);
    this.#told = { version: context.line.version, cursor: context.line.cursor };
    const listener = {
      resize: () => renderer.resize(),
      pause: () => this.#pause(),
      resume: () => this.#resume(),
    };
    this.#cleanups = [
      terminal.device.watch(listener, options.handleSignals ?? true),
      Output.of(terminal).showAbove(renderer, options.captureConsole ?? true),
    ];
    this.#listen();
    renderer.enter();
    this.#askAboutKeyboard();
    this.#pump();
    // This builds the keymaps now, as the prompt is showing and the first key is some way off.
    this.#layers.current();
  }

  /** Takes no more keys. Gives what is to mark the line on the screen, or nothing to wipe it. */
  stop(): string | undefined {
    const { context, terminal: { reader } } = this;
    const mark = this.options.wipes?.()
      ? undefined
      : (context.ending && MARKS[context.ending]) ?? "";
    this.#isOver = true;
    context.ending ??= "interrupted";
    if (reader.onInput === this.#pump) reader.onInput = reader.onOverflow = undefined;
    for (const part of [this.#dispatcher, this.#slowTimer, this.#hintTimer]) part.stop();
    this.terminal.survey.postpone();
    context.perKey.end();
    abortSuggestion(context);
    return mark;
  }

  /** Gives the terminal back. */
  leave(mark: string | undefined): void {
    this.renderer.exit(mark);
    for (const cleanup of this.#cleanups) cleanup();
    if (this.context.perLine.get(SuspendRequest).isMade) this.#suspendQuietly();
  }

  /** Runs another read in this one's place, if this one has lent the terminal or is waiting for the application. */
  nest<T>(read: () => Promise<T>): Promise<T> | undefined {
    const { renderer } = this;
    if (this.#nested || !(renderer.isLending || this.#dispatcher.isRunning)) return undefined;
    // A widget that asks is still on the stack, and gets to return first.
    const nested = Promise.resolve().then(() => renderer.lend(read)).finally(() => {
      this.#nested = undefined;
      if (!this.#isOver) this.#listen();
      this.#schedule();
    });
    this.#nested = nested;
    return nested;
  }

  /** Acts at once on what has been done to the line from outside. */
  wake(): void {
    this.#pump();
  }

  /** Asks for the prompts and the size again, and draws what has changed. */
  refresh(): void {
    this.renderer.resize();
    this.renderer.reconsider();
  }

  /** Shows what more config has changed. `startMode` is the mode that lines started in before it. */
  followConfig(startMode: string): void {
    if (this.context.editor.keymaps.startMode !== startMode) setMode(this.context);
    this.#schedule();
  }

  #listen(): void {
    const { reader } = this.terminal;
    const { keymaps } = this.context.editor;
    reader.spare(this.options.leaveTypeAhead ?? false);
    reader.onInput = this.#pump;
    reader.wantsSequences = () => keymaps.bindsSequences || !keymaps.translations.isEmpty;
    this.terminal.survey.onAnswer = this.#onAnswer;
    reader.onOverflow = (message) => this.context.fail(message);
  }

  #pause(): void {
    this.terminal.survey.postpone();
    if (!this.renderer.isLending) this.renderer.exit("");
  }

  #tellOfChanges(): void {
    const { context, context: { line }, options } = this;
    if (line.version === this.#told.version && line.cursor === this.#told.cursor) return;
    const isEdited = line.version !== this.#told.version;
    this.#told = { version: line.version, cursor: line.cursor };
    if (context.editor.isSecret) return;
    if (isEdited && context.features.completeWhileTyping && wasTyping(context)) {
      offerCompletions(context);
    }
    const fail = (error: unknown) => context.fail(`onChange failed: ${reasonOf(error)}`);
    try {
      const result: unknown = options.onChange?.({ text: line.text, cursor: line.cursor });
      if (result instanceof Promise) result.catch(fail).then(this.#schedule);
    } catch (error) {
      fail(error);
    }
  }

  #suspendQuietly(): void {
    try {
      this.terminal.device.suspender()();
    } catch (error) {
      this.terminal.device.write(`${reasonOf(error)}\n`);
    }
  }

  /** After a stop that we could not see coming, the shell has reset the terminal and drawn on it. */
  #resume(): void {
    if (this.#isOver || this.renderer.isLending) return;
    this.renderer.enter();
    this.#pump();
  }

  /** A binding or setting that depends on the answers has the terminal asked at once. */
  #askAboutKeyboard(): void {
    const { terminal: { survey }, context: { editor: { keymaps }, settings } } = this;
    this.#dispatcher.matcher.distinguishesTwins ||= this.#usesKittyKeyboard;
    const bindsTwins = keymaps.inUse.some(({ user }) =>
      PROTOCOL_ONLY_KEYS.some((key) => user.children?.has(key))
    );
    if (bindsTwins || settings["modify-other-keys"] === "auto") survey.ask();
  }

  get #usesKittyKeyboard(): boolean {
    return this.terminal.survey.hasKittyKeyboard && this.context.settings["kitty-keyboard"];
  }

  readonly #onAnswer = (): void => {
    if (this.#isOver || this.renderer.isLending) return;
    this.#dispatcher.matcher.distinguishesTwins ||= this.#usesKittyKeyboard;
    this.renderer.adoptProtocols();
  };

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
    if (this.#isOver || this.renderer.isLending || this.#nested) return;
    if (this.#dispatcher.isDraining) return this.#schedule();
    const { context, terminal, terminal: { reader } } = this;
    try {
      this.#hintTimer.stop();
      if (terminal.isTaken) this.#dispatcher.drain();
      const isBusy = this.#dispatcher.isBusy;
      if (reader.hasEnded && (!isBusy || context.keyboard.reader)) {
        const { failure } = terminal.device;
        if (failure && !context.ending) throw failure.error;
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
      if (this.options.onChange || context.features.completeWhileTyping) this.#tellOfChanges();
      this.renderer.draw();
      reader.escapeTimeout = context.settings["escape-timeout"];
      if (terminal.isTaken && !this.renderer.isLending && !this.#nested) {
        reader.request();
        if (context.settings["kitty-keyboard"] || context.settings["modify-other-keys"] !== "off") {
          terminal.survey.askInPause();
        }
      }
      if (!this.#dispatcher.matcher.isIdle) this.#planHints();
    } catch (error) {
      this.#ended.reject(error);
    } finally {
      if (this.#isOver) this.options.onEnd?.();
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
