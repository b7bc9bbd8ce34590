import type { HistoryEntry } from "../history/entries.ts";
import type { HistoryFormat } from "../history/import.ts";
import { Runs } from "../history/runs.ts";
import { HistoryStore } from "../history/store.ts";
import { reasonOf } from "../host/errors.ts";
import { unknownName } from "../keys/spelling.ts";
import { denoHost } from "../platform/deno/host.ts";
import { dateAndTime } from "../text/times.ts";
import { showControls } from "../text/width.ts";
import { stateFile } from "./editor_options.ts";
import { outliveFileSizeLimit } from "./fatal_signals.ts";
import { complain, print, toJson } from "./output.ts";
import { type Arguments, UsageError } from "./usage.ts";

const JOBS = ["search", "import", "delete"];
/** An entry is made when its first run ends, or under sh when that starts. */
const SAME_RUN_SECONDS = 2;

function formatFor(
  options: Arguments["options"],
  history: HistoryStore,
): (entry: HistoryEntry) => string {
  if ("time" in options && !("json" in options)) {
    return ({ text, time }) =>
      `${time > 0 ? dateAndTime(time) : "-".padEnd(19)}  ${showControls(text)}`;
  }
  if (!("json" in options)) return ({ text }) => showControls(text);
  const runs = new Runs(history.runsPath, denoHost.storage);
  while (runs.readMore());
  return ({ text, time }) => {
    const run = runs.of(text).find((run) =>
      time >= run.time - run.milliseconds / 1000 - SAME_RUN_SECONDS &&
      time <= run.time + SAME_RUN_SECONDS
    );
    const { folder = null, status = null, milliseconds = null } = run ?? {};
    return toJson({ text, time: time || null, folder, status, milliseconds });
  };
}

export async function run({ options, operands: [job, operand] }: Arguments): Promise<number> {
  if (job !== undefined && !JOBS.includes(job)) {
    throw new UsageError(unknownName("job", job, JOBS).message);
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
  let isMissing = false;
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
    for (const problem of problems.splice(0)) complain(problem);
    print([`imported ${count} ${count === 1 ? "entry" : "entries"}`]);
  } else {
    const wanted = operand ?? "";
    const fold = (text: string) => wanted === wanted.toLowerCase() ? text.toLowerCase() : text;
    const entries = Iterator.from(history).filter(({ text }) =>
      !wanted || fold(text).includes(wanted)
    );
    const lines = entries.map(formatFor(options, history)).toArray();
    print(lines);
    isMissing = job === "search" && lines.length === 0;
  }
  await history.close();
  if (problems.length > 0) throw new Error(problems[0]);
  return isMissing ? 1 : 0;
}
