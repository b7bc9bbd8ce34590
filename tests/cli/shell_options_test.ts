/** keyline's hooks run in the user's shell, under whatever options the rc file has set. */
import { assertEquals, assertMatch } from "@std/assert";
import { keyline } from "../support/process.ts";
import { inEachShell, startShell } from "../support/shells.ts";

const UNUSUAL_OPTIONS = {
  bash: ["set -au -o posix"],
  zsh: [
    "setopt all_export no_unset warn_create_global warn_nested_var local_options",
    "emulate ksh",
    "emulate csh",
  ],
  sh: ["set -au"],
};

inEachShell("unusual options bring out nothing of keyline's own", async (shell, folder) => {
  for (const options of UNUSUAL_OPTIONS[shell.name]) {
    using session = await startShell(shell, folder, { rc: options });
    assertEquals(await session.enter("echo one; false"), "one");
    assertEquals(await session.enter("echo $?"), "1");
    assertEquals(await session.enter("bindkey '^T' beginning-of-line"), "");
    assertEquals(await session.enter("nv | grep -c '^__keyline'<ctrl-t>e"), "0");
    assertEquals(session.screen.rows[1], "~> echo one; false");
  }
});

inEachShell("a trace shows the user's commands, with the right status", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.enter("PS4='+ '; set -x; false");
  assertEquals(await session.enter("echo $?"), "+ echo 1\n1");
  if (shell.name === "sh") return;
  const command = shell.name === "zsh" ? "bindkey q undo" : "bind q undo";
  assertEquals(await session.enter(command), `+ ${command}`);
});

inEachShell("its own keymap follows a choice of keys", async (shell, folder) => {
  const rc = "add() { LBUFFER+=added }; zle -N add; bindkey -e";
  using session = await startShell(shell, folder, { rc });
  await session.enter("bindkey -v");
  await session.enter("bindkey ^T add");
  await session.type("echo <ctrl-t>");
  await session.shows(/\[I\] ~> echo added$/);
  await session.enter("");
  await session.enter("set -o emacs");
  assertEquals(session.screen.rows.at(-1), "~>");
  for (const line of ["set -o vi", "bindkey -e", "set -o vi"]) {
    await session.enter(line);
    assertEquals(session.screen.rows.at(-1), line === "set -o vi" ? "[I] ~>" : "~>");
  }
}, ["zsh"]);

inEachShell("vared edits a variable, and RPROMPT is shown", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "word=ab" });
  await session.type("vared word<enter>");
  await session.shows(/\nab$/);
  await session.enter("c");
  assertEquals(await session.enter("echo $word"), "abc");
  await session.type("RPROMPT='%?!'<enter>");
  await session.shows(/0!$/);
  assertMatch(session.screen.rows.at(-1), /^~> +0!$/);
}, ["zsh"]);

inEachShell("ctrl-c leaves a command that the shell wants more of", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.type("for word in a b<enter>");
  await session.shows(/\nfor>$/);
  await session.type("<ctrl-c>");
  await session.shows(/\n~ \[130\]>$/);
  assertEquals(await session.enter("echo back"), "back");
}, ["zsh"]);

inEachShell("what it keeps out of its history stays out of keyline's", async (shell, folder) => {
  const rc = `HISTORY_IGNORE='(: ignored*|other)'; setopt no_unset
zshaddhistory() { print -rn -- $1 >>seen; [[ $1 != *first* ]] }
second() { [[ $1 != *second* ]] || return 2 }; zshaddhistory_functions=(second)`;
  using session = await startShell(shell, folder, { rc });
  const lines = [": first", ": second", ": ignored too", ": kept"];
  for (const line of lines) await session.enter(line);
  assertEquals(await Deno.readTextFile(`${folder}/seen`), `${lines.join("\n")}\n`);
  await session.type(["\x1b[200~: pasted\n: first\x1b[201~"]);
  await session.shows(/pasted\n.*first$/);
  await session.enter("");
  assertEquals(
    await session.enter("echo ${#zshaddhistory_functions[(r)sec*]} $+functions[zshaddhistory]"),
    "6 1",
  );
  await session.type("exit<enter>");
  await session.status();
  const { out } = await keyline(["history"], { cwd: folder });
  assertMatch(out, /^: kept\necho .*\nexit\n$/);
}, ["zsh"]);

inEachShell("the prompt has the numbers of the next command", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: String.raw`PS1='\! \# \\!> '` });
  await session.enter("true");
  assertEquals(session.screen.rows.slice(1), ["1 1 \\!> true", "2 2 \\!>"]);
}, ["bash"]);
