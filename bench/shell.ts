/** From enter on `true` to the next prompt, in `keyline shell` beside the shell alone. */
import { importFlag, ROOT } from "../tools/import_map.ts";
import { Driver } from "./driver.ts";
import { median, percentile, printTable } from "./measure.ts";

const ROUNDS = 300;
const SHELLS = ["/bin/bash", "/bin/zsh", "/bin/sh"];
const keys = (text: string) => new TextEncoder().encode(text);

const home = await Deno.makeTempDir();
for (const name of [".bashrc", ".zshrc", ".shrc"]) {
  await Deno.writeTextFile(`${home}/${name}`, "PS1='READY> '\n");
}
const keyline = [Deno.execPath(), "run", "-A", await importFlag(), `${ROOT}/src/cli/main.ts`];

function enterTime(driver: Driver): number {
  driver.type(keys("true"));
  driver.drain(5);
  const started = performance.now();
  driver.type(keys("\r"));
  if (!driver.waitFor("READY>")) throw new Error("no prompt came");
  const time = performance.now() - started;
  driver.drain(2);
  return time;
}

const rows: (string | number)[][] = [];
for (const shell of SHELLS) {
  if (!await Deno.stat(shell).catch(() => false)) continue;
  const cache = `DENO_DIR=${Deno.env.get("DENO_DIR") ?? `${Deno.env.get("HOME")}/.cache/deno`}`;
  const env = ["env", cache, `HOME=${home}`, `SHELL=${shell}`, `ENV=${home}/.shrc`];
  const drivers = [new Driver([...env, shell, "-i"]), new Driver([...env, ...keyline])];
  for (const driver of drivers) driver.waitFor("READY>"), driver.drain(300);
  const times = drivers.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, driver] of drivers.entries()) times[index].push(enterTime(driver));
  }
  for (const driver of drivers) driver.type(keys("exit\r")), driver.drain(200), await driver.stop();
  const [alone, ours] = times.map(median);
  rows.push([shell, alone, ours, ours - alone, ours / alone, percentile(times[1], 0.95)]);
}
await Deno.remove(home, { recursive: true });
printTable("Enter on `true` to the next prompt", [
  ["Shell", "alone, ms", "under keyline, ms", "added, ms", "ratio", "95th percentile, ms"],
  ...rows,
]);
