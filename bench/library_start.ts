/** From starting a program that imports the library until it has taken an edited line. */
import { Driver } from "./driver.ts";
import { median, printTable } from "./measure.ts";

const ROUNDS = Number(Deno.args[0] ?? 101);
const WARM_UPS = 3;
const KEYS = new TextEncoder().encode("bc\x01a\r");

const home = await Deno.makeTempDir();
const variables = { INPUTRC: "/etc/inputrc", XDG_CONFIG_HOME: home, SHELL: "/bin/sh" };
const programs = [["node:readline", "node_line"], ["keyline", "library_line"], [
  "a bare loop",
  "bare_echo",
]];
const times = programs.map((): number[] => []);
for (let round = -WARM_UPS; round < ROUNDS; round++) {
  for (const [index, [name, file]] of programs.entries()) {
    const program = `${import.meta.dirname}/programs/${file}.ts`;
    const started = performance.now();
    const driver = new Driver([Deno.execPath(), "run", "--no-config", "-A", program], variables);
    driver.waitFor("READY>");
    driver.type(KEYS);
    if (!driver.waitFor(file === "bare_echo" ? "bc" : "LINE=abc.")) {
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
