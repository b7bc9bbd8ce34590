import type { HistoryStore } from "../history/store.ts";
import type { Host } from "../host/host.ts";
import { unknownName } from "../keys/spelling.ts";
import { type Call, parseCall } from "../keymap/binding.ts";
import { type Input, inputOf, literalText } from "../keymap/input.ts";
import type { Clock } from "../keymap/clock.ts";
import type { Keyboard } from "../keymap/keyboard.ts";
import type { Keymaps } from "../keymap/keymaps.ts";
import { ModeStack } from "../keymap/modes.ts";
import type { Settings } from "../settings/settings.ts";
import { TextBuffer } from "../text/buffer.ts";
import type { Features } from "./features.ts";
import { type Display, View } from "./view.ts";
import type { Result, Widget } from "./widget.ts";

/** How a line ends. */
export type Outcome = "accepted" | "end-of-input" | "interrupted" | "quit";

/** Objects by their class, each made when first asked for. */
export class Slots {
  readonly #instances = new Map<unknown, unknown>();

  get<T>(type: new () => T): T {
    let instance = this.#instances.get(type) as T | undefined;
    if (!instance) this.#instances.set(type, instance = new type());
    return instance;
  }
}

/** The parts of an editor that last from line to line. */
export interface Workspace {
  widgets: ReadonlyMap<string, Widget>;
  keymaps: Keymaps;
  settings: Settings;
  history: HistoryStore;
  host: Host;
  clock: Clock;
  features: Features;
  /** Set while a password is read. */
  isSecret?: boolean;
  /** What widgets keep between lines, such as the kill ring. */
  memory: Slots;
}

/** Everything that a widget can see and touch while one line is edited. */
export class Context {
  readonly keymaps: Keymaps;
  readonly settings: Settings;
  readonly history: HistoryStore;
  readonly host: Host;
  readonly features: Features;
  /** State that lasts as long as the editor. */
  readonly memory: Slots;
  /** State that lasts until the line ends. */
  readonly state: Slots = new Slots();
  readonly line: TextBuffer = new TextBuffer();
  readonly modes: ModeStack;
  readonly view: View = new View();

  /** The keys that invoked the running binding. */
  inputs: readonly Input[] = [];
  /** The widgets of the running binding. */
  calls: readonly Call[] = [];
  /** Whether the running widget only prepares for the next key. It may change this. */
  isPrefix = false;
  /** The numeric argument, if one was given. */
  argument: number | undefined;
  /** What the running widget leaves for the next, and what the one before left for it. */
  trail: unknown;
  previous: unknown;
  /** Whether the previous widget of this binding succeeded. */
  status = true;
  /** Set to pass over the rest of the binding's widgets. */
  skipsRest = false;
  outcome: Outcome | undefined;
  #work: AbortController | undefined;
  /** Run when the line ends, however it does. */
  readonly cleanups: (() => void)[] = [];

  constructor(
    readonly workspace: Workspace,
    readonly keyboard: Keyboard,
    readonly display: Display,
  ) {
    this.keymaps = workspace.keymaps;
    this.settings = workspace.settings;
    this.history = workspace.history;
    this.host = workspace.host;
    this.features = workspace.features;
    this.memory = workspace.memory;
    this.modes = new ModeStack(this.keymaps.startMode);
  }

  /** The text that keys edit now: an open field's, or else the line. */
  get buffer(): TextBuffer {
    return this.view.field?.buffer ?? this.line;
  }

  /** Aborts when the running binding is given up on, the next one starts, or the line ends. */
  get signal(): AbortSignal {
    return (this.#work ??= new AbortController()).signal;
  }

  abortWork(): void {
    this.#work?.abort();
    this.#work = undefined;
  }

  get count(): number {
    return this.argument ?? 1;
  }

  /** The last key of the running binding. */
  get input(): Input {
    return this.inputs[this.inputs.length - 1] ?? inputOf(0);
  }

  /** Whether the cursor is on a character, as in vi's normal mode, not between two. */
  get isCommandMode(): boolean {
    const { base } = this.modes;
    return !this.view.field && base.startsWith("vi-") && base !== "vi-insert" &&
      base !== "vi-replace";
  }

  widget(name: string): Widget {
    const { widgets } = this.workspace;
    const found = widgets.get(name);
    if (!found) throw unknownName("widget", name, widgets.keys());
    return found;
  }

  /** Runs another widget, given as a call or in the form `"forward-word big"`. */
  run(call: Call | string): Result {
    const { widget, args } = typeof call === "string" ? parseCall(call) : call;
    return this.widget(widget).run(this, ...args);
  }

  /** Waits for a key, and gives its character; nothing for escape, ctrl-c or a function key. */
  async readCharacter(): Promise<string | undefined> {
    const text = literalText(await this.keyboard.readKey());
    return text === "\x1b" || text === "\x03" || text === "" ? undefined : text;
  }

  /** Shows why a widget failed. Returns false, for the widget to return. */
  fail(reason: string): false {
    this.view.say(reason, "red");
    return false;
  }

  print(text: string): void {
    this.display.print(text.split("\n").map((line) => [[line, ""]]));
  }
}
