/** From starting the compiled binary to its first prompt, beside a compiled program that only prints one. */
import { compileEmpty, compileKeyline } from "./builds.ts";
import { Driver } from "./driver.ts";
import { inTurn, median, printTable } from "./measure.ts";

const ROUNDS = Number(Deno.args[0] ?? 301);

const folder = await Deno.makeTempDir();
const [keyline, empty] = [await compileKeyline(folder), await compileEmpty(folder)];

const read = [keyline, "read", "-p", "READY> "];
const programs: [string, string[], string][] = [
  ["empty program", [empty], "READY>"],
  ["keyline read --no-config", [...read, "--no-config"], "READY>"],
  ["keyline read, with /etc/inputrc", [...read, "--config", "/etc/inputrc"], "READY>"],
  ["keyline shell, with /etc/inputrc", [
    keyline,
    "--config",
    "/etc/inputrc",
    "--history",
    `${folder}/history`,
  ], "> "],
];
const times = programs.map((): number[] => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, [name, argv, prompt]] of inTurn(programs, round)) {
    const started = performance.now();
    const driver = new Driver(argv, { HOME: folder, SHELL: "/bin/sh", PS1: "READY> " });
    if (!driver.waitFor(prompt)) throw new Error(`${name} shows no prompt`);
    times[index].push(performance.now() - started);
    // The first runs end properly, which lets the runtime save its cache of compiled code.
    if (round < 2) driver.type(Uint8Array.of(4)), driver.drain(300);
    await driver.stop();
  }
}
await Deno.remove(folder, { recursive: true });
printTable("Start to first prompt", [
  ["Program", "median ms", "ratio"],
  ...programs.map((
    [name],
    index,
  ) => [name, median(times[index]), median(times[index]) / median(times[0])]),
]);
