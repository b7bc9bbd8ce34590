/** Suggestions and the list of history with a million entries, and keys beside a huge folder. fish is the peer. */
import { stripVTControlCharacters } from "node:util";
import { formatRecord, HEADER } from "../src/history/format.ts";
import { digestOf } from "../src/history/runs.ts";
import { importFlag, ROOT } from "../tools/import_map.ts";
import { seededRandom } from "../tools/random.ts";
import { Driver } from "./driver.ts";
import { median, percentile, printTable } from "./measure.ts";

const ENTRIES = 1_000_000;
const RUNS = 50_000;
const FILES = 200_000;
const PAUSE_MS = 60;
const ROUNDS = 20;
const PROMPT = "READY> ";
const VERBS = "git commit -m,ls -la,echo,grep -rn,cat,make,sort,wc -l".split(",");
const NOUNS = "main.ts,README.md,build,fix parser,cases,host.example,notes".split(",");
const fish = Deno.args[0] ?? "fish";
const { below, pick } = seededRandom(1);
const command = () => `${pick(VERBS)} ${pick(NOUNS)} ${below(1e7)}`;
const encode = (text: string) => new TextEncoder().encode(text);

const home = await Deno.makeTempDir();
const lines = Array.from({ length: ENTRIES }, command);
const timeOf = (index: number) => 1_700_000_000 + index;
/** A fifth have run in the folder where the keys are typed. */
const runs = lines.slice(-RUNS).map((text, at) =>
  JSON.stringify([digestOf(text), timeOf(at), at % 5 ? `/folder${at % 50}` : home, 0, 5, []])
);
const contents = {
  "history.runs": ["#keyline-runs 1", ...runs, ""].join("\n"),
  ".bashrc": `PS1='${PROMPT}'`,
  ".config/fish/config.fish": `function fish_prompt; echo -n '${PROMPT}'; end`,
  ".cache/fish/generated_completions/none": "",
  ".local/share/fish/generated_completions/none": "",
  "history": HEADER + lines.map((text, at) => formatRecord({ text, time: timeOf(at) })).join(""),
  ".local/share/fish/fish_history": lines
    .map((text, at) => `- cmd: ${text}\n  when: ${timeOf(at)}\n`).join(""),
  "huge/none": "",
};
for (const [name, text] of Object.entries(contents)) {
  await Deno.mkdir(`${home}/${name}`.replace(/\/[^/]*$/, ""), { recursive: true });
  await Deno.writeTextFile(`${home}/${name}`, text);
}
for (let index = 0; index < FILES; index++) Deno.writeTextFileSync(`${home}/huge/f${index}`, "");

/** For each key, the time until it is drawn, and until the last output before a pause. */
function timeKeys(driver: Driver, keys: string): { first: number; last: number }[] {
  return Array.from(keys, (key) => {
    const start = performance.now();
    driver.type(encode(key));
    driver.read(5000);
    const first = performance.now() - start;
    let last = first;
    while (driver.read(PAUSE_MS)) last = performance.now() - start;
    return { first, last };
  });
}

/** From ctrl-r, with the last word of an old line typed, until that line shows. */
function timeFinding(driver: Driver, line: string): number {
  timeKeys(driver, line.split(" ").at(-1)!);
  const start = performance.now();
  driver.type(encode("\x12"));
  for (let output = "", piece; !stripVTControlCharacters(output).includes(line); output += piece) {
    if (!(piece = driver.read(20_000))) throw new Error(`${line} is not found`);
  }
  return performance.now() - start;
}

function measure(driver: Driver): Record<string, number[]> {
  const press = (keys: string) => (driver.type(encode(keys)), driver.drain(200));
  driver.waitFor(PROMPT.trim(), 30_000);
  driver.drain(10_000);
  const times: Record<string, number[]> = {};
  const note = (work: string, ...some: number[]) => (times[work] ??= []).push(...some);
  for (const [round, line] of wanted.entries()) {
    const typing = timeKeys(driver, line);
    note("a key's echo", ...typing.map(({ first }) => first));
    note("its suggestion", ...typing.map(({ last }) => last));
    press("\x15\x12");
    note("a key in the list", ...timeKeys(driver, line.slice(-12)).map(({ first }) => first));
    press("\x03");
    press("\x15head huge");
    note("a key in a huge folder's path", ...timeKeys(driver, "/f1234").map(({ first }) => first));
    press("\x15");
    if (round % 2 === 1) continue;
    note("finding an old line", timeFinding(driver, line));
    press("\x03");
    press("\x15");
  }
  return times;
}

/** Half are old lines, and half are new, whose last keys send a search through every entry. */
const wanted = Array.from({ length: ROUNDS }, (_, round) => round % 2 ? command() : pick(lines));
const cache = Deno.env.get("DENO_DIR") ?? `${Deno.env.get("HOME")}/.cache/deno`;
const env = ["env", "-u", "NO_COLOR", `DENO_DIR=${cache}`, `HOME=${home}`, "SHELL=/bin/bash"];
const keyline = [Deno.execPath(), "run", "-A", await importFlag(), `${ROOT}/src/cli/main.ts`];
const programs = {
  "keyline on bash": [...keyline, "--history", `${home}/history`],
  // Without the feature, fish 4 waits for a terminal's answers.
  "fish": [fish, "--features", "no-query-term", "-i"],
};
Deno.chdir(home);
const rows = [];
for (const [name, argv] of Object.entries(programs)) {
  const driver = new Driver([...env, ...argv]);
  const times = measure(driver);
  await driver.stop();
  for (const [work, each] of Object.entries(times)) {
    rows.push([work, name, median(each), percentile(each, 0.99)]);
  }
}
await Deno.remove(home, { recursive: true });
printTable("With 1,000,000 entries, in ms", [["Work", "Program", "median", "99th"], ...rows]);
