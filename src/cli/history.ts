import type { HistoryFormat } from "../history/import.ts";
import { HistoryStore } from "../history/store.ts";
import { reasonOf } from "../host/errors.ts";
import { unknownName } from "../keys/spelling.ts";
import { denoHost } from "../platform/deno/host.ts";
import { showControls } from "../text/width.ts";
import { stateFile } from "./editor_options.ts";
import { outliveFileSizeLimit } from "./fatal_signals.ts";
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
  outliveFileSizeLimit();
  const problems: string[] = [];
  const history = new HistoryStore({ file }, (message) => problems.push(message), denoHost);
  if (problems.length > 0) throw new Error(problems[0]);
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
    // The rest has been imported, so these are no failure.
    for (const problem of problems.splice(0)) console.error(`keyline: ${showControls(problem)}`);
    print([`imported ${count} ${count === 1 ? "entry" : "entries"}`]);
  } else print(Array.from(history, ({ text }) => showControls(text)));
  await history.close();
  if (problems.length > 0) throw new Error(problems[0]);
  return 0;
}
