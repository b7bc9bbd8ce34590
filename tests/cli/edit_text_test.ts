/** Indent, comments, replacing and help in `keyline edit`. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { configured } from "../../src/cli/configured.ts";
import { editorConfigOf } from "../../src/cli/edit/editor_config.ts";
import { optionsWithoutFile } from "../../src/cli/edit/session.ts";
import { EDIT_WIDGETS } from "../../src/dialects/shared/loading/edit_widgets.ts";
import { BUILT_IN_WIDGETS } from "../../src/editor/built_in.ts";
import { edited, open } from "../support/editing.ts";
import { writeFiles } from "../support/home.ts";
import { keyline, sleep, withFolder } from "../support/process.ts";
import { start } from "../support/tester.ts";

const INDENTS = [
  ["a.txt", "x\n", "", "\t"],
  ["a.yml", "x\n", "", "  "],
  ["a.py", "x\n\ty\n", "", "\t"],
  ["a.txt", "x\n   y\n      z\n   w\n", "", "   "],
  ["a.txt", "x\n/*\n * a\n * b\n */\nf\n    g(1,\n      2)\nh\n    i\n", "", "    "],
  ["a.txt", "x\n\ty\n", "[*]\nindent_style = space\nindent_size = 3", "   "],
  ["a.txt", "x\n\ty\n", "[*]\nindent_style = Space", "    "],
  ["a.txt", "x\n  y\n", "[*.txt]\nindent_style = tab", "\t"],
  ["a.txt", "x\n  y\n", "[*.md]\nindent_style = tab", "  "],
  ["a.txt", "x\n", "[*]\nindent_style=space\nindent_size=tab\ntab_width=5", "     "],
  ["a.txt", "x\n  y\n", "[*]\nindent_size = 1e9\n[[\n\0", "  "],
  ["a.txt", "x\n", "[*]\r\nindent_style = space\r\nindent_size = 3", "   "],
  ["Makefile", "x\n", "[*]\nindent_size = 2", "\t"],
];

withFolder("edit: tab follows .editorconfig, the file or its language", async (folder) => {
  for (const [name, text, config, indent] of INDENTS) {
    writeFiles(folder, { ".editorconfig": `root = true\n${config}` });
    assertEquals(
      await edited(folder, name, text, "<tab>"),
      indent + text.slice(0, -1),
      config + text,
    );
  }
});

withFolder("edit: a tab is as wide as .editorconfig or the variable says", async (folder) => {
  const WIDTHS = [["", 8], ["tab_width = 3", 3], ["indent_size = 2", 2], ["tab_width = 1.5", 8]];
  for (const [config, width] of WIDTHS) {
    writeFiles(folder, { ".editorconfig": `root = true\n[*]\n${config}` });
    const text = "\tx\n0123456789";
    const moved = await edited(folder, "a.txt", text, "<right><down><ctrl-k>");
    assertEquals(moved, `\tx\n${"0123456789".slice(0, width)}`);
  }
  const settings = { "tab-width": 4 };
  const tester = await open(`${folder}/a.txt`, "\tx\nab\ty\n", { settings });
  assertEquals(tester.rows.slice(0, 2), ["    x", "ab  y"]);
  assertEquals(
    await edited(folder, "a.txt", "  a\n\tb\n\tc", ">>", { settings, preset: "vi" }),
    "\t  a\n\tb\n\tc",
  );
});

withFolder("edit: .editorconfig's globs, and which file counts", (folder) => {
  const fits = (glob, path) => {
    writeFiles(folder, { ".editorconfig": `root = true\n[${glob}]\na = 1` });
    return editorConfigOf(`${folder}/${path}`).a === "1";
  };
  for (
    const [glob, fitting, other] of [
      ["*.{js,t{s,sx}}", "d/a.tsx", "a.jsx"],
      ["lib/*.c", "lib/a.c", "d/lib/a.c"],
      ["/a", "a", "d/a"],
      ["lib/**.c", "lib/d/a.c", "a.c"],
      ["a/**/b", "a/b", "ab"],
      ["[!a]?", "bc", "ac"],
      ["f{9..11}", "f10", "f12"],
      ["{a}+", "{a}+", "a"],
    ]
  ) assertEquals([fits(glob, fitting), fits(glob, other)], [true, false], glob);
  writeFiles(folder, {
    ".editorconfig": "[*]\nouter = 1",
    "r/.editorconfig": "root = true\n[*]\na = 1\nb = 1\nc = 1",
    "r/d/.editorconfig": "[*]\nb = 2\nc = unset",
  });
  assertEquals(editorConfigOf(`${folder}/r/d/f`), { a: "1", b: "2", c: undefined });
});

const EDITS = [
  ["a.txt", "emacs", "  a\nb", "<alt-;>", "  # a\nb"],
  ["a.txt", "emacs", "#a\nb", "<alt-#>", "a\nb"],
  [
    "a.go",
    "common",
    "\ta\n\n\t\tb\nc",
    `${"<shift-down>".repeat(3)}<ctrl-_>`,
    "\t// a\n\n\t// \tb\nc",
  ],
  ["a.go", "common", "// a\nb", "<ctrl-a><alt-/>", "// // a\n// b"],
  ["a.go", "common", "// a\nb", "<ctrl-a><alt-/><alt-/>", "// a\nb"],
  ["a.css", "common", "ab", "<right><alt-/>x<alt-/>y<alt-/>", "/* axyb */"],
  ["a.css", "common", "a /* b */", "<alt-/>", "a /* b */"],
  ["a.txt", "common", "ab", "<alt-r>(a)(?:)(?<w>b)<enter>$<w>$1<enter>a", "ba"],
  ["a.sql", "vi", "a\nb\nc", "2gccGVgc", "-- a\n-- b\n-- c"],
  ["a.txt", "emacs", "a1 b22", "<ctrl-x>%([a-z])(\\d+)<enter>$2\\1$$<enter>y!", "1a$ 22b$"],
  ["a.txt", "common", "a  \n\nb ", "<ctrl-end><alt-r>\\s+$<enter><enter>a", "a\n\nb"],
  ["a.txt", "common", "a\nA", "<alt-r>(?i)a\\n<enter>$&\\t<enter>a", "a\n\tA"],
  ["a.txt", "common", "a\nb\nc", "<shift-down><alt-r>^<enter>><enter>a", ">a\nb\nc"],
  ["a.txt", "common", "a-b\nc", "<alt-r>\\-[^-]*<enter><enter>a", "a\nc"],
  ["a.txt", "common", "a", "<alt-r>a<enter>$1<enter>a", "a"],
];

for (const [name, preset, before, keys, after] of EDITS) {
  withFolder(`edit: ${name}, ${preset} ${keys}`, async (folder) => {
    assertEquals(await edited(folder, name, `${before}\n`, keys, { preset }), after);
  });
}

withFolder("edit: a bad pattern is named before anything else is asked", async (folder) => {
  const tester = await (await open(`${folder}/file`, "a\n")).type("<ctrl-x>%a(<enter>");
  assertStringIncludes(tester.screen.text, "bad pattern a(: unterminated group");
});

withFolder("edit: vi's patterns are marked as they are typed", async (folder) => {
  const tester = await open(`${folder}/file`, "a1 b a2\n", { preset: "vi" });
  for (const pattern of ["a\\d", "\\<a."]) {
    await tester.type(`<ctrl-c>/${pattern}`);
    const marks = () =>
      Array.from(
        { length: 7 },
        (_, column) => +(tester.screen.cell(0, column).getBgColor() === 222),
      ).join("");
    for (let left = 3000; left > 0 && marks() !== "1100011"; left--) {
      await sleep(10).then(() => tester.settle());
    }
    assertEquals(marks(), "1100011");
  }
});

withFolder("edit: the row of help and F1 follow the bindings", async (folder) => {
  const lastRow = async (options, keys = "<right>") =>
    (await (await open(`${folder}/file`, "ab\n", options)).type(keys)).rows.at(-1);
  assertMatch(await lastRow({ preset: "common" }), /^\^S save +\^Q quit +\^F search .* F1 help$/);
  assertMatch(
    await lastRow({ preset: "common" }, "<shift-right>"),
    /^\^X cut +\^C copy +\^V paste/,
  );
  assertMatch(await lastRow({ preset: "vi" }), /^:w save +:q quit +i insert +\/ search/);
  assertMatch(await lastRow({ preset: "vi" }, "i"), /^Esc commands +\^X\^S save/);
  assertEquals(await lastRow({ columns: 24 }), "^X^S save  F1 help");
  const config = { text: "bind -M edit f5 save\nbind ctrl-x yank", dialect: "fish" };
  assertMatch(await lastRow({ config }), /^F5 save +\^S search +\^K cut line +\^X paste/);
  for (const preset of ["emacs", "vi", "common", "fish", "zsh", "tcsh"]) {
    const tester = await open(`${folder}/file`, "ab\n", { preset, columns: 80, rows: 24 });
    const { text } = (await tester.type("<f1>")).screen;
    for (const job of ["save", "quit", "undo", "cut", "copy", "paste", "search"]) {
      assertMatch(text, new RegExp(`\\S +${job}(  |$)`, "m"), `${preset} ${job}\n${text}`);
    }
    assert(text.endsWith("any key goes back"), text);
    assertEquals((await tester.type("x")).rows[0], "ab");
  }
});

withFolder(
  "edit: a binding can be for it alone, and elsewhere the key stays as it was",
  async (folder) => {
    for (
      const [text, dialect] of [
        ["$if edit\nC-a: insert-comment\n$endif", "inputrc"],
        ["bind -M edit ctrl-a comment-lines", "fish"],
        ["bind ctrl-a comment-lines", "fish"],
        ["C-a: comment-lines", "inputrc"],
      ]
    ) {
      assertEquals(
        await edited(folder, "file", "a\n", "<ctrl-a>", { config: { text, dialect } }),
        "# a",
      );
      const prompt = await (await start("a", { config: text, dialect })).type("<ctrl-a>");
      assertEquals([prompt.state, prompt.warnings], ["|a", []]);
    }
    const config = { text: "bind -M edit ctrl-a comment-lines", dialect: "fish" };
    assertEquals(await edited(folder, "file", "a\n", "<alt-%><ctrl-a>", { config }), "a");
  },
);

withFolder("edit: check, widgets and explain know its widgets", async (folder) => {
  const { parts: { widgets } } = await configured(optionsWithoutFile({ config: false }));
  assertEquals(widgets.keys().filter((name) => !BUILT_IN_WIDGETS.has(name)).sort(), EDIT_WIDGETS);
  const run = (...args) => keyline(args, { cwd: folder });
  writeFiles(folder, {
    "keyline/config": "bind f5 save\nbind -M edit f6 leave",
    "inputrc": "$if edit\nC-t: sav\n$endif",
  });
  assertEquals((await run("check")).code, 0);
  const bad = await run("check", "inputrc");
  assertMatch(`${bad.code} ${bad.out}`, /^1 inputrc:2:.*"save"/);
  assertMatch((await run("widgets")).out, /^save +In edit: Save the file$/m);
  assertMatch(
    (await run("explain", "ctrl-x,ctrl-s")).out,
    /emacs, in keyline edit\nwidget +save\n +Save the file/,
  );
  assertMatch((await run("explain", "f6")).out, /edit, in keyline edit\nwidget +leave[^]*config:2/);
  assertMatch((await run("explain", "ctrl-x,ctrl-e")).out, /Turned off in a text area/);
  assert(!(await run("explain", "ctrl-a")).out.includes("keyline edit"));
});
