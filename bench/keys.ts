/** From a key to its effect on a real pty, at a person's pace, with the programs taking turns. */
import { findProgram } from "../src/host/paths.ts";
import { denoHost } from "../src/platform/deno/host.ts";
import { bundleCommand, COMMAND, COMPILE_AHEAD } from "../tools/bundle.ts";
import { importFlag, ROOT } from "../tools/import_map.ts";
import { onBundle } from "./builds.ts";
import { Driver } from "./driver.ts";
import { median, printTable, shuffled } from "./measure.ts";

const SESSIONS = Number(Deno.args[0] ?? 10);
const PAUSE_MS = 8;
const LINE = 'git commit -m "change the parser" --amend';
const KEYS: Record<string, string[]> = {
  typing: [...LINE],
  left: Array(20).fill("\x1b[D"),
  inserting: [..."whole of the line's "],
  deleting: Array(20).fill("\x7f"),
};

const folder = await Deno.makeTempDir();
const deno = (...args: string[]) => [Deno.execPath(), "run", "-A", ...args];
const program = (name: string) => deno("--no-config", `${ROOT}/bench/programs/${name}.ts`);
const flag = await importFlag();
const command = await bundleCommand(`${folder}/command`, flag);
const read = ["read", "--no-config", "-p", "READY> "];
const PROGRAMS = Object.entries({
  "a bare Deno loop": program("bare_echo"),
  "a minimal editor with suggestions and colour": program("minimal_editor"),
  "keyline with the same, bundled": deno("--no-config", await onBundle("keyline", folder)),
  "keyline with the same, from a clone": program("keyline"),
  "keyline read, bundled": deno("--no-config", COMPILE_AHEAD, command.main, ...read),
  "keyline read, from a clone": deno(flag, `${ROOT}/${COMMAND}`, ...read),
  "node:readline": program("node_line"),
  "bash": ["bash", "--norc", "-c", 'read -rep "READY> "'],
}).filter(([, [path]]) => findProgram(path, denoHost));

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
      // A program finds more of Deno in the caches when it follows one that is like it.
      for (const [index, driver] of shuffled([...drivers.entries()])) {
        const sent = performance.now();
        driver.type(bytes);
        if (!driver.read(1000)) throw new Error(`${PROGRAMS[index][0]} shows nothing for a key`);
        // The clock stops at the last output, so a correction that follows an echo counts.
        let shown = performance.now();
        while (driver.read(PAUSE_MS)) shown = performance.now();
        times[index][kind].push(shown - sent);
      }
    }
  }
  for (const driver of drivers) await driver.stop();
}
await Deno.remove(folder, { recursive: true });

const medians = times.map((kinds) => kinds.map(median));
printTable("Key to screen, as a multiple of the bare loop's median time", [
  ["Program", ...Object.keys(KEYS), "typing, ms"],
  ...PROGRAMS.map(([name], index) => [
    name,
    ...medians[index].map((time, kind) => time / medians[0][kind]),
    medians[index][0],
  ]),
]);
