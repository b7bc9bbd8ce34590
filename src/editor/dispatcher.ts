import type { Context } from "../core/context.ts";
import type { Binding } from "../keymap/binding.ts";
import { Timer } from "../keymap/clock.ts";
import { type Input, inputOf, INVALID_BYTE, TEXT } from "../keymap/input.ts";
import type { Keyboard } from "../keymap/keyboard.ts";
import { type Match, Matcher, slotBinding } from "../keymap/matcher.ts";
import {
  ALT,
  controlKey,
  ESCAPE,
  INTERRUPT,
  normalize,
  SPACE,
  type Stroke,
  UNKNOWN_SEQUENCE,
} from "../keys/key.ts";
import type { Settings } from "../settings/settings.ts";
import { cancelBinding, rejectInput, runBinding } from "./binding_run.ts";
import type { Action } from "./keys_in_force.ts";
import type { Layers } from "./layers.ts";

/** The abort character acts only behind this much input; otherwise it is an ordinary key. */
const MASSIVE_INPUT = 1024;

/** Takes keys from the keyboard, matches them, and has their bindings run in order. */
export class Dispatcher {
  readonly matcher: Matcher;
  readonly #timer: Timer;
  #running: Promise<void> | undefined;
  /** Set while keys are being dispatched. */
  isDraining = false;
  /** What takes the run of characters that was last measured. */
  #forRun: Action | undefined;

  readonly #layers: Layers;
  readonly #keyboard: Keyboard;
  readonly #settings: Settings;

  /** `resume` is called when there is new work for {@link drain} that no read brought. */
  constructor(
    private readonly context: Context,
    layers: Layers,
    private readonly resume: () => void,
  ) {
    this.#keyboard = context.keyboard;
    this.#settings = context.settings;
    this.#layers = layers;
    this.matcher = new Matcher(context.settings);
    this.#timer = new Timer(context.editor.clock);
    context.keyboard.onRead = () => this.isDraining || resume();
  }

  /** Whether a widget is at work on something other than waiting for a key. */
  get isBusy(): boolean {
    return this.#running !== undefined && this.#keyboard.reader === undefined;
  }

  /** Whether any of a binding's code is running now, or is being waited for. */
  get isRunning(): boolean {
    return this.isDraining || this.isBusy;
  }

  /** Dispatches until the input runs out, the line ends, or a widget has to be waited for. */
  drain(): void {
    this.isDraining = true;
    const { context, matcher } = this;
    const keyboard = this.#keyboard;
    if (this.#running || keyboard.queue.arrivedCount > 1) this.#honourAborts();
    try {
      while (!context.ending && !this.isBusy && this.#dispatchNext(true)) this.#timer.stop();
    } finally {
      this.isDraining = false;
    }
    const awaitsMore = keyboard.awaitsTranslation || !matcher.isIdle;
    if (awaitsMore && !this.#timer.isRunning && !context.ending) this.#startTimer();
  }

  stop(): void {
    this.#timer.stop();
    this.#keyboard.reader = undefined;
  }

  #honourAborts(): void {
    const { queue } = this.#keyboard;
    if (this.isBusy && queue.distanceTo(INTERRUPT) !== undefined) {
      this.#running = undefined;
      cancelBinding(this.context);
      queue.skipTo(INTERRUPT);
      queue.take();
    }
    const code = this.#settings["abort-character"];
    const abortKey = code < SPACE ? controlKey(code) : code;
    if ((queue.distanceTo(abortKey) ?? 0) < MASSIVE_INPUT) return;
    queue.skipTo(abortKey);
    queue.take();
  }

  #startTimer(): void {
    const { matcher } = this;
    if (this.#keyboard.awaitsTranslation) {
      return this.#timer.start(this.#settings["escape-timeout"], () => {
        this.#keyboard.awaitsTranslation = false;
        this.#dispatchNext(false);
        this.resume();
      });
    }
    if (matcher.nodes.length === 0) return;
    const own = matcher.nodes.find((node) => node.timeout !== undefined)?.timeout;
    const timeout = own ??
      (matcher.isAmbiguous(this.#layers.current().layers) ? this.#sequenceTimeout : 0);
    if (timeout <= 0 && own === undefined) return;
    this.#timer.start(timeout, () => {
      this.#carryOut(matcher.resolve(this.#layers.current().layers));
      this.resume();
    });
  }

  get #sequenceTimeout(): number {
    const timeout = this.#settings["sequence-timeout"];
    return timeout >= 0 ? timeout : this.context.editor.keymaps.family.rules.sequenceTimeout;
  }

  /** How many characters at the start of a run no binding begins with. */
  readonly #measureRun = (run: string): number => {
    const { context } = this;
    const { layers, batch, typing } = this.#layers.current();
    const { translations } = context.editor.keymaps;
    const takesBatch = batch !== undefined && run.length > 1;
    this.#forRun = takesBatch ? batch : context.argument === undefined ? typing : undefined;
    if (!this.#forRun) return 0;
    for (let index = 0; index < run.length; index++) {
      const code = run.codePointAt(index)!;
      for (let layer = 0; layer < layers.length; layer++) {
        if (layers[layer].children?.has(code)) return index;
      }
      if (!translations.isEmpty && translations.startsWith(code)) return index;
    }
    return run.length;
  };

  #dispatchNext(mayWait: boolean): boolean {
    const { matcher, context: { keyboard } } = this;
    const allowsRuns = matcher.isIdle && !keyboard.reader;
    let input = keyboard.take(allowsRuns ? this.#measureRun : undefined, mayWait);
    if (!input) return false;
    if (input.sequence && !keyboard.reader && this.#isBound(input.sequence)) {
      input = { ...input, key: input.sequence, text: "", shifted: 0, base: 0 };
    }
    if (input.key === TEXT) {
      this.#execute(this.#forRun!, [input]);
    } else if (input.isAmidText && allowsRuns && this.#typing) {
      this.#execute(this.#typing, [input]);
    } else if (input.key === INVALID_BYTE) {
      rejectInput(this.context, "invalid-byte", [input]);
      if (!this.#settings["invalid-byte-discard"]) {
        keyboard.retry([{ ...input, key: 0xfffd, depth: 1 }]);
      }
    } else if ((input.isOptional || typeof input.key === "string") && !this.#isBound(input.key)) {
      if (!input.isOptional) this.#unknownSequence(input, `${input.key}`);
    } else if (keyboard.reader) {
      this.#deliver(input, keyboard.reader);
    } else {
      this.#carryOut(matcher.feed(this.#layers.current().layers, input));
    }
    return true;
  }

  /** What inserts text, in a mode that has that, and without a count. */
  get #typing(): Action | undefined {
    return this.context.argument === undefined ? this.#layers.current().typing : undefined;
  }

  #isBound(key: Stroke): boolean {
    return [...this.matcher.nodes, ...this.#layers.current().layers]
      .some(({ children }) => children?.has(key));
  }

  #unknownSequence(input: Input, sequence: string): void {
    const binding = this.#running
      ? undefined
      : slotBinding(this.#layers.current().layers, UNKNOWN_SEQUENCE);
    if (binding) return this.#executeBinding(binding, [input]);
    rejectInput(this.context, "unknown-sequence", [input]);
    if (this.#settings["unknown-sequence-discard"] || sequence[0] !== "\x1b") return;
    const bytes = [inputOf(ESCAPE), inputOf(TEXT, sequence.slice(1))];
    this.#keyboard.retry(bytes.map((part) => ({ ...part, depth: 1 })));
  }

  /** A widget that reads a key wants ESC and a character apart, even if typed quickly. */
  #deliver(input: Input, reader: (input: Input) => void): void {
    const { key } = input;
    const isChord = typeof key === "number" && (key & ALT) !== 0;
    if (isChord) {
      this.#keyboard.retry([{ ...input, key: normalize(key ^ ALT), shifted: 0, base: 0 }]);
    }
    this.#keyboard.reader = undefined;
    reader(isChord ? { ...input, key: ESCAPE } : input);
  }

  #carryOut(match: Match | undefined): void {
    if (!match) return;
    const { binding, inputs, rest } = match;
    this.#keyboard.retry(rest);
    if (binding) this.#executeBinding(binding, inputs);
    else if (inputs.length > 0) rejectInput(this.context, "unbound-key", inputs);
  }

  #executeBinding(binding: Binding, inputs: Input[]): void {
    this.#execute(this.#layers.current().actionOf(binding), inputs);
  }

  #execute(action: Action, inputs: Input[]): void {
    const running = this.#running = runBinding(this.context, action, inputs);
    if (running) this.#resumeAfter(running);
  }

  #resumeAfter(running: Promise<void>): void {
    running.then(() => {
      if (this.#running !== running) return;
      this.#running = undefined;
      this.#keyboard.reader = undefined;
      this.resume();
    });
  }
}
