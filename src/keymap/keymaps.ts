import { isAlias } from "../decode/aliases.ts";
import { isPrintable, type Stroke } from "../keys/key.ts";
import type { PresetRules } from "./behaviour.ts";
import { type Binding, foldEscapes } from "./binding.ts";
import { Keymap, type LayerName } from "./keymap.ts";
import { Translations } from "./translations.ts";
import type { Trie } from "./trie.ts";

/** The default bindings of one editor, for both its modeless and its vi style. */
export interface Family {
  rules: PresetRules;
  /** That editor's table of names, by which a printer knows its own. */
  names?: object;
  /** What that editor calls a keymap, if it has names of its own for its modes. */
  modeName?(keymap: string, isVi: boolean): string;
  bindings(keymap: string): Iterable<Binding>;
}

export const BUILT_IN_KEYMAPS: readonly string[] = [
  ...["emacs", "safe", "read", "argument", "isearch", "nsearch", "prompt", "lastarg", "dabbrev"],
  ...["menu", "suggestion", "vi-insert", "vi-replace", "vi-normal", "vi-operator", "vi-visual"],
  ...["vi-select", "vi-command-line", "vi-digraph", "selection"],
];

/** Readline and tcsh have one command keymap, whose motions also follow an operator. */
export const BORROWERS: readonly string[] = ["vi-operator", "vi-visual"];

interface Plugged {
  layers: ReadonlyMap<string, Trie>;
}

function spellsSequence({ keys }: Binding): boolean {
  return keys.some((key) => typeof key === "string");
}

/** Every keymap of an editor, by name. */
export class Keymaps {
  readonly #keymaps = new Map<string, Keymap>();
  readonly translations: Translations = new Translations();
  /** For each keymap, what the application has done to it, to be done again after a reset. */
  readonly #applicationChanges = new Map<string, (() => void)[]>();
  readonly #addedDefaults: { family: Family; name: string; bindings: Binding[] }[] = [];
  readonly #cursorShapes = new Map<string, number | undefined>();
  #plugins: readonly Plugged[] = [];
  /** The mode that each line starts in. */
  startMode = "emacs";
  /** Set once a binding waits for the very bytes of an escape sequence. */
  bindsSequences = false;

  constructor(public family: Family, private readonly isMotion: (widget: string) => boolean) {}

  get isVi(): boolean {
    return this.startMode.startsWith("vi-");
  }

  get names(): string[] {
    return [...new Set([...BUILT_IN_KEYMAPS, ...this.#keymaps.keys()])];
  }

  /** The keymaps that have been used or changed. */
  get inUse(): Keymap[] {
    return [...this.#keymaps.values()];
  }

  /** The keymap of that name, made empty if it is new. */
  get(name: string): Keymap {
    let keymap = this.#keymaps.get(name);
    if (!keymap) {
      keymap = new Keymap(name, () => this.#defaultsOf(name));
      this.#keymaps.set(name, keymap);
    }
    return keymap;
  }

  *#defaultsOf(name: string): Iterable<Binding> {
    yield* this.family.bindings(name);
    for (const added of this.#addedDefaults) {
      if (added.family === this.family && added.name === name) yield* added.bindings;
    }
  }

  /** Puts the layers of these plugins in force, in place of any others. */
  plug(plugins: readonly Plugged[]): void {
    this.#plugins = plugins;
    const { pluginMode = "" } = this.family.rules;
    for (const keymap of this.#keymaps.values()) keymap.plugged = [];
    for (const { layers } of plugins) {
      const own = layers.get(pluginMode);
      for (const [name, layer] of own ? new Map(layers).set("emacs", own) : layers) {
        this.get(name).plugged.unshift(layer);
        this.bindsSequences ||= [...layer.bindings()].some(spellsSequence);
      }
    }
  }

  /** Adds to a keymap's preset, for whenever that family is in force. */
  addDefaults(family: Family, name: string, bindings: Binding[]): void {
    this.#addedDefaults.push({ family, name, bindings });
    this.useFamily(this.family);
  }

  useFamily(family: Family): void {
    this.family = family;
    for (const keymap of this.#keymaps.values()) keymap.reloadPreset();
    this.plug(this.#plugins);
  }

  bind(name: string, given: Binding, layer: LayerName = "user"): Binding {
    const binding = { ...given, keys: foldEscapes(given.keys) };
    this.get(name)[layer].add(binding);
    this.bindsSequences ||= spellsSequence(binding);
    if (name !== "vi-normal" || layer !== "user") return binding;
    const lends = binding.origin?.rules.lendsMotions !== false &&
      binding.calls.length === 1 && this.isMotion(binding.calls[0].widget);
    const lendsToVisual = binding.origin?.rules.lendsToVisual?.(
      binding.calls[0]?.widget,
      binding.keys,
    );
    for (const borrower of BORROWERS) {
      if (lends || borrower === "vi-visual" && lendsToVisual) {
        this.get(borrower).borrowed.add(binding);
      } else this.get(borrower).borrowed.remove(binding.keys);
    }
    return binding;
  }

  /** Says how long to wait after `keys` for a longer sequence. */
  setWait(name: string, keys: readonly Stroke[], milliseconds: number | undefined): void {
    this.get(name).user.reach(keys).timeout = milliseconds;
  }

  setCursorShape(name: string, shape: number | undefined): void {
    this.#cursorShapes.set(name, shape);
  }

  /** The cursor's shape in a keymap, if the user has chosen one for it. */
  cursorShapeOf(name: string): number | undefined {
    return this.#cursorShapes.get(name);
  }

  /** Removes a binding from one layer, or all of them, uncovering any below. */
  erase(name: string, keys: readonly Stroke[] | undefined, layer: LayerName): void {
    const lent = name === "vi-normal" && layer === "user" ? BORROWERS : [];
    for (const trie of [this.get(name)[layer], ...lent.map((other) => this.get(other).borrowed)]) {
      if (keys) trie.remove(foldEscapes(keys));
      else trie.clear();
    }
    if (keys || layer !== "user") return;
    for (const change of this.#applicationChanges.get(name) ?? []) change();
  }

  /** Makes a change of the application's, which a config file can override but not reset. */
  changeForApplication(name: string, change: () => void): void {
    change();
    if (!this.#applicationChanges.has(name)) this.#applicationChanges.set(name, []);
    this.#applicationChanges.get(name)!.push(change);
  }

  /** Makes keys do nothing. */
  unbind(name: string, keys: readonly Stroke[]): void {
    this.erase(name, keys, "user");
    // With no binding of its own, a character is typed, and a sequence acts as the key that it names.
    const hasFallback = keys.length === 1 && (isPrintable(keys[0]) || isAlias(keys[0]));
    if (hasFallback || this.get(name).defaults.some((layer) => layer.find(foldEscapes(keys)))) {
      this.bind(name, { keys, calls: [{ widget: "undefined-key", args: [] }] });
    }
  }

  /** The key sequences that run a widget. */
  keysOf(name: string, widget: string): (readonly Stroke[])[] {
    return this.get(name).effective().filter(({ calls }) =>
      calls.some((call) => call.widget === widget)
    ).map(({ keys }) => keys);
  }

  /** The binding of `keys`, unless they have none or were unbound. */
  lookup(name: string, keys: readonly Stroke[]): Binding | undefined {
    const binding = this.get(name).lookup(foldEscapes(keys));
    return binding?.calls[0]?.widget === "undefined-key" ? undefined : binding;
  }
}
