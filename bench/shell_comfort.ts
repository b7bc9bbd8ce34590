/** Suggestions and the list of history with a million entries, and keys beside a huge folder. fish is the peer. */
import { formatRecord, HEADER } from "../src/history/format.ts";
import { importFlag, ROOT } from "../tools/import_map.ts";
import { seededRandom } from "../tools/random.ts";
import { Driver } from "./driver.ts";
import { median, percentile, printTable } from "./measure.ts";

const ENTRIES = 1_000_000;
const FILES = 200_000;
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
const contents = {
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

/** For each key: the time to its first output, and to the last before a pause. */
function timeKeys(driver: Driver, keys: string, pause: number): [number, number][] {
  return Array.from(keys, (key) => {
    const start = performance.now();
    driver.type(encode(key));
    driver.read(5000);
    const first = performance.now() - start;
    let last = first;
    while (driver.read(pause)) last = performance.now() - start;
    return [first, last];
  });
}

/** Half of the lines are old ones, and half are new, whose last keys send a search through every entry. */
function measure(argv: string[]): [Driver, Record<string, [number, number][]>] {
  const driver = new Driver(argv);
  driver.waitFor(PROMPT.trim(), 30_000);
  driver.drain(10_000);
  const times: Record<string, [number, number][]> = { suggestion: [], list: [], "huge folder": [] };
  const press = (keys: string) => timeKeys(driver, keys, 200);
  for (const line of wanted) {
    times.suggestion.push(...timeKeys(driver, line, 30));
    press("\x15\x12");
    times.list.push(...timeKeys(driver, line.slice(-12), 30));
    press("\x03");
    driver.type(encode("head huge"));
    driver.drain(100);
    times["huge folder"].push(...timeKeys(driver, "/f1234", 30));
    press("\x15");
  }
  return [driver, times];
}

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
  const [driver, times] = measure([...env, ...argv]);
  await driver.stop();
  for (const [work, each] of Object.entries(times)) {
    const [firsts, lasts] = [0, 1].map((column) => each.map((pair) => pair[column]));
    const spread = (all: number[]) => [median(all), percentile(all, 0.99)];
    rows.push([work, name, ...spread(firsts), ...spread(lasts)]);
  }
}
await Deno.remove(home, { recursive: true });
printTable("From a key, in ms", [
  ["Work", "Program", "drawn, median", "99th", "last output, median", "99th"],
  ...rows,
]);
