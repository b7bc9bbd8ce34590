import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { completers } from "../../mod.ts";
import { PRESET_NAMES } from "../../src/dialects/registry.ts";
import { configRows, load, problems } from "../support/config.ts";
import { fakeHost } from "../support/fake_host.ts";
import { check, start, table, Tester } from "../support/tester.ts";

const r = String.raw;
const host = fakeHost({
  "/home/me/inc": '"\\C-t": "included"',
  "/etc/keymap": "set keymap emacs-ctlx",
});
const when = (
  test,
  after,
) => [`$if ${test}\n"\\C-t": "y"\n$else\n"\\C-t": "n"\n$endif`, "|", "<ctrl-t>", `${after}|`];

table(
  "inputrc",
  configRows([
    ["Control-u: universal-argument", "|", "<ctrl-u>a", "aaaa|"],
    ["Meta-Rubout: kill-whole-line", "a b|", "<alt-backspace>", "|"],
    ['Control-o: "> output"', "a|", "<ctrl-o>", "a> output|"],
    ["M-C-h:   Backward-Word  # why", "a b|", "<ctrl-alt-h>", "a |b"],
    [
      'TAB: "t"\nSPC: "_"\nret: "r"\nDEL: "d"\nLFD: "l"\nC-o: accept-line',
      "|",
      "<tab> <enter><backspace><ctrl-j>",
      "t_rdl|",
    ],
    [r`"\C-x\"": "\"\"\C-b"`, "|", '<ctrl-x>"', '"|"'],
    [r`"\C-x\\": '\\\''`, "|", "<ctrl-x>\\", "\\'|"],
    [r`"\C-xq": "\eb\"\ef\""`, "a b|", "<ctrl-x>q", 'a "b"|'],
    [r`"\M-\C-u": "1"` + "\n" + r`"\C-\M-v": "2"`, "|", "<ctrl-alt-u><ctrl-alt-v>", "12|"],
    [r`"\001\x02\d": "\101\x42\303\251"`, "|", "<ctrl-a><ctrl-b><backspace>", "ABé|"],
    [r`"\342": "meta-b"`, "|", "<alt-b>", "meta-b|"],
    [r`"\e[11~" "Function Key 1"`, "|", ["\x1bOP"], "Function Key 1|"],
    [r`"\e[1;5C": "any encoding"`, "|", ["\x1bOc"], "any encoding|"],
    [r`"\e[99;9z": "unknown bytes"`, "|", ["\x1b[99;9z"], "unknown bytes|"],
    [r`"\C-a":`, "ab|", "<ctrl-a>", "ab|"],
    [r`"\C-x": "alone"`, "ab|", "<ctrl-x><ctrl-x><ctrl-x>z", "alonez|ab"],
    [
      'set keymap emacs-meta\nq: "m"\nset keymap emacs-ctlx\nq: "x"',
      "|",
      "<alt-q><ctrl-x>qq",
      "mxq|",
    ],
    ['set editing-mode vi\n"jj": vi-movement-mode\nset keymap vi\n"Q": "0x"', "|", "abjjQ", "|b"],
    ["$include ~/inc", "|", "<ctrl-t>", "included|"],
    ['$include /etc/keymap\nq: "!"', "|", "q<ctrl-x>q", "q!|"],
    when("mode=emacs", "y"),
    when("mode=vi", "n"),
    when("term=xterm", "y"),
    when("term=xterm-256color", "y"),
    when("term=rxvt", "n"),
    when("version >= 7.0", "y"),
    when("version<8", "n"),
    when("version == 8.2", "y"),
    when("bell-style != none", "y"),
    when("editing-mode == vi", "n"),
    when("Bash", "n"),
    when("MyApp", "y"),
    [
      '$if Bash\n$if mode=emacs\nx: "1"\n$else\nx: "2"\n$endif\n$else\ny: "3"\n$endif',
      "|",
      "xy",
      "x3|",
    ],

    ["set comment-begin //", "a|", "<alt-#>", "//|a"],
    ["set disable-completion on", "a|", "<tab>", "a\t|"],
    ["set completion-ignore-case On", "MY|", "<tab>", "my\\ file |"],
    ["set completion-ignore-case on\nset completion-map-case on", "a-|", "<tab>", "A_b |", {
      complete: () => ["A_b"],
    }],
    ["set mark-directories off", "sr|", "<tab>", "src|"],
    ["set match-hidden-files off", "|", "<alt-*>", "alpha.txt alps.md my\\ file src/ |"],
    ["set expand-tilde on", "~/n|", "<tab>", "/home/me/notes |"],
    ["set skip-completed-text on", "alph|a.txt", "<tab>", "alpha.txt |"],
    ["set menu-complete-display-prefix on\nTAB: menu-complete", "a|", "<tab>", "alp|"],
    ["set history-preserve-point on", "a|bc", "<up>", "t|wo"],
    ["set history-size 1", "|", "<up><up>", "two|"],
    ["set search-ignore-case on", "|", "<ctrl-r>ON<escape>", "|one"],
    ["set isearch-terminators ;", "|", "<ctrl-r>ne;x", "ox|ne"],
  ]),
  {
    dialect: "inputrc",
    host,
    application: "myapp",
    complete: completers.paths(host),
    history: ["one", "two"],
  },
);

const SHOWN = [
  ["set show-all-if-ambiguous on", "a<tab>", /alpha.txt +alps.md/],
  ["set show-all-if-unmodified on", "alp<tab>", /alpha.txt +alps.md/],
  ["set completion-query-items 2", "al<alt-?>", /Display all 2 possibilities/],
  ["set completion-prefix-display-length 2", "al<alt-?>", /\.\.\.ha.txt +\.\.\.s.md/],
  ["set completion-display-width 0", "al<alt-?>", /^alpha.txt\nalps.md/],
  [
    "set completion-display-width 25\nset print-completions-horizontally on",
    "<alt-?>",
    /^.hidden +alpha.txt\n/,
  ],
  ["set visible-stats on", "/bin/<alt-?>", /git\* +grep\*/],
  ["set completion-display-width 0", "<alt-?>", /--More--/, { rows: 4 }],
  ["set completion-display-width 0\nset page-completions off", "<alt-?>", /src\/\n>$/, { rows: 4 }],
  ["set mark-modified-lines on", "<up>x", /^\*> twox$/],
  ["set show-mode-in-prompt on", "", /^@>$/],
  [
    r`set editing-mode vi
set show-mode-in-prompt on
set vi-cmd-mode-string "\1\e[4 q\2cmd "`,
    "<escape>",
    /^cmd >$/,
  ],
  ["set editing-mode vi\nset show-mode-in-prompt off", "a", /^> a$/],
  ["set horizontal-scroll-mode on", "abcdefghijklmnop", /^> <[a-o]+p$/, { columns: 12 }],
  ["set echo-control-characters off", "a<ctrl-c>", /^> a$/],
];

for (const [config, keys, pattern, options] of SHOWN) {
  Deno.test(`inputrc shows: ${config.replaceAll("\n", "; ")}`, async () => {
    const tester = await (await start("", {
      config,
      host,
      complete: completers.paths(host),
      history: ["two"],
      ...options,
    })).type(keys);
    assert(pattern.test(tester.screen.text), tester.screen.text);
  });
}

Deno.test("inputrc: the variables that change what is sent", async () => {
  const sent = async (config, keys) =>
    (await (await start("", { config, host, complete: completers.paths(host) })).type(keys)).output;
  const paste = ["\x1b[200~a\x1b[201~"];
  for (
    const [config, keys, sequence, isSent] of [
      ["set bell-style audible", "<ctrl-b>", "\x07", true],
      ["set bell-style none", "<ctrl-b>", "\x07", false],
      ["set bell-style visible", "<ctrl-b>", "\x1b[?5h", true],
      ["set enable-bracketed-paste off", "", "\x1b[?2004h", false],
      ["set enable-keypad on", "", "\x1b=", true],
      ["set enable-active-region off", paste, "\x1b[7m", false],
      [r`set active-region-start-color "\e[43m"`, paste, "\x1b[43ma", true],
      ["set blink-matching-paren on", "()", "\x1b[1;4m", true],
      ["set colored-stats on", "s<alt-?>", "\x1b[1;34msrc/", true],
      ["set colored-completion-prefix on", "a<alt-?>", "\x1b[1;35malp", true],
    ]
  ) assertEquals((await sent(config, keys)).includes(sequence), isSent, config);
});

Deno.test("inputrc: keyseq-timeout ends an ambiguous sequence, and revert-all-at-newline drops edits", async () => {
  const tester = await check("|", "j", "|", { config: 'set keyseq-timeout 50\n"jk": "!"' });
  assertEquals((await tester.wait(50)).state, "j|");
  for (const [value, wanted] of [["off", "one!|"], ["on", "one|"]]) {
    const browsing = await check("|", "<up>!<down><enter>", "|", {
      config: `set revert-all-at-newline ${value}`,
      history: ["one"],
    });
    assertEquals((await (await browsing.read()).type("<up>")).state, wanted);
  }
});

problems("inputrc", [
  ['\n  "\\C-a": kill-wrod', /^rc:2:11: unknown function "kill-wrod"; did you mean "kill-word"\?$/],
  ["set bel-style none", /^rc:1:5: unknown variable .* "bell-style"/],
  ["set bell-style lound", /^rc:1:16: unknown bell-style value/],
  ["set history-size many", /whole number/],
  ["Control-Foo: undo", /unknown key name "Foo"/],
  ['"\\C-a: undo', /^rc:1:1: this quote is never closed/],
  ["set", /^rc:1:1: set needs a variable/],
  ['"a\\C-": undo', /^rc:1:3: a key must follow \\C-/],
  ["$if editing-mode ==\n$endif", /a value must follow editing-mode ==/],
  ["C-a undo", /a colon must follow/],
  ["$endif", /has no \$if/],
  ["$if mode=vi", /has no \$endif/],
  ["$inclde x", /did you mean "\$include"/],
  ["$include gbk", /^gbk:2:1: this is not UTF-8/, {
    files: { "/site/gbk": Uint8Array.of(35, 0xc3, 0xa8, 0xa8, 10, 97, 58, 34, 0xa8, 0xa6, 34) },
  }],
  ["$include missing", /cannot read missing/],
  ["$include a", /^b:1:1: a includes itself/, {
    files: { "/site/a": "$include b", "/site/b": "$include a" },
  }],
  [`"${"a".repeat(65)}": undo`, /limit of 64 keys/],
]);

Deno.test("inputrc: the other lines still apply, and a macro loop is stopped", async () => {
  const tester = await (await start("", { config: 'nonsense here\n"a": "ba"\n"c": "d"' })).type(
    "a",
  );
  assertEquals(tester.warnings.length, 1);
  assertStringIncludes(tester.screen.text, "macro loop: stopped at 16 levels");
  assert((await tester.type("c")).state.endsWith("bd|"));
});

Deno.test("config: files are found in order, in any encoding", async () => {
  const text = '"\\C-t": "é"\r\n';
  const utf16 = (littleEndian) =>
    Uint8Array.from(
      [...`\ufeff${text}`].flatMap((unit) =>
        [unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 255][littleEndian ? "reverse" : "slice"]()
      ),
    );
  const typed = async (files, variables) => {
    const tester = new Tester({ host: fakeHost(files, variables), findsConfig: true });
    return (await (await tester.read()).type("<ctrl-t><ctrl-y>")).state;
  };
  for (
    const content of [
      `\ufeff${text}`,
      utf16(true),
      utf16(false),
      Uint8Array.from(text, (unit) => unit.charCodeAt(0)),
    ]
  ) {
    assertEquals(await typed({ "/etc/inputrc": content }), "é|");
  }
  const files = {
    "/etc/inputrc": 'C-t: "etc"',
    "/home/me/.inputrc": 'C-t: "home"\nC-y: "1"',
    "/x": 'C-t: "named"',
  };
  assertEquals(await typed(files), "home1|");
  assertEquals(await typed(files, { INPUTRC: "/x" }), "named|");
  assertEquals(
    await typed({ ...files, "/home/me/.config/keyline/config": "bind ctrl-y 'insert 2'" }),
    "home2|",
  );
  assertEquals(
    await typed({
      "/c/keyline/config": "source /t\nset bell-style none",
      "/t": "bindkey -s ^T tcsh",
    }, { XDG_CONFIG_HOME: "/c" }),
    "tcsh|",
  );
});

Deno.test("config: if no key can submit, safe takes over", async () => {
  const tester = await (await start("", { config: "bind -e -a --preset" })).type(
    "ab<ctrl-b>c<enter>",
  );
  assertEquals(tester.results, ["acb"]);
  assertStringIncludes(tester.warnings[0], "safe");
});

Deno.test("config: safe also takes over when every key that submits is bound anew", async () => {
  const keys = ["enter", "ctrl-j", "ctrl-o", "alt-enter"];
  const config = keys.map((key) => `bind ${key} backward-char`).join("\n");
  const tester = await (await start("", { config })).type("ab<enter>");
  assertEquals(tester.results, ["ab"]);
  assertStringIncludes(tester.warnings[0], "safe");
});

Deno.test("config: enter submits under every preset, in both editing modes", async () => {
  for (const preset of PRESET_NAMES) {
    for (const mode of ["emacs", "vi"]) {
      const tester = await start("", { preset, config: `set editing-mode ${mode}` });
      await tester.type("ab<enter>");
      assertEquals([preset, mode, tester.results, tester.warnings], [preset, mode, ["ab"], []]);
    }
  }
});

Deno.test("config: the system's inputrc loads without a complaint", {
  ignore: !await Deno.stat("/etc/inputrc").catch(() => false),
}, async () => {
  assertEquals((await load(await Deno.readTextFile("/etc/inputrc"), "inputrc")).problems, []);
});
