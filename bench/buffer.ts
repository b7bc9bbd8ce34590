/** What a key costs in a large text, and in a large menu, beside a small one. */
import { Desk } from "../src/cli/edit/desk.ts";
import { EditSession } from "../src/cli/edit/session.ts";
import type { Headless } from "../src/terminal/headless.ts";
import { median, percentile, printTable, sample, timed } from "./measure.ts";
import { headless, optionsOn, prompt } from "./session.ts";

const KEYS = ["a", "b", " ", "\x1b[B", "\x7f", "\r", "\x1b[A", "\x7f", "\x1b[C"];
const press = (session: Headless, keys: string[], count: number) =>
  sample(count, (round) => session.send(keys[round % keys.length]));

const SAMPLES = {
  "TypeScript": [
    "text.ts",
    "/** Adds. */\nfunction add(a: number, b = 1): string {\n  return `${a + b} of 'them'`; // so\n}\n\n",
  ],
  "shell": ["text.sh", "the 'quick brown' fox jumps # over the lazy dog a\n"],
  "Markdown": [
    "text.md",
    "# A title\n\nSome *words*, with `code` and a [link](to.md),\nover two lines.\n\n- an item\n- another\n\n",
  ],
};

async function editing(path: string, text: string): Promise<Headless> {
  await Deno.writeTextFile(path, text);
  let desk!: Desk;
  const session = await headless((terminal) => {
    desk = new Desk(terminal.clock);
    desk.open({ path, line: text.split("\n").length >> 1 });
    return new EditSession(desk, optionsOn(terminal), terminal).run();
  });
  await desk.file.loadGrammar();
  return session;
}

const folder = await Deno.makeTempDir();
Deno.env.set("XDG_STATE_HOME", folder);
const languages = [];
for (const [language, [name, piece]] of Object.entries(SAMPLES)) {
  const files = [];
  for (const bytes of [1e4, 1e7]) {
    const session = await editing(`${folder}/${bytes}${name}`, piece.repeat(bytes / piece.length));
    files.push({ session, times: [] as number[] });
  }
  for (let round = 0; round < 10; round++) {
    for (const { session, times } of files) times.push(...await press(session, KEYS, 180));
  }
  const [small, large] = files.map(({ times }) => median(times));
  const tails = files.map(({ times }) => percentile(times, 0.99));
  languages.push([language, small, large, large / small, tails[1] / tails[0]]);
}
await Deno.remove(folder, { recursive: true });
printTable("A key in the middle of a coloured file in `keyline edit`, median ms", [
  ["Language", "10 kB", "10 MB", "ratio", "ratio at the 99th percentile"],
  ...languages,
]);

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
