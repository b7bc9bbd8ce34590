/** A history of a million entries, beside an empty one and beside a plain array. */
import { accessTo } from "../src/editor/command_access.ts";
import { formatRecord, HEADER } from "../src/history/format.ts";
import { seededRandom } from "../tools/random.ts";
import { median, percentile, printTable, sample, timed } from "./measure.ts";
import { prompt } from "./session.ts";

const ENTRIES = 1_000_000;
const { below, pick } = seededRandom(1);
const VERBS = [
  "git commit -m",
  "ls -la",
  "cd",
  "deno run -A",
  "grep -rn",
  "vim",
  "docker logs",
  "ssh",
  "cat",
  "make",
];
const NOUNS = [
  "src/main.ts",
  "README.md",
  "build",
  "fix parser",
  "tests/cases",
  "node_modules",
  "host.example",
  "notes",
];
const command = () => `${pick(VERBS)} ${pick(NOUNS)} ${below(1e7)}`;

/** Runs in a process of its own, so that its memory is the editor's alone. */
async function measure(file: string): Promise<Record<string, number>> {
  const started = performance.now();
  const [session, editor] = await prompt({ history: file, suggest: true });
  const toPrompt = performance.now() - started;
  while (!accessTo(editor).parts.history.isLoaded) {
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  const toLoaded = performance.now() - started;
  const [suggestions, searches] = [[] as number[], [] as number[]];
  // Most of these lines are new, so their last characters send the search through every entry.
  for (let round = 0; round < 60; round++) {
    for (const key of command()) suggestions.push(await timed(() => session.send(key)));
    await session.send("\x15\x12");
    for (const key of `${command().slice(-14)}\x12\x12`) {
      searches.push(await timed(() => session.send(key)));
    }
    await session.send("\x07");
  }
  const [suggestion, search] = [suggestions, searches].map((times) => percentile(times, 0.99));
  return { toPrompt, toLoaded, suggestion, search, memory: Deno.memoryUsage().rss / 1e6 };
}

async function inChild(file: string): Promise<Record<string, number>> {
  const args = ["run", "-A", "--no-config", import.meta.filename!, file];
  return JSON.parse(
    new TextDecoder().decode(
      (await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output()).stdout,
    ),
  );
}

if (Deno.args[0]) {
  console.log(JSON.stringify(await measure(Deno.args[0])));
  Deno.exit();
}

const folder = await Deno.makeTempDir();
const texts = Array.from({ length: ENTRIES }, command);
await Deno.writeTextFile(
  `${folder}/large`,
  HEADER + texts.map((text) => formatRecord({ text, time: 1.7e9 })).join(""),
);
const size = (await Deno.stat(`${folder}/large`)).size / 1e6;
const [empty, large] = [await inChild(`${folder}/empty`), await inChild(`${folder}/large`)];
await Deno.remove(folder, { recursive: true });
const arrayScan = median(
  await sample(5, () => texts.findLast((text) => text.includes("parser 12345678"))),
);

printTable(`History of ${ENTRIES} entries, a file of ${size.toFixed(1)} MB`, [
  ["", "empty", "large"],
  ["to the first prompt, ms", empty.toPrompt, large.toPrompt],
  ["to fully loaded, in the background, ms", empty.toLoaded, large.toLoaded],
  ["suggestion step, 99th percentile, ms", empty.suggestion, large.suggestion],
  ["search step, 99th percentile, ms", empty.search, large.search],
  ["one search of a plain array, ms", NaN, arrayScan],
  ["resident memory, MB", empty.memory, large.memory],
  ["memory above the empty editor's, in file sizes", NaN, (large.memory - empty.memory) / size],
]);
