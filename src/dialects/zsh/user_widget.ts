/** Runs a widget of the user's inside zsh's own editor, so that `BUFFER` and `zle` are the real ones. */
import type { Context } from "../../core/context.ts";
import { anchorOf } from "../../core/selection.ts";
import { runCall } from "../../core/widget.ts";
import { encodeStrokes } from "../../decode/strokes.ts";
import { literalText, strokesOf } from "../../keymap/input.ts";
import { isPrintable } from "../../keys/key.ts";
import { save } from "../../plugins/editing/kill.ts";
import { PushedLines } from "../../plugins/history/browsing.ts";
import { MarkSet } from "../../plugins/selection/selection.ts";
import {
  characterIndex,
  functionsUsedBy,
  type LiveRunner,
  ShellCode,
  takeLine,
} from "../../plugins/system/shell_code.ts";
import { Registers } from "../../plugins/vi/registers.ts";
import { ViState } from "../../plugins/vi/state.ts";
import { followVisual, isSelecting } from "../../plugins/vi/visual.ts";
import { positionAfter } from "../../text/characters.ts";
import { KillRing } from "../../text/kill_ring.ts";
import { firstFew } from "../../text/sequences.ts";
import { REDEFINED } from "./lister.ts";
import { ZSH_NAMES } from "./names.ts";
import { HISTORY_ITEMS, WIDGET_DRIVER } from "./widget_driver.ts";

/** The far end of the region, and zsh's `REGION_ACTIVE`: 1 for characters, 2 for lines, or 0. */
function regionOf(context: Context): { mark: number; kind: number } {
  const { line, perLine, modes } = context;
  const { visual } = perLine.get(ViState);
  if (visual || modes.has("selection")) {
    return { mark: anchorOf(context), kind: visual?.shape === "line" ? 2 : 1 };
  }
  return { mark: line.mark, kind: perLine.get(MarkSet).version === line.version ? 1 : 0 };
}

/** A character that has been read already, to tell this binding from a longer one. */
function nextKey({ keyboard: { queue } }: Context): string {
  const next = queue.peek();
  return next && isPrintable(next.key) ? literalText(next)! : "";
}

function unselect(context: Context): void {
  context.perLine.get(MarkSet).version = -1;
  if (!isSelecting(context)) return;
  context.modes.base = "vi-normal";
  followVisual(context);
}

async function carryOut(context: Context, what: string, value: string): Promise<void> {
  if (what === "message") context.decorations.say(value, "");
  else if (what === "unselect") unselect(context);
  else if (what === "cursor") {
    const { line } = context;
    line.cursor = value === "-1" ? line.length : positionAfter(line.text, Number(value));
  } else if (what === "push") {
    const gap = value.indexOf(" ");
    const text = value.slice(gap + 1);
    const cursor = positionAfter(text, Number(value.slice(0, gap)));
    context.perEditor.get(PushedLines).lines.push({ text, cursor });
  } else if (what === "keys") await runCall(context, { widget: "macro", args: [value] });
  else if (ZSH_NAMES.has(value) && !context.ending) await runCall(context, ZSH_NAMES.call(value));
}

/** `requests` has pairs of what to do and its value. `gaveKey` says that zsh was given the next key. */
async function carryOutAll(context: Context, requests: string[], gaveKey: boolean): Promise<void> {
  let hasStepFailed = false;
  while (requests.length > 1) {
    const [what, value] = requests.splice(0, 2);
    // The function could not know that its search would find nothing.
    if (hasStepFailed && what === "widget" && value.startsWith("accept-")) continue;
    if (what === "step") hasStepFailed = await runCall(context, ZSH_NAMES.call(value)) === false;
    else if (what !== "took") await carryOut(context, what, value);
    else if (gaveKey) context.keyboard.take();
  }
}

/** What zsh is given as `CUTBUFFER`. `lines` is 0 unless that is whole lines. */
function cutBufferOf({ perEditor, isCommandMode }: Context): { killed: string; lines: number } {
  const content = isCommandMode ? perEditor.get(Registers).get() : undefined;
  const killed = content?.text ?? perEditor.get(KillRing).current ?? "";
  return { killed, lines: content?.shape === "line" ? killed.split("\n").length : 0 };
}

/** Puts what a widget has cut in vi's register, unless that holds it already. */
function noteCut(context: Context, text: string, isLines: boolean): void {
  const { killed, lines } = cutBufferOf(context);
  if (text === killed && isLines === lines > 0) return;
  context.perEditor.get(Registers).yank(undefined, { text, shape: isLines ? "line" : "character" });
}

/** The widget runs in the editor of the user's own zsh, which is given what keyline knows of the line. */
async function runInLiveZsh(context: Context, live: LiveRunner, name: string): Promise<boolean> {
  const { line, line: { cursor, length }, perEditor, isCommandMode } = context;
  const { killed, lines } = cutBufferOf(context);
  const region = regionOf(context);
  const next = nextKey(context);
  if (next) context.keyboard.take();
  live.type(next);
  const report = await live.runKey(context, name.replace(REDEFINED, ""), {
    killed,
    killedLines: `${lines}`,
    mark: line.slice(0, region.mark),
    region: `${region.kind}`,
    count: `${context.argument ?? ""}`,
    keymap: isCommandMode ? "vicmd" : "main",
  });
  if (!report) return true;
  const cut = report.killed!;
  if (isCommandMode) noteCut(context, cut, !!report.cutIsLines);
  if (cut !== killed && line.length < length) save(context, cut, line.cursor < cursor ? -1 : 1);
  else if (cut !== killed) perEditor.get(KillRing).add(cut);
  if (report.region === "0" && region.kind !== 0) unselect(context);
  const isInVicmd = report.keymap === "vicmd";
  if (isInVicmd !== isCommandMode) {
    await carryOut(context, "widget", isInVicmd ? "vi-cmd-mode" : "vi-insert");
  }
  if (isInVicmd && !isCommandMode) line.cursor = report.before!.length;
  return true;
}

export async function runUserWidget(
  context: Context,
  name: string,
  functionName: string,
): Promise<boolean> {
  const { line, host, screen, perKey, perEditor, history } = context;
  const code = perEditor.get(ShellCode);
  if (code.live?.shell === "zsh") return await runInLiveZsh(context, code.live, name);
  const functions = code.functionsOf("zsh");
  const ring = perEditor.get(KillRing);
  const { killed, lines } = cutBufferOf(context);
  const region = regionOf(context);
  const next = nextKey(context);
  const args = [
    name,
    functionName,
    encodeStrokes(strokesOf(perKey.inputs)).replaceAll("\0", ""),
    context.isCommandMode ? "vicmd" : "main",
    characterIndex(line, line.cursor),
    characterIndex(line, region.mark),
    `${context.argument ?? ""}`,
    typeof perKey.fromPrevious === "string" ? perKey.fromPrevious : "",
    `${region.kind}`,
    next,
    `${lines}`,
  ];
  perKey.forNext = name;
  const entries = firstFew(history.newestFirst(), HISTORY_ITEMS).reverse();
  const fields = [line.text, killed, screen.lineAsOutput(), ...entries, "."];
  const given = fields.map((field) => field.replaceAll("\0", "")).join("\0");
  const report = await host.withTempFile(given, (path) =>
    screen.lend(async () => {
      const used = functionsUsedBy(`${name} ${functionName}`, (word) => functions.get(word));
      const script = [WIDGET_DRIVER, ...used, '__keyline_key "$@"'].join("\n");
      await host.run(["zsh", "-f", "-c", script, "zsh", path, ...args]);
    }));
  if (report === given) return context.fail(`the widget ${name} did not finish`);
  const [kind, cursor, text, cut, cutIsLines, ...later] = report.split("\0");
  const before = { cursor: line.cursor, length: line.length };
  takeLine(line, text, cursor);
  if (context.isCommandMode) noteCut(context, cut, !!cutIsLines);
  if (kind === "kill" && line.length < before.length) {
    save(context, cut, line.cursor < before.cursor ? -1 : 1);
  } else if (cut !== killed) ring.add(cut);
  await carryOutAll(context, later, next !== "");
  return true;
}
