/** The keys that bash adds to Readline's. */
import { assertEquals } from "@std/assert";
import { writeFiles } from "../support/home.ts";
import { assertEdits, inEachShell, startShell } from "../support/shells.ts";

const FILES = { "alpha.txt": "", "beta.txt": "" };

inEachShell("the emacs preset has bash's own keys", async (shell, folder) => {
  writeFiles(folder, { ...FILES, machines: "10.0.0.1 numbat\n" });
  const rc = "QUOKKA=1; wombat() { :; }; HOSTFILE=~/machines";
  using session = await startShell(shell, folder, { rc });
  await assertEdits(session, [
    ["alp<alt-/>", "alpha.txt"],
    ["echo womb<alt-!>", "echo wombat"],
    ["echo $QUOK<alt-$>", "echo $QUOKKA"],
    ["ssh me@num<alt-@>", "ssh me@numbat"],
    ["ssh me@num<tab>", "ssh me@numbat"],
    ["echo b*t<alt-g>", "echo beta.txt"],
    ["echo *.txt<ctrl-x>*", "echo alpha.txt beta.txt"],
    ["echo a/b 'c d'<ctrl-alt-b><ctrl-alt-b><ctrl-alt-d>x", "echo x 'c d'"],
    ["echo a/b 'c d'<ctrl-alt-t>", "echo 'c d' a/b"],
  ]);
}, ["bash"]);

inEachShell("the user may rebind or remove bash's own keys", async (shell, folder) => {
  writeFiles(folder, FILES);
  const rc = String.raw`bind '"\e/": "mine"'; bind -r '\C-x*'`;
  using session = await startShell(shell, folder, { rc });
  await session.type("echo alp<alt-/>");
  assertEquals(await session.enter(" *.txt<ctrl-x>*"), "alpmine alpha.txt beta.txt");
  assertEquals(session.screen.rows.at(-3), "~> echo alpmine *.txt");
}, ["bash"]);

inEachShell("another preset keeps its own use of those keys", async (shell, folder) => {
  writeFiles(folder, FILES);
  using session = await startShell(shell, folder, { args: ["--preset", "tcsh"] });
  assertEquals(await session.enter("echo alpine alp<alt-/>"), "alpine alpine");
}, ["bash"]);

inEachShell("a second tab lists a pattern's matches that begin alike", async (shell, folder) => {
  writeFiles(folder, { "alpha.txt": "", "alps.txt": "" });
  using session = await startShell(shell, folder);
  await session.type("ls a*.txt<tab><tab>");
  await session.shows(/alpha\.txt +alps\.txt\n.*> ls a\*\.txt$/);
}, ["bash"]);

const ALIASES = String.raw`
alias ll='ls -l' ls='ls -F' again='command '; WORD=two
bind '"\C-xa": alias-expand-line'; bind '"\C-xh": history-and-alias-expand-line'
`;

inEachShell("alias-expand-line expands the names of commands, once", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: ALIASES });
  await assertEdits(session, [
    ["ll ll; A=1 ll | ll >ll<ctrl-x>a", "ls -l ll; A=1 ls -l | ls -l >ll"],
    [`x $(ll a; ll) ll "$(ll)"<ctrl-x>a`, `x $(ls -l a; ls -l) ll "$(ll)"`],
    ["ll<ctrl-x>a<ctrl-x>a", "ls -F -l"],
    ["again ll ll<ctrl-x>a", "command  ls -l ll"],
    [String.raw`\ll; 'll'; ll<ctrl-x>a`, String.raw`\ll; 'll'; ls -l`],
    ["ll ac<left><ctrl-x>ab", "ls -l abc"],
  ]);
}, ["bash"]);

inEachShell("the line's history and aliases expand together", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: ALIASES });
  await session.enter("true one");
  await assertEdits(session, [
    ["ll !$ $WORD<ctrl-x>h", "ls -l one $WORD"],
    ["ll !$ $WORD<ctrl-alt-e>", "ls -l one two"],
    ["ll !nothing $WORD<ctrl-alt-e>", "ls -l !nothing two"],
  ]);
  await session.enter("set +H");
  await assertEdits(session, [["ll !! $WORD<ctrl-alt-e>", "ls -l !! two"]]);
}, ["bash"]);

inEachShell("ctrl-x ctrl-v shows both versions", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.type("<ctrl-x><ctrl-v>");
  await session.shows(/keyline [\d.]+, bash \d\.\d/);
}, ["bash"]);

inEachShell("magic-space spares single quotes, and obeys set +H", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "bind Space:magic-space" });
  await session.enter("true one");
  await assertEdits(session, [["x !$ '/x/!t ; p' f", "x one '/x/!t ; p' f"]]);
  await session.enter("set +H");
  await assertEdits(session, [["x wow!! y", "x wow!! y"]]);
}, ["bash"]);

inEachShell("references follow the shell's rules, and its numbers", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.enter("bind '\"\\e^\": history-expand-line'");
  await session.enter("true a.txt");
  await assertEdits(session, [
    ["x !$:e<alt-^>", shell.name === "bash" ? "x .txt" : "x txt"],
    ["x !1<alt-^> y", "x !1 y"],
  ]);
}, ["bash", "zsh"]);

inEachShell("a typed bind takes Readline's names for keys", async (shell, folder) => {
  writeFiles(folder, FILES);
  using session = await startShell(shell, folder);
  assertEquals(await session.enter("bind Space:magic-space 'TAB: menu-complete'"), "");
  await assertEdits(session, [["x !:0 *.txt<tab>", "x bind alpha.txt"]]);
}, ["bash"]);

inEachShell("ctrl-alt-e keeps what it cannot expand, and the cursor", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "WORD=three" });
  await assertEdits(session, [
    [`x $_ "$?" \${1} $# $WORD \${#WORD}<ctrl-alt-e>`, `x $_ "$?" \${1} $# three 5`],
    [`x '$1' "it's $_" $(echo '$1')<ctrl-alt-e>`, `x $1 "it's $_" $1`],
    ["x $((1/0)) $WORD<ctrl-alt-e>y", "x $((1/0)) $WORDy"],
    ["x ${nothing?bad} $WORD<ctrl-alt-e>y", "x ${nothing?bad} $WORDy"],
    ["x $WORD ac<left><ctrl-alt-e>b", "x three abc"],
    ["ac $WORD<ctrl-a><right><ctrl-alt-e>b", "abc three"],
  ]);
}, ["bash"]);

inEachShell("a hosts file that cannot be read is named", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "HOSTFILE=/etc" });
  await session.type("ssh <alt-@>");
  await session.shows(/cannot read host names from \/etc: /);
}, ["bash"]);
