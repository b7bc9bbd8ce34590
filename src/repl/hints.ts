/** Shows the value of what is typed, or the parameters of the call that the cursor is in. */
import type { LiveLine, Plugin, StyledLine, View } from "../../mod.ts";
import { type Cancellable, startTimeout } from "../keys/timers.ts";
import { fitWidth, textWidth } from "../text/width.ts";
import type { Packages } from "./packages.ts";
import type { Peek } from "./peek.ts";
import { callAt, type Signatures } from "./signature.ts";
import { summaryOf } from "./summary.ts";

/** Nothing is tried until the keys have paused, so that none waits for it. */
const PAUSE_MS = 40;
/** A function's first call may run out of time only because it has to be compiled. */
const SECOND_TRY_MS = 250;
const TEXT_LIMIT = 10_000;

function fitted(pieces: StyledLine, columns: number): StyledLine {
  return pieces.map(([text, style]) => {
    const shown = columns > 0 ? fitWidth(text, columns) : "";
    columns -= textWidth(shown);
    return [shown, style];
  });
}

export function hints(packages: Packages, peek: Peek, signatures: Signatures): Plugin {
  let preview: { text: string; line: StyledLine } | undefined;
  let signature: StyledLine | undefined;
  let work = new AbortController();
  let timer: Cancellable | undefined;

  async function find(line: LiveLine, signal: AbortSignal): Promise<boolean> {
    const { text, cursor } = line;
    const tree = packages.treeOf(text);
    const call = tree && callAt(tree, text, cursor);
    const callee = call ? await peek.at(call.callee, signal) : "missing";
    const expression = text.trim().replace(/;$/, "");
    // As entries, these are declarations, and have no value.
    const isDeclaration = /^(async\s+)?(function|class)\b/.test(expression);
    const found = isDeclaration ? "missing" : await peek.at(expression, signal);
    if (signal.aborted) return true;
    signature = typeof callee === "object"
      ? signatures.line(call!, callee.value, packages.grammar!)
      : undefined;
    const summary = typeof found === "object" ? summaryOf(found.value) : expression;
    preview = summary === expression ? undefined : { text, line: [[summary, "@preview"]] };
    line.refresh();
    return found !== "guarded";
  }

  function stop(): void {
    work.abort();
    timer?.cancel();
  }

  function change(line: LiveLine): void {
    stop();
    const { signal } = work = new AbortController();
    if (line.content.length === 0 || line.content.length > TEXT_LIMIT) {
      return void (signature = undefined);
    }
    timer = startTimeout(async () => {
      await packages.ready().catch(() => {});
      if (signal.aborted || await find(line, signal)) return;
      timer = startTimeout(() => find(line, signal), SECOND_TRY_MS);
    }, PAUSE_MS);
  }

  const linesFor = ({ text }: View) =>
    [signature, preview?.text === text ? preview.line : undefined].filter((line) =>
      line !== undefined
    );
  return {
    name: "hints",
    trusted: true,
    on: {
      start: change,
      change,
      end(): void {
        stop();
        preview = signature = undefined;
      },
    },
    regions: [
      {
        place: "below",
        render: (view) =>
          view.hasMessage ? [] : linesFor(view).map((line) => fitted(line, view.width - 1)),
      },
      {
        // Under the menu they would be far from the text.
        place: "right",
        render: (view) =>
          view.hasMessage ? linesFor(view).map((line) => fitted(line, view.width >> 1)) : [],
      },
    ],
  };
}
