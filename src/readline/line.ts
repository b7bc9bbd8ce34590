import type { Completer } from "../complete/completer.ts";
import type { Session, SessionEvent } from "../core/session.ts";
import { decodeStrokes } from "../decode/strokes.ts";
import { preloadSyntaxes } from "../dialects/preload.ts";
import { bindingsOf } from "../dialects/shared/presets/key_table.ts";
import { Engine } from "../editor/engine.ts";
import { HistoryStore } from "../history/store.ts";
import { inputOf } from "../keymap/input.ts";
import { systemClock } from "../keys/clock.ts";
import { platform } from "../platform/current.ts";
import { changeSettings } from "../settings/settings.ts";
import type { Size } from "../terminal/device.ts";
import { MemoryDevice } from "../terminal/memory_device.ts";
import { Terminal } from "../terminal/terminal.ts";
import type { TextBuffer } from "../text/buffer.ts";
import { type KeyActions, NODE_KEYS, nodeWidgets, WRITTEN_KEYS } from "./node_keys.ts";

/** An editor that always has a line open, and does all that a key asks before it returns. */
export interface OpenLineOptions {
  prompt(): string;
  write(text: string): void;
  size(): Size;
  complete?: Completer;
  actions: KeyActions;
  /** The lines for history searches, oldest first. */
  history(): readonly string[];
  /** Called when a line is accepted, before the next is opened. */
  onAccept(text: string): void;
  /** Called once a line has been accepted and the next is open. */
  onLine(text: string): void;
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

export class OpenLine {
  readonly #engine: Engine;
  readonly #writtenKeys = bindingsOf(WRITTEN_KEYS);
  #session!: Session;
  /** Until the program asks for the prompt, typing is only echoed. */
  #isPrompted = false;
  #isClosed = false;
  /** Set while events are handled. A listener that a key calls may use the interface. */
  #isHandling = false;
  #stopLoop = new AbortController();

  constructor(private readonly options: OpenLineOptions) {
    preloadSyntaxes();
    const device = new UnreadDevice((text) => options.write(text));
    device.size = options.size;
    const settings = { "bell-style": "none", "unbound-key-bell": false };
    const engine = this.#engine = new Engine(
      { settings, history: false },
      new Terminal(device, systemClock),
      platform.host,
    );
    const { widgets, keymaps } = engine.parts;
    for (const [name, definition] of Object.entries(nodeWidgets(options.actions))) {
      widgets.define(name, definition);
    }
    for (const binding of bindingsOf(NODE_KEYS)) keymaps.bind("emacs", binding, "preset");
    keymaps.bind("vi-insert", bindingsOf({ "node-complete": "tab" })[0], "preset");
    engine.configuration.ready();
    changeSettings(engine.parts.settings, PLAIN_TERMINAL);
    this.#open();
  }

  get buffer(): TextBuffer {
    return this.#session.context.line;
  }

  get escapeTimeout(): number {
    return this.#engine.parts.settings["escape-timeout"];
  }

  /** Takes the characters of one key. */
  type(sequence: string): void {
    const { buffer, buffer: { text } } = this;
    const { reader } = this.#engine.terminal;
    reader.receive(new TextEncoder().encode(sequence));
    reader.flush();
    this.#catchUp(["keys"]);
    // As in Node, any edit but adding to the end draws all anew, which mends what a log has broken.
    const isRewritten = buffer === this.buffer && buffer.text !== text &&
      buffer.text !== text + sequence;
    if (isRewritten && !this.#isClosed) this.showPrompt();
  }

  /** Does what Node does for a key. */
  press(sequence: string): void {
    const [key] = decodeStrokes(sequence);
    const binding = this.#writtenKeys.find(({ keys }) => keys[0] === key);
    if (binding) this.#session.dispatcher.run(binding.calls[0], [inputOf(key)]);
    this.#catchUp();
  }

  edit(change: (buffer: TextBuffer) => void): void {
    change(this.buffer);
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
    this.#stopLoop.abort();
    this.#session.leave(this.#session.stop());
    this.#open();
  }

  close(): void {
    this.#isClosed = true;
    this.#stopLoop.abort();
    this.#session.stop();
    this.#session.screen.abandon();
    this.#session.leave(undefined);
    this.#engine.terminal.reader.release();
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
    session.draw();
    this.#stopLoop = new AbortController();
    this.#loop(session, this.#stopLoop.signal);
  }

  /** For what comes later by itself, such as a completer's answer or a timeout. */
  async #loop(session: Session, signal: AbortSignal): Promise<void> {
    try {
      for await (const events of this.#engine.terminal.events(session, signal)) {
        if (!signal.aborted) this.#catchUp(events);
      }
    } catch (error) {
      if (error !== signal.reason) throw error;
    }
  }

  /** One turn of the editor's loop, without waiting for it. */
  #catchUp(events: SessionEvent[] = ["changed"]): void {
    const session = this.#session;
    if (this.#isClosed) return;
    if (this.#isHandling) return events.forEach((event) => session.inbox.post(event));
    this.#isHandling = true;
    try {
      for (const event of events) session.handle(event);
    } finally {
      this.#isHandling = false;
    }
    if (this.#isClosed || session !== this.#session) return;
    if (session.phase.is !== "ended") return session.draw();
    const { text } = session.context.line;
    this.options.onAccept(text);
    this.drop();
    this.options.onLine(text);
  }
}
