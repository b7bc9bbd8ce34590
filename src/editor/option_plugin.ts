/** The options that are a short way to write a plugin. */
import type { Prompt } from "../core/appearance.ts";
import type { Context } from "../core/context.ts";
import { contextOf } from "../core/line_handles.ts";
import type { OwnPlugin } from "../core/own_plugin.ts";
import type { Region } from "../core/plugin.ts";
import { promptText } from "../core/prompt_cache.ts";
import { reasonOf } from "../host/errors.ts";
import type { Span } from "../text/style.ts";
import type { ReadOptions } from "./options.ts";

const FOOTER_ORDER = 10;

function promptRegion(
  place: Region["place"],
  role: "footer" | "right prompt",
  prompt: Prompt | undefined,
): Region[] {
  const render: Region["render"] = (view) => promptText(contextOf(view), prompt!, role);
  return prompt ? [{ place, order: FOOTER_ORDER, render }] : [];
}

function placeholderRegion(placeholder: string): Region {
  return {
    place: "after",
    render: (view) =>
      contextOf(view).line.length === 0 ? [[[placeholder, "suggestion"]]] : undefined,
  };
}

/** If it throws, that costs only the colour. */
function spansFrom(
  highlight: (text: string) => readonly Span[],
  text: string,
  context: Context,
): readonly Span[] {
  try {
    const spans = highlight(text);
    if (!Array.isArray(spans)) {
      throw new TypeError("highlight returns an array, and cannot be async");
    }
    if (spans.every(({ style }) => typeof style === "string")) return spans;
    throw new TypeError('a span\'s style is a text, such as "bold red"');
  } catch (error) {
    context.fail(`highlighting failed: ${reasonOf(error)}`);
    return [];
  }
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

export function optionPlugin(options: ReadOptions): OwnPlugin {
  const { footer, rightPrompt, placeholder, complete, suggest, highlight, onChange } = options;
  const plugin = {
    name: "options",
    ownWidgets: {},
    regions: [
      ...promptRegion("below", "footer", footer),
      ...promptRegion("right", "right prompt", rightPrompt),
    ],
  };
  if (options.password) return plugin;
  let context: Context;
  return {
    ...plugin,
    regions: [...plugin.regions, ...placeholder ? [placeholderRegion(placeholder)] : []],
    on: {
      start: (line) => context = contextOf(line),
      change: onChange && (() => tellOfChange(onChange, context)),
    },
    complete,
    suggest: typeof suggest === "function" ? suggest : undefined,
    highlight: highlight && ((text) => spansFrom(highlight, text, context)),
  };
}
