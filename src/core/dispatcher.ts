import type { Binding, Call } from "../keymap/binding.ts";
import { type Input, inputOf, INVALID_BYTE, OVERFLOW, TEXT } from "../keymap/input.ts";
import { fallbackFor, type Match, Matcher, slotBinding } from "../keymap/matcher.ts";
import type { Trie } from "../keymap/trie.ts";
import {
  AFTER_WIDGET,
  ALT,
  BATCH,
  BEFORE_WIDGET,
  controlKey,
  ESCAPE,
  INTERRUPT,
  normalize,
  SPACE,
  type Stroke,
  UNKNOWN_SEQUENCE,
} from "../keys/key.ts";
import { cancelBinding, rejectInput, runBinding } from "./binding_run.ts";
import type { BindingSource, Context } from "./context.ts";
import { layersInForce } from "./layers.ts";
import type { Phase } from "./phase.ts";
import { type Result, runCall, whenReady } from "./widget.ts";

/** The abort character acts only behind this much input; otherwise it is an ordinary key. */
const MASSIVE_INPUT = 1024;

/** Takes keys from the keyboard, matches them, and has their bindings run in order. */
export class Dispatcher {
  readonly matcher: Matcher;
  /** The binding that has started, and has neither ended nor been given up on. */
  #running: BindingSource | undefined;

  /** `onBindingEnd` is called when one that had to be waited for has ended. */
  constructor(private readonly context: Context, private readonly onBindingEnd: () => void) {
    this.matcher = new Matcher(context.settings);
  }

  get phase(): Phase {
    const { ending, screen, keyboard: { reader } } = this.context;
    if (screen.isLent) return { is: "lent" };
    if (ending) return { is: "ended", ending };
    if (reader) return { is: "asking", answer: reader };
    return this.#running ? { is: "running" } : { is: "ready", matcher: this.matcher };
  }

  /** How long an unfinished sequence waits before it counts as it is. Unset, it waits for good. */
  get patience(): number | undefined {
    const { matcher, context, context: { settings, editor: { keymaps } } } = this;
    const own = matcher.nodes.find((node) => node.timeout !== undefined)?.timeout;
    if (own !== undefined || !matcher.isAmbiguous(layersInForce(context))) return own;
    const chosen = settings["sequence-timeout"];
    return (chosen >= 0 ? chosen : keymaps.family.rules.sequenceTimeout) || undefined;
  }

  /**
   * Dispatches until the keys run out or have to wait, and says whether it took any. Unless `mayWait`,
   * no more is coming of a sequence that might be translated.
   */
  drain(mayWait: boolean): boolean {
    const { queue } = this.context.keyboard;
    // Only a key that is behind other work can call that off.
    if (this.#running || queue.arrivedCount > 1) this.#honourAborts();
    let hasTaken = false;
    while (!queue.isEmpty && this.#dispatchNext(mayWait)) hasTaken = true;
    return hasTaken;
  }

  /** Takes the unfinished sequence as it is. */
  endSequence(): void {
    if (this.phase.is !== "ready" || this.matcher.nodes.length === 0) return;
    const layers = layersInForce(this.context);
    this.#carryOut(this.matcher.resolve(layers), layers);
  }

  /** Runs a widget that no key has asked for: as a binding of its own, or within the one that is running. */
  run(call: Call, inputs: Input[] = [{ ...inputOf(0), depth: 1 }]): Result {
    const { context } = this;
    context.editor.widgets.named(call.widget);
    if (this.#running) return runCall(context, call);
    const ended = this.#execute({ keys: [], calls: [call] }, [], inputs);
    const { perKey } = context;
    return whenReady(ended, () => perKey.succeeded);
  }

  #honourAborts(): void {
    const { keyboard: { queue }, settings } = this.context;
    const { is } = this.phase;
    if (is === "lent") return;
    if (is === "running" && queue.distanceTo(INTERRUPT) !== undefined) {
      this.#giveUp();
      queue.skipTo(INTERRUPT);
      queue.take();
    }
    const code = settings["abort-character"];
    const abortKey = code < SPACE ? controlKey(code) : code;
    if ((queue.distanceTo(abortKey) ?? 0) < MASSIVE_INPUT) return;
    queue.skipTo(abortKey);
    queue.take();
  }

  #giveUp(): void {
    this.#running = this.context.keyboard.reader = undefined;
    cancelBinding(this.context);
  }

  #dispatchNext(mayWait: boolean): boolean {
    const { phase, matcher, context, context: { keyboard, settings } } = this;
    if (phase.is !== "ready" && phase.is !== "asking") return false;
    const layers = layersInForce(context);
    const isBetweenKeys = phase.is === "ready" && matcher.isIdle;
    const { key, text, isAmidText } = keyboard.queue.peek()!;
    const typing = isBetweenKeys && (key === TEXT || isAmidText)
      ? this.#typingIn(layers)
      : undefined;
    const taker = isBetweenKeys && text.length > 1 && slotBinding(layers, BATCH) || typing;
    let input = keyboard.take(
      taker && key === TEXT ? this.#unboundLength(text, layers) : 0,
      mayWait,
    );
    if (!input) return false;
    if (input.sequence && phase.is === "ready" && this.#isBound(input.sequence, layers)) {
      input = { ...input, key: input.sequence, text: "", shifted: 0, base: 0 };
    }
    const isOfNoKey = input.isOptional || typeof input.key === "string";
    if (input.key === TEXT) this.#execute(taker!, layers, [input]);
    else if (input.isAmidText && typing) this.#execute(typing, layers, [input]);
    else if (input.key === OVERFLOW) context.fail(input.text);
    else if (input.key === INVALID_BYTE) {
      rejectInput(context, "invalid-byte", [input]);
      if (!settings["invalid-byte-discard"]) keyboard.retry([{ ...input, key: 0xfffd, depth: 1 }]);
    } else if (isOfNoKey && !this.#isBound(input.key, layers)) {
      if (!input.isOptional) this.#unknownSequence(input, layers);
    } else if (phase.is === "asking") this.#deliver(input, phase.answer);
    else this.#carryOut(matcher.feed(layers, input), layers);
    return true;
  }

  /** The binding that inserts text, if it may be given many characters at once. */
  #typingIn(layers: readonly Trie[]): Binding | undefined {
    const { argument, editor: { widgets } } = this.context;
    const binding = fallbackFor(layers, SPACE);
    const isPlain = binding?.calls.length === 1 && binding.setsMode === undefined &&
      widgets.get(binding.calls[0].widget)?.kind === "typing";
    const hasHooks = slotBinding(layers, BEFORE_WIDGET, AFTER_WIDGET) !== undefined;
    return isPlain && !hasHooks && argument === undefined ? binding : undefined;
  }

  /** How many characters at the start of a run no binding begins with. */
  #unboundLength(run: string, layers: readonly Trie[]): number {
    const { translations } = this.context.editor.keymaps;
    // A long run repeats few characters, and each need be looked up only once.
    const isUnbound: boolean[] = [];
    for (let index = 0; index < run.length; index++) {
      const code = run.codePointAt(index)!;
      if (isUnbound[code]) continue;
      for (const { children } of layers) if (children?.has(code)) return index;
      if (translations.startsWith(code)) return index;
      if (index > 0) isUnbound[code] = true;
    }
    return run.length;
  }

  #isBound(key: Stroke, layers: readonly Trie[]): boolean {
    return [...this.matcher.nodes, ...layers].some(({ children }) => children?.has(key));
  }

  #unknownSequence(input: Input, layers: readonly Trie[]): void {
    const { context } = this;
    const sequence = `${input.key}`;
    // Readline matches bytes, so the start of a sequence can be bound, and the rest is then typed.
    for (let length = sequence.length - 1; length > 2; length--) {
      const start = sequence.slice(0, length);
      if (!this.#isBound(start, layers)) continue;
      const parts = [inputOf(start), inputOf(TEXT, sequence.slice(length))];
      return context.keyboard.retry(
        parts.map((part) => ({ ...part, depth: input.depth, seen: true })),
      );
    }
    const binding = this.#running ? undefined : slotBinding(layers, UNKNOWN_SEQUENCE);
    if (binding) return void this.#execute(binding, layers, [input]);
    rejectInput(context, "unknown-sequence", [input]);
    if (context.settings["unknown-sequence-discard"] || sequence[0] !== "\x1b") return;
    const bytes = [inputOf(ESCAPE), inputOf(TEXT, sequence.slice(1))];
    context.keyboard.retry(bytes.map((part) => ({ ...part, depth: 1 })));
  }

  /** A widget that reads a key wants ESC and a character apart, even if typed quickly. */
  #deliver(input: Input, answer: (input: Input) => void): void {
    const { keyboard, perKey } = this.context;
    const { key } = input;
    // A plugin's widget that asks again after ctrl-c may never stop asking.
    if (key === INTERRUPT && perKey.wasInterrupted && perKey.onGivingUp) return this.#giveUp();
    perKey.wasInterrupted = key === INTERRUPT;
    const isChord = typeof key === "number" && (key & ALT) !== 0;
    if (isChord) keyboard.retry([{ ...input, key: normalize(key ^ ALT), shifted: 0, base: 0 }]);
    keyboard.reader = undefined;
    answer(isChord ? { ...input, key: ESCAPE } : input);
  }

  #carryOut(match: Match | undefined, layers: readonly Trie[]): void {
    if (!match) return;
    const { binding, inputs, rest } = match;
    this.context.keyboard.retry(rest);
    if (binding) this.#execute(binding, layers, inputs);
    else if (inputs.length > 0) rejectInput(this.context, "unbound-key", inputs);
  }

  #execute(binding: Binding, layers: readonly Trie[], inputs: Input[]): Promise<void> | void {
    const source = this.#running = { binding, layers };
    const ended = runBinding(this.context, source, inputs);
    if (!ended) return void (this.#running = undefined);
    return ended.then(() => {
      // One that was given up on must not free the keys that wait for a later one.
      if (this.#running !== source) return;
      this.#running = this.context.keyboard.reader = undefined;
      this.onBindingEnd();
    });
  }
}
