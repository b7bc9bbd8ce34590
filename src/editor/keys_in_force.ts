/** What keys do under one stack of layers. Each answer is worked out once, and not for every key. */
import type { Binding, Call } from "../keymap/binding.ts";
import { dependsOnProtocol, fallbackFor, type Matcher, slotBinding } from "../keymap/matcher.ts";
import type { Trie } from "../keymap/trie.ts";
import { AFTER_WIDGET, BATCH, BEFORE_WIDGET, SPACE, type Stroke } from "../keys/key.ts";
import type { WidgetTable } from "../widgets/widget.ts";
import { isBasic } from "./widget_table.ts";

/** A binding that is ready to be run. */
export interface Action {
  binding: Binding;
  /** Its calls, with those of the hooks around them. */
  calls: readonly Call[];
  /** Set if the rest of the built-in widgets must be loaded first. */
  needsLoading: boolean;
}

export class KeysInForce {
  /** What inserts text, if that may be given many characters at once. */
  readonly typing: Action | undefined;
  /** What the user has bound for many characters that arrive together. */
  readonly batch: Action | undefined;
  /** The keys that have been pressed, and that are a whole sequence. */
  readonly wholeKeys: Map<Stroke, Action> = new Map();
  readonly #before: Binding | undefined;
  readonly #after: Binding | undefined;

  /** The layers are best first. */
  constructor(
    readonly layers: readonly Trie[],
    private readonly widgets: WidgetTable,
    private readonly isVi: boolean,
  ) {
    this.#before = slotBinding(layers, BEFORE_WIDGET);
    this.#after = slotBinding(layers, AFTER_WIDGET);
    const [fallback, batch] = [fallbackFor(layers, SPACE), slotBinding(layers, BATCH)];
    this.typing = fallback && this.#takesRuns(fallback) ? this.actionOf(fallback) : undefined;
    this.batch = batch && this.actionOf(batch);
  }

  get #hasHooks(): boolean {
    return this.#before !== undefined || this.#after !== undefined;
  }

  actionOf(binding: Binding): Action {
    const { widgets } = this;
    return {
      binding,
      calls: this.#hasHooks
        ? [...this.#before?.calls ?? [], ...binding.calls, ...this.#after?.calls ?? []]
        : binding.calls,
      needsLoading: !widgets.isWhole && (this.isVi || this.#hasHooks || !isBasic(binding, widgets)),
    };
  }

  /** Finds what a key does if it is a whole sequence, and adds it to {@link wholeKeys}. */
  learn(key: Stroke, matcher: Matcher): Action | undefined {
    const binding = matcher.bindingOf(this.layers, key);
    const action = binding && this.actionOf(binding);
    if (action && !dependsOnProtocol(key)) this.wholeKeys.set(key, action);
    return action;
  }

  #takesRuns({ calls, setsMode }: Binding): boolean {
    return calls.length === 1 && setsMode === undefined && !this.#hasHooks &&
      this.widgets.get(calls[0].widget)?.kind === "typing";
  }
}
