/** What keys do under one stack of layers. Each answer is worked out once, and not for every key. */
import type { WidgetTable } from "../core/widget.ts";
import type { Binding, Call } from "../keymap/binding.ts";
import { fallbackFor, slotBinding } from "../keymap/matcher.ts";
import type { Trie } from "../keymap/trie.ts";
import { AFTER_WIDGET, BATCH, BEFORE_WIDGET, SPACE } from "../keys/key.ts";

/** A binding that is ready to be run. */
export interface Action {
  binding: Binding;
  /** Its calls, with those of the hooks around them. */
  calls: readonly Call[];
}

export class KeysInForce {
  /** What inserts text, if that may be given many characters at once. */
  readonly typing: Action | undefined;
  /** What the user has bound for many characters that arrive together. */
  readonly batch: Action | undefined;
  readonly #before: Binding | undefined;
  readonly #after: Binding | undefined;

  /** The layers are best first. */
  constructor(
    readonly layers: readonly Trie[],
    private readonly widgets: WidgetTable,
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
    return {
      binding,
      calls: this.#hasHooks
        ? [...this.#before?.calls ?? [], ...binding.calls, ...this.#after?.calls ?? []]
        : binding.calls,
    };
  }

  #takesRuns({ calls, setsMode }: Binding): boolean {
    return calls.length === 1 && setsMode === undefined && !this.#hasHooks &&
      this.widgets.get(calls[0].widget)?.kind === "typing";
  }
}
