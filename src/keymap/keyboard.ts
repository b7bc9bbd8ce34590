import { IGNORED, type Stroke } from "../keys/key.ts";
import { type Input, inputOf, type InputQueue, TEXT } from "./input.ts";
import type { Translations } from "./translations.ts";

/** How deep macros may call macros, and how many keys all of them may play for one typed key. */
const MACRO_DEPTH_LIMIT = 16;
const MACRO_KEY_LIMIT = 200_000;
/** More than any stack of modes needs to hand a key down. */
const PASS_LIMIT = 16;

/** Keys gathered for a keyboard macro. It outlives the line, as a definition may. */
export class Recorder {
  inputs: Input[] | undefined;
}

/** The stream of keys as widgets and the dispatcher see it: typed, retried or played back. */
export class Keyboard {
  /** Set while a widget waits in {@link readKey}. */
  reader: ((input: Input) => void) | undefined;
  /** Set when the queue ends in the middle of a sequence that may be translated. */
  awaitsTranslation = false;
  #depth = 0;
  #played = 0;

  constructor(
    readonly queue: InputQueue,
    readonly recorder: Recorder,
    private readonly translations: Translations,
    /** Called when a widget starts to wait for a key. */
    private readonly onRead: () => void,
  ) {}

  /** Waits for the next key, whatever it is bound to. */
  readKey(): Promise<Input> {
    return new Promise((resolve) => {
      this.reader = resolve;
      this.onRead();
    });
  }

  /** Puts keys back, to be dispatched next. */
  retry(inputs: readonly Input[]): void {
    this.queue.addFirst(inputs);
  }

  /** Puts back the keys that ran a widget, for the mode that it leaves in force. */
  passOn(inputs: readonly Input[]): void {
    if (inputs.some(({ passes }) => passes === PASS_LIMIT)) {
      throw new RangeError("key loop: this key's widget passes it on to itself");
    }
    this.retry(inputs.map((input) => ({ ...input, passes: (input.passes ?? 0) + 1 })));
  }

  /** Dispatches keys next, `times` over, as if they were typed. */
  play(keys: readonly (Stroke | Input)[], times = 1, depthLimit: number = MACRO_DEPTH_LIMIT): void {
    const depth = this.#depth + 1;
    this.#played += keys.length * times;
    if (depth > depthLimit || this.#played > MACRO_KEY_LIMIT) {
      this.queue.dropMacros();
      throw new RangeError(
        depth > depthLimit
          ? `macro loop: stopped at ${depthLimit} levels deep`
          : `the macro is too long: it would play over ${MACRO_KEY_LIMIT} keys`,
      );
    }
    const inputs = keys.map((key) => ({ ...typeof key === "object" ? key : inputOf(key), depth }));
    for (let round = 0; round < times && inputs.length > 0; round++) this.queue.addFirst(inputs);
  }

  /** Takes a run of `runLength` characters, or else one key. */
  take(runLength = 0, mayWait = true): Input | undefined {
    this.awaitsTranslation = false;
    let input = this.#takePiece(runLength);
    if (!input) return undefined;
    this.#depth = input.depth;
    if (input.depth > 0 || input.seen) return input;
    this.#played = 0;
    const { translations } = this;
    const spelled = input.sequence && translations.find([input.sequence]);
    if (typeof spelled === "number") input = inputOf(spelled);
    else if (translations.startsWith(input.key)) {
      input = this.#translate(input, mayWait);
    }
    if (!input) return undefined;
    input.seen = true;
    if (input.key === IGNORED) return this.take(0, mayWait);
    this.recorder.inputs?.push(input);
    return input;
  }

  #takePiece(runLength = 0): Input | undefined {
    const input = this.queue.take();
    if (input?.key !== TEXT) return input;
    const { text } = input;
    if (runLength === text.length) return input;
    const code = text.codePointAt(0)!;
    const length = runLength || (code > 0xffff ? 2 : 1);
    if (length < text.length) this.queue.addFirst([{ ...input, text: text.slice(length) }]);
    return runLength
      ? { ...input, text: text.slice(0, length) }
      : { ...input, key: code, text: "" };
  }

  #translate(first: Input, mayWait: boolean): Input | undefined {
    const inputs = [first];
    let found;
    let next;
    while ((found = this.translations.find(inputs.map(({ key }) => key))) === "more") {
      if (!(next = this.#takePiece())) break;
      inputs.push(next);
    }
    if (typeof found === "number") return inputOf(found);
    this.awaitsTranslation = found === "more" && mayWait;
    this.queue.addFirst(this.awaitsTranslation ? inputs : inputs.slice(1));
    return this.awaitsTranslation ? undefined : first;
  }
}
