/** What a key costs in a large text, and in a large menu, beside a small one. */
import { Document } from "../src/cli/edit/document.ts";
import { editDocument } from "../src/cli/edit/edit.ts";
import type { Headless } from "../src/terminal/headless.ts";
import { median, percentile, printTable, sample, timed } from "./measure.ts";
import { headless, optionsOn, prompt } from "./session.ts";

const KEYS = ["a", "b", " ", "\x1b[B", "\x7f", "\r", "\x1b[A", "\x7f", "\x1b[C"];
const press = (session: Headless, keys: string[], count: number) =>
  sample(count, (round) => session.send(keys[round % keys.length]));

const folder = await Deno.makeTempDir();
const files = [];
for (const bytes of [1e4, 1e7]) {
  const lines = bytes / 50;
  await Deno.writeTextFile(
    `${folder}/text.sh`,
    "the 'quick brown' fox jumps # over the lazy dog a\n".repeat(lines),
  );
  const session = await headless((terminal) =>
    editDocument(new Document(`${folder}/text.sh`), lines / 2, optionsOn(terminal), terminal)
  );
  files.push({ session, times: [] as number[] });
}
for (let round = 0; round < 10; round++) {
  for (const { session, times } of files) times.push(...await press(session, KEYS, 180));
}
await Deno.remove(folder, { recursive: true });
const [small, large] = files.map(({ times }) => median(times));
printTable("A keystroke in the middle of a coloured file in `keyline edit`, median ms", [[
  "10 kB",
  "10 MB",
  "ratio",
], [small, large, large / small]]);

const starts = [];
for (const bytes of [1e3, 1e6]) {
  const [session] = await prompt({}, "some words".repeat(bytes / 10));
  await session.send("\x01");
  const times = await press(session, ["a", "\x7f"], 1000);
  starts.push([`${bytes / 1000} kB`, median(times), percentile(times, 0.99)]);
}
printTable("A key at the start of a one-line buffer, ms", [
  ["Buffer", "median", "99th percentile"],
  ...starts,
]);

const menus = [];
for (const count of [100, 100_000]) {
  const candidates = Array.from(
    { length: count },
    (_, index) => ({ text: `${(index * 7919).toString(36)}-item`, description: `number ${index}` }),
  );
  const [opening, filtering] = [[] as number[], [] as number[]];
  for (let round = 0; round < 11; round++) {
    const [session, editor] = await prompt({ preset: "fish", complete: () => candidates });
    opening.push(await timed(() => session.send("\t")));
    filtering.push(...await press(session, ["i", "t", "\x7f", "\x7f", "1", "z"], 6));
    await editor.close();
  }
  menus.push([
    `${count}`,
    median(opening),
    Math.max(...opening),
    median(filtering),
    Math.max(...filtering),
  ]);
}
printTable("A completion menu, ms", [[
  "Candidates",
  "open, median",
  "open, worst",
  "filter, median",
  "filter, worst",
], ...menus]);
