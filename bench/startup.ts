/** From starting the compiled binary to its first prompt, beside a compiled program that only prints one. */
import { ROOT } from "../tools/import_map.ts";
import { Driver } from "./driver.ts";
import { median, printTable } from "./measure.ts";

const ROUNDS = 301;

const folder = await Deno.makeTempDir();
const builds = [
  ["run", "-A", "tools/compile.ts", "--output", `${folder}/keyline`],
  ["compile", "--no-config", "--output", `${folder}/empty`, "bench/programs/empty.ts"],
];
for (const args of builds) {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).output();
  if (!success) throw new Error(`deno compile failed: ${new TextDecoder().decode(stderr)}`);
}

const read = [`${folder}/keyline`, "read", "-p", "READY> "];
const programs: [string, string[], string][] = [
  ["empty program", [`${folder}/empty`], "READY>"],
  ["keyline read --no-config", [...read, "--no-config"], "READY>"],
  ["keyline read, with /etc/inputrc", [...read, "--config", "/etc/inputrc"], "READY>"],
  ["keyline shell, with /etc/inputrc", [
    `${folder}/keyline`,
    "--config",
    "/etc/inputrc",
    "--history",
    `${folder}/history`,
  ], "> "],
];
const times = programs.map((): number[] => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, [name, argv, prompt]] of programs.entries()) {
    const started = performance.now();
    const driver = new Driver(argv);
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
