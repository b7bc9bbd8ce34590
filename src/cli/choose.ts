/** `keyline choose`: one line out of many, or several. */
import type { LiveLine, Plugin } from "../../mod.ts";
import { ChoiceList, itemOf } from "../prompts/choices.ts";
import { askFromList, USUAL_ROWS } from "../prompts/list.ts";
import { printData } from "./output.ts";
import { questionOptions, statusOf } from "./questions.ts";
import { type Arguments, UsageError } from "./usage.ts";

/** While lines pour in, the list is drawn again no more often than this. */
const REDRAW_MS = 50;

/** The lines of standard input that are not empty, as many at a time as have come. */
async function* batchesOfLines(): AsyncGenerator<string[]> {
  let rest = "";
  for await (const text of Deno.stdin.readable.pipeThrough(new TextDecoderStream())) {
    const lines = text.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    const batch = lines.map((line) => line.endsWith("\r") ? line.slice(0, -1) : line).filter(
      Boolean,
    );
    if (batch.length > 0) yield batch;
  }
  if (rest) yield [rest];
}

function firstBatch(
  batches: AsyncGenerator<string[]>,
  signal: AbortSignal | undefined,
): Promise<string[] | undefined> {
  return new Promise((resolve, reject) => {
    signal?.addEventListener("abort", () => reject(signal.reason));
    batches.next().then(({ value }) => resolve(value), reject);
  });
}

/** Adds the rest of the input while the question is open. */
function feeder(list: ChoiceList, batches: AsyncGenerator<string[]>): Plugin {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const feed = async (line: LiveLine) => {
    for await (const batch of batches) {
      list.add(batch.map(itemOf));
      timer ??= setTimeout(() => (timer = undefined, line.refresh()), REDRAW_MS);
    }
  };
  return { name: "standard input", on: { start: feed } };
}

export async function run(args: Arguments): Promise<number> {
  const { operands, options: { prompt = ">", multi } } = args;
  const readsLines = operands.length === 0;
  if (readsLines && Deno.stdin.isTerminal()) {
    throw new UsageError("choose needs items, or lines on its input");
  }
  const options = await questionOptions(args, "choose", readsLines);
  const list = new ChoiceList();
  const batches = batchesOfLines();
  if (readsLines) options.plugins = [...options.plugins ?? [], feeder(list, batches)];
  return await statusOf(async () => {
    const first = readsLines ? await firstBatch(batches, options.signal) : operands;
    if (!first) throw new UsageError("there is nothing to choose from");
    list.add(first.map(itemOf));
    const look = { rows: USUAL_ROWS, isMultiple: multi !== undefined };
    const items = await askFromList(prompt, list, look, options);
    printData(items?.map(({ label }) => label) ?? []);
    return items ? 0 : 1;
  });
}
