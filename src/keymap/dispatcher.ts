import {
  ALT,
  BATCH,
  controlKey,
  ESCAPE,
  INTERRUPT,
  normalize,
  SPACE,
  type Stroke,
  UNKNOWN_SEQUENCE,
} from "../keys/key.ts";
import type { Settings } from "../settings/settings.ts";
import type { Binding } from "./binding.ts";
import { type Clock, Timer } from "./clock.ts";
import { type Input, inputOf, INVALID_BYTE, TEXT } from "./input.ts";
import type { Keyboard } from "./keyboard.ts";
import { fallbackFor, type Match, Matcher, slotBinding } from "./matcher.ts";
import type { Translations } from "./translations.ts";
import type { Trie } from "./trie.ts";

export type InputFault = "invalid-byte" | "unknown-sequence" | "unbound-key";

/** What carries out the bindings that a {@link Dispatcher} finds. */
export interface Executor {
  /** The layers in force, best first. */
  readonly layers: readonly Trie[];
  /** Once true, the keys that are left belong to the next line. */
  readonly isFinished: boolean;
  /** How long an ambiguous prefix waits, or 0 for ever. */
  readonly sequenceTimeout: number;
  /** Whether this fallback may be given many characters at once. */
  takesRuns(binding: Binding): boolean;
  /** Returns a promise, which never rejects, if the binding is still running. */
  execute(binding: Binding, inputs: Input[]): Promise<void> | undefined;
  reject(fault: InputFault, inputs: Input[]): void;
  /** Gives up on the binding that is still running. */
  cancel(): void;
}

/** The abort character acts only behind this much input; otherwise it is an ordinary key. */
const MASSIVE_INPUT = 1024;

/** Takes keys from the keyboard, matches them, and has their bindings run in order. */
export class Dispatcher {
  readonly matcher: Matcher;
  readonly #timer: Timer;
  #running: Promise<void> | undefined;
  #isDraining = false;
  #runBinding: Binding | undefined;

  /** `resume` is called when there is new work for {@link drain} that no read brought. */
  constructor(
    private readonly keyboard: Keyboard,
    private readonly executor: Executor,
    private readonly settings: Settings,
    private readonly translations: Translations,
    clock: Clock,
    private readonly resume: () => void,
  ) {
    this.matcher = new Matcher(settings);
    this.#timer = new Timer(clock);
    keyboard.onRead = () => this.#isDraining || resume();
  }

  /** Whether a widget is at work on something other than waiting for a key. */
  get isBusy(): boolean {
    return this.#running !== undefined && this.keyboard.reader === undefined;
  }

  /** Dispatches until the input runs out, the line ends, or a widget has to be waited for. */
  drain(): void {
    this.#isDraining = true;
    this.#honourAborts();
    while (!this.executor.isFinished && !this.isBusy && this.#dispatchNext(true)) {
      this.#timer.stop();
    }
    this.#isDraining = false;
    if (!this.#timer.isRunning && !this.executor.isFinished) this.#startTimer();
  }

  /** A test of whether a character, if it came next, would do nothing but insert itself. */
  plainTyping(): ((code: number) => boolean) | undefined {
    const { layers } = this.executor;
    const fallback = this.matcher.isIdle && !this.#running ? fallbackFor(layers, SPACE) : undefined;
    if (fallback?.calls[0].widget !== "self-insert" || !this.executor.takesRuns(fallback)) {
      return undefined;
    }
    const bound = layers.map(({ children }) => children).filter((keys) => keys !== undefined);
    const { translations } = this;
    return (code) => {
      for (let index = 0; index < bound.length; index++) if (bound[index].has(code)) return false;
      return code >= SPACE && code < 0x7f && !translations.startsWith(code);
    };
  }

  stop(): void {
    this.#timer.stop();
    this.keyboard.reader = undefined;
  }

  #honourAborts(): void {
    const { queue } = this.keyboard;
    if (this.isBusy && queue.distanceTo(INTERRUPT) !== undefined) {
      this.#running = undefined;
      this.executor.cancel();
      queue.skipTo(INTERRUPT);
      queue.take();
    }
    const code = this.settings["abort-character"];
    const abortKey = code < SPACE ? controlKey(code) : code;
    if ((queue.distanceTo(abortKey) ?? 0) < MASSIVE_INPUT) return;
    queue.skipTo(abortKey);
    queue.take();
  }

  #startTimer(): void {
    const { matcher, executor } = this;
    if (this.keyboard.awaitsTranslation) {
      return this.#timer.start(this.settings["escape-timeout"], () => {
        this.keyboard.awaitsTranslation = false;
        this.#dispatchNext(false);
        this.resume();
      });
    }
    if (matcher.nodes.length === 0) return;
    const own = matcher.nodes.find((node) => node.timeout !== undefined)?.timeout;
    const timeout = own ?? (matcher.isAmbiguous(executor.layers) ? executor.sequenceTimeout : 0);
    if (timeout <= 0 && own === undefined) return;
    this.#timer.start(timeout, () => {
      this.#carryOut(matcher.resolve(executor.layers));
      this.resume();
    });
  }

  /** How many characters at the start of a run no binding begins with. */
  readonly #measureRun = (run: string): number => {
    const { layers } = this.executor;
    const batch = run.length > 1 ? slotBinding(layers, BATCH) : undefined;
    const binding = this.#runBinding = batch ?? fallbackFor(layers, SPACE);
    if (!binding || (!batch && !this.executor.takesRuns(binding))) return 0;
    for (let index = 0; index < run.length; index++) {
      const code = run.codePointAt(index)!;
      for (const { children } of layers) if (children?.has(code)) return index;
      if (this.translations.startsWith(code)) return index;
    }
    return run.length;
  };

  #dispatchNext(mayWait: boolean): boolean {
    const { keyboard, executor, matcher } = this;
    const allowsRuns = matcher.isIdle && !keyboard.reader;
    const input = keyboard.take(allowsRuns ? this.#measureRun : undefined, mayWait);
    if (!input) return false;
    if (input.key === TEXT) {
      this.#execute(this.#runBinding!, [input]);
    } else if (input.key === INVALID_BYTE) {
      executor.reject("invalid-byte", [input]);
      if (!this.settings["invalid-byte-discard"]) {
        keyboard.retry([{ ...input, key: 0xfffd, depth: 1 }]);
      }
    } else if ((input.isOptional || typeof input.key === "string") && !this.#isBound(input.key)) {
      if (!input.isOptional) this.#unknownSequence(input, `${input.key}`);
    } else if (keyboard.reader) {
      this.#deliver(input, keyboard.reader);
    } else {
      const match = matcher.feed(executor.layers, input);
      if (match) this.#carryOut(match);
    }
    return true;
  }

  #isBound(key: Stroke): boolean {
    return [...this.matcher.nodes, ...this.executor.layers]
      .some(({ children }) => children?.has(key));
  }

  #unknownSequence(input: Input, sequence: string): void {
    const binding = this.#running ? undefined : slotBinding(this.executor.layers, UNKNOWN_SEQUENCE);
    if (binding) return this.#execute(binding, [input]);
    this.executor.reject("unknown-sequence", [input]);
    if (this.settings["unknown-sequence-discard"] || sequence[0] !== "\x1b") return;
    const bytes = [inputOf(ESCAPE), inputOf(TEXT, sequence.slice(1))];
    this.keyboard.retry(bytes.map((part) => ({ ...part, depth: 1 })));
  }

  /** A widget that reads a key wants ESC and a character apart, even if typed quickly. */
  #deliver(input: Input, reader: (input: Input) => void): void {
    const { key } = input;
    const isChord = typeof key === "number" && (key & ALT) !== 0;
    if (isChord) {
      this.keyboard.retry([{ ...input, key: normalize(key ^ ALT), shifted: 0, base: 0 }]);
    }
    this.keyboard.reader = undefined;
    reader(isChord ? { ...input, key: ESCAPE } : input);
  }

  #carryOut({ binding, inputs, rest }: Match): void {
    this.keyboard.retry(rest);
    if (binding) this.#execute(binding, inputs);
    else if (inputs.length > 0) this.executor.reject("unbound-key", inputs);
  }

  #execute(binding: Binding, inputs: Input[]): void {
    const running = this.#running = this.executor.execute(binding, inputs);
    running?.then(() => {
      if (this.#running !== running) return;
      this.#running = undefined;
      this.keyboard.reader = undefined;
      this.resume();
    });
  }
}
