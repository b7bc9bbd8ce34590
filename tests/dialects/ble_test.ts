import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { parseKspec } from "../../src/dialects/ble/keys.ts";
import { DIALECTS } from "../../src/dialects/registry.ts";
import { BUILT_IN_WIDGETS } from "../../src/editor/built_in.ts";
import { keyName } from "../../src/keys/notation.ts";
import { configRows, listed, problems } from "../support/config.ts";
import { fakeHost } from "../support/fake_host.ts";
import { check, start, table } from "../support/tester.ts";

const r = String.raw;
const say = (keys, text, keymap = "emacs") =>
  `ble-bind -m ${keymap} -f '${keys}' 'insert-string ${text}'`;
const history = ["git add", "git push"];

const HOOKED = `
function my-keymap-settings-for-vim-mode {
  ble-bind -m vi_imap -f 'C-^' 'bell'
  ble-bind -m vi_omap -f 'o' 'vi-command/text-object-outer'
}
unused() { ble-bind -m vi_nmap -f d bell; }
blehook/eval-after-load keymap_vi my-keymap-settings-for-vim-mode
cat <<END
ble-bind -m vi_nmap -f d bell
END
if [[ $TERM ]]; then bleopt default_keymap=vi prompt_eol_mark=''; else set -o emacs; fi`;

table(
  "ble",
  configRows([
    [
      "ble-bind -f 'C-x C-r' kill-backward-uword -f M-S-b backward-char",
      "a b.c|",
      "<ctrl-x><ctrl-r><alt-B>",
      "a| ",
    ],
    [r`ble-bind -s C-t '\C-a<\C-e>'`, "a|", "<ctrl-t>", "<a>|"],
    ["ble-bind -f C-a -; ble-bind -x C-b ''", "a|", "<ctrl-a><ctrl-b>", "a|"],
    [
      `${say("C-RET", "1")}; ${say("S-TAB", "2")}; ${say("C-S-a", "3")}; ${say("C-1", "4")}`,
      "|",
      "\x1b[13;5u\x1b[9;2u\x1b[97;6u\x1b[49;5u",
      "1234|",
    ],
    [say("shift", "S"), "|", "\x1b[57441;2u\x1b[57442;5u", "S|"],
    ["ble-bind -k 'ESC O A' left; ble-bind -k 'ESC [ 9 9 ~' home", "ab|", [
      "\x1bOA",
      "x",
      "\x1b[99~",
    ], "|axb"],
    ["ble-bind -k 'a b' home", "|", ["xab", "ac"], "ac|x"],
    [
      "ble-bind --csi A up; ble-bind --csi '11~' f1; ble-bind --csi '50~' left",
      "a bc|",
      "\x1b[50~x\x1b[50;5~",
      "a |bxc",
    ],
    [say("__defchar__", "c"), "|", "ab<f9>", "cc|"],
    [say("__default__", "d"), "|", "a<f9>", "ad|"],
    [say("__batch_char__", "many"), "|", ["a", "bcd"], "amany|"],
    [`${say("__before_widget__", "[")}; ${say("__after_widget__", "]")}`, "|", "ab", "[a][b]|"],
    [`${say("__attach__", "hi")}`, "|", "a", "hia|"],
    [`set -o vi; ble-bind -m vi_nmap -f __attach__ beginning-of-line`, "ab|", "<escape>", "|ab"],
    [say("__error__", "?"), "|", "\x1b[99~", "?|"],
    [say("paste_begin", "no"), "|", ["\x1b[200~a\x1b[201~"], "no|"],
    [
      `if [[ $- != *i* ]]; then return; else ${
        say("a", "1")
      }; fi; [[ -n $NOPE ]] && set -o vi; [[ $- != *i* || $NOPE ]] || ${say("b", "2")}`,
      "|",
      "ab",
      "12|",
    ],
    [
      `case $- in\n*z*|y) ${say("a", "0")} ;;\n*i*) ${say("a", "1")} ;;\n*) ${say("a", "2")}\nesac`,
      "|",
      "a",
      "1|",
    ],
    [HOOKED, "a b|", "<ctrl-^><escape>dow", "|a"],
    [
      `f() { ${say("C-t", "hooked")}; }; ble/array#push _ble_keymap_emacs_load_hook f`,
      "|",
      "<ctrl-t>",
      "hooked|",
    ],
    [`blehook/eval-after-load complete "${say("C-t", "code")}"`, "|", "<ctrl-t>", "code|"],
    [r`bind 'set keyseq-timeout 1'; bind '"\C-t": "bash"'`, "|", "<ctrl-t>", "bash|"],
    ["ble-bind -m isearch -f C-t isearch/cancel", "x|", "<ctrl-r>add<ctrl-t>", "x|", { history }],
    ["ble-bind -m nsearch -f C-t nsearch/backward", "g|", "<ctrl-t><pageup><ctrl-t>", "g|it add", {
      history,
    }],
    ["ble-bind -m lastarg -f SP lastarg/next", "|", " <alt-.> ", " add|", { history }],
    ["ble-bind -m dabbrev -f C-t dabbrev/prev", "|", "<alt-/><alt-/><ctrl-t>", "push|", {
      history,
    }],
    ["ble-bind -m auto_complete -f TAB auto_complete/insert", "g|", "<tab>", "git push|", {
      history,
      suggest: true,
    }],
    ["ble-bind -m menu_complete -f C-t menu/forward", "|", "<shift-tab><ctrl-t>", "b |", {
      complete: () => ["a", "b"],
    }],
    [
      "set -o vi; ble-bind -m vi_cmap -f C-t 'insert-string add'",
      "|",
      "<escape>/<ctrl-t><enter>",
      "|git add",
      { history },
    ],
    [
      "set -o vi; ble-bind -m vi_xmap -f z 'vi-command/operator U'; ble-bind -m vi_smap -f z vi_xmap/exit",
      "ab|",
      "<escape>vzghz",
      "a|B",
    ],
    [`set -o vi; ${say("x", "!", "vi_digraph")}`, "|", "<ctrl-k>x", "!|"],
    [`bleopt default_keymap=safe; ${say("C-t", "safe", "safe")}`, "|", "<ctrl-t>", "safe|"],
    [say("C-t", "read", "read"), "|", "<ctrl-t>", "read|", { read: { overlay: "read" } }],
    [`bleopt decode_isolated_esc=esc`, "a b|", "<escape>b", "a bb|"],
    [`bleopt decode_isolated_esc=auto; ${say("C-[", "E")}`, "|", "<escape>b", "Eb|"],
    [`bleopt decode_isolated_esc=meta; ${say("C-[", "E")}`, "a b|", "<escape>b", "a |b"],
    ["bleopt decode_error_char_discard=1", "|", [Uint8Array.of(0x61, 0xff)], "a|"],
    ["bleopt decode_error_cseq_discard=", "|", "\x1b[99~", "99~|"],
    ["bleopt error_kseq_discard=", "|", "<ctrl-x>q", "q|"],
    ["bleopt decode_error_kseq_discard=1", "|", "<ctrl-x>q", "|"],
    ["bleopt decode_abort_char=7", "a|", [`${"x".repeat(2000)}\x07b`], "ab|"],
  ]),
  { dialect: "ble", host: fakeHost() },
);

Deno.test("ble: key specifiers", () => {
  const names = {
    "C-M--": "ctrl-alt-minus",
    "A-s-H-x": "super-hyper-meta-x",
    "SP": "space",
    "DEL": "backspace",
    "NUL": "ctrl-space",
    "BS": "ctrl-h",
    "S-BS": "shift-backspace",
    "HT": "tab",
    "CR": "enter",
    "ESC": "escape",
    "US": "ctrl-_",
    "HOP": "ctrl-alt-a",
    "APC": "ctrl-alt-_",
    "prior": "pageup",
    "next": "pagedown",
    "f20": "f20",
    "meta": "alt",
    "alter": "meta",
    "control": "control",
    "__ignore__": "__ignore__",
  };
  assertEquals(Object.keys(names).map((kspec) => keyName(parseKspec(kspec))), Object.values(names));
});

Deno.test("ble: a timeout of a sequence's own, and its removal", async () => {
  const config = `${say("j k", "!")}; ble-bind -T j 40`;
  assertEquals((await (await check("|", "j", "|", { config })).wait(40)).state, "j|");
  assertEquals(
    (await (await check("|", "j", "|", { config: `${config}; ble-bind -T j ''` })).wait(40)).state,
    "|",
  );
});

Deno.test("ble: each kind of error has its bell and its visual bell", async () => {
  for (
    const [kind, keys, message] of [["char", [Uint8Array.of(0xff)], "invalid byte: 0xff"], [
      "cseq",
      "\x1b[99~",
      r`unknown sequence: \e[99~`,
    ], ["kseq", "<f9>", "unbound key: f9"]]
  ) {
    for (const value of ["1", ""]) {
      const config =
        `bleopt decode_error_${kind}_abell=${value} decode_error_${kind}_vbell=${value}`;
      const { output } = await (await start("", { config })).type(keys);
      assertEquals([output.includes("\x07"), output.includes(message)], [!!value, !!value], config);
    }
  }
});

Deno.test("ble: modifyOtherKeys inside and outside, and auto by the terminal's answer", async () => {
  const sent = async (inside, outside) => {
    const config =
      `bleopt term_modifyOtherKeys_internal=${inside} term_modifyOtherKeys_external=${outside}`;
    return (await (await start("", { config })).type("<enter>")).output.match(/\[>4[;\d]*m/g);
  };
  assertEquals(await sent(2, 1), ["[>4;2m", "[>4;1m"]);
  assertEquals(await sent(0, 0), ["[>4m", "[>4m"]);
  assertEquals(await sent("none", "none"), null);
  assertEquals(await sent("auto", "auto"), ["[>4;2m", "[>4;1m"]);
});

Deno.test("ble: commands, in old spellings too, take along the functions that they use", async () => {
  const host = fakeHost();
  await check("|", "<ctrl-t>", "|", {
    host,
    config: "a() { b; }\nb() { ls; }\nc() { rm; }\nble-bind -cf C-t a",
  });
  assertEquals(host.ran, [["sh", "-c", "b() { ls; }\na() { b; }\na"]]);
});

Deno.test("ble: listing", async () => {
  const config = "ble-bind -m lastarg -x C-t 'echo hi' -T C-x 5; ble-bind -k 'ESC [ 9 9 ~' f1;";
  const printed = await listed(`${config} ble-bind -m lastarg --print`, "ble");
  assertEquals(printed.slice(1), [
    "ble-bind -m lastarg -x 'C-t' 'echo hi'",
    "ble-bind -m lastarg -T 'C-x' 5",
  ]);
  assert((await listed(`${config} ble-bind -d`, "ble")).includes("ble-bind -k 'ESC [ 9 9 ~' 'f1'"));
  assertStringIncludes(
    (await listed(`${config} ble-bind -m lastarg -D`, "ble"))[1],
    '"filter-line"',
  );
  for (const option of ["-L", "--list-widgets", "--list-functions"]) {
    assert((await listed(`ble-bind ${option}`, "ble")).includes("kill-forward-cword"));
  }
});

Deno.test("names: every name of every dialect leads to a widget", () => {
  const widgets = BUILT_IN_WIDGETS;
  const meanings = DIALECTS.flatMap(({ names }) => Array.from(names, ([, meaning]) => meaning));
  assertEquals(meanings.filter((meaning) => !widgets.has(meaning.split(" ")[0])), []);
});

problems("ble", [
  ["ble-bind -f C-t kill-forward-cwrod", /^rc:1:17: unknown widget .* "kill-forward-cword"/],
  ["ble-bind -f X-t bell", /unknown modifier/],
  ["ble-bind -f priorr bell", /did you mean "prior"/],
  ["ble-bind -m vi_nmpa -f a bell", /did you mean "vi_nmap"/],
  ["ble-bind -f C-t", /needs 2 arguments/],
  ["ble-bind -T j soon", /milliseconds/],
  ["ble-bind --csi 1 up", /final character/],
  ["bleopt decode_isolated_esc=maybe", /unknown isolated-escape value/],
  ["bleopt decode_isolate_esc=esc", /did you mean "decode_isolated_esc"/],
]);

table(
  "ble",
  configRows([
    ["ble-bind -f C-t kill-forward-line", "ab|cd", "<ctrl-t>", "ab|"],
    ["ble-bind -f C-t kill-backward-line", "ab|cd", "<ctrl-t>", "|cd"],
    ["[[ -d /site/alpha.txt ]] || ble-bind -f C-t kill-forward-line", "ab|cd", "<ctrl-t>", "ab|", {
      host: fakeHost(),
    }],
  ]),
  { dialect: "ble" },
);
