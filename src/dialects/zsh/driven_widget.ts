/** Runs a widget in a new zsh, on a copy of the line; `widget_driver.ts` is the other side. */
import type { Context } from "../../core/context.ts";
import { runCall } from "../../core/widget.ts";
import { PushedLines } from "../../plugins/history/browsing.ts";
import {
  characterIndex,
  functionsUsedBy,
  ShellCode,
  takeLine,
} from "../../plugins/system/shell_code.ts";
import { positionAfter } from "../../text/characters.ts";
import { firstFew } from "../../text/sequences.ts";
import { ZSH_NAMES } from "./names.ts";
import { HISTORY_ITEMS, WIDGET_DRIVER } from "./widget_driver.ts";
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
async function carryOutAll(
  context: Context,
  requests: string[],
  gaveKey: boolean,
  isChange: boolean,
): Promise<Outcome> {
  const outcome: Outcome = { isChange, motion: "" };
  let hasStepFailed = false;
  while (requests.length > 1) {
    const [what, value] = requests.splice(0, 2);
    // The function could not know that its search would find nothing.
    if (hasStepFailed && what === "widget" && value.startsWith("accept-")) continue;
    if (what === "step") hasStepFailed = await runCall(context, ZSH_NAMES.call(value)) === false;
    else if (what === "insert") await enterInsert(context, isChange);
    else if (what === "took") {
      outcome.motion = undefined;
      if (gaveKey) context.keyboard.take();
    } else await carryOut(context, what, value);
  }
  return outcome;
}

export async function runInNewZsh(
  context: Context,
  { name, functionName, keys, count }: Press,
): Promise<Outcome> {
  const { line, host, screen, perKey, perEditor, history } = context;
  const functions = perEditor.get(ShellCode).functionsOf("zsh");
  const oldCut = cutBufferOf(context);
  const region = regionOf(context);
  const next = nextKey(context);
  const args = [
    name,
    functionName,
    keys.replaceAll("\0", ""),
    context.isCommandMode ? "vicmd" : "main",
    characterIndex(line, line.cursor),
    characterIndex(line, region.mark),
    `${count ?? ""}`,
    typeof perKey.fromPrevious === "string" ? perKey.fromPrevious : "",
    `${region.kind}`,
    next,
    `${lineCountOf(oldCut)}`,
  ];
  perKey.forNext = name;
  const entries = firstFew(history.newestFirst(), HISTORY_ITEMS).reverse();
  const fields = [line.text, oldCut.text, screen.lineAsOutput(), ...entries, "."];
  const given = fields.map((field) => field.replaceAll("\0", "")).join("\0");
  const report = await host.withTempFile(given, (path) =>
    screen.lend(async () => {
      const used = functionsUsedBy(`${name} ${functionName}`, (word) => functions.get(word));
      const script = [WIDGET_DRIVER, ...used, '__keyline_key "$@"'].join("\n");
      await host.run(["zsh", "-f", "-c", script, "zsh", path, ...args]);
    }));
  if (report === given) throw new Error(`the widget ${name} did not finish`);
  const [kind, cursor, text, cut, cutIsLines, called, ...later] = report.split("\0");
  const before = { cursor: line.cursor, length: line.length };
  takeLine(line, text, cursor);
  const isKill = kind === "kill" && line.length < before.length;
  const side = line.cursor < before.cursor ? -1 : 1;
  keepCut(context, oldCut, { text: cut, isLines: !!cutIsLines }, isKill ? side : undefined);
  return await carryOutAll(context, later, next !== "", callsChange(called));
}
