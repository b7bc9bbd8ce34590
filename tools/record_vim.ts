/**
 * Records what Vim does with seeded random commands on multi-line text, as replay cases.
 *
 * ```sh
 * deno run -A tools/record_vim.ts [COUNT] [SEED] > tests/cases/vim_multiline.jsonl
 * ```
 * @module
 */
import { seededRandom } from "./random.ts";

const { below, next, pick } = seededRandom(Number(Deno.args[1] ?? 1));

const WORDS = [
  "ls",
  "foo_bar",
  "a.b",
  "x=1",
  "café",
  "42",
  "-7",
  "(one two)",
  '"a b"',
  "[1, 2]",
  "{",
  "}",
  "f(a)",
];
const MOTIONS = [
  ..."hljkwbeWBE0^$%G+-_{}",
  "gg",
  "ge",
  "g_",
  "fa",
  "Fo",
  "t ",
  "T ",
  ";",
  ",",
  "4|",
];
const OBJECTS = ["iw", "aw", "iW", "aW", "i(", "a(", 'i"', 'a"', "i[", "i{", "a{", "ip"];
const OPERATORS = ["d", "y", "gU", "g~", ">", "<"];

const count = () => next() < 0.2 ? pick(["2", "3"]) : "";
const register = () => next() < 0.2 ? pick(['"a', '"A', '"b', '"_']) : "";
const typing = () => `${pick(["X", "new", "é y"])}\x1b`;
const motion = () => (next() < 0.2 ? "2" + pick([..."hljkwbe"]) : pick(MOTIONS));
const reach = () => next() < 0.3 ? pick(OBJECTS) : motion();
const several = (make: () => string) => Array.from({ length: 1 + below(2) }, make).join("");
const selection = () => pick(["v", "V", "\x16"]) + several(() => pick([..."hljkwbe$o0"]));

const SIMPLE = [
  motion,
  () => count() + pick([..."xX~JD", "gJ", "rz", "\x01", "\x18"]),
  () => register() + pick(OPERATORS) + reach(),
  () => register() + count() + pick(["dd", "yy", "Y", ">>", "<<", "gUU"]),
  () => count() + pick([..."iaIAoOR"]) + typing(),
];

const COMMANDS = [
  ...SIMPLE,
  motion,
  () => pick(["s", "S", "C", "cc", "cw", "ciw", "c$"]) + typing(),
  () => `y${pick(["y", "iw", "$"])}${motion()}${count()}${pick(["p", "P"])}`,
  () => pick(["", '"a', '"1', '"0', '"-']) + pick(["p", "P"]),
  () => selection() + register() + pick([..."dyx~U><JDY", "rz", "\x1b"]),
  () => selection() + pick(["c", "S"]) + typing(),
  () => `\x16${pick(["j", "k", "jl", "j$"])}${pick(["I", "A"])}${typing()}`,
  () => `yiw${selection()}p`,
  () => `v${pick(OBJECTS)}d`,
  () => `ma${motion()}${pick(["", "d"])}${pick(["`a", "'a"])}`,
  () => `qq${several(() => pick(SIMPLE)())}q${count()}@q`,
  () => pick([".", "u", "u\x12"]),
];

function line(): string {
  if (next() < 0.1) return "";
  return pick(["", "", "  "]) + Array.from({ length: 1 + below(4) }, () => pick(WORDS)).join(" ");
}

/** Starts where keyline is after the first key, escape: on the last character, with nothing to undo or repeat. */
const SCRIPT = `set nojoinspaces expandtab shiftwidth=4 backspace=2 nrformats=bin,hex belloff=all
let case = json_decode($CASE)
set undolevels=-1
call setline(1, split(case.text, "\\n", 1))
set undolevels=1000
call cursor(line("$"), max([1, byteidx(getline("$"), strchars(getline("$")) - 1) + 1]))
call feedkeys(join(case.keys[1:], ""), "ntx")
let before = getline(1, line(".") - 1) + [strpart(getline("."), 0, col(".") - 1)]
let want = {"line": join(getline(1, "$"), "\\n"), "cursor": strchars(join(before, "\\n"))}
call writefile([json_encode(want)], $RESULT)
qall!`;

async function record(folder: string, number: number): Promise<string> {
  const text = Array.from({ length: 2 + below(3) }, line).join("\n");
  const commands = Array.from({ length: 1 + below(3) }, () => pick(COMMANDS)());
  const keys = ["\x1b", ...pick(["", "gg", "k", "ggw", "kb"]), ...commands.join("")];
  const RESULT = `${folder}/${number}`;
  await new Deno.Command("vim", {
    args: ["--not-a-term", "-N", "-u", "NONE", "-i", "NONE", "-n", "-S", `${folder}/record.vim`],
    env: { CASE: JSON.stringify({ text, keys }), RESULT, LC_ALL: "C.UTF-8", TERM: "dumb" },
    stdin: "null",
  }).output();
  const want: unknown = JSON.parse(await Deno.readTextFile(RESULT));
  return JSON.stringify({ id: `vim-multiline-${number}`, preset: "vi", text, keys, want });
}

// Vim spends most of each run asleep, so many run at once.
const BATCH = 50;
const total = Number(Deno.args[0] ?? 600);
const folder = await Deno.makeTempDir();
await Deno.writeTextFile(`${folder}/record.vim`, SCRIPT);
for (let done = 0; done < total; done += BATCH) {
  const batch = Array.from(
    { length: Math.min(BATCH, total - done) },
    (_, index) => record(folder, done + index + 1),
  );
  console.log((await Promise.all(batch)).join("\n"));
}
await Deno.remove(folder, { recursive: true });
