/** What a widget can see and touch. State is named by how long it lives: a key, a line, an editor. */
import type { HistoryStore } from "../history/store.ts";
import type { Host } from "../host/host.ts";
import { type Behaviour, USUAL_BEHAVIOUR } from "../keymap/behaviour.ts";
import type { Binding, Call } from "../keymap/binding.ts";
import { type Input, inputOf } from "../keymap/input.ts";
import type { Keyboard } from "../keymap/keyboard.ts";
import type { Keymaps } from "../keymap/keymaps.ts";
import { ModeStack } from "../keymap/mode_stack.ts";
import type { Trie } from "../keymap/trie.ts";
import type { Clock } from "../keys/clock.ts";
import type { Settings } from "../settings/settings.ts";
import { type Checkpoint, TextBuffer } from "../text/buffer.ts";
import type { WordRule } from "../text/words.ts";
import type { Content } from "./content.ts";
import { Decorations } from "./decorations.ts";
import type { Features } from "./features.ts";
import type { LiveLine } from "./line.ts";
import type { View } from "./plugin.ts";
import type { PluginSet } from "./plugin_set.ts";
import type { ScreenControl } from "./screen_control.ts";
import { Slots } from "./slots.ts";
import type { Result, Widget } from "./widget.ts";
import type { WidgetTable } from "./widget_table.ts";

/** How a line ends. */
export type Ending = "accepted" | "end-of-input" | "interrupted" | "quit";

/** The parts of an editor that last from line to line. */
export interface EditorParts {
  widgets: WidgetTable;
  plugins: PluginSet;
  /** Reads a call as keyline spells it, such as `kill-word big fish`. */
  parseCall(text: string): Call;
  /** The behaviour of the dialect that a word names. */
  behaviourNamed(word: string | undefined): Behaviour | undefined;
  keymaps: Keymaps;
  settings: Settings;
  history: HistoryStore;
  host: Host;
  clock: Clock;
  features: Features;
  /** Set while a password is read. */
  isSecret?: boolean;
  read: ReadRules;
  perEditor: Slots;
  /** Says something above the prompt, or to the application. */
  warn(message: string): void;
}

/** How one read differs from another, beyond its features. */
export interface ReadRules {
  fullScreen?: boolean;
  /** Whether the text is a document, and not a command. */
  isDocument?: boolean;
  /** What one level of indent is, if the application has said. */
  indent?: string;
  tabWidth?: number;
  /** The text of an earlier read, to go on with. */
  resumed?: TextBuffer;
  /** The keys that the user has chosen with stty, which come before all others. */
  terminalKeys?: Trie;
  /** A keymap to lay over the one that the line starts in. */
  overlay?: string;
}

/** The little that may be asked of the loop. */
export interface LoopControl {
  /** Whether keys are waiting for a widget. */
  readonly isBusy: boolean;
  /** Runs a widget that no key has asked for. */
  run(call: Call): Result;
}

/** A binding, and the layers that it was found in. */
export interface BindingSource {
  binding: Binding;
  layers: readonly Trie[];
}

/** The running of one key's binding. */
export class KeyState {
  /** Whether the running widget only prepares for the next key. It may change this. */
  isPrefix = false;
  /** What the widget before left for this one. That is how kills join, and searches go on. */
  fromPrevious: unknown;
  /** What this one leaves for the next. */
  forNext: unknown;
  /** Whether the last widget succeeded. */
  succeeded = true;
  /** Set to pass over the rest of the binding's widgets. */
  skipsRest = false;
  isOver = false;
  /** The last key of the binding. */
  readonly input: Input;
  source: BindingSource | undefined;
  /** The calls of the key's first binding. `calls` are those of the last that `next` has come to. */
  readonly ownCalls: readonly Call[];
  /** How the line stood before the binding. */
  start: Checkpoint | undefined;
  /** The widgets from outside that have been called, and have yet to return. */
  atWork: Set<Widget> | undefined;
  /** Takes back the binding's moves through history, and says whether the line showed another entry. */
  takeBackMoves: (() => boolean) | undefined;
  /** Whether the last key that it has asked for was ctrl-c. */
  wasInterrupted = false;
  /** Called if the user gives up on the binding. It may give the message for that. */
  onGivingUp: (() => string | undefined) | undefined;
  #work: AbortController | undefined;

  /** Ends the `previous` key's state, and takes over what that hands on. */
  constructor(
    readonly inputs: readonly Input[],
    public calls: readonly Call[],
    previous?: KeyState,
  ) {
    this.ownCalls = calls;
    this.input = inputs[inputs.length - 1] ?? inputOf(0);
    if (!previous) return;
    previous.end();
    this.fromPrevious = previous.fromPrevious;
    this.forNext = previous.forNext;
    this.succeeded = previous.succeeded;
  }

  /** Aborts when the binding is given up on, the next one starts, or the line ends. */
  get signal(): AbortSignal {
    this.#work ??= new AbortController();
    if (this.isOver) this.#work.abort();
    return this.#work.signal;
  }

  end(): void {
    this.isOver = true;
    this.#work?.abort();
  }
}

/** The key under which a `Line` or a `View` holds its context. */
export const CONTEXT: unique symbol = Symbol("context");

export class Context {
  readonly line: TextBuffer;
  readonly modes: ModeStack;
  readonly decorations: Decorations = new Decorations();
  readonly settings: Settings;
  readonly history: HistoryStore;
  readonly host: Host;
  readonly features: Features;

  perKey: KeyState = new KeyState([], []);
  readonly perLine: Slots = new Slots();
  readonly perEditor: Slots;
  /** What code from outside is given in place of this, once that has been needed. */
  readonly handles: { line?: LiveLine; view?: View; content?: Content } = {};

  /** That of the dialect whose name the running widget was bound by. */
  behaviour: Behaviour = USUAL_BEHAVIOUR;
  /** The numeric argument, if one was given. */
  argument: number | undefined;
  /** Set to end the line. */
  ending: Ending | undefined;

  constructor(
    readonly editor: EditorParts,
    readonly keyboard: Keyboard,
    readonly screen: ScreenControl,
    readonly loop: LoopControl,
  ) {
    this.line = editor.read.resumed ?? new TextBuffer();
    // An earlier read may have ended in vi's insert mode.
    this.line.undoLog.held = false;
    this.settings = editor.settings;
    this.history = editor.history;
    this.host = editor.host;
    this.features = editor.features;
    this.perEditor = editor.perEditor;
    this.modes = new ModeStack(editor.keymaps.startMode);
    this.line.tabWidth = Math.max(1, editor.read.tabWidth ?? editor.settings["tab-width"]);
    this.line.segmentsWords = editor.settings["segment-words"];
    this.line.undoLog.typingSteps = editor.keymaps.family.rules.undoesTyping;
  }

  /** The text that keys edit now: an open field's, or else the line. */
  get buffer(): TextBuffer {
    return this.decorations.field?.buffer ?? this.line;
  }

  /** What a word is, by the running widget's dialect. */
  get words(): WordRule {
    return this.behaviour.words(this.settings);
  }

  get count(): number {
    return this.argument ?? 1;
  }

  /** Whether the cursor is on a character, as in vi's normal mode, not between two. */
  get isCommandMode(): boolean {
    const { base, isVi } = this.modes;
    return isVi && !this.decorations.field && base !== "vi-insert" &&
      base !== "vi-replace";
  }

  /** Shows why a widget failed. Returns false, for the widget to return. */
  fail(reason: string): false {
    this.decorations.say(reason, "@error");
    return false;
  }
}
