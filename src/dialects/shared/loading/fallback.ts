/** What to do if config leaves the editor unusable. */
import type { EditorParts } from "../../../core/context.ts";
import { ENTER } from "../../../keys/key.ts";

/** Widgets that end the line, or may lead to keys that do. */
const WAYS_OUT =
  /^(accept-line|operate-and-get-next|vi-exit-or-accept|vi-normal-mode|(set|push)-mode)$/;

/** In these, every preset has enter submit the line. */
const USUAL_START_MODES = ["emacs", "vi-insert"];

/** Changes to the `safe` keymap if no key could ever submit a line, and says whether it did. */
export function fallBackIfUnusable({ keymaps, widgets }: EditorParts): boolean {
  const keymap = keymaps.get(keymaps.startMode);
  if (USUAL_START_MODES.includes(keymap.name) && keymap.isStock(ENTER)) return false;
  const enter = keymap.lookup([ENTER]);
  const isWayOut = ({ calls, setsMode }: NonNullable<typeof enter>) =>
    setsMode !== undefined ||
    calls.some(({ widget }) => WAYS_OUT.test(widget) || widgets.get(widget)?.kind === "script");
  if ((enter && isWayOut(enter)) || keymap.effective().some(isWayOut)) return false;
  keymaps.startMode = "safe";
  keymaps.get("safe").user.clear();
  keymaps.useFamily(keymaps.family);
  return true;
}
