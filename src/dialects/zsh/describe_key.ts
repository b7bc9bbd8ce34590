/** zsh's `describe-key-briefly`. */
import type { Context } from "../../core/context.ts";
import { foldEscapes } from "../../keymap/binding.ts";
import { strokesOf } from "../../keymap/input.ts";
import { ESCAPE, type Stroke } from "../../keys/key.ts";
import { describeKeys } from "../../keys/notation.ts";
import { targetOf } from "./list.ts";

export async function describeKey(
  { keyboard, decorations, modes, editor }: Context,
): Promise<void> {
  const keymap = editor.keymaps.get(modes.base);
  const typed: Stroke[] = [];
  let keys: readonly Stroke[];
  const goesOn = () => {
    // A key with alt is read as escape and then the rest.
    if (keys.at(-1) === ESCAPE && !(keymap.lookup(keys) && keyboard.queue.isEmpty)) return true;
    return !keymap.lookup(keys) && keymap.layers.some((layer) => layer.find(keys));
  };
  do {
    decorations.say(`describe key: ${describeKeys(typed)}`);
    typed.push(strokesOf([await keyboard.readKey()])[0]);
    keys = foldEscapes(typed);
  } while (goesOn());
  decorations.say(`${describeKeys(keys)} is ${targetOf(keys, keymap)}`);
}
