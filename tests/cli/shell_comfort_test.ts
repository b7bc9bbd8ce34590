import { assert, assertEquals, assertMatch } from "@std/assert";
import { writeFiles } from "../support/home.ts";
import { KEYLINE, run } from "../support/process.ts";
import {
  ALL_SHELLS,
  assertEdits,
  contentOf,
  inEachShell,
  startShell,
  stillRunning,
  untilRunning,
} from "../support/shells.ts";

const BOTH = ["bash", "zsh"];
const COMPINIT = "autoload -Uz compinit; compinit -u -D\n";
/** A command with a page and no completer. It leaves a mark if it is run. */
function withTool(folder) {
  writeFiles(folder, {
    "bin/wombat": "#!/bin/sh\n: >~/was-run\n",
    "share/man/man1/wombat.1": String.raw`.SH OPTIONS
.TP
\fB\-\-dig\fR
Make a burrow.
.TP
\fB\-\-dine\fR
Eat grass.
`,
  });
  Deno.chmodSync(`${folder}/bin/wombat`, 0o755);
  return { PATH: `${folder}/bin:${Deno.env.get("PATH")}` };
}
const completer = ({ name }, code) =>
  name === "bash"
    ? `pet() { :; }; _pet() { COMPREPLY=($(compgen -W "$(${code})" -- "$2")); }; complete -F _pet pet\n`
    : `${COMPINIT}pet() { : }; _pet() { compadd $(${code}) }; compdef _pet pet\n`;

inEachShell("a line from this folder is suggested before a newer one", async (shell, folder) => {
  writeFiles(folder, { "there/file": "" });
  using session = await startShell(shell, folder);
  for (const line of ["echo at home", "cd there", "echo at work"]) await session.enter(line);
  await assertEdits(session, [["echo a", "echo at work"]]);
  await session.enter("cd");
  await assertEdits(session, [["echo a", "echo at home"]]);
}, ALL_SHELLS);

inEachShell("a line whose command or file is gone is not suggested", async (shell, folder) => {
  writeFiles(folder, { "n-old": "", "n-new": "" });
  using session = await startShell(shell, folder);
  for (const line of ["ls n-old", "ls $PWD/n-new", "ls --hide=n-new", "ls n-new", "lsnosuch x"]) {
    await session.enter(line);
  }
  await assertEdits(session, [["ls", "ls n-new"]]);
  await session.enter("rm n-new");
  await assertEdits(session, [["ls", "ls n-old"]]);
}, ALL_SHELLS);

inEachShell("a line's files are noted though the disk is slow, or hangs", async (shell, folder) => {
  writeFiles(folder, {
    "n-old": "",
    "n-new": "",
    "keyline/plugins/slow_disk.js": `const { stat } = Deno;
      Deno.stat = (path) => new Promise((go) => path === "hung" || setTimeout(go, 100))
        .then(() => stat(path));
      export default { name: "slow-disk" };`,
  });
  using session = await startShell(shell, folder);
  for (const line of ["ls n-old", "ls n-new", "ls n-new hung"]) await session.enter(line);
  const runs = async () => (await contentOf(`${folder}/keyline/history.runs`)).match(/\[[\d,]*\]/g);
  await session.until(async () => (await runs())?.length === 3, "three runs");
  assertEquals(await runs(), ["[1]", "[1]", "[1]"]);
  await session.enter("rm n-new");
  await assertEdits(session, [["ls", "ls n-old"]]);
}, ["bash"]);

inEachShell("without history, paths, commands and options are suggested", async (shell, folder) => {
  writeFiles(folder, { "a folder/report.txt": "" });
  using session = await startShell(shell, folder, { env: withTool(folder) });
  await assertEdits(session, [
    ["cat a\\ folder/r", "cat a\\ folder/report.txt"],
    ["womb", "wombat"],
    ["wombat --din", "wombat --dine"],
  ]);
}, ALL_SHELLS);

inEachShell("the shell's completer suggests, and leaves nothing behind", async (shell, folder) => {
  const rc = completer(shell, "echo quokka numbat");
  using session = await startShell(shell, folder, { rc });
  await assertEdits(session, [["pet qu", "pet quokka"], ["pet x; pet n", "pet x; pet numbat"]]);
  assertEquals(
    await session.enter("jobs; echo pid $! ."),
    shell.name === "zsh" ? "pid 0 ." : "pid .",
  );
}, BOTH);

inEachShell(
  "the news of a job that has ended outlasts what keyline asks",
  async (shell, folder) => {
    const rc = `${completer(shell, "echo quokka")}WOMBAT=1`;
    using session = await startShell(shell, folder, { rc });
    await session.enter("sh -c 'until [ -e go ]; do sleep 0.05; done' &");
    await untilRunning(session, /until/);
    writeFiles(folder, { go: "" });
    await session.until(async () => !(await stillRunning(session)).join().includes("until"));
    await assertEdits(session, [
      ["pet qu", "pet quokka"],
      ["echo $WOMB<alt-$>", "echo $WOMBAT"],
    ]);
    assertMatch(await session.enter("true"), /^\[1\].*Done/);
  },
  ["bash"],
);

inEachShell("a completer may end while the shell is still answering", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: completer(shell, "echo quokka") });
  await session.enter(`__keyline_fields() { [ $1 != group ] || sleep 0.3; printf '%s\\0' "$@"; }`);
  await assertEdits(session, [["pet qu", "pet quokka"]]);
}, BOTH);

inEachShell("a completer that hangs holds up no key while it suggests", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: completer(shell, "sleep 71") });
  await session.type("pet q");
  await untilRunning(session, /sleep 71/);
  assertEquals(await session.enter("; echo typed; zpty 2>/dev/null"), "typed");
  await session.until(async () => !(await stillRunning(session)).join().includes("sleep 71"));
}, BOTH);

inEachShell("keys show while tab's completer works, and ctrl-c ends it", async (shell, folder) => {
  const rc = completer(shell, "trap '' TERM; sleep 72");
  using session = await startShell(shell, folder, { rc });
  await session.type("pet <tab>");
  await untilRunning(session, /sleep 72/);
  await session.type("early");
  await session.shows(/> pet early$/);
  await session.type("<ctrl-c>");
  await session.until(async () => !(await stillRunning(session)).join().includes("sleep 72"));
  await session.shows(/>$|> pet\nKilled/);
  await session.type("<ctrl-e><ctrl-u>echo next<enter>");
  await session.shows(/^next$/m);
}, BOTH);

inEachShell(
  "keys show while the prompt is slow, and then go into the line",
  async (shell, folder) => {
    const wait = "while [ -e slow ]; do echo yes >>waits; sleep 0.05; done";
    const rc = shell.name === "bash" ? `PROMPT_COMMAND='${wait}'` : `precmd() { ${wait} }`;
    using session = await startShell(shell, folder, { rc });
    await session.type("touch slow<enter>");
    await session.until(() => contentOf(`${folder}/waits`), "the prompt to be slow");
    await session.type("echo earlx<backspace>y");
    await session.shows(/^echo early$/m);
    Deno.removeSync(`${folder}/slow`);
    await session.shows(/> echo early$/);
    assertEquals(await session.enter(""), "early");
  },
  BOTH,
);

inEachShell("tab describes options from the manual, and runs nothing", async (shell, folder) => {
  const rc = `alias wo='wombat --dig'`;
  using session = await startShell(shell, folder, { rc, env: withTool(folder) });
  for (const name of ["wombat", "wo"]) {
    await session.type(`${name} --di<tab>`);
    await session.shows(/--dig +.?Make a burrow[^]*--dine +.?Eat grass/);
    await session.type("<ctrl-g><ctrl-e><ctrl-u>");
    await session.atPrompt();
  }
  assertEquals(await Deno.stat(`${folder}/was-run`).catch(() => "not run"), "not run");
});

inEachShell("tab goes through an alias, and matches by part", async (shell, folder) => {
  writeFiles(folder, { "the-yearly-report.txt": "" });
  const rc = `${completer(shell, "echo quokka numbat")}alias p='pet x'`;
  using session = await startShell(shell, folder, { rc });
  await assertEdits(session, [
    ["p qu<tab>,", "p quokka ,"],
    ["pet okk<tab>,", "pet quokka ,"],
    ["cat yearly<tab>,", "cat the-yearly-report.txt ,"],
    ["cat yrprt<tab>,", "cat the-yearly-report.txt ,"],
  ]);
}, BOTH);

inEachShell(
  "without its completion system, zsh cycles or matches by part",
  async (shell, folder) => {
    writeFiles(folder, { "the-yearly.txt": "", "the-weekly.txt": "" });
    using session = await startShell(shell, folder, { rc: "bindkey -e; unsetopt auto_list" });
    await assertEdits(session, [
      ["cat yearly<tab>,", "cat the-yearly.txt ,"],
      ["cat the-<tab><tab><tab>,", "cat the-yearly.txt,"],
    ]);
  },
  ["zsh"],
);

inEachShell("a variable shows the menu while typing", async (shell, folder) => {
  writeFiles(folder, { "keyline/config": "set complete-while-typing on", "pa1": "", "pa2": "" });
  using session = await startShell(shell, folder);
  await session.type("echo pa");
  await session.shows(/\n.*pa1.*\n.*pa2/);
  assertEquals(await session.enter(""), "pa");
});

inEachShell("ctrl-r lists, narrows, previews and deletes", async (shell, folder) => {
  writeFiles(folder, { "there/file": "" });
  using session = await startShell(shell, folder, { args: ["--preset", "emacs"] });
  const long = `echo ${"wide ".repeat(20)}END`;
  await session.type(`${long}<enter>`);
  await session.shows(/END\n~>$/);
  for (const line of ["echo alpha home", "cd there", "ls alpha-gone"]) await session.enter(line);
  await session.type("<ctrl-r>alph");
  const failed = shell.name === "tcsh" ? "" : "[12]";
  await session.shows(
    new RegExp(
      String.raw`❯ +\d+s +\d+ms +${failed} ~/there +ls alpha-gone\n.* ~ +echo alpha home$`,
    ),
  );
  await session.type("<tab>");
  await session.shows(/this folder.*\n.*ls alpha-gone$/);
  await session.type("<tab><tab><alt-delete>");
  await session.shows(/everywhere.*\n❯.*echo alpha home$/);
  await session.until(async () => !(await contentOf(`${folder}/keyline/history`)).includes("gone"));
  await session.type("<ctrl-u>wide");
  await session.shows(/\n {2}\| .*END$/);
  await session.type("<ctrl-u>eahm<enter>");
  await session.shows(/> echo alpha home$/);
  await session.type("<ctrl-u>kept<ctrl-r>zz<ctrl-g>");
  await session.shows(/> kept$/);
}, ALL_SHELLS);

inEachShell("a variable, or a key of the user's, takes the list's place", async (shell, folder) => {
  const rc = shell.name === "bash" ? `bind '"\\C-r": "mine"'` : "bindkey -e; bindkey -s '^R' mine";
  using bound = await startShell(shell, folder, { rc });
  assertEquals(await bound.enter("echo <ctrl-r>"), "mine");
  writeFiles(folder, { "keyline/config": "set history-list off" });
  using session = await startShell(shell, folder, { args: ["--preset", "emacs"] });
  await session.type("<ctrl-r>mi");
  await session.shows(/search.*mi.*echo mine/);
}, BOTH);

inEachShell("a syntax error is named while typing", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.type("echo a; done");
  await session.shows("syntax error near done");
  await session.type("<ctrl-u>for a in b; do");
  await session.shows(/> for a in b; do\w*$/);
});

inEachShell("only the first start says what has been found", async (shell, folder) => {
  using first = await startShell(shell, folder, { isFirstStart: true });
  assertMatch(first.screen.text, /^keyline has found bash, ~\/\.bashrc\.\n.*f2 shows.*\n~>$/);
  using second = await startShell(shell, folder, { isFirstStart: true });
  assert(!second.screen.text.includes("has found"));
}, ["bash"]);

inEachShell("`keyline history` searches, and gives times and runs", async (shell, folder) => {
  using session = await startShell(shell, folder);
  for (const line of ["echo One", "(exit 3)", " echo hidden"]) await session.enter(line);
  const runs = () => contentOf(`${folder}/keyline/history.runs`);
  await session.until(async () => (await runs()).split("\n").length === 4);
  const history = (...args) =>
    run([...KEYLINE, "history", "--history", `${folder}/keyline/history`, ...args]);
  const found = JSON.parse((await history("search", "exit", "--json")).out);
  assertEquals([found.text, found.folder, found.status], ["(exit 3)", folder, 3]);
  assert(found.milliseconds >= 0 && Math.abs(found.time - Date.now() / 1000) < 600);
  assertMatch((await history("search", "one", "--time")).out, /^[\d-]{10} [\d:]{8} {2}echo One\n$/);
  assertEquals((await history("search", "ONE")).code, 1);
  await history("delete", "echo One");
  assertEquals((await runs()).split("\n").length, 3);
});

inEachShell("the menu while typing and the suggestion share a completer", async (shell, folder) => {
  writeFiles(folder, { "keyline/config": "set complete-while-typing on" });
  const rc = completer(shell, "echo quokka quoll; echo >>~/calls");
  using session = await startShell(shell, folder, { rc });
  await session.type(["pet q"]);
  await session.shows(/pet quokka\n.*\n.*quokka.*\n.*quoll/);
  assertEquals(await contentOf(`${folder}/calls`), "\n");
}, BOTH);

inEachShell("the question before a long list can be answered", async (shell, folder) => {
  const rc = `${completer(shell, "echo one two three")}LISTMAX=2`;
  using session = await startShell(shell, folder, { rc });
  await session.type("pet <tab>");
  await session.shows("do you wish to see all 3");
  await session.type("y");
  await session.shows(/one +three +two/);
  await session.type("x");
  await session.shows(/> pet x$/m);
  await session.type("<ctrl-u>echo next<enter>");
  await session.shows(/^next$/m);
}, ["zsh"]);

inEachShell(
  "what fish copies from bash at its first start is not imported",
  async (shell, folder) => {
    writeFiles(folder, { ".bash_history": "echo from bash\n" });
    using session = await startShell(shell, folder);
    await session.enter("echo own");
    const kept = () => contentOf(`${folder}/keyline/history`);
    await session.until(async () => (await kept()).includes("echo own"));
    assert(!(await kept()).includes("from bash"));
  },
  ["fish"],
);

inEachShell("HISTSIZE does not shorten the list", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "HISTSIZE=2" });
  for (const word of ["first", "b", "c", "d"]) await session.enter(`echo ${word}`);
  await session.type("<ctrl-r>fir");
  await session.shows(/❯.*echo first$/);
}, ["bash"]);

inEachShell("a completer that reads a line gets its keys", async (shell, folder) => {
  const rc = `pet() { :; }; complete -F _pet pet
    _pet() { local was=$(stty -g); stty sane; echo -n ' name? '; read -r COMPREPLY; stty $was; }`;
  using session = await startShell(shell, folder, { rc });
  await session.type("pet <tab>");
  await session.shows("name?");
  await session.type("x<ctrl-u>numbat<enter>");
  await session.shows(/> pet numbat$/);
}, ["bash"]);
