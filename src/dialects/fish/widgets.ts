/** fish's input functions that no other editor has. */
import { setMode } from "../../widgets/control.ts";
import { fish } from "./dialect.ts";
import { describeKeys } from "../../keys/notation.ts";
import { wordForward } from "../../vi/motions.ts";
import { textObject } from "../../vi/objects.ts";
import type { Context } from "../../widgets/context.ts";
import { killTo } from "../../widgets/kill.ts";
import { widget, type Widgets } from "../../widgets/widget.ts";

/** The value of `$fish_key`. */
export class FishKey {
  name: string | undefined;
}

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
      keymaps.useFamily(fish.presets!.fish.family);
      keymaps.startMode = style === "vi" ? "vi-insert" : "emacs";
      setMode(context);
    },
  ),
};
