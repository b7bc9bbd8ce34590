import type { Completer } from "../complete/completer.ts";
import { decodeStrokes } from "../decode/strokes.ts";
import { preloadSyntaxes } from "../dialects/preload.ts";
import { bindingsOf } from "../dialects/shared/presets/key_table.ts";
import { runBinding } from "../editor/binding_run.ts";
import { Engine } from "../editor/engine.ts";
import type { Session } from "../editor/session.ts";
import { HistoryStore } from "../history/store.ts";
import { systemClock } from "../keymap/clock.ts";
import { inputOf } from "../keymap/input.ts";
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

/** Hands input to the editor at once. */
class ImmediateDevice extends MemoryDevice {
  #receive: ((bytes: Uint8Array) => void) | undefined;
  readonly #waiting: string[] = [];

  override read(_limit: number, receive: (bytes: Uint8Array | null) => void): void {
    this.#receive = receive;
    if (this.#waiting.length > 0) queueMicrotask(() => this.deliver(""));
  }

  cancelRead(): void {
    this.#receive = undefined;
  }

  /** While a widget is at work, keys wait for the editor's next read. */
  deliver(text: string): void {
    if (text) this.#waiting.push(text);
    const receive = this.#receive;
    if (!receive || this.#waiting.length === 0) return;
    this.#receive = undefined;
    receive(new TextEncoder().encode(this.#waiting.shift()));
  }
}

export class OpenLine {
  readonly #device: ImmediateDevice;
  readonly #engine: Engine;
  readonly #writtenKeys = bindingsOf(WRITTEN_KEYS);
  #session!: Session;
  /** Until the program asks for the prompt, typing is only echoed. */
  #isPrompted = false;
  #isClosed = false;

  constructor(private readonly options: OpenLineOptions) {
    preloadSyntaxes();
    const device = this.#device = new ImmediateDevice((text) => options.write(text));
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
    this.#device.deliver(sequence);
    this.#engine.terminal.reader.flush();
    // As in Node, any edit but adding to the end draws all anew, which mends what a log has broken.
    const isRewritten = buffer === this.buffer && buffer.text !== text &&
      buffer.text !== text + sequence;
    if (isRewritten && !this.#isClosed) this.showPrompt();
  }

  /** Does what Node does for a key. */
  press(sequence: string): void {
    const [key] = decodeStrokes(sequence);
    const binding = this.#writtenKeys.find(({ keys }) => keys[0] === key);
    const { context } = this.#session;
    if (binding) runBinding(context, { binding, calls: binding.calls }, [inputOf(key)]);
    this.#session.wake();
  }

  edit(change: (buffer: TextBuffer) => void): void {
    change(this.buffer);
    this.buffer.undoLog.commit();
    this.#session.wake();
  }

  /** Draws prompt and line afresh, from the start of the cursor's row. */
  showPrompt(): void {
    this.#isPrompted = true;
    this.#session.renderer.repaint();
    this.#session.wake();
  }

  resize(): void {
    this.#session.renderer.resize();
  }

  /** Leaves the line on the screen, and opens an empty one. */
  drop(): void {
    this.#session.leave(this.#session.stop());
    this.#open();
  }

  close(): void {
    this.#isClosed = true;
    this.#session.stop();
    this.#session.renderer.abandon();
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
      onEnd: () => {
        if (this.#isClosed) return;
        const { text } = session.context.line;
        options.onAccept(text);
        this.drop();
        options.onLine(text);
      },
    }, history);
    session.start();
  }
}
