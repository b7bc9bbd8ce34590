/** Statements of the editors' manuals that go beyond a name and a key. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { configRows, listed, load, problems } from "../support/config.ts";
import { fakeHost } from "../support/fake_host.ts";
import { check, start, table, Tester } from "../support/tester.ts";

table(
  "fish's abbr",
  configRows([
    ["abbr -a gco git checkout", "", "gco x; gco", "git checkout x; gco|"],
    ["abbr l ls -l", "", "l l ", "ls -l l |"],
    ["abbr --add -- - 'cd -'; bind f5 expand-abbr", "", "-<f5>", "cd -|"],
    ["abbr -a L --position anywhere --set-cursor '% | less'", "", "a L ", "a | | less"],
    ["abbr -a c --command git --command hg commit", "", "c c; hg c ", "c c; hg commit |"],
    [String.raw`abbr -a n --regex '\d+' number`, "", "12 ", "number |"],
    ["abbr a b; abbr c d; abbr -e a; abbr --rename c e", "", "a;c;e;", "a;c;d;|"],
    ["function twice; echo $argv$argv; end; abbr -a w --regex 'w.' --function twice", "", [
      "wa x; wb ",
    ], "wawa x; wbwb |"],
    ["function no; return 1; end; abbr -a w -f no", "", "w x", "w x|"],
  ]),
  { dialect: "fish" },
);

problems("fish", [
  ["abbr -a g", /needs an expansion/],
  ["abbr -a g --position here x", /command or anywhere/],
  ["abbr -a g --regex '(' x", /regular expression/],
  ["abbr -z g x", /no option -z/],
  ["bind return execute", /unknown key "return"/],
]);

table(
  "fish's keys",
  configRows([
    ["bind f5 'bind ctrl-t beginning-of-line'", "ab|", "<f5><ctrl-t>", "|ab"],
    ["bind f5 'abbr a b'", "", "<f5>a ", "b |"],
    ["bind jjjk beginning-of-line", "ab|", "jjjk", "|ab"],
    [
      "set -l a x; if set -q a[2]; bind f5 yank; else; bind f5 backward-char; end",
      "a|",
      "<f5>",
      "|a",
    ],
    [
      "fish_vi_key_bindings; test $fish_key_bindings = fish_vi_key_bindings; or bind -M insert a yank",
      "",
      "a",
      "a|",
    ],
  ]),
  { dialect: "fish" },
);

Deno.test("fish: a script that doubles the line is soon refused", async () => {
  const config = "bind f5 'while true; commandline -i (commandline); end'";
  const tester = await check("ab|", "<f5>", "ab|", { config, dialect: "fish" });
  assertStringIncludes(tester.screen.text, "has grown to over");
});

Deno.test("fish: in its own file a sequence waits, and in keyline's it times out", async () => {
  for (const [file, state] of [["config.fish", "|a"], ["config", "ajk|"]]) {
    const tester = await start("a");
    await tester.editor.configure({ text: "bind j,k beginning-of-line", file, dialect: "fish" });
    await (await (await tester.type("j")).wait(5000)).type("k");
    assertEquals(tester.state, state);
  }
});

Deno.test("fish: bind -s fails in silence", async () => {
  for (const text of ["bind -s f9", "bind -s ctrl-nosuch yank"]) {
    assertEquals(await load(text, "fish"), { problems: [], output: [], hasFailedSilently: true });
  }
});

Deno.test("listings: a preset in its own dialect has no excuses, and loads", async () => {
  for (
    const [dialect, text] of [["fish", "bind"], ["tcsh", "bindkey"], ["ble", "ble-bind -P"]]
  ) {
    for (const preset of [dialect, `${dialect}-vi`]) {
      const lines = await listed(text, dialect, { preset });
      assertEquals(
        lines.filter((line) => line[0] === "#" && !line.includes("keyline adds")),
        [],
        preset,
      );
      assertEquals((await load(lines.join("\n"), dialect, { preset })).problems, [], preset);
    }
  }
  assertMatch(`${await listed("bind", "fish", { preset: "tcsh" })}`, /cannot express/);
});

table(
  "bash and ble.sh",
  configRows([
    ["bleopt default_keymap=emacs; set -o vi", "a b|", "<alt-b>", "a |b"],
    [
      "set -o vi; bleopt default_keymap=emacs; bleopt default_keymap=auto",
      "ab|",
      "<escape>x",
      "|a",
    ],
    ["blehook ATTACH+='ble-bind -f f5 beginning-of-line'", "a|", "<f5>", "|a"],
    [
      "bind 'set keymap vi-command'; set -o vi; bind 'C-t: beginning-of-line'",
      "a|",
      "<ctrl-t>",
      "|a",
    ],
    [
      "set -o vi; bind -m vi-command 'Q: kill-line'; bind 'C-t: beginning-of-line'",
      "a|",
      "<ctrl-t>",
      "|a",
    ],
  ]),
  { dialect: "ble" },
);

table(
  "zsh's flags",
  configRows([
    [
      "for k in ${(s:,:U):-t,g}; do bindkey ^$k backward-char; done",
      "ab|",
      "<ctrl-t><ctrl-g>",
      "|ab",
    ],
    ["a=(t '^' t); bindkey ${(j::)${(ou)a}} backward-char", "a|", "<ctrl-t>", "|a"],
  ]),
  { dialect: "zsh" },
);

Deno.test("tcsh: the raw commands complete a command too", async () => {
  const host = fakeHost({ "/bin/basename": "" }, { PATH: "/bin" });
  await check("basen|", "<ctrl-x><tab>", "basename |", {
    preset: "tcsh",
    host: { ...host, builtins: () => ["basename"] },
  });
});

Deno.test("Readline's API: its keys and names, and a letter that is bound already", async () => {
  const tester = new Tester();
  const { editor } = tester;
  assertEquals(editor.bind("b", "yank", { ifUnbound: true }), false);
  assert(editor.bind("Q", "yank", { ifUnbound: true, keymap: "vi-normal" }));
  editor.bind("\\C-t", "beginning-of-line");
  editor.bind("\\et", "vi-movement-mode");
  await (await tester.read("a")).type("b<ctrl-t>c<alt-t>");
  assertEquals([tester.state, tester.mode], ["|cab", "vi-normal"]);
});

Deno.test("Readline's API: a test holds from one line to the next, but not out of a file", async () => {
  const tester = new Tester();
  for (const line of ["$if mode=vi", "C-t: yank", "$else", "C-o: backward-char", "$endif"]) {
    assertEquals((await tester.editor.configure(line)).problems, []);
  }
  assertEquals((await tester.editor.configure("$if mode=vi\nC-t: yank")).problems.length, 1);
  assertEquals((await (await tester.read("ab")).type("<ctrl-t><ctrl-o>")).state, "b|a");
});
