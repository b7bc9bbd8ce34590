/** keyline on a real pty, beside whichever other line editors are installed. */
import { denoHost } from "../src/platform/deno/host.ts";
import { findProgram } from "../src/host/paths.ts";
import { Driver } from "./driver.ts";
import { median, printTable } from "./measure.ts";

const deno = (
  name: string,
) => [Deno.execPath(), "run", "--no-config", `${import.meta.dirname}/programs/${name}.ts`];
const NODE = `require("readline").createInterface(process.stdin, process.stdout)
  .question("READY> ", (line) => console.log("LENGTH=" + line.length + "."))`;

/** Each prints the length of the line that it reads. */
const EDITORS: Record<string, string[]> = Object.fromEntries(
  Object.entries({
    "keyline": deno("keyline"),
    "bare Deno loop": deno("bare_echo"),
    "bash": ["bash", "--norc", "-c", 'read -rep "READY> " x; echo "LENGTH=${#x}."'],
    "zsh": ["zsh", "-fic", 'x=; vared -p "READY> " x; echo "LENGTH=${#x}."'],
    "fish": [
      "fish",
      "--no-config",
      "-c",
      'read -P "READY> " x; echo "LENGTH="(string length -- $x)"."',
    ],
    "node:readline": ["node", "-e", NODE],
  }).filter(([, [program]]) => findProgram(program, denoHost)),
);

const ROUNDS = 7;
const KEYS = 300;
const encode = (text: string) => new TextEncoder().encode(text);

function start(name: string): Driver {
  const driver = new Driver(EDITORS[name]);
  if (!driver.waitFor("READY>")) throw new Error(`${name} shows no prompt`);
  driver.drain(100);
  return driver;
}

/** Types at the end of a line, with a pause after each key as a person leaves. */
async function typing(name: string): Promise<{ times: number[]; bytes: number }> {
  const driver = start(name);
  const times: number[] = [];
  let bytes = 0;
  for (let count = 0; count < KEYS; count++) {
    const key = encode(String.fromCharCode(97 + count % 26));
    const sent = performance.now();
    driver.type(key);
    const echo = driver.read(1000);
    times.push(performance.now() - sent);
    bytes += echo.length + driver.drain(2).length;
  }
  await driver.stop();
  return { times, bytes: bytes / KEYS };
}

async function paste(
  name: string,
  megabytes: number,
  isBracketed: boolean,
): Promise<{ time: number; memory: number }> {
  const driver = start(name);
  const idle = driver.status("VmHWM");
  const text = "some words ".repeat(megabytes * 1e5).slice(0, megabytes * 1e6 - 1) + "x";
  const input = encode(isBracketed ? `\x1b[200~${text}\x1b[201~\r` : `${text}\r`);
  const sent = performance.now();
  const written = driver.pty.write(input);
  // Lets the write begin, on its own thread, before this one blocks.
  await Promise.resolve();
  const arrived = driver.waitFor(`LENGTH=${text.length}.`, 60_000);
  const result = {
    time: arrived ? performance.now() - sent : NaN,
    memory: (driver.status("VmHWM") - idle) / 1024,
  };
  await Promise.all([driver.stop(), written]);
  return result;
}

async function idleWakeUps(name: string): Promise<number> {
  const driver = start(name);
  driver.type(encode("abc"));
  // V8 tidies its heap a few times in the first seconds of any process.
  driver.drain(20_000);
  const before = driver.status("voluntary_ctxt_switches", true);
  driver.drain(5000);
  const count = driver.status("voluntary_ctxt_switches", true) - before;
  await driver.stop();
  return count;
}

const names = Object.keys(EDITORS);
const wanted = (part: string) => Deno.args.length === 0 || Deno.args.includes(part);

if (wanted("keys")) {
  const runs = new Map(names.map((name) => [name, { times: [] as number[], bytes: 0 }]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, run] of runs) {
      const { times, bytes } = await typing(name);
      run.times.push(...times);
      run.bytes = bytes;
    }
  }
  const ours = median(runs.get("keyline")!.times);
  printTable("A key typed at the end of the line", [
    ["Editor", "to echo, median ms", "keyline's, as a multiple", "bytes written"],
    ...Array.from(
      runs,
      ([name, { times, bytes }]) => [name, median(times), ours / median(times), bytes],
    ),
  ]);
}

if (wanted("paste")) {
  const rows: [string, number][] = [];
  for (const name of names.filter((each) => !each.startsWith("bare"))) {
    const times = [];
    for (let round = 0; round < (name === "keyline" ? 5 : 1); round++) {
      times.push((await paste(name, 1, true)).time);
    }
    rows.push([name, median(times)]);
  }
  printTable("A bracketed paste of 1 MB, to the accepted line", [[
    "Editor",
    "ms",
    "as a multiple of keyline's",
  ], ...rows.map(([name, time]) => [name, time, time / rows[0][1]])]);
  const sizes = [];
  for (const isBracketed of [true, false]) {
    for (const megabytes of [1, 10]) {
      const { time, memory } = await paste("keyline", megabytes, isBracketed);
      sizes.push([
        `${megabytes} MB, ${isBracketed ? "bracketed" : "without brackets"}`,
        time,
        time / megabytes,
        memory,
      ]);
    }
  }
  printTable("Larger pastes into keyline", [
    ["Paste", "ms", "ms per MB", "peak MB above idle"],
    ...sizes,
  ]);
}

if (wanted("idle")) {
  const both = names.slice(0, 2);
  const counts = [];
  for (const name of both) counts.push([name, await idleWakeUps(name)]);
  printTable("Wake-ups of all threads in 5 s at an idle prompt", [
    ["Program", "wake-ups"],
    ...counts,
  ]);
}
