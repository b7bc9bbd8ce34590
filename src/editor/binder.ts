/** The binding methods of the public API, in terms of keymaps. */
import type { EditorParts } from "../core/context.ts";
import type { WidgetFunction } from "../core/line.ts";
import { outsideWidget } from "../core/outside_widget.ts";
import type { BindingTarget } from "../core/plugin.ts";
import { strokesToBind } from "../decode/aliases.ts";
import { encodeStrokes } from "../decode/strokes.ts";
import { dialectNamed, FIRST_DIALECT, keymapNamed, parseSpelling } from "../dialects/registry.ts";
import type { Call } from "../keymap/binding.ts";
import type { Keymap } from "../keymap/keymap.ts";
import { ALT, ANY_CHARACTER, isPrintable, type Stroke } from "../keys/key.ts";
import { parseKeys } from "../keys/notation.ts";
import { unknownName } from "../keys/spelling.ts";

/** Where a binding goes. */
export interface KeymapOption {
  /** A keymap's name, which may be new. The default is both `emacs` and `vi-insert`. */
  keymap?: string;
}

/** Options of `bind`. */
export interface BindOptions extends KeymapOption {
  /** Whether to leave the keys alone if they are bound already. */
  ifUnbound?: boolean;
  /** How many milliseconds each key of the sequence waits for the next. */
  timeout?: number;
}

/** Keys by keyline's names, as bytes, or as Readline writes them. */
function strokesOf(keys: string): Stroke[] {
  if (/[\0-\x1f\x7f]/.test(keys)) return strokesToBind(keys);
  const isEscaped = /\\([CM]-|[abdefnrtv\d]|x[\da-f])/.test(keys);
  return isEscaped
    ? strokesToBind(dialectNamed(FIRST_DIALECT).bytesOfKeys!(keys))
    : parseKeys(keys);
}

/** The keymaps that a binding goes in, each with the keys that it has there. */
export function placesOf(
  keys: string | undefined,
  { keymap }: KeymapOption,
): { keymap: string; keys: Stroke[] }[] {
  const strokes = keys === undefined ? [] : strokesOf(keys);
  return (keymap === undefined ? ["emacs", "vi-insert"] : [keymap]).map((name) => {
    const { keymap, prefix } = keymapNamed(name);
    return { keymap, keys: [...prefix, ...strokes] };
  });
}

export function callsOf(target: BindingTarget): Call[] {
  if (!target || typeof target !== "string" && typeof target !== "object") {
    throw new TypeError("a key is bound to a widget's name, a function, { macro } or { keymap }");
  }
  if (typeof target === "object" && "macro" in target) {
    return [{ widget: "macro", args: [target.macro] }];
  }
  if (typeof target === "object" && "keymap" in target) {
    const [{ keymap, keys: prefix }] = placesOf(undefined, target);
    return [
      prefix.length > 0
        ? { widget: "macro", args: [encodeStrokes(prefix)] }
        : { widget: "use-keymap", args: [keymap] },
    ];
  }
  return [target].flat().map(parseSpelling);
}

/** A function becomes a widget, and a name must be one. */
function knownCallsOf({ widgets }: EditorParts, target: BindingTarget | WidgetFunction): Call[] {
  if (typeof target === "function") {
    const name = ["function", widgets.keys().length, target.name].filter(Boolean).join("-")
      .replace(/\s/g, "-");
    const description = "Bound by the application";
    widgets.define(name, outsideWidget({ run: target, description }, undefined));
    return [{ widget: name, args: [] }];
  }
  const { names } = dialectNamed(FIRST_DIALECT);
  const calls = callsOf(target).map((call) =>
    widgets.has(call.widget) || call.args.length > 0 ? call : names.call(call.widget)
  );
  const unknown = calls.find(({ widget }) => !widgets.has(widget));
  if (unknown || calls.length === 0) {
    throw unknownName("widget", unknown?.widget ?? "", widgets.keys());
  }
  return calls;
}

/** A character that has no binding of its own is still bound, if it types itself. */
function isTyped(keymap: Keymap, keys: Stroke[]): boolean {
  return keys.length === 1 && isPrintable(keys[0]) && !keymap.lookup(keys) &&
    !!keymap.lookup([ANY_CHARACTER]);
}

export function bind(
  parts: EditorParts,
  sequence: string,
  target: BindingTarget | WidgetFunction,
  options: BindOptions,
): boolean {
  const { keymaps } = parts;
  const calls = knownCallsOf(parts, target);
  const all = placesOf(sequence, options);
  const isTaken = ({ keymap, keys }: typeof all[0]) =>
    keymaps.lookup(keymap, keys) !== undefined || isTyped(keymaps.get(keymap), keys) ||
    keymaps.get(keymap).layers.some((layer) => layer.find(keys)?.continues);
  const free = all.filter((place) => !options.ifUnbound || !isTaken(place));
  for (const { keymap, keys } of free) {
    keymaps.changeForApplication(keymap, () => {
      const binding = keymaps.bind(keymap, { keys, calls });
      for (
        let length = 1;
        options.timeout !== undefined && length < binding.keys.length;
        length++
      ) {
        keymaps.setWait(keymap, binding.keys.slice(0, length), options.timeout);
      }
    });
  }
  const inForce = keymaps.isVi ? all.at(-1)! : all[0];
  return free.includes(inForce);
}

export function unbind(
  { keymaps }: EditorParts,
  sequence: string,
  options: KeymapOption,
): void {
  for (const { keymap, keys } of placesOf(sequence, options)) {
    keymaps.changeForApplication(keymap, () => keymaps.unbind(keymap, keys));
  }
}

export function unbindWidget(parts: EditorParts, name: string, options: KeymapOption): void {
  const { keymaps } = parts;
  const [{ widget }] = knownCallsOf(parts, name);
  for (const { keymap, keys: prefix } of placesOf(undefined, options)) {
    const isBehindPrefix = (keys: readonly Stroke[]) =>
      prefix.length === 0 || keys[0] === prefix[0] ||
      (options.keymap === "emacs-meta" && typeof keys[0] === "number" && (keys[0] & ALT) !== 0);
    for (const keys of keymaps.keysOf(keymap, widget).filter(isBehindPrefix)) {
      keymaps.changeForApplication(keymap, () => keymaps.unbind(keymap, keys));
    }
  }
}
