/** The binary's REPL beside `deno repl`: the first prompt, and a key's echo while previews are at work. */
import { compileKeyline } from "./builds.ts";
import { Driver } from "./driver.ts";
import { median, percentile, printTable } from "./measure.ts";

const encoder = new TextEncoder();
const folder = await Deno.makeTempDir();
const variables = {
  XDG_STATE_HOME: folder,
  XDG_CONFIG_HOME: folder,
  DENO_REPL_HISTORY: "",
  SHELL: "/bin/sh",
};
const PROGRAMS: Record<string, string[]> = {
  "keyline repl": [await compileKeyline(folder), "repl"],
  "deno repl": [Deno.execPath(), "repl", "-A", "--no-config"],
};

function started(argv: string[]): Driver {
  const driver = new Driver(argv, variables);
  if (!driver.waitFor("> ")) throw new Error(`${argv} shows no prompt`);
  return driver;
}

const starts = new Map(Object.keys(PROGRAMS).map((name) => [name, [] as number[]]));
for (let round = 0; round < 31; round++) {
  for (const [name, argv] of Object.entries(PROGRAMS)) {
    const start = performance.now();
    const driver = started(argv);
    starts.get(name)!.push(performance.now() - start);
    await driver.stop();
  }
}
printTable("To the first prompt, median", [
  ["Program", "ms", "ratio"],
  ...Array.from(
    starts,
    ([name, times]) => [name, median(times), median(times) / median(starts.get("deno repl")!)],
  ),
]);

/** The pauses are spread over those of typing, so that some keys land in a preview. */
async function echoes(argv: string[], text: string): Promise<number[]> {
  const driver = started(argv);
  driver.drain(500);
  driver.type(encoder.encode("const list = [1, 2, 3]; function spin() { for (;;); }\r"));
  driver.drain(500);
  const times = [];
  for (let round = 0; times.length < 200; round++) {
    for (const character of text) {
      const start = performance.now();
      driver.type(encoder.encode(character));
      driver.read(1000);
      times.push(performance.now() - start);
      const until = performance.now() + 30 + times.length * 37 % 150;
      while (performance.now() < until) driver.read(1);
    }
    driver.type(encoder.encode("\x15"));
    driver.drain(100);
  }
  await driver.stop();
  return times;
}

const rows = [];
for (const text of ["list.map((n) => n * 2).length + 1", "spin() + 111111111111"]) {
  for (const [name, argv] of Object.entries(PROGRAMS)) {
    const times = await echoes(argv, text);
    rows.push([text, name, median(times), percentile(times, 0.9), percentile(times, 0.99)]);
  }
}
await Deno.remove(folder, { recursive: true });
printTable("From a key to its echo, ms", [[
  "Typing",
  "Program",
  "median",
  "90th percentile",
  "99th",
], ...rows]);
