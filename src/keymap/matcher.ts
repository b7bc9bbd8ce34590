import {
  ALT,
  ANY_CHARACTER,
  ANY_KEY,
  BACKSPACE,
  CODE_MASK,
  controlKey,
  CTRL,
  ENTER,
  ESCAPE,
  GENERIC,
  isPrintable,
  normalize,
  PASTE,
  SHIFT,
  SPACE,
  type Stroke,
  TAB,
} from "../keys/key.ts";
import type { Settings } from "../settings/settings.ts";
import type { Binding } from "./binding.ts";
import { type Input, inputOf } from "./input.ts";
import type { Trie } from "./trie.ts";

/** The outcome of some keys: their binding if they have one, and the keys to try afresh. */
export interface Match {
  binding: Binding | undefined;
  inputs: Input[];
  rest: Input[];
}

/** Keys that reach us as one byte unless a keyboard protocol is on, by the byte's usual name. */
const LEGACY_TWINS = new Map<number, number>([
  [TAB, 0x69 | CTRL],
  [ENTER, 0x6d | CTRL],
  [ESCAPE, 0x5b | CTRL],
  [BACKSPACE, 0x3f | CTRL],
  [SPACE | CTRL, 0x40 | CTRL],
  [0x5f | CTRL, 0x2f | CTRL],
]);

/** The spellings that only a keyboard protocol can tell from tab, enter and escape. */
export const PROTOCOL_ONLY_KEYS: readonly number[] = [0x69 | CTRL, 0x6d | CTRL, 0x5b | CTRL];

/** With ctrl, a terminal without a protocol sends these digits as control characters. */
const CONTROL_DIGITS = "2345678";
const CONTROL_DIGIT_KEYS = [...[0, 27, 28, 29, 30, 31].map(controlKey), BACKSPACE];

interface Step {
  input: Input;
  /** Where each layer stands after this key, best layer first. */
  nodes: Trie[];
}

/** Walks the keymaps' tries a key at a time, and decides when a sequence is complete. */
export class Matcher {
  #steps: Step[] = [];
  /** Set after an ESC that means nothing alone: it turns the next key into its alt form. */
  #awaitsAltKey = false;
  /** Set once the terminal is known to send ctrl-i, ctrl-m and ctrl-[ in forms of their own. */
  distinguishesTwins = false;
  /** The layer that has declined the sequence's first key. */
  #declinedBy: Trie | undefined;

  constructor(private readonly settings: Settings) {}

  get isIdle(): boolean {
    return this.#steps.length === 0 && !this.#awaitsAltKey;
  }

  /** The keys of the unfinished sequence. */
  get prefix(): Stroke[] {
    return this.#steps.map((step) => step.input.key);
  }

  /** Where the unfinished sequence stands in each layer. */
  get nodes(): readonly Trie[] {
    return this.#steps.at(-1)?.nodes ?? [];
  }

  /** Whether the unfinished sequence means something as it is, so that a timeout could end it. */
  isAmbiguous(layers: readonly Trie[]): boolean {
    const first = this.#steps[0]?.input.key;
    return this.#steps.some(({ nodes }) => nodes.some((node) => node.binding)) ||
      (first !== undefined && isPrintable(first) &&
        fallbackFor(this.#willing(layers), first) !== undefined);
  }

  reset(): void {
    this.#steps = [];
    this.#awaitsAltKey = false;
  }

  /** Takes one key. Returns nothing while the sequence may go on. */
  feed(all: readonly Trie[], typed: Input, isFromChord = false): Match | undefined {
    // An escape that has been declined makes another key of the next, which is for every layer.
    if (this.#steps.length === 0) this.#declinedBy = typed.declinedBy;
    const layers = this.#willing(all);
    const { key } = typed;
    const joinsEscape = this.#awaitsAltKey && typeof key === "number" && key !== PASTE;
    const input = joinsEscape ? retyped(typed, normalize(key | ALT)) : typed;
    this.#awaitsAltKey = false;
    const from = this.#retrace(layers);
    const nodes = this.#advance(from, input);
    const isEscapeByAnotherName = nodes.length === 0 && input.key !== ESCAPE &&
      typeof input.key === "number" &&
      legacyName(input.key) === ESCAPE;
    if (isEscapeByAnotherName) {
      return this.feed(layers, retyped(input, ESCAPE));
    }
    const treatment = isFromChord ? "esc" : this.settings["isolated-escape"];
    if (input.key === ESCAPE && (treatment === "meta" || (treatment === "auto" && !nodes[0]))) {
      this.#awaitsAltKey = true;
      return undefined;
    }
    if (nodes.length > 0) {
      this.#steps.push({ input, nodes });
      return waitsForMore(nodes) ? undefined : this.resolve(layers);
    }
    const parts = joinsEscape ? undefined : this.#splitAlt(from, input);
    if (parts) {
      const match = this.feed(layers, parts[0], true);
      if (!match) return this.feed(layers, parts[1]);
      match.rest.push(parts[1]);
      return match;
    }
    this.#steps.push({ input, nodes });
    return this.resolve(layers);
  }

  /** Ends the sequence with the longest part of it that is bound. */
  resolve(all: readonly Trie[]): Match {
    const layers = this.#willing(all);
    const steps = this.#steps;
    this.reset();
    const inputs = steps.map((step) => step.input);
    for (let length = steps.length; length > 0; length--) {
      const binding = steps[length - 1].nodes.find((node) => node.binding)?.binding;
      if (binding) return { binding, inputs, rest: inputs.splice(length) };
    }
    const first = inputs[0].key;
    // A shifted character that a protocol reports as a key is still that character.
    const unshifted = typeof first === "number" ? first & ~SHIFT : first;
    if (isPrintable(unshifted) && unshifted !== first) {
      return {
        binding: undefined,
        inputs: [],
        rest: inputs.with(0, retyped(inputs[0], unshifted)),
      };
    }
    const binding = fallbackFor(layers, first);
    const retries = binding !== undefined || !this.settings["unbound-key-discard"];
    return { binding, inputs, rest: retries ? inputs.splice(1) : [] };
  }

  #willing(layers: readonly Trie[]): readonly Trie[] {
    return this.#declinedBy ? layers.slice(layers.indexOf(this.#declinedBy) + 1) : layers;
  }

  /** Walks the unfinished sequence again, as keys may have been bound since it began. */
  #retrace(layers: readonly Trie[]): readonly Trie[] {
    let nodes = layers;
    for (const step of this.#steps) nodes = step.nodes = this.#advance(nodes, step.input);
    return nodes;
  }

  /** Where ESC is bound and an alt chord is not, the chord was ESC and a key typed quickly. */
  #splitAlt(from: readonly Trie[], input: Input): [Input, Input] | undefined {
    if (typeof input.key !== "number" || !(input.key & ALT)) return undefined;
    const escape = retyped(input, ESCAPE);
    if (this.#advance(from, escape).length === 0 || slotBinding(from, ANY_KEY)) return undefined;
    return [escape, { ...retyped(input, normalize(input.key & ~ALT)), declinedBy: undefined }];
  }

  /** The nodes for the best spelling of a key that any layer knows. */
  #advance(from: readonly Trie[], { key, shifted, base }: Input): Trie[] {
    let nodes = childrenOf(from, key, this.#twinOf(key));
    if (nodes.length === 0 && shifted) nodes = childrenOf(from, shifted);
    if (nodes.length === 0 && base) nodes = childrenOf(from, base);
    if (nodes.length === 0 && typeof key === "number") {
      nodes = childrenOf(from, legacyName(shifted || key));
    }
    return nodes;
  }

  /** The other key that the terminal would send as the same byte. */
  #twinOf(key: Stroke): number | undefined {
    if (typeof key !== "number" || (key & CODE_MASK) > BACKSPACE) return undefined;
    if (key & CTRL && PROTOCOL_ONLY_KEYS.includes(key)) this.distinguishesTwins = true;
    const twin = LEGACY_TWINS.get(key & ~ALT);
    if (!twin || this.distinguishesTwins && PROTOCOL_ONLY_KEYS.includes(twin)) return undefined;
    return twin | key & ALT;
  }
}

function retyped({ depth, declinedBy }: Input, key: Stroke): Input {
  return { ...inputOf(key), depth, declinedBy, seen: true };
}

/** The name that a key would have had without a keyboard protocol, so old bindings still work. */
function legacyName(key: number): number {
  const alt = key & ALT;
  for (const [usual, twin] of LEGACY_TWINS) if ((twin | alt) === key) return usual | alt;
  const code = key & CODE_MASK;
  const control = code < BACKSPACE ? CONTROL_DIGITS.indexOf(String.fromCharCode(code)) : -1;
  if (control >= 0 && (code | CTRL | alt) === key) return CONTROL_DIGIT_KEYS[control] | alt;
  const ignoresModifiers = code === ENTER || code === BACKSPACE || code === ESCAPE;
  return ignoresModifiers ? key & ~(SHIFT | CTRL) : key;
}

function childOf({ children }: Trie, key: Stroke, twin?: number): Trie | undefined {
  return children?.get(key) ?? (twin ? children?.get(twin) : undefined);
}

function childrenOf(from: readonly Trie[], key: Stroke, twin?: number): Trie[] {
  const children = [];
  for (const node of from) {
    const child = childOf(node, key, twin);
    if (child) children.push(child);
  }
  return children;
}

/** A binding hides the longer sequences of lower layers, unless its rules let both live on. */
function hidesLonger({ binding }: Trie): boolean {
  return binding !== undefined && binding.origin?.rules.hidesLongerSequences !== false;
}

function waitsForMore(nodes: readonly Trie[]): boolean {
  return nodes.find((node) => node.continues || hidesLonger(node))?.continues ?? false;
}

/** The binding of a slot such as `__attach__`, or of another, in the best layer that has one. */
export function slotBinding(
  layers: readonly Trie[],
  slot: number,
  other?: number,
): Binding | undefined {
  for (let index = 0; index < layers.length; index++) {
    const { children } = layers[index];
    if (!children) continue;
    const binding = children.get(slot)?.binding ??
      (other ? children.get(other)?.binding : undefined);
    if (binding) return binding;
  }
}

/** What runs for a key that is not bound. */
export function fallbackFor(layers: readonly Trie[], key: Stroke): Binding | undefined {
  const isText = isPrintable(key) || key === PASTE;
  return isText
    ? slotBinding(layers, ANY_CHARACTER, GENERIC) ?? slotBinding(layers, ANY_KEY)
    : slotBinding(layers, GENERIC, ANY_KEY);
}
