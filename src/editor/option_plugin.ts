/** The options that are a short way to write a plugin. */
import type { Prompt } from "../core/appearance.ts";
import type { Context } from "../core/context.ts";
import { contextOf } from "../core/line_handles.ts";
import type { OwnPlugin } from "../core/own_plugin.ts";
import type { Highlighter, Region, View } from "../core/plugin.ts";
import { isThenable } from "../core/plugin_guard.ts";
import { promptText, type Role } from "../core/prompt_cache.ts";
import { reasonOf } from "../host/errors.ts";
import { frame } from "../plugins/frame/plugin.ts";
import type { Span } from "../text/style.ts";
import type { AsyncOptions, ReadOptions } from "./options.ts";

const PROMPT_ORDER = 10;

function promptRegion(
  place: Region["place"],
  role: Role,
  prompt: Prompt | undefined,
): Region[] {
  const render: Region["render"] = (view) => promptText(contextOf(view), prompt!, role);
  return prompt ? [{ place, order: PROMPT_ORDER, render }] : [];
}

function placeholderRegion(placeholder: string): Region {
  return {
    place: "after",
    render: (view) =>
      contextOf(view).line.length === 0 ? [[[placeholder, "@placeholder"]]] : undefined,
  };
}

function frameRegions(given: ReadOptions["frame"]): readonly Region[] {
  if (!given) return [];
  const { title = "", style = "@frame" } = given === true ? {} : given;
  return frame((view: View) => promptText(contextOf(view), title, "title"), `${style}`).regions!;
}

function checked(spans: readonly Span[]): readonly Span[] {
  if (!Array.isArray(spans)) throw new TypeError("highlight returns an array");
  if (spans.every(({ style }) => typeof style === "string")) return spans;
  throw new TypeError('a span\'s style is a text, such as "bold red"');
}

/** If it fails, that costs only the colour. */
function spansFrom(
  highlight: Highlighter,
  text: string,
  context: Context,
): ReturnType<Highlighter> {
  try {
    const spans = highlight(text);
    if (!isThenable(spans)) return checked(spans);
    // The failure of a stale answer is as stale.
    return Promise.resolve(spans).then(checked).catch((error) =>
      context.line.text === text ? noSpans(context, error) : []
    );
  } catch (error) {
    return noSpans(context, error);
  }
}

function noSpans(context: Context, error: unknown): Span[] {
  context.fail(`highlighting failed: ${reasonOf(error)}`);
  return [];
}

function tellOfChange(onChange: NonNullable<ReadOptions["onChange"]>, context: Context): void {
  const { line: { text, cursor }, screen } = context;
  const fail = (error: unknown) => context.fail(`onChange failed: ${reasonOf(error)}`);
  try {
    const result: unknown = onChange({ text, cursor });
    if (result instanceof Promise) result.catch(fail).then(() => screen.refresh());
  } catch (error) {
    fail(error);
  }
}

export function optionPlugin(options: AsyncOptions<ReadOptions>): OwnPlugin {
  const { footer, rightPrompt, placeholder, complete, suggest, highlight, onChange } = options;
  const plugin = {
    name: "options",
    ownWidgets: {},
    regions: [
      ...frameRegions(options.frame),
      ...promptRegion("above", "header", options.header),
      ...promptRegion("below", "footer", footer),
      ...promptRegion("right", "right prompt", rightPrompt),
      ...placeholder ? [placeholderRegion(placeholder)] : [],
    ],
  };
  if (options.password) return plugin;
  let context: Context;
  return {
    ...plugin,
    on: {
      start: (line) => context = contextOf(line),
      change: onChange && (() => tellOfChange(onChange, context)),
    },
    complete,
    diagnose: options.diagnose,
    suggest: typeof suggest === "function" ? suggest : undefined,
    highlight: highlight && ((text) => spansFrom(highlight, text, context)),
  };
}
