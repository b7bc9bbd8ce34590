/** From starting a program that imports the library until it has taken an edited line. */
import { onBundle } from "./builds.ts";
import { Driver } from "./driver.ts";
import { inTurn, median, printTable } from "./measure.ts";

const ROUNDS = Number(Deno.args[0] ?? 101);
const WARM_UPS = 3;
const KEYS = new TextEncoder().encode("bc\x01a\r");

const home = await Deno.makeTempDir();
const variables = { INPUTRC: "/etc/inputrc", XDG_CONFIG_HOME: home, SHELL: "/bin/sh" };
const source = (name: string) => `${import.meta.dirname}/programs/${name}.ts`;
const programs = [
  ["node:readline", source("node_line"), "LINE=abc."],
  ["keyline, bundled as in its package", await onBundle("library_line", home), "LINE=abc."],
  ["keyline, from a clone's mod.ts", source("library_line"), "LINE=abc."],
  ["a bare loop", source("bare_echo"), "bc"],
];
const times = programs.map((): number[] => []);
for (let round = -WARM_UPS; round < ROUNDS; round++) {
  for (const [index, [name, program, answer]] of inTurn(programs, round)) {
    const started = performance.now();
    const driver = new Driver([Deno.execPath(), "run", "--no-config", "-A", program], variables);
    driver.waitFor("READY>");
    driver.type(KEYS);
    if (!driver.waitFor(answer)) {
      throw new Error(`${name} took no line`);
    }
    if (round >= 0) times[index].push(performance.now() - started);
    // The first runs end by themselves, which lets Deno save its cache of compiled code.
    else driver.drain(300);
    await driver.stop();
  }
}
await Deno.remove(home, { recursive: true });
printTable("Start to a first edited line, with /etc/inputrc", [
  ["Program", "median ms", "ratio"],
  ...programs.map((
    [name],
    index,
  ) => [name, median(times[index]), median(times[index]) / median(times[0])]),
]);
