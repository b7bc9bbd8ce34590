import type { Completer } from "../complete/completer.ts";
import { setMode } from "../core/modes.ts";
import type { Session, SessionEvent } from "../core/session.ts";
import { decodeStrokes } from "../decode/strokes.ts";
import { preloadSyntaxes } from "../dialects/preload.ts";
import { bindingsOf } from "../dialects/shared/presets/key_table.ts";
import { Engine } from "../editor/engine.ts";
import { HistoryStore } from "../history/store.ts";
import { inputOf } from "../keymap/input.ts";
import { systemClock } from "../keys/clock.ts";
import { SHIFT } from "../keys/key.ts";
import { platform } from "../platform/current.ts";
import { changeSettings } from "../settings/settings.ts";
import type { Size } from "../terminal/device.ts";
import { MemoryDevice } from "../terminal/memory_device.ts";
import { Terminal } from "../terminal/terminal.ts";
import type { TextBuffer } from "../text/buffer.ts";
import {
  type KeyActions,
  NO_ACTIONS,
  NODE_KEYS,
  nodeWidgets,
  reportWidgets,
  WRITTEN_KEYS,
} from "./node_keys.ts";
import { isInDrawnMode, LEAVE_DRAWN_MODES } from "./unseen.ts";

export interface OpenLineOptions {
  prompt(): string;
  write(text: string): void;
  size(): Size;
  /** False if what is written goes nowhere, as when the program draws the line itself. */
  isSeen(): boolean;
  complete?: Completer;
  actions: KeyActions;
  /** The lines for history searches, oldest first. */
  history(): readonly string[];
  /** Called when a line is accepted, before the next is opened. */
  onAccept(text: string): void;
  /** Called once a line has been accepted and the next is open. */
  onLine(text: string): void;
}

/** Hears what keys do, besides changing the text. */
export interface LineObserver {
  /** A widget has done what Node does for this key. */
  did(sequence: string): void;
  /** A key submits the line. False has the text stay, with no event. */
  willAccept(): boolean;
  accepted(): void;
  /** The editor has gone on by itself, after a timeout or an async widget. */
  caughtUp(): void;
}

export interface LineStatus {
  mode: string;
  /** Whether a command has begun, and has not ended. */
  isPending: boolean;
  /** Whether the last binding that ran was one of the user's own. */
  wasUsersKey: boolean;
}

/** The program's own `keypress` listeners expect the sequences of a plain terminal. */
const PLAIN_TERMINAL = {
  "kitty-keyboard": false,
  "modify-other-keys": "off",
  "enable-bracketed-paste": false,
  "enable-keypad": false,
  "mouse": false,
};

/** Nothing is read from it: the interface is given the keys, and hands them to the reader. */
class UnreadDevice extends MemoryDevice {
  override read(): void {}

  cancelRead(): void {}
}

/** An editor that always has a line open, and does all that a key asks before it returns. */
export class OpenLine {
  observer: LineObserver | undefined;
  readonly #engine: Engine;
  readonly #writtenKeys = bindingsOf(WRITTEN_KEYS);
  /** What keys have asked for, to be done once the editor has finished with them. */
  readonly #afterKeys: (() => void)[] = [];
  #session!: Session;
  /** Until the program asks for the prompt, typing is only echoed. */
  #isPrompted = false;
  #isClosed = false;
  /** Set while events are handled. A listener that a key calls may use the interface. */
  #isHandling = false;
  /**
   * What has come meanwhile. Deno 2.9 runs microtasks when a global such as `setTimeout` is first read,
   * so the loop would take these from the inbox, and put them back, for ever.
   */
  readonly #heldEvents: SessionEvent[] = [];
  #stopLoop = new AbortController();

  constructor(private readonly options: OpenLineOptions) {
    preloadSyntaxes();
    const device = new UnreadDevice((text) => text === "" || options.write(text));
    device.size = options.size;
    const settings = { "bell-style": "none", "unbound-key-bell": false };
    const engine = this.#engine = new Engine(
      { settings, history: false },
      new Terminal(device, systemClock),
      platform.host,
    );
    const { widgets, keymaps } = engine.parts;
    const later = (action: "interrupt" | "suspend" | "close") => () => {
      this.#afterKeys.push(() => options.actions[action]());
    };
    const own = nodeWidgets({
      ...options.actions,
      interrupt: later("interrupt"),
      suspend: later("suspend"),
      close: later("close"),
    });
    for (const [name, definition] of Object.entries(own)) widgets.define(name, definition);
    widgets.define("node-leave-modes", LEAVE_DRAWN_MODES);
    reportWidgets(widgets, (sequence) => this.observer?.did(sequence));
    for (const binding of bindingsOf(NODE_KEYS)) keymaps.bind("emacs", binding, "preset");
    keymaps.bind("vi-insert", bindingsOf({ "node-complete": "tab" })[0], "preset");
    engine.configuration.ready();
    changeSettings(engine.parts.settings, PLAIN_TERMINAL);
    // With no width to fit columns in, completions get a row each.
    if (!options.size().columns) {
      changeSettings(engine.parts.settings, { "completion-display-width": 0 });
    }
    this.#open();
  }

  get buffer(): TextBuffer {
    return this.#session.context.line;
  }

  get escapeTimeout(): number {
    return this.#engine.parts.settings["escape-timeout"];
  }

  get status(): LineStatus {
    const { phase, context: { modes, perKey, editor } } = this.#session;
    const binding = perKey.source?.binding;
    // Other transparent modes only let a command that has ended be repeated.
    const awaitsRest = modes.has("argument") || !!modes.top && !modes.top.transparent;
    const isAtRest = phase.is === "ended" ||
      phase.is === "ready" && phase.matcher.isIdle && !awaitsRest;
    return {
      mode: modes.base,
      isPending: !isAtRest,
      wasUsersKey: !!binding &&
        editor.keymaps.get(modes.base).user.find(binding.keys)?.binding === binding,
    };
  }

  /** Takes the characters of one key. */
  type(sequence: string): void {
    const { options, buffer, buffer: { text } } = this;
    const isSeen = options.isSeen();
    // A program that draws the line expects to find the tab there, and deletes it.
    if (sequence === "\t" && !isSeen && !options.actions.completes()) return this.insert("\t");
    const { reader } = this.#engine.terminal;
    reader.receive(new TextEncoder().encode(sequence));
    reader.flush();
    this.#catchUp(["keys"]);
    if (sequence === "\x1b" && !isSeen) this.#endEscape();
    // As in Node, any edit but adding to the end draws all anew, which mends what a log has broken.
    const isRewritten = buffer === this.buffer && buffer.text !== text &&
      buffer.text !== text + sequence;
    if (isRewritten && !this.#isClosed) this.showPrompt();
  }

  /** Does what Node does for a key. */
  press(sequence: string): void {
    const [key] = decodeStrokes(sequence);
    const find = (wanted: typeof key) => this.#writtenKeys.find(({ keys }) => keys[0] === wanted);
    const binding = find(key) ?? (typeof key === "number" ? find(key & ~SHIFT) : undefined);
    if (binding) this.#session.dispatcher.run(binding.calls[0], [inputOf(key)]);
    this.#catchUp();
  }

  insert(text: string): void {
    this.buffer.insert(text);
    this.buffer.undoLog.commit();
    this.#catchUp();
  }

  /** Draws prompt and line afresh, from the start of the cursor's row. */
  showPrompt(): void {
    this.#isPrompted = true;
    this.#session.screen.repaint();
    this.#catchUp();
  }

  resize(): void {
    this.#catchUp(["resize"]);
  }

  /** Leaves the line on the screen, and opens an empty one. */
  drop(): void {
    if (this.#isClosed) return;
    const { base } = this.#session.context.modes;
    this.#reopen();
    // inquirer's lists clear the line at each move, which must not end vi's normal mode.
    if (this.observer) setMode(this.#session.context, base);
  }

  close(): void {
    this.#isClosed = true;
    this.#stopLoop.abort();
    this.#session.stop();
    this.#session.screen.abandon();
    this.#session.leave(undefined);
    this.#engine.terminal.reader.release();
  }

  /** Nothing would show that a lone escape is waiting to change the next key. */
  #endEscape(): void {
    const { matcher } = this.#session.dispatcher;
    if (matcher.nodes.length > 0) this.#catchUp(["sequence timeout"]);
    else matcher.reset();
  }

  #reopen(): void {
    this.#stopLoop.abort();
    this.#session.leave(this.#session.stop());
    this.#open();
  }

  #open(): void {
    const { options } = this;
    this.#isPrompted = false;
    const history = new HistoryStore({ entries: options.history() });
    const session = this.#session = this.#engine.openSession({
      prompt: () => this.#isPrompted ? options.prompt() : "",
      modeIndicator: () => "",
      continuationPrompt: "",
      complete: options.complete,
      suggest: false,
      startsInPlace: true,
    }, history);
    session.start();
    // An idle turn of the loop would draw what the program has only assigned to `line`.
    if (this.#engine.terminal.reader.queue.isEmpty) session.inbox.withdraw("keys");
    session.draw();
    this.#stopLoop = new AbortController();
    this.#loop(session, this.#stopLoop.signal);
  }

  /** For what comes later by itself, such as a completer's answer or a timeout. */
  async #loop(session: Session, signal: AbortSignal): Promise<void> {
    try {
      for await (const events of this.#engine.terminal.events(session, signal)) {
        if (signal.aborted) continue;
        this.#catchUp(events);
        if (!this.#isHandling) this.observer?.caughtUp();
      }
    } catch (error) {
      if (error !== signal.reason) throw error;
    }
  }

  /** One turn of the editor's loop, without waiting for it. */
  #catchUp(events: SessionEvent[] = ["changed"]): void {
    const session = this.#session;
    if (this.#isClosed) return;
    if (this.#isHandling) return void this.#heldEvents.push(...events);
    this.#isHandling = true;
    try {
      for (const event of events) session.handle(event);
      if (!this.options.isSeen() && isInDrawnMode(session.context)) {
        session.dispatcher.run({ widget: "node-leave-modes", args: [] });
      }
    } finally {
      this.#isHandling = false;
      for (const event of this.#heldEvents.splice(0)) session.inbox.post(event);
    }
    if (!this.#isClosed && session === this.#session) {
      if (session.phase.is === "ended") this.#accept();
      else this.#draw();
    }
    for (const action of this.#afterKeys.splice(0)) action();
  }

  #draw(): void {
    const session = this.#session;
    session.draw();
    // The session would wait for an async widget, though a list of completions is there already.
    if (session.phase.is === "running") session.screen.draw();
  }

  #accept(): void {
    const { options, observer, buffer: { text, cursor } } = this;
    const isTaken = observer?.willAccept() ?? true;
    if (isTaken) options.onAccept(text);
    if (!this.#isClosed) this.#reopen();
    if (isTaken) options.onLine(text);
    else {
      this.buffer.load(text);
      this.buffer.cursor = cursor;
    }
    observer?.accepted();
  }
}

/** For an interface that edits nothing itself, but whose program is to have its keys retold. */
export function detachedLine(): OpenLine {
  return new OpenLine({
    prompt: () => "",
    write() {},
    size: () => ({ columns: 0, rows: 0 }),
    isSeen: () => false,
    actions: NO_ACTIONS,
    history: () => [],
    onAccept() {},
    onLine() {},
  });
}
