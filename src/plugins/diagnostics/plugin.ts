import type { Context } from "../../core/context.ts";
import { HIGHLIGHT_LIMIT } from "../../core/highlights.ts";
import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import type { Diagnoser, Diagnostic, View } from "../../core/plugin.ts";
import { reasonOf } from "../../host/errors.ts";
import { movedAlong } from "../../text/moved_ranges.ts";
import { styledLines } from "../../text/styled_text.ts";

class Findings {
  /** The text that they are for. */
  text: string | undefined;
  readonly bySource = new Map<Diagnoser, readonly Diagnostic[]>();
  request: AbortController | undefined;
}

async function ask(
  context: Context,
  source: Diagnoser,
  text: string,
  signal: AbortSignal,
): Promise<void> {
  const { bySource } = context.perLine.get(Findings);
  try {
    // The key is drawn first.
    await undefined;
    const found = signal.aborted ? [] : await source(text, signal) ?? [];
    if (signal.aborted) return;
    bySource.set(
      source,
      found.map(({ start, end, message }) => ({ start, end, message: `${message}` })),
    );
  } catch (error) {
    if (signal.aborted) return;
    bySource.delete(source);
    context.fail(`diagnose failed: ${reasonOf(error)}`);
  }
  context.screen.refresh();
}

/** Until the answers come, the last ones stay with their text. */
function followText(context: Context): void {
  const { line, perLine, editor: { plugins } } = context;
  const sources = plugins.diagnosers;
  const findings = perLine.get(Findings);
  const [before, text] = [findings.text, line.length <= HIGHLIGHT_LIMIT ? line.text : ""];
  if (text === before) return;
  findings.text = text;
  findings.request?.abort();
  const { signal } = findings.request = new AbortController();
  for (const source of sources) {
    findings.bySource.set(
      source,
      movedAlong(findings.bySource.get(source) ?? [], before ?? "", text),
    );
    if (text !== "") ask(context, source, text, signal);
  }
}

function diagnosticsIn(view: View): Diagnostic[] {
  return [...contextOf(view).perLine.get(Findings).bySource.values()].flat();
}

/** Underlines what plugins find wrong, and shows the message for the cursor's place, or else the first. */
export const diagnostics: OwnPlugin = {
  name: "diagnostics",
  ownWidgets: {},
  on: {
    start: (line) => followText(contextOf(line)),
    change: (line) => followText(contextOf(line)),
    end: (line) => contextOf(line).perLine.get(Findings).request?.abort(),
  },
  mark: (view) =>
    diagnosticsIn(view).map(({ start, end }) => ({ start, end, style: "@diagnostic" })),
  regions: [{
    place: "below",
    order: -5,
    render(view) {
      const all = diagnosticsIn(view);
      if (all.length === 0) return undefined;
      all.sort((a, b) => a.start - b.start);
      const shown = all.find(({ start, end }) => start <= view.cursor && view.cursor <= end) ??
        all[0];
      return styledLines(shown.message, "@error");
    },
  }],
};
