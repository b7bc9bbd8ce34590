import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { completers } from "../../mod.ts";
import { configRows, listed, problems } from "../support/config.ts";
import { fakeHost } from "../support/fake_host.ts";
import { check, start, table } from "../support/tester.ts";

const r = String.raw;

const WHOLE_FILE = r`
set -gx PATH ~/bin $PATH; alias ll 'ls -l'
rm -rf (dangerous) | tee log >&2
function fish_prompt
    bind a 'insert never'
end
function shout --description 'it is "loud"'
    if test -z (commandline)
        commandline -i empty
    else if test $fish_bind_mode = default; and true
        commandline -a '!'
    end
end
if not status is-interactive
    bind b 'insert never'
else
    for key in f5 f6
        bind $key shout
    end
end
function fish_user_key_bindings
    bind \cg \
        backward-char
end`;

table(
  "fish",
  configRows([
    ["bind ctrl-x,ctrl-e beginning-of-line", "ab|", "<ctrl-x><ctrl-e>", "|ab"],
    [
      "bind c-a-w kill-whole-line; bind alt-W yank",
      "ab|",
      "<ctrl-alt-w><alt-shift-w><alt-W>",
      "abab|",
    ],
    ["bind comma,minus,space undo", "ab|", "<ctrl-u>,- ", "ab|"],
    [
      r`bind \cx\ew backward-char; bind \e\[A beginning-of-line`,
      "ab|",
      "<ctrl-x><alt-w>x<up>",
      "|axb",
    ],
    ["bind -k ppage backward-char; bind --key f1 backward-char", "ab|", "<pageup><f1>", "|ab"],
    ["bind pageup history-search-backward", "ne|", "<pageup>", "one|", { history: ["one", "two"] }],
    ["bind j,k 'commandline -i foo'", "|", "jkjx", "foojx|"],
    ["bind jk 'commandline -i foo'", "|", "jk", "foo|"],
    ["bind -s nosuchkey undo; bind --silent f9", "|", "a", "a|"],
    [
      "set -g fish_key_bindings fish_vi_key_bindings\nbind -M insert ctrl-c kill-whole-line repaint",
      "ab|",
      "<ctrl-c>x<escape>",
      "|x",
    ],
    ["bind Q kill-whole-line\nfish_vi_key_bindings", "|", "Qa<escape>Q", "|"],
    ["fish_hybrid_key_bindings", "ab|", "<ctrl-b><escape>x", "|b"],
    [
      "bind -m m f5 repaint; bind -M m a 'insert A'; bind --mode=m --sets-mode default f5 repaint",
      "|",
      "a<f5>ab<f5>a",
      "aAa|",
    ],
    ["bind -m m f5 repaint; bind -M m '' self-insert backward-char", "|", "<f5>ab<ctrl-t>", "|ba"],
    [
      "bind f5 'set fish_bind_mode m'; bind -M m a 'commandline -i $fish_bind_mode'",
      "|",
      "<f5>a",
      "m|",
    ],
    ["bind '' self-insert self-insert", "|", "a", "aa|"],
    ["bind ctrl-a end-of-line; bind --preset ctrl-a undo", "|ab", "<ctrl-a>", "ab|"],
    ["bind ctrl-a end-of-line; bind -e ctrl-a", "a|b", "<ctrl-a>", "|ab"],
    ["bind --preset __attach__ beginning-of-line", "ab|", "x", "x|ab"],
    ["bind -e --preset ctrl-a ctrl-e", "a|b", "<ctrl-a><ctrl-e>", "a|b"],
    ["bind a undo; bind -M m a undo; bind --erase --all", "|", "a", "a|"],
    ["bind -e --preset ''", "|", "a", "|"],
    ["bind f5 forward-word", "|..a", "<f5>", ".|.a", { preset: "emacs" }],
    ["bind f5 'commandline -r new; commandline -C 1'", "old|", "<f5>", "n|ew"],
    ["bind f5 'commandline -t \"<$(commandline -t)>\"'", "a b|c d", "<f5>", "a <bc>| d"],
    ["bind f5 'commandline -a (commandline -C)'", "a|b", "<f5>", "a|b1"],
    ["bind f5 'commandline -p x'", "a; b|; c", "<f5>", "a;x|; c"],
    ["bind f5 'commandline -r (commandline -opc)'", "x; 'a b' c d|", "<f5>", "a b\nc|"],
    ["bind f5 'commandline -f backward-char; commandline -i x'", "a|", "<f5>", "x|a"],
    [
      "function bang; switch (commandline -t)[-1]; case '!'; commandline -t $history[1]; case '*'; commandline -i !; end; end; bind ! bang",
      "sudo |",
      "!!",
      "sudo ls|",
      { history: ["ls"] },
    ],
    [
      "set -g pre hi; function ins -a what; commandline -i $pre$what; end; bind f5 'ins there'",
      "|",
      "<f5>",
      "hithere|",
    ],
    [
      "bind f5 'echo -e \"a\\x41\" | read -l r; commandline -i -- $r 2>/dev/null'",
      "|",
      "<f5>",
      "aA|",
    ],
    [
      "bind f5 'set t b c; set -p t a; set -e t[2]; for x in $t[1..-1] *.md z; commandline -i $x; test $x = alps.md; and break; end'",
      "|",
      "<f5>",
      "acalps.md|",
    ],
    [
      'if set -q NOPE; fish_vi_key_bindings; end; test -n "$HOME"; or bind a undo; bind b yazi',
      "|",
      "<escape>a",
      "a|",
    ],
    [
      "fish_vi_key_bindings; bind -m visual V beginning-of-line begin-selection end-of-line; bind -m replace_one z repaint",
      "ab|",
      "<escape>zxVdpp",
      "axa|x",
    ],
    [WHOLE_FILE, "|", "<f5>ab<ctrl-g><f6>", "emptya|b!"],
  ]),
  { dialect: "fish", preset: "fish", host: fakeHost() },
);

Deno.test("fish: bind ctrl-d 'exit'", async () => {
  assertEquals((await check("a|", "<ctrl-d>", "a|", { config: "bind ctrl-d 'exit'" })).results, [
    null,
  ]);
});

Deno.test("fish: a key runs a command with the terminal cooked, and the line is only ever data", async () => {
  const host = fakeHost();
  const modes = [];
  host.run = (
    argv,
  ) => (host.ran.push(argv),
    modes.push(tester.device.isRaw),
    Promise.resolve({ code: 0, output: "out\n" }));
  const config =
    "bind ctrl-g 'git diff' repaint\nbind f5 'commandline -r (echo (commandline) | tr a b)'";
  const tester = await start("$(evil) '; x", { host, config });
  assertEquals(host.ran, []);
  await tester.type("<ctrl-g><f5>");
  assertEquals(host.ran, [["sh", "-c", "git diff", "sh"], [
    "sh",
    "-c",
    'printf %s "${1}" | tr a b',
    "sh",
    "$(evil) '; x\n",
  ]]);
  assertEquals([modes, tester.device.isRaw, tester.rows], [[false, false], true, ["> out"]]);
});

Deno.test("fish: both delay variables", async () => {
  const config =
    "set -g fish_sequence_key_delay_ms 200; set -U fish_escape_delay_ms 100; bind j,k undo";
  const waiting = await check("|", "j", "|", { preset: "fish", config: "bind j,k undo" });
  assertEquals((await waiting.wait(10_000)).state, "|");
  const tester = await check("a |", "j", "a |", { preset: "fish", config });
  assertEquals((await tester.wait(200)).state, "a j|");
  await tester.push(["\x1b"], 99);
  assertEquals((await tester.type("b")).state, "a |j");
});

Deno.test("fish: listing", async () => {
  const list = (command) =>
    listed(`bind ctrl-a 'ls -l' repaint; bind -M m -m default x undo; ${command}`, "fish", {
      preset: "fish",
    });
  assertEquals(await list("bind ctrl-a"), [
    "bind --preset ctrl-a beginning-of-line",
    "bind ctrl-a 'ls -l' repaint",
  ]);
  assertEquals(await list("bind --user"), [
    "bind ctrl-a 'ls -l' repaint",
    "bind -M m -m default x undo",
  ]);
  assertEquals(await list("bind -M m"), ["bind -M m -m default x undo"]);
  assertEquals(await list("bind --preset ''"), ["bind --preset '' self-insert"]);
  assertEquals(await list("bind -L"), ["default", "m"]);
  for (
    const [command, line] of [["bind -f", "kill-bigword"], ["bind -K", "ppage"], [
      "bind -a",
      "bind --preset ctrl-y yank",
    ]]
  ) {
    assert((await list(command)).includes(line));
  }
  assertStringIncludes((await list("bind -h"))[0], "KEYS COMMAND");
});

problems("fish", [
  ["bind ctrl-a forward-wrod", /^rc:1:13: unknown function .* "forward-word"/],
  ["bind crtl-a undo", /^rc:1:6: unknown modifier .* "ctrl"/],
  ["bind pagup undo", /did you mean "pageup"/],
  ["bind -k nope undo", /unknown key name/],
  ["bind --mdoe m a undo", /did you mean "--mode"/],
  ["bind --preset --user a undo", /both/],
  ["bind f9", /no binding found/],
  ["bind a 'undo\nbind b 'redo'", /^rc:1:8: this quote is never closed/],
  ["bind (whoami) undo", /without running/],
  ["if true\nbind a undo", /this if has no end/],
  ["bnid a undo", /did you mean "bind"/],
  ["bnd a undo", /did you mean "bind"/],
  ["set mouse maybe", /mouse/],
  ["set escape-timout 5", /did you mean "escape-timeout"/],
  ["function f; f; end; f", /over 32 deep/],
]);

Deno.test("fish: a binding that fails does not ring", async () => {
  const tester = await check("|", "<ctrl-t>", "|", {
    config: "bind ctrl-t backward-char",
    dialect: "fish",
  });
  assertEquals(tester.output.includes("\x07"), false);
});

Deno.test("fish: a motion bound in normal mode does not change that key in visual mode", async () => {
  const config = "fish_vi_key_bindings; bind -M default l backward-char";
  await check("ab|cd", "<escape>vld", "a|d", { config, dialect: "fish" });
});

table("fish: whole commands", [
  ["sudo goes before the command at the cursor", "a; b |x; c", "<alt-s>", "a; sudo b |x; c"],
  ["and comes off it", "a && su|do b", "<alt-s>", "a && |b"],
  ["in parentheses too", "echo (l|s) x", "<alt-s>", "echo (sudo l|s) x"],
  ["a suffix goes after the job at the cursor", "l|s; b", "<f5>", "l|s -l; b"],
  ["and comes off it again", "l|s; b", "<f5><f5>", "l|s; b"],
  ["even if it ends the job", "l|s", "<f6><f6>", "l|s"],
  ["ctrl-w stops at a hash", "nix run a#b|", "<ctrl-w>", "nix run a#|"],
], {
  preset: "fish",
  dialect: "fish",
  config: `bind f5 'fish_commandline_append " -l"'; bind f6 'fish_commandline_append " &"'`,
});

Deno.test("fish: alt-# submits a new comment, and brings it back on an empty line", async () => {
  const tester = await (await start("a\nb|", { preset: "fish", history: ["ls"] })).type("<alt-#>");
  assertEquals(tester.results, ["#a\n#b"]);
  await (await tester.read()).type("pwd<enter>");
  await (await tester.read()).type("<alt-#>");
  assertEquals([tester.state, tester.isReading], ["a\nb|", true]);
});

table("fish: suggestions", [
  ["backspace hides one", "echo al|", "<backspace><ctrl-e>", "echo a|"],
  ["so does killing a word", "echo al|", "<ctrl-w><right>", "echo |"],
  ["typing brings it back", "echo al|", "<backspace>l<right>", "echo alpha|"],
  ["a variable turns them off", "ec|", "<right>", "ec|", {
    dialect: "fish",
    config: "set -g fish_autosuggestion_enabled 0",
  }],
], { preset: "fish", history: ["echo alpha"] });

Deno.test("fish: enter closes a pager that has found nothing, and submits nothing", async () => {
  const options = { preset: "fish", history: ["echo"] };
  assertEquals((await check("rm|", "<ctrl-r>zz<enter>", "rm|", options)).results, []);
});

for (const preset of ["fish", "tcsh", "zsh"]) {
  const host = fakeHost({ "/d/.rc": "", "/d/a": "" });
  table(`${preset}: dot files`, [
    ["are left out", "ls /d/|", "<tab>", "ls /d/a |"],
    ["unless a dot is typed", "ls /d/.|", "<tab>", "ls /d/.rc |"],
  ], { preset, host, complete: completers.shell(host) });
}

Deno.test("fish: /etc/inputrc adds keys, but only the user's inputrc replaces fish's", async () => {
  const inputrc = r`"\e[1;5C": end-of-line` + '\n"\\e[15~": "!"';
  const at = (file) => ({ preset: "fish", findsConfig: true, host: fakeHost({ [file]: inputrc }) });
  await check("|a b c", "<ctrl-right><f5>", "a!| b c", at("/etc/inputrc"));
  await check("|a b c", "<ctrl-right><f5>", "a b c!|", at("/home/me/.inputrc"));
});
