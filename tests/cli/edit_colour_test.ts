import { assert, assertEquals } from "@std/assert";
import { Colouring } from "../../src/cli/edit/colour/colouring.ts";
import { spansByLine } from "../../src/cli/edit/colour/line_rules.ts";
import { languageOf } from "../../src/cli/edit/languages.ts";
import { contentOf } from "../../src/core/content.ts";
import { ManualClock } from "../../src/keys/clock.ts";
import { TextBuffer } from "../../src/text/buffer.ts";
import { open } from "../support/editing.ts";
import { sleep, withFolder } from "../support/process.ts";

const LOADS = { sanitizeOps: false, sanitizeResources: false };

async function colourer(path, text) {
  const { loadGrammar, rules = [] } = languageOf(path, text);
  const [buffer, clock, grammar] = [new TextBuffer(text), new ManualClock(), await loadGrammar?.()];
  const content = contentOf(buffer);
  const counted = {
    start: grammar?.start,
    read: (...args) => (tool.reads++, grammar.read(...args)),
  };
  const colouring = grammar && new Colouring(counted, content, clock);
  const tool = {
    buffer,
    clock,
    reads: 0,
    redraws: 0,
    spansIn: (range) => [
      ...colouring?.spansIn(range, () => tool.redraws++) ?? [],
      ...spansByLine(content, range, rules),
    ],
    /** The style of the last place where some text stands. */
    styleOf(part) {
      const at = buffer.text.lastIndexOf(part);
      const spans = tool.spansIn({ start: buffer.lineStart(at), end: buffer.lineEnd(at) });
      return spans.findLast(({ start, end }) => start <= at && end >= at + part.length)?.style;
    },
  };
  return tool;
}

const C_LIKE = '/* one\ntwo */ if (x) return "s" + 42;';
const C_STYLES = {
  two: "@comment",
  return: "@keyword",
  '"s"': "@string",
  42: "@number",
  x: undefined,
};

const CASES = [
  ...["ts", "tsx", "js", "mjs", "go", "c", "h", "cpp", "cs", "java", "kt"].map((
    ending,
  ) => [`a.${ending}`, C_LIKE, C_STYLES]),
  ["a.ts", "let a: number = `one\ntwo`", { number: "@type", two: "@string" }],
  ["a.rs", '/* one\ntwo */ fn f() -> u8 { "a\nb" }', {
    two: "@comment",
    fn: "@keyword",
    b: "@string",
  }],
  ["a.py", 'def f():\n  """one\n  two"""  # so', {
    def: "@keyword",
    two: "@string",
    so: "@comment",
  }],
  ["a.sh", 'if x "one\ntwo" $HOME # so', {
    if: "@keyword",
    two: "@string",
    $HOME: "@variable",
    so: "@comment",
  }],
  ["run", "#!/usr/bin/env -S python3.12 -u\nimport os", { import: "@keyword" }],
  ["run", "#!/bin/bash\ndone", { done: "@keyword" }],
  ["run", "#!/bin/fish\ndone", { done: undefined }],
  ["a.sql", "/* one\ntwo */ SELECT 'a' -- so", {
    two: "@comment",
    SELECT: "@keyword",
    so: "@comment",
  }],
  ["a.md", "# Top\n\n```\n# in\n\ncode\n```\n**b** c", {
    Top: "@keyword",
    code: "@string",
    "**b**": "bold",
    " c": undefined,
  }],
  ["a.html", '<p id="x"><!--\nso--><script>\nlet a\n</script>var<style>\n/* c */', {
    id: "@option",
    so: "@comment",
    let: "@keyword",
    var: undefined,
    "/* c */": "@comment",
  }],
  ["a.css", "/* one\ntwo */ a { width: 1px }", {
    two: "@comment",
    width: "@variable",
    "1px": "@number",
  }],
  ["a.json", '{"key": "value", "n": 1}', {
    '"key"': "@variable",
    '"value"': "@string",
    1: "@number",
  }],
  ["a.yml", 'key: |\n  # text\nother: "s" # so', {
    key: "@variable",
    text: "@string",
    so: "@comment",
  }],
  ["a.toml", 'key = """one\ntwo""" # so', { key: "@variable", two: "@string", so: "@comment" }],
  ["Dockerfile", "FROM debian\n# so", { FROM: "@keyword", so: "@comment" }],
  ...["rb", "pl", "ini"].map((ending) => [`a.${ending}`, "# so", { so: "@comment" }]),
  ["a.lua", "-- so", { so: "@comment" }],
  ["nginx.conf", "server { # so", { so: "@comment" }],
  ["a.xml", "<!-- so -->", { so: "@comment" }],
  ["a.scss", "// so", { so: "@comment" }],
  ["a.diff", "--- a\n-old\n+new", { a: "@heading", old: "@removed", new: "@added" }],
  ["COMMIT_EDITMSG", "- item\n# so", { item: undefined, so: "@comment" }],
  ["git-rebase-todo", "fixup -C 1a2b3c4 Do\npik 99\nx make", {
    fixup: "@keyword",
    "1a2b3c4": "@number",
    Do: undefined,
    pik: "@error",
    x: "@keyword",
  }],
  ["crontab.Ab12Cd", "A=b\n@daily x\n*/5 1 * * mon run", {
    A: "@variable",
    "@daily": "@keyword",
    "*/5": "@number",
    run: undefined,
  }],
  ["a.txt", "<<<<<<< HEAD\na\n=======\n>>>>>>> b", {
    HEAD: "@conflict",
    "=======": "@conflict",
    a: undefined,
  }],
  ["a.md", "Heading\n=======\n", { "=======": "@keyword" }],
  ["b.txt", "<<<<<<< a\n>>>>>>> b\nHeading\n=======\n<<<<<<< c", { "=======": undefined }],
  ["c.txt", "half mended\n=======\n>>>>>>> b", { "=======": "@conflict" }],
  ["d.txt", "<<<<<<< a\n=======\nhalf mended", { "=======": "@conflict" }],
  ["a.c", "<<<<<<< a\n/* one\n||||||| b\nwhile /*\n=======\nreturn /*\n>>>>>>> c\nif */", {
    while: "@keyword",
    return: "@keyword",
    if: "@comment",
  }],
  ["b.c", `/*\n<<<<<<< a\n*/${"\n".repeat(900)}=======\nreturn`, { return: "@comment" }],
  ["c.c", "<<<<<<< a\n>>>>>>> b\n/*\n=======\nreturn", { return: "@comment" }],
  ["a.sh", "<<<<<<< HEAD\nfi", { HEAD: "@conflict", fi: "@keyword" }],
  ["a.js", `"${"x".repeat(6000)}" /* \nreturn`, { return: "@keyword" }],
];

for (const [name, text, wanted] of CASES) {
  Deno.test(`edit, colour: ${name} ${JSON.stringify(text.slice(0, 20))}`, LOADS, async () => {
    const { styleOf } = await colourer(`/${name}`, text);
    assertEquals(
      Object.fromEntries(Object.keys(wanted).map((part) => [part, styleOf(part)])),
      wanted,
    );
  });
}

Deno.test("edit, colour: after any edit it is what a fresh start gives", LOADS, async () => {
  let seed = 1;
  const random = (limit) => (seed = seed * 48271 % 0x7fffffff) % limit;
  const pieces = [
    "/*",
    "*/",
    "`",
    "```\n",
    "\n",
    "\n\n",
    "- a\n",
    "===\n",
    "\n<<<<<<< a\n",
    "\n=======\n",
    "\n>>>>>>> b\n",
    "let x = 1;\n",
    "some more words ".repeat(9),
  ];
  const some = (length) => Array.from({ length }, () => pieces[random(pieces.length)]).join("");
  for (const name of ["/a.ts", "/a.md"]) {
    const { buffer, spansIn } = await colourer(name, some(400));
    for (let round = 0; round < 60; round++) {
      const at = random(buffer.length);
      buffer.replace(at, Math.min(buffer.length, at + random(4)), some(1));
      const start = random(buffer.length);
      const range = { start, end: Math.min(buffer.length, start + 800) };
      assertEquals(
        spansIn(range),
        (await colourer(name, buffer.text)).spansIn(range),
        `${name} ${round}`,
      );
    }
  }
});

Deno.test(
  "edit, colour: far into a file it guesses at once, and knows after a pause",
  LOADS,
  async () => {
    const tool = await colourer("/a.c", `/*\n${"int a;\n".repeat(100_000)}return`);
    assertEquals(tool.styleOf("return"), "@keyword");
    assert(tool.reads < 50, `${tool.reads}`);
    tool.clock.advance(200);
    assertEquals([tool.redraws, tool.styleOf("return")], [1, "@comment"]);
    tool.buffer.replace(0, 2, "");
    assertEquals(tool.styleOf("return"), "@keyword");
  },
);

withFolder("edit, colour: it reaches the screen, and follows a new name", async (folder) => {
  const tester = await open(`${folder}/notes`, "a '#' #b\n");
  const colours = () =>
    Array.from({ length: 8 }, (_, column) => tester.screen.cell(0, column).getFgColor());
  assertEquals(colours(), Array(8).fill(-1));
  await tester.type(`<ctrl-x>w${folder}/a.sh<enter>`);
  await tester.desk.file.loadGrammar();
  await sleep(0).then(() => tester.settle());
  assertEquals(colours(), [-1, -1, 130, 130, 130, -1, 8, 8]);
});
