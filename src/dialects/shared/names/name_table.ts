import type { Behaviour } from "../../../keymap/behaviour.ts";
import { type Call, parseCall } from "../../../keymap/binding.ts";

/** The word widgets that take a rule and then a manner, as in `kill-word big fish`. */
export const WORD_KILLS: ReadonlySet<string> = new Set(["kill-word", "backward-kill-word"]);

/** The widgets whose one parameter is a word rule, or else a manner. */
export const WORD_WIDGETS: ReadonlySet<string> = new Set([
  "forward-word",
  "backward-word",
  "upcase-word",
  "downcase-word",
  "capitalize-word",
  "copy-previous-word",
  "delete-word",
  "backward-delete-word",
  "copy-forward-word",
  "copy-backward-word",
  "transpose-words",
  "accept-suggestion-word",
]);

/** The other widgets that editors disagree on. */
export const VARYING_WIDGETS: ReadonlySet<string> = new Set([
  "kill-line",
  "backward-kill-line",
  "kill-whole-line",
  "kill-region",
  "copy-region-as-kill",
  "yank",
  "yank-pop",
  "set-mark",
  "exchange-point-and-mark",
  "transpose-chars",
  "delete-char",
  "backward-delete-char",
  "delete-or-exit",
  "delete-char-or-list",
  "history-search-backward",
  "history-search-forward",
  "history-substring-search-backward",
  "history-substring-search-forward",
  "up-line-or-history",
  "down-line-or-history",
  "reverse-search-history",
  "forward-search-history",
  "vi-search",
  "vi-search-reverse",
]);

/** How a config file asks for a behaviour on a call, or nothing if that would make no difference. */
function mannerOf({ widget, args }: Call, name: string): string | undefined {
  if (WORD_KILLS.has(widget)) return args.length > 0 ? name : `${name} ${name}`;
  if (WORD_WIDGETS.has(widget)) return args.length > 0 ? undefined : name;
  return VARYING_WIDGETS.has(widget) ? name : undefined;
}

/** A dialect's names, each with the widget and parameters that it means. */
export class NameTable {
  #built: Map<string, string> | undefined;

  /**
   * `same` lists the names that mean keyline's widget of that name. The first name for a widget is
   * the one printed. `manner` is how the dialect's widgets behave, and the word that asks for that.
   */
  constructor(
    private readonly same = "",
    private readonly others: () => Record<string, string> = () => ({}),
    readonly manner?: { name: string; behaviour: Behaviour },
  ) {}

  /** It is built when it is first needed, as most starts need only one dialect's. */
  get #names(): Map<string, string> {
    if (this.#built) return this.#built;
    const names = this.#built = new Map<string, string>();
    for (const name of this.same.match(/\S+/g) ?? []) names.set(name, name);
    const others = this.others();
    for (const name in others) names.set(name, others[name]);
    return names;
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  get(name: string): string | undefined {
    return this.#names.get(name);
  }

  keys(): MapIterator<string> {
    return this.#names.keys();
  }

  [Symbol.iterator](): MapIterator<[string, string]> {
    return this.#names.entries();
  }

  /** What a name means in the dialect. A name that it lacks is left as keyline's own. */
  call(name: string): Call {
    const call = parseCall(this.get(name) ?? name);
    if (!this.manner || !this.has(name)) return call;
    return { ...call, behaviour: this.manner.behaviour, manner: mannerOf(call, this.manner.name) };
  }
}
