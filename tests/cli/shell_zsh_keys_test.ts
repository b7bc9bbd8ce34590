/** zsh's tab, and the widgets that its users write, in a running zsh. */
import { assertEquals } from "@std/assert";
import { writeFiles } from "../support/home.ts";
import { assertEdits, inEachShell, startShell } from "../support/shells.ts";

const inZsh = (name, test) => inEachShell(name, test, ["zsh"]);

inZsh("tab expands a word as zsh itself does", async (shell, folder) => {
  writeFiles(folder, { "w/src/lib/x.c": "", "w/src/y.c": "", "w/My file": "", "w/a.txt": "" });
  Deno.symlinkSync("src", `${folder}/w/link`);
  const rc = `bindkey -e; cd w; setopt extended_glob no_case_glob; list=(1 '2 3')
    autoload -Uz compinit; compinit -u -D
    zstyle ':completion:*' matcher-list 'm:{a-z}={A-Z}'`;
  using session = await startShell(shell, folder, { rc });
  await assertEdits(session, [
    ["a **/*.c<tab>", "a src/lib/x.c src/y.c"],
    ["b *(/)<tab>", "b src"],
    ["c m*<tab>", "c My\\ file"],
    ["d ^*i*<tab>", "d a.txt src"],
    ["e {1,2}.c<tab>", "e 1.c 2.c"],
    ["f $list<tab>", "f 1 2\\ 3"],
    ["g no*<tab>.", "g no*."],
    ["h $PWD/src/<tab><tab>", "h $PWD/src/lib/"],
    ["h $PWD/src/<tab>y<tab>", "h $PWD/src/y.c"],
    ["i my<tab>", "i My\\ file"],
    ["j li<tab>", "j link/"],
    ["k src/<tab><tab><tab>", "k src/y.c"],
  ]);
});

inZsh(
  "!$ is of this shell's last line, even one that history leaves out",
  async (shell, folder) => {
    using session = await startShell(shell, folder, { rc: "bindkey -e" });
    await session.enter("true one");
    await session.enter(" true two");
    await assertEdits(session, [["x !$<tab>", "x two"]]);
  },
);

inZsh("a widget can join kills, see the region, and move in an entry", async (shell, folder) => {
  const rc = `bindkey -e
    part() { local WORDCHARS=; zle backward-kill-word; zle -f kill }
    region() { if ((REGION_ACTIVE)); then zle kill-region; else zle backward-kill-word; fi }
    search() { zle history-beginning-search-backward; zle end-of-line }
    step() { zle history-beginning-search-backward }
    rerun() { zle history-beginning-search-backward && zle accept-line }
    fail() { LBUFFER+=$((1/0)) }
    zle -N step; zle -N rerun; zle -N fail; bindkey '^Xs' step '^Xr' rerun '^Xe' fail
    zle -N part; zle -N region; zle -N search; bindkey '^T' part '^W' region '^O' search`;
  using session = await startShell(shell, folder, { rc });
  await session.enter("true 2");
  await assertEdits(session, [
    ["a /b/c/d<ctrl-t><ctrl-t>-<ctrl-y>", "a /b/-c/d"],
    ["a b c d<ctrl-space><alt-b><alt-b><ctrl-w>,", "a b ,"],
    ["a b c<ctrl-space> d<ctrl-w>,", "a b c ,"],
    ["tr<ctrl-o>.", "true 2."],
  ]);
  await session.enter("true 3");
  await assertEdits(session, [
    ["tr<ctrl-x>s<ctrl-x>s<ctrl-e>.", "true 2."],
    ["touch ran<ctrl-x>r.", "touch ran."],
    ["kept<ctrl-x>e.", "kept."],
  ]);
  await session.shows("division by zero");
});

inZsh("a line that a widget pushes comes back with its cursor", async (shell, folder) => {
  const rc = `bindkey -e
    aside() { zle push-line; BUFFER='echo between'; zle accept-line }
    wrap() { zle push-line; BUFFER='()'; CURSOR=1; zle get-line }
    zle -N aside; zle -N wrap; bindkey '^O' aside '^T' wrap`;
  using session = await startShell(shell, folder, { rc, env: { LANG: "C.UTF-8" } });
  await session.type("1 😀 abc<left><left><ctrl-o>");
  await session.shows(/^between\n.*> 1 😀 abc$/m);
  await assertEdits(session, [[".", "1 😀 a.bc"], ["2 b<ctrl-t>.", "(2 b.)"]]);
});

inZsh("zle -I leaves the prompt and the line above a widget's output", async (shell, folder) => {
  const rc = `bindkey -e; PS1=$'top\\n%%> '
    tell() { zle -I; print one; zle -I; print "$CURSOR" }
    zle -N tell; bindkey '^O' tell`;
  using session = await startShell(shell, folder, { rc });
  await session.type("a $(b) %d<alt-enter>cd<left><ctrl-o>");
  await session.shows(/^11$/m);
  await session.type(".");
  await session.shows("c.d");
  const { rows } = session.screen;
  const line = ["top", "%> a $(b) %d"];
  assertEquals(rows.slice(-8, -1), [...line, "cd", "one", "11", ...line]);
});

inZsh("a widget can wrap one of vi's operators", async (shell, folder) => {
  const rc = `bindkey -v; KEYTIMEOUT=1
    copy() { zle vi-yank; print -rn -- "$CUTBUFFER" >>~/clip }
    change() { zle vi-change }
    zle -N copy; zle -N change; bindkey -a y copy c change; bindkey -M visual y copy; bindkey -a ys add-surround`;
  using session = await startShell(shell, folder, { rc });
  await assertEdits(session, [
    ["aa bb<escape>0ywP", "aa aa bb"],
    ["gg hh<escape>ccX", "X"],
    ["cc dd<escape>0cwX", "X dd"],
    ["ee ff<escape>vhyA.", "ee ff."],
  ], "<ctrl-c>");
  assertEquals(Deno.readTextFileSync(`${folder}/clip`), "aa ff");
  await session.type("echo 1<escape>yypA2");
  assertEquals((await session.enter("")).split("\n").slice(-2), ["1", "12"]);
});
