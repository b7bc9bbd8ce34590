/** Entering and leaving modes by name. */
import { BUILT_IN_KEYMAPS } from "../keymap/keymaps.ts";
import { unknownName } from "../keys/spelling.ts";
import type { Context } from "./context.ts";
import type { Mode } from "./plugin.ts";

export function setMode({ modes, editor }: Context, mode: string = editor.keymaps.startMode): void {
  modes.clear();
  modes.base = mode;
}

function definitionOf({ editor: { plugins } }: Context, name: string): Mode | undefined {
  return BUILT_IN_KEYMAPS.includes(name) ? undefined : plugins.modeNamed(name);
}

/** A keymap that is no plugin's mode has only its own keys. */
export function enterMode(context: Context, keymap: string): false | void {
  const { modes, perKey: enteringKey } = context;
  const mode = definitionOf(context, keymap);
  const { names } = context.editor.keymaps;
  // With no keys of its own, it would shut all keys out.
  if (!mode && !names.includes(keymap)) {
    return context.fail(unknownName("mode", keymap, names).message);
  }
  modes.push({
    keymap,
    isNamed: true,
    transparent: mode !== undefined && !mode.exclusive,
    afterBinding: () => mode?.once && context.perKey !== enteringKey && modes.pop(keymap),
    leave: mode?.leave,
  });
}

/** Tells plugins' modes that the line has ended. */
export function leavePluginModes(context: Context): void {
  for (const name of context.modes.overlaid) {
    if (definitionOf(context, name)) context.modes.pop(name);
  }
}
