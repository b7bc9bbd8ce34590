/** Runs a widget in the editor of the user's own zsh, which is given what keyline knows of the line. */
import type { Context } from "../../core/context.ts";
import { runCall } from "../../core/widget.ts";
import type { LiveRunner } from "../../plugins/system/shell_code.ts";
import { REDEFINED } from "./lister.ts";
import { ZSH_NAMES } from "./names.ts";
import {
  callsChange,
  cutBufferOf,
  enterInsert,
  keepCut,
  lineCountOf,
  nextKey,
  type Outcome,
  type Press,
  regionOf,
  unselect,
} from "./widget_exchange.ts";

/** Gives nothing if the widget has ended the line. */
export async function runInLiveZsh(
  context: Context,
  live: LiveRunner,
  { name, keys, count, motion }: Press,
): Promise<Outcome | undefined> {
  const { line, line: { cursor, length }, isCommandMode } = context;
  const oldCut = cutBufferOf(context);
  const region = regionOf(context);
  const next = motion === undefined ? nextKey(context) : "";
  if (next) context.keyboard.take();
  live.type(motion ?? next);
  const report = await live.runKey(context, name.replace(REDEFINED, ""), {
    ...motion !== undefined && { keys },
    killed: oldCut.text,
    killedLines: `${lineCountOf(oldCut)}`,
    mark: line.slice(0, region.mark),
    region: `${region.kind}`,
    count: `${count ?? ""}`,
    keymap: isCommandMode ? "vicmd" : "main",
  });
  if (!report) return undefined;
  const cut = { text: report.killed!, isLines: !!report.cutIsLines };
  const isKill = cut.text !== oldCut.text && line.length < length;
  const side = line.cursor < cursor ? -1 : 1;
  keepCut(context, oldCut, cut, isKill ? side : undefined);
  if (report.region === "0" && region.kind !== 0) unselect(context);
  const isInVicmd = report.keymap === "vicmd";
  if (isInVicmd && !isCommandMode) {
    await runCall(context, ZSH_NAMES.call("vi-cmd-mode"));
    line.cursor = report.before!.length;
  }
  const isChange = callsChange(report.called ?? "");
  if (isCommandMode && !isInVicmd) await enterInsert(context, isChange);
  return { isChange, motion: report.keysRead };
}
