/** Where the user's own files are, and what to do if they leave the editor unusable. */
import type { Host } from "../host/host.ts";
import { homeFolder } from "../host/paths.ts";
import { ENTER } from "../keys/key.ts";
import type { EditorParts } from "../widgets/context.ts";
import { type Dialect, FIRST_DIALECT, OWN_DIALECT } from "./registry.ts";

/** A file that may not be looked at is as good as missing: the library asks for no permission. */
function exists(path: string | undefined, host: Host): boolean {
  try {
    const kind = path ? host.stat(path) : undefined;
    return kind?.isDirectory === false && (!kind.isSpecial || path === "/dev/null");
  } catch {
    return false;
  }
}

export function defaultFiles(host: Host): { file: string; dialect: Dialect }[] {
  const home = homeFolder(host);
  const inputrc = [host.env("INPUTRC"), home && `${home}/.inputrc`, "/etc/inputrc"].find((path) =>
    exists(path, host)
  );
  const folder = host.env("XDG_CONFIG_HOME") || (home && `${home}/.config`);
  const own = folder && `${folder}/keyline/config`;
  return [
    ...inputrc ? [{ file: inputrc, dialect: FIRST_DIALECT }] : [],
    ...own && exists(own, host) ? [{ file: own, dialect: OWN_DIALECT }] : [],
  ];
}

/** Widgets that end the line, or may lead to keys that do. */
const WAYS_OUT =
  /^(accept-line|operate-and-get-next|vi-exit-or-accept|vi-normal-mode|(set|push)-mode)$/;

/** Changes to the `safe` keymap if no key could ever submit a line, and says whether it did. */
export function fallBackIfUnusable({ keymaps, widgets }: EditorParts): boolean {
  const keymap = keymaps.get(keymaps.startMode);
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
