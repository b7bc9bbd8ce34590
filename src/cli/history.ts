import type { HistoryFormat } from "../history/import.ts";
import { HistoryStore } from "../history/store.ts";
import { reasonOf } from "../host/errors.ts";
import { unknownName } from "../keys/spelling.ts";
import { denoHost } from "../platform/deno/host.ts";
import { showControls } from "../text/width.ts";
import { stateFile } from "./editor_options.ts";
import { print } from "./output.ts";
import { type Arguments, UsageError } from "./usage.ts";

export async function run({ options, operands: [job, operand] }: Arguments): Promise<number> {
  if (job !== undefined && job !== "import" && job !== "delete") {
    throw new UsageError(unknownName("job", job, ["import", "delete"]).message);
  }
  if (job && operand === undefined) {
    throw new UsageError(`${job} needs ${job === "import" ? "FILE" : "TEXT"}`);
  }
  const file = options.history ?? stateFile("history");
  if (!file) throw new UsageError("there is no home folder; name a file with --history");
  let problem: string | undefined;
  const history = new HistoryStore({ file }, (message) => problem = message, denoHost);
  if (problem) throw new Error(problem);
  if (job === "delete") {
    if (!Iterator.from(history).some(({ text }) => text === operand)) {
      throw new Error(`no entry is ${JSON.stringify(operand)}; nothing was deleted`);
    }
    await history.delete(operand);
  } else if (job === "import") {
    const count = await history.import(operand, options.format as HistoryFormat | undefined).catch(
      (error) => {
        throw new Error(`cannot import ${operand}: ${reasonOf(error)}`);
      },
    );
    // What is only doubtful has been imported, so it is no failure.
    if (problem) console.error(`keyline: ${showControls(problem)}`);
    problem = undefined;
    print([`imported ${count} ${count === 1 ? "entry" : "entries"}`]);
  } else print(Array.from(history, ({ text }) => showControls(text)));
  await history.close();
  if (problem) throw new Error(problem);
  return 0;
}
