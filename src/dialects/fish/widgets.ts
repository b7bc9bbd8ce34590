/** fish's input functions that no other editor has. */
import type { Context } from "../../core/context.ts";
import { setMode } from "../../core/modes.ts";
import { widget, type Widgets } from "../../core/widget.ts";
import { describeKeys } from "../../keys/notation.ts";
import { killTo } from "../../plugins/editing/kill.ts";
import { wordForward } from "../../plugins/vi/motions.ts";
import { textObject } from "../../plugins/vi/objects.ts";
import { FISH_KEYS } from "./family.ts";
import { FishKey } from "./script/fish_key.ts";

function killObject(context: Context, object = "iw"): boolean {
  const { buffer, count } = context;
  const { cursor } = buffer;
  if (cursor === buffer.length) buffer.cursor = buffer.previous(cursor);
  const found = textObject(object.slice(1))?.(buffer, count, object[0] === "a");
  buffer.cursor = found?.start ?? cursor;
  return found !== undefined && killTo(context, found.end, `object ${object}`);
}

export const fishWidgets: Widgets = {
  "kill-object": widget("Kill the vi text object given as a parameter, such as aw", killObject),
  "kill-to-word-start": widget(
    "Kill to the start of the next word, as vi's dw",
    (context, rule) => {
      const target = wordForward(rule === "big")(context.buffer, context.count, "delete");
      return target !== undefined && killTo(context, target.position, `vi word ${rule}`);
    },
  ),
  "get-key": widget("Set $fish_key to the key of this binding", ({ perKey, perEditor }) => {
    perEditor.get(FishKey).name = describeKeys([perKey.input.key]);
  }),
  "scrollback-push": widget(
    "Scroll earlier output away, and put the prompt at the top",
    ({ screen }) => {
      screen.repaint();
      screen.send(`${"\n".repeat(screen.rows - 1)}\x1b[H`);
    },
  ),

  "fish-script": widget(
    "Run the fish script given as a parameter",
    async (context, source = "") =>
      (await import("./script/interpreter.ts")).runFishScript(context, source),
    "script",
  ),
  "fish-key-bindings": widget(
    "Change to fish's keys, or with the parameter vi to its vi keys",
    (context, style) => {
      const { keymaps } = context.editor;
      keymaps.useFamily(FISH_KEYS);
      keymaps.startMode = style === "vi" ? "vi-insert" : "emacs";
      setMode(context);
    },
  ),
};
