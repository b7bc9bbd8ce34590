/** What `bindkey` prints when it is asked about keys or keymaps, in zsh's layout. */
import { strokesToBind } from "../../decode/aliases.ts";
import { type Binding, describeBinding, foldEscapes } from "../../keymap/binding.ts";
import type { Keymap } from "../../keymap/keymap.ts";
import { ANY_CHARACTER, isPrintable, type Stroke } from "../../keys/key.ts";
import { bytesOf } from "../readline/keys.ts";
import { Inexpressible } from "../shared/names/naming.ts";
import { soleCall } from "../shared/printing/printer.ts";
import { caretNotation } from "./keys.ts";
import { isText, widgetName } from "./print.ts";

/** A key and what it does. */
interface ListedKey {
  bytes: string;
  target: string;
  typesText?: boolean;
  /** Set if the target is more than the one name that `bindkey` takes. */
  isDescription?: boolean;
}

function doubleQuoted(bytes: string): string {
  // `\^` needs no second backslash, since the shell leaves it as it is.
  return `"${
    caretNotation(bytes).replace(/\\\\|["$`]/g, (special) => special.replace(/./g, "\\$&"))
  }"`;
}

function unlessInexpressible<Value>(express: () => Value): Value | undefined {
  try {
    return express();
  } catch (error) {
    if (!(error instanceof Inexpressible)) throw error;
  }
}

/** Nothing for a key that no bytes stand for. A widget that zsh lacks goes by keyline's name. */
function listedKey(binding: Binding, keymap: string): ListedKey | undefined {
  const bytes = unlessInexpressible(() => bytesOf(binding.keys));
  if (!bytes) return undefined;
  const call = unlessInexpressible(() => soleCall(binding));
  if (call && isText(call)) {
    return { bytes, target: doubleQuoted(call.args.join(" ")), typesText: true };
  }
  const name = call && unlessInexpressible(() => widgetName(call, keymap, () => {}));
  const target = name ?? describeBinding(binding);
  return { bytes, target, isDescription: target.includes(" ") };
}

/** The bound keys that begin with `prefix` and go on, in the order of their bytes. */
export function keysAfter(prefix: string, keymap: Keymap): ListedKey[] {
  return keymap.effective()
    .flatMap((binding) => listedKey(binding, keymap.name) ?? [])
    .filter(({ bytes }) => bytes.startsWith(prefix) && bytes !== prefix)
    .sort((a, b) => a.bytes < b.bytes ? -1 : 1);
}

export function keyOf(bytes: string, keymap: Keymap): ListedKey {
  const binding = keymap.lookup(foldEscapes(strokesToBind(bytes)));
  const typesItself = /^\P{C}$/u.test(bytes) && keymap.lookup([ANY_CHARACTER]);
  const target = typesItself ? "self-insert" : "undefined-key";
  return { target, ...binding && listedKey(binding, keymap.name), bytes };
}

/** What some keys do, as `bindkey` would name it. */
export function targetOf(keys: readonly Stroke[], keymap: Keymap): string {
  const typesItself = keys.length === 1 && isPrintable(keys[0]);
  const binding = keymap.lookup(keys) ?? (typesItself ? keymap.lookup([ANY_CHARACTER]) : undefined);
  if (!binding) return "undefined-key";
  return listedKey(binding, keymap.name)?.target ?? describeBinding(binding);
}

export function keyLine({ bytes, target }: ListedKey): string {
  return `${doubleQuoted(bytes)} ${target}`;
}

/** The form of `bindkey -L`. `keymap` is the name that the user gave. */
export function keyCommand(key: ListedKey, keymap: string): string {
  return [
    key.isDescription ? "# bindkey" : "bindkey",
    ...key.typesText ? ["-s"] : [],
    ...keymap === "main" ? [] : keymap === "vicmd" ? ["-a"] : ["-M", keymap],
    ...key.bytes[0] === "-" ? ["--"] : [],
    keyLine(key),
  ].join(" ");
}

/** The form of `bindkey -lL`, for a name whose keymap was first called `original`. */
export function keymapCommand(name: string, original: string): string {
  return name === original ? `bindkey -N ${name}` : `bindkey -A ${original} ${name}`;
}
