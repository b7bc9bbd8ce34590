/** Start-up scripts are followed as their shells would run them. */
import { assertEquals, assertMatch } from "@std/assert";
import { accessTo } from "../../src/editor/command_access.ts";
import { parseKey } from "../../src/keys/notation.ts";
import { fakeHost } from "../support/fake_host.ts";
import { isInstalled, run } from "../support/process.ts";
import { Tester } from "../support/tester.ts";

const BINDINGS = {
  ble: `bind '"\\C-t": undo'`,
  zsh: "bindkey '^T' redo",
  fish: "bind ctrl-t undo",
  tcsh: "bindkey ^T yank",
};
const SHELLS = {
  ble: ["bash", "-O", "extglob"],
  zsh: ["zsh", "-f"],
  fish: ["fish", "--no-config"],
};

/** `BIND` stands for a binding. */
async function follow(dialect, script, files = {}) {
  const fill = (text) => text.replaceAll("BIND", BINDINGS[dialect]);
  const host = fakeHost(
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [`/home/me/${name}`, fill(text)]),
    ),
  );
  const access = accessTo(new Tester({ host }).editor);
  const { problems, remarks } = await access.load({
    text: fill(script),
    file: "/home/me/rc",
    dialect,
  });
  return {
    isBound: !!access.parts.keymaps.get("emacs").user.find([parseKey("ctrl-t")]),
    problems,
    remarks: [...remarks],
  };
}

/** Scripts that need no file. The real shell, where it is installed, says whether each reaches `BIND`. */
const BOURNE = [
  'read a <<< "b"\nBIND',
  "cat <<'A' <<-B >/dev/null\nit's\nA\n\tBIND\n\tB\nBIND",
  ": <<END\nBIND\nEND",
  'x=$(case a in a) echo ")";; esac # it\'s\n)\nBIND',
  'x="${y:-"a b"} $(echo "\'")"\nBIND',
  "list=(a # it's\n 'b c')\nBIND",
  "f() { if true; then :; fi }\nBIND",
  "f() ( : )\nfunction g { BIND; }",
  "alias x='\nbind \nbindkey '\nBIND",
  "(( 1 << 2 )) && :\nBIND",
  "( BIND ) >/dev/null; : | :",
  "if [[ abc =~ ^(a|x)b.$ && ! -d /nowhere ]]; then BIND; fi",
  "if [[ abc =~ ^b ]]; then BIND; fi",
  "n=3; if (( n * 2 > 6 )); then :; elif [ $n -eq 3 ]; then BIND; fi",
  "case xterm-256 in screen*|tmux*) ;; (rxvt|xterm*) BIND ;; *) ;; esac",
  "case a in a) : ;& b) BIND ;; esac",
  'case "*" in "a*") BIND ;; esac',
  'f() { local v=$1; [ "$v" = yes ] || return; BIND; }; f no',
  'f() { shift; [ "$1" = "b c" ] && BIND; }; g() { f "$@"; }; g a "b c"',
  "for i in 1 2 3; do [ $i = 2 ] && break; done; [ $i = 2 ] && BIND",
  "for ((i = 0; i < 3; i++)); do :; done; (( i == 3 )) && BIND",
  "p=/a/b.tar.gz; [[ ${p##*/} == b.tar.gz && ${p%.*} == /a/b.tar && ${p//a/x} == /x/b.txr.gz ]] && BIND",
  "typeset -A t; t[up]=1; [[ -n ${t[up]} && -z ${t[down]} ]] && BIND",
  'eval "v=1"; [ "${v:+set}" = set ] && BIND',
  "false && BIND || :",
  "typeset -f nope >/dev/null && BIND",
  "command -v no-such-program >/dev/null && BIND",
  "! true || { false; } || BIND",
];
const CASES = {
  ble: [
    ...BOURNE,
    "[[ ab == @(ab|c) ]] && BIND",
    "a=(x y); [ ${a[1]} = y -a ${#a[@]} = 2 ] && BIND",
  ],
  zsh: [
    ...BOURNE,
    "f() { x=1 }\ng() {echo >/dev/null 2>&1}\nBIND",
    "if [[ -z x ]] { : } elif (( 0 )) { : } else { BIND }",
    "for k (a b) [[ $k == b ]] && BIND",
    "for k v in a 1 b 2; do [[ $k$v == b2 ]] && BIND; done",
    "foreach k (a)\nBIND\nend",
    "() { { : } always { BIND } }",
    "function {a,b}_x() { x=(*(#qN) a(#i)b) }\nBIND",
    "typeset -A t=(a 1 b 2); for k in ${(k)t}; do [[ $t[$k] == 2 ]] && BIND; done",
    "p=/a/b.c; [[ ${p:h} == /a && ${${p:t}%.c} == b ]] && (( $+p && ! $+q )) && BIND",
    "a=(x y); [[ $a[1] == (x|z) ]] && BIND",
  ],
  fish: [
    "function unused\n  ls | while read x; end\nBIND\nend",
    "if begin; false; or true; end\nBIND\nend",
    "if false\nor test a = b\nBIND\nend",
    "set x (echo 'a\n)b' # it's\n)\nBIND",
    "function f -a key; test $key = a; or return; BIND; end; f b",
    "if functions -q nope; or type -q no-such-program; BIND; end",
    "string match -q 'a*' abc; and not string match -qr '^b' abc; and BIND",
    "set -a list a b; contains b $list; and BIND",
    "for i in 1 2; test $i = 1; and continue; BIND; end",
  ],
};

for (const [dialect, scripts] of Object.entries(CASES)) {
  Deno.test({
    name: `scripts: ${dialect} binds where its shell does`,
    ignore: !await isInstalled(SHELLS[dialect][0]),
    sanitizeOps: false,
    sanitizeResources: false,
  }, async () => {
    for (const script of scripts) {
      const { out, error } = await run([
        ...SHELLS[dialect],
        "-c",
        script.replaceAll("BIND", "echo reached"),
      ]);
      const { isBound, problems } = await follow(dialect, script);
      assertEquals([isBound, problems, error], [out.includes("reached"), [], ""], script);
    }
  });
}

for (
  const [dialect, script, files] of [
    ["ble", 'for f in ~/.d/*.{sh,bash}; do [ -r "$f" ] && . "$f"; done; keys', {
      ".d/a.sh": "keys() { BIND; }",
    }],
    ["ble", '. "$(dirname "${BASH_SOURCE[0]}")/sub/a"', {
      "sub/a": 'source "${BASH_SOURCE%/*}/b"',
      "sub/b": "BIND",
    }],
    ["ble", ". ~/a; BIND", { a: "return\nbind nonsense" }],
    ["ble", "some-program || return\nother && return\nBIND"],
    ["zsh", "for f (${${(%):-%N}:h}/d/*.zsh(N)) source $f", {
      "d/a.zsh": "source ${0:h}/b",
      "d/b": "BIND",
    }],
    ["zsh", "(( $+commands[git] )) && [[ -n $key[Up] && -n $terminfo[kf5] ]] && BIND"],
    ["fish", "source (status dirname)/a.fish; keys", { "a.fish": "function keys; BIND; end" }],
    ["fish", "keys", { ".config/fish/functions/keys.fish": "function keys; BIND; end" }],
    ["ble", "[ -s ~/empty ] || BIND", { empty: "" }],
    ["zsh", "fpath=(~/fn $fpath); autoload -Uz keys; is-at-least 5.0 && keys", {
      "fn/keys": "alias bk=bindkey\nbk ^T undo",
    }],
    ["tcsh", "foreach k (A T)\nbindkey ^$k yank\nend"],
    ["tcsh", "if (-X git) goto on\nbindkey nonsense nonsense\non:\nBIND"],
    ["tcsh", "source ~/a", { a: "MANPATH:\nBIND" }],
  ]
) {
  Deno.test(`scripts: ${dialect} follows ${script}`, async () => {
    const { isBound, problems } = await follow(dialect, script, files);
    assertEquals([isBound, problems], [true, []]);
  });
}

for (
  const [dialect, script, note] of [
    ["ble", 'eval "$(tool init)"', /rc:1:1: note: this runs code that a program prints/],
    ["ble", "source <(tool)", /which file this reads is not known/],
    ["ble", "if tool; then :; else\nBIND; fi", /rc:2:1: note: this was passed over/],
    ["ble", "tool && BIND", /taken as true/],
    [
      "zsh",
      "zinit light a/b\nbindkey '^R' their-widget",
      /zinit loads plugins[^]*their-widget is not one of/,
    ],
    ["fish", "tool init | source", /code that a program prints/],
  ]
) {
  Deno.test(`scripts: ${dialect} has a note on ${script}`, async () => {
    const { remarks, problems } = await follow(dialect, script);
    assertEquals(problems, []);
    assertMatch(remarks.join("\n"), note);
  });
}

for (
  const [what, script, problem] of [
    ["a quote left open", "echo 'a", /rc:1:6: this quote is never closed/],
    ["a stray word", "fi", /this fi closes nothing/],
    ["a value that doubles", `a=xxxxxxxx\n${"a=$a$a\n".repeat(40)}`, /expands to over/],
    ["a function that never ends", "f() { f; f; }; f", /32 deep/],
    [
      "loops that would run for ages",
      "l=(1 2 3 4 5 6 7 8 9 0)\n" + "for i in ${l[@]}; do ".repeat(9) + ":" + "; done".repeat(9),
      /100000 commands/,
    ],
    ["deep nesting", `x=${"$(".repeat(200)}${")".repeat(200)}`, /nested over 64/],
  ]
) {
  Deno.test(`scripts: ${what} is reported, and hides no later binding`, async () => {
    for (const dialect of ["ble", "zsh"]) {
      const { isBound, problems } = await follow(dialect, `${script}\nBIND`);
      assertMatch(problems[0], problem);
      assertEquals(isBound, true);
    }
  });
}
