/** From a key to its effect on a real pty, at a person's pace, with the programs taking turns. */
import { findProgram } from "../src/host/paths.ts";
import { denoHost } from "../src/platform/deno/host.ts";
import { importFlag, ROOT } from "../tools/import_map.ts";
import { Driver } from "./driver.ts";
import { median, printTable } from "./measure.ts";

const SESSIONS = Number(Deno.args[0] ?? 5);
const PAUSE_MS = 8;
const LINE = 'git commit -m "change the parser" --amend';
const KEYS: Record<string, string[]> = {
  typing: [...LINE],
  left: Array(20).fill("\x1b[D"),
  inserting: [..."whole of the line's "],
  deleting: Array(20).fill("\x7f"),
};

const deno = (
  name: string,
) => [Deno.execPath(), "run", "-A", "--no-config", `${ROOT}/bench/programs/${name}.ts`];
const command = [Deno.execPath(), "run", "-A", await importFlag(), `${ROOT}/src/cli/main.ts`];
const PROGRAMS = Object.entries({
  "a bare Deno loop": deno("bare_echo"),
  "keyline, with suggestions and colour": deno("keyline"),
  "keyline read": [...command, "read", "--no-config", "-p", "READY> "],
  "node:readline": deno("node_line"),
  "bash": ["bash", "--norc", "-c", 'read -rep "READY> "'],
}).filter(([, [program]]) => findProgram(program, denoHost));

const times = PROGRAMS.map(() => Object.values(KEYS).map((): number[] => []));
for (let session = 0; session < SESSIONS; session++) {
  // Each session is a new process, whose code is as cold as at a real first prompt.
  const drivers = PROGRAMS.map(([, argv]) => new Driver(argv));
  for (const driver of drivers) {
    if (!driver.waitFor("READY>")) throw new Error("there is no prompt");
  }
  for (const driver of drivers) driver.drain(150);
  for (const [kind, keys] of Object.values(KEYS).entries()) {
    for (const key of keys) {
      const bytes = new TextEncoder().encode(key);
      for (const [index, driver] of drivers.entries()) {
        const sent = performance.now();
        driver.type(bytes);
        if (!driver.read(1000)) throw new Error(`${PROGRAMS[index][0]} shows nothing for a key`);
        times[index][kind].push(performance.now() - sent);
        driver.drain(PAUSE_MS);
      }
    }
  }
  for (const driver of drivers) await driver.stop();
}

const medians = times.map((kinds) => kinds.map(median));
printTable("Key to screen, as a multiple of the bare loop's median time", [
  ["Program", ...Object.keys(KEYS), "typing, ms"],
  ...PROGRAMS.map(([name], index) => [
    name,
    ...medians[index].map((time, kind) => time / medians[0][kind]),
    medians[index][0],
  ]),
]);
