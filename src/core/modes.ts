/** Entering and leaving modes by name. */
import { BUILT_IN_KEYMAPS } from "../keymap/keymaps.ts";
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
export function enterMode(context: Context, keymap: string): void {
  const { modes, perKey: enteringKey } = context;
  const mode = definitionOf(context, keymap);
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
