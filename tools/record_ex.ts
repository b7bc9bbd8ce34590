/** Records seeded ex commands and searches from Vim: `deno run -A tools/record_ex.ts > tests/cases/vim_ex.jsonl`. */

const CASES = 300;
let state = 17;

function pick<T>(choices: readonly T[]): T {
  state = (state * 48271) % 0x7fffffff;
  return choices[state % choices.length];
}

const WORDS = ["foo", "bar", "Foo", "baz_1", "a.b", "x(y)", "42", "foobar", "é", "  "];
const PATTERNS = String
  .raw`foo o\+ \<foo\> ^f r$ \(f\)\(o*\) \v(ba)(r|z) \d\{2} [a-c]\. \cFOO x(y) b.\{-}r \s\+ \w\+$ o* ^$`
  .split(" ");
const REPLACEMENTS = String.raw`X [&] \U&\Ee \u& \L& a\rb \1 \&`.split(" ").concat("");
const RANGES = ["", "", "%", "2", "2,4", ".,$", ".,+1", "1;+2", "$", "/foo/", "?bar?"];

const substitution = () =>
  `s/${pick(PATTERNS)}/${pick(REPLACEMENTS).replace("\\1", "&")}/${pick(["", "g", "gi"])}`;
const COMMANDS = [
  () => `:${pick(RANGES)}${substitution()}\r`,
  () => `:${substitution()}\r:3\r${pick(["&", ":&&\r", ":s\r"])}`,
  () => `:${pick(RANGES)}${pick(["d", "d 2", "d a", "y", "y a 2"])}\r${pick(["", "p"])}`,
  () => `:${pick(RANGES)}${pick(["m", "t"])}${pick(["0", "$", "1", "."])}\r`,
  () =>
    `:${pick(["g", "v"])}/${pick(PATTERNS)}/${pick(["d", "m0", "t.", "t$", "s/a/Z/g", "s//Y/"])}\r`,
  () => `:${pick(["%", "2,4"])}!${pick(["sort", "tr a-z A-Z", "tac"])}\r`,
  () =>
    `${pick(["", "d", "v"])}${pick(["/", "?"])}${pick(PATTERNS.slice(0, -2))}\r${
      pick(["", "n", "N"])
    }`,
  () => `${pick(["*", "#", "2*"])}${pick(["", "n", "N"])}`,
];

/** The keys end by typing a mark where the cursor is. */
function runVim(text: string, keys: string, folder: string): string {
  Deno.writeTextFileSync(`${folder}/file`, text);
  Deno.writeTextFileSync(`${folder}/keys`, `${keys}:wq\r`);
  const settings = "set encoding=utf-8 noesckeys nomore shortmess+=sW cmdheight=9";
  const args = [
    "-u",
    "NONE",
    "-N",
    "-n",
    "-i",
    "NONE",
    "--not-a-term",
    "--cmd",
    settings,
    "-s",
    "keys",
    "file",
  ];
  new Deno.Command("vim", { args, cwd: folder, stdin: "null", env: { LC_ALL: "C" } }).outputSync();
  return Deno.readTextFileSync(`${folder}/file`);
}

const folder = Deno.makeTempDirSync();
for (let id = 1; id <= CASES; id++) {
  const line = () => Array.from({ length: pick([0, 1, 2, 3, 3]) }, () => pick(WORDS)).join(" ");
  const text = `${Array.from({ length: 5 }, line).join("\n")}\nfoo bar\n`;
  const keys = `${pick([1, 2, 3])}G${pick(COMMANDS)()}\x1bi‸\x1b`;
  console.log(JSON.stringify({ id: `vim-ex-${id}`, text, keys, want: runVim(text, keys, folder) }));
}
Deno.removeSync(folder, { recursive: true });
