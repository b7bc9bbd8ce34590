/** A large paste on a real pty, until the accepted line is printed: into the binary, and into Readline. */
import { compileKeyline } from "./builds.ts";
import { Driver } from "./driver.ts";
import { median, printTable } from "./measure.ts";

const PATIENCE_MS = 60_000;

async function paste(argv: string[], megabytes: number, isBracketed = true): Promise<number> {
  const driver = new Driver(argv);
  if (!driver.waitFor("READY>")) throw new Error(`${argv} shows no prompt`);
  driver.drain(600);
  const text = "some words ".repeat(megabytes * 1e5).slice(0, megabytes * 1e6 - 1) + "x";
  const input = new TextEncoder().encode(isBracketed ? `\x1b[200~${text}\x1b[201~\r` : `${text}\r`);
  const sent = performance.now();
  const written = driver.pty.write(input);
  // Lets the write begin, on its own thread, before this one blocks.
  await Promise.resolve();
  const arrived = driver.waitFor(`${text.length + 1}\r\n`, PATIENCE_MS);
  const time = arrived ? performance.now() - sent : NaN;
  await Promise.all([driver.stop(), written]);
  return time;
}

async function medianOf(rounds: number, measure: () => Promise<number>): Promise<number> {
  const times = [];
  while (times.length < rounds) times.push(await measure());
  return median(times);
}

const folder = await Deno.makeTempDir();
const keyline = [
  "sh",
  "-c",
  '"$0" read --no-config -p "READY> " | wc -c',
  await compileKeyline(folder),
];
const bash = ["bash", "--norc", "-c", 'read -rep "READY> " x; echo $((${#x} + 1))'];
const readline = await medianOf(5, () => paste(bash, 1));
const rows: (string | number)[][] = [["Readline, 1 MB, bracketed", readline, 1]];
for (const isBracketed of [true, false]) {
  for (const megabytes of [1, 10]) {
    const time = await medianOf(
      megabytes === 1 ? 15 : 5,
      () => paste(keyline, megabytes, isBracketed),
    );
    const name = `keyline, ${megabytes} MB, ${isBracketed ? "bracketed" : "without brackets"}`;
    rows.push([name, time, isBracketed && megabytes === 1 ? readline / time : NaN]);
  }
}
await Deno.remove(folder, { recursive: true });
printTable("A paste", [["Into", "median ms", "times as fast as Readline"], ...rows]);
