/** `keyline choose` on long lists, in the binary, beside fzf. */
import { compileKeyline } from "./builds.ts";
import { Driver } from "./driver.ts";
import { median, printTable } from "./measure.ts";

const ROUNDS = 11;
const WORDS = "src lib test docs render parse index main util config core view model".split(" ");
const QUERIES = ["main", "srcvw", "cfg9", "e"];
const encoder = new TextEncoder();

function paths(count: number): string {
  let seed = 1;
  const word = () => WORDS[(seed = seed * 48271 % 2147483647) % WORDS.length];
  return Array.from({ length: count }, (_, index) => `${word()}/${word()}/${word()}_${index}.ts\n`)
    .join("");
}

function until(driver: Driver, text: string): void {
  if (!driver.waitFor(text, 20_000)) throw new Error(`${text} has not come`);
}

const folder = await Deno.makeTempDir();
const keyline = await compileKeyline(folder);
const choosing = (file: string) =>
  new Driver(["sh", "-c", 'exec "$0" choose --no-config < "$1"', keyline, `${folder}/${file}`]);
await Deno.writeTextFile(`${folder}/million`, paths(1e6));
await Deno.writeTextFile(`${folder}/some`, paths(1e5));

/** From the start: until the first screen, how many lines that counts, and until all are counted. */
async function pour(): Promise<number[]> {
  const start = performance.now();
  const driver = choosing("million");
  let output = "";
  while (!/ of \d+/.test(output)) output += driver.read(5000);
  const first = performance.now() - start;
  // Only the digits that change are drawn, so a redrawing is asked for each time.
  do driver.type(encoder.encode("\x0c")); while (
    !driver.drain(20).includes("of 1000000") && performance.now() - start < 20_000
  );
  const all = performance.now() - start;
  await driver.stop();
  return [first, Number(/ of (\d+)/.exec(output)![1]), all];
}

/** From a query, pasted into an open list, until the first row is drawn for it. */
async function filter(query: string): Promise<number> {
  const driver = choosing("some");
  until(driver, " of ");
  driver.drain(500);
  const start = performance.now();
  driver.type(encoder.encode(`\x1b[200~${query}\x1b[201~`));
  until(driver, "\x1b[1;4m");
  const time = performance.now() - start;
  await driver.stop();
  return time;
}

async function fzf(query: string): Promise<number> {
  const start = performance.now();
  const args = ["-c", 'exec fzf --filter "$0" < "$1" > /dev/null', query, `${folder}/some`];
  const { code } = await new Deno.Command("sh", { args }).output();
  if (code > 1) throw new Error("this needs fzf");
  return performance.now() - start;
}

const pours: number[][] = [];
while (pours.length < 5) pours.push(await pour());
printTable("1,000,000 lines", [
  ["first screen, ms", "lines read by then", "all read, ms"],
  [0, 1, 2].map((column) => median(pours.map((row) => row[column]))),
]);
const rows = [];
for (const query of QUERIES) {
  const [ours, theirs]: number[][] = [[], []];
  while (ours.length < ROUNDS) {
    ours.push(await filter(query));
    theirs.push(await fzf(query));
  }
  rows.push([query, median(ours), median(theirs), median(ours) / median(theirs)]);
}
await Deno.remove(folder, { recursive: true });
printTable("Filtering 100,000 lines, median ms", [
  ["Query", "keyline choose", "fzf --filter", "ratio"],
  ...rows,
]);
