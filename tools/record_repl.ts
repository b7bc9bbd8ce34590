/**
 * Prints the cases of tests/cases/deno_repl.jsonl again, each with what the real `deno repl` gives
 * for its input. To add one, add a line with only `input` to that file, and run this.
 * @module
 */
import { ROOT } from "./import_map.ts";

const BANNER_LINES = 2;

/** It is run in tests/cases/repl_files, which holds what the cases import. */
async function outputOf(input: string): Promise<string> {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["repl", "-A", "--no-config"],
    cwd: `${ROOT}/tests/cases/repl_files`,
    env: { NO_COLOR: "1", DENO_REPL_HISTORY: "" },
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  await new Blob([`${input}\n`]).stream().pipeTo(child.stdin);
  const lines = new TextDecoder().decode((await child.output()).stdout).split("\n");
  return lines.slice(BANNER_LINES).filter((line) => !/^\s+at /.test(line)).join("\n");
}

const cases = await Deno.readTextFile(`${ROOT}/tests/cases/deno_repl.jsonl`);
for (const line of cases.trim().split("\n")) {
  const { input } = JSON.parse(line);
  console.log(JSON.stringify({ input, want: await outputOf(input) }));
}
