/** keyline's history follows the shell's. */
import { assertEquals } from "@std/assert";
import { writeFiles } from "../support/home.ts";
import { keyline } from "../support/process.ts";
import { ALL_SHELLS, assertEdits, inEachShell, paste, startShell } from "../support/shells.ts";

const SAVING = {
  zsh: "HISTFILE=~/.zsh_history SAVEHIST=100 HISTSIZE=100",
  tcsh: "set savehist = 100",
};
const OLD_FILES = {
  bash: { ".bash_history": "echo ancient\n" },
  zsh: { ".zsh_history": ": 1700000000:0;echo ancient\n" },
  fish: { ".local/share/fish/fish_history": "- cmd: echo ancient\n  when: 1700000000\n" },
  tcsh: { ".history": "#+1700000000\necho ancient\n" },
};
const WITH_HISTORY = Object.keys(OLD_FILES);

const start = (shell, folder, rc = "") =>
  startShell(shell, folder, { rc: `${SAVING[shell.name] ?? ""}\n${rc}` });
const kept = async (folder) => (await keyline(["history"], { cwd: folder })).out;

async function leave(session) {
  await session.type("<ctrl-d>");
  await session.status();
}

inEachShell(
  "the first start has the shell's old history, and the second no more",
  async (shell, folder) => {
    writeFiles(folder, OLD_FILES[shell.name]);
    for (const line of ["true one", "true two"]) {
      using session = await start(shell, folder);
      await assertEdits(session, [["ech", "echo ancient"]]);
      await session.enter(line);
      await leave(session);
    }
    assertEquals(await kept(folder), "echo ancient\ntrue one\ntrue two\n");
  },
  WITH_HISTORY,
);

inEachShell(
  "up and alt-. give this window's lines, and searches give all",
  async (shell, folder) => {
    using mine = await startShell(shell, folder, { args: ["--preset", "emacs"] });
    using other = await startShell(shell, folder);
    await mine.enter("echo mine");
    await other.enter("echo other");
    await mine.until(async () => (await kept(folder)).includes("other"));
    await mine.enter("");
    await mine.type("<ctrl-r>oth");
    await mine.shows(/> oth\n.*\n.*echo other$/);
    await mine.type("<ctrl-g>");
    await assertEdits(mine, [["x <alt-.>", "x mine"], ["echo o", "echo other"], [
      "<up>",
      "echo mine",
    ]]);
    // The same line as the other window's last is still this window's own.
    await mine.enter("echo other");
    await assertEdits(mine, [["<up>", "echo other"]]);
  },
  ALL_SHELLS,
);

for (
  const [name, files, rc] of [["bash", { "keyline/config": "set share-history on" }], [
    "zsh",
    {},
    "setopt share_history",
  ]]
) {
  inEachShell("a variable has up give other windows' lines", async (shell, folder) => {
    writeFiles(folder, files);
    using mine = await startShell(shell, folder, { rc });
    using other = await startShell(shell, folder, { rc });
    await other.enter("echo other");
    await mine.until(async () => (await kept(folder)).includes("other"));
    await mine.enter("");
    await assertEdits(mine, [["<up>", "echo other"]]);
  }, [name]);
}

const PRIVATE = {
  bash: ["unset HISTFILE", "HISTFILE=/dev/null", "HISTFILE=", "HISTSIZE=0"],
  zsh: ["unset HISTFILE", "HISTFILE=/dev/null", "SAVEHIST=0", "fc -p"],
  fish: ["set -g fish_private_mode 1", "set fish_history ''"],
  tcsh: ["unset savehist"],
};

inEachShell("what the shell is told not to keep stays off the disk", async (shell, folder) => {
  for (const line of PRIVATE[shell.name]) {
    using session = await start(shell, folder);
    await session.enter(line);
    await session.enter("echo s3cret");
    await session.type("true s3cret; exit<enter>");
    await session.status();
    assertEquals((await kept(folder)).includes("s3cret"), false, line);
  }
}, WITH_HISTORY);

inEachShell(
  "unset HISTFILE takes back the window's earlier lines, and no others",
  async (shell, folder) => {
    writeFiles(folder, { old: "#1700000000\ntrue\n" });
    await keyline(["history", "import", "old"], { cwd: folder });
    using session = await startShell(shell, folder);
    for (const line of ["echo s3cret", "true", "unset HISTFILE", "echo later"]) {
      await session
        .enter(line);
    }
    await assertEdits(session, [["<up>", "echo later"], ["echo s", "echo s3cret"]]);
    await leave(session);
    assertEquals(await kept(folder), "true\n");
  },
  ["bash", "zsh"],
);

const FORGETTING = {
  bash: ["history -c", "history -d 2", "forget"],
  zsh: ["HISTSIZE=0"],
  fish: ["history delete --exact --case-sensitive 'echo s3''cret'", "history clear-session"],
  tcsh: ["history -c"],
};

inEachShell("what the shell forgets is not kept, recalled or suggested", async (shell, folder) => {
  for (const [index, line] of FORGETTING[shell.name].entries()) {
    const home = `${folder}/${index}`;
    writeFiles(home, OLD_FILES[shell.name]);
    using session = await start(
      shell,
      home,
      shell.name === "bash" ? "forget() { history -c; }" : "",
    );
    await session.enter("echo s3cret");
    await session.enter(line);
    const { length } = session.output;
    await session.type("echo s<ctrl-e><ctrl-u><up><up><up><up><ctrl-e><ctrl-u>");
    await session.enter("true");
    assertEquals(session.output.slice(length).includes("3cret"), false, line);
    await leave(session);
    const lines = (await kept(home)).split("\n");
    assertEquals([lines[0], lines.includes("echo s3cret")], ["echo ancient", false], line);
  }
}, WITH_HISTORY);

inEachShell("clearing the shell's file too clears keyline's", async (shell, folder) => {
  writeFiles(folder, OLD_FILES.bash);
  using session = await start(shell, folder);
  await session.enter("history -c; history -w");
  await leave(session);
  assertEquals(await kept(folder), "");
}, ["bash"]);

inEachShell("a hook that reloads the shell's history costs no line", async (shell, folder) => {
  const rc = "PROMPT_COMMAND='history -a; history -c; history -r'; HISTCONTROL=erasedups";
  using session = await start(shell, folder, rc);
  for (const line of [": a", ": b", ": a", "history >/dev/null"]) await session.enter(line);
  await leave(session);
  assertEquals(await kept(folder), ": a\n: b\n: a\nhistory >/dev/null\n");
}, ["bash"]);

inEachShell("references in a paste mean what they do in the shell alone", async (shell, folder) => {
  using session = await start(shell, folder);
  await session.enter("echo first");
  await session.type(paste("echo one\necho !!"));
  await session.type("<enter>");
  // zsh reads the whole text before it runs any of it.
  const meant = shell.name === "zsh" ? "first" : "one";
  await session.shows(new RegExp(`\\necho ${meant}\\n~>$`));
  await leave(session);
  assertEquals(await kept(folder), `echo first\necho one\necho echo ${meant}\n`);
}, ["bash", "zsh", "tcsh"]);

inEachShell(
  "a reference in a paste that fails, or is to be verified, stops the rest",
  async (shell, folder) => {
    using session = await start(shell, folder, "shopt -s histverify");
    await session.type([...paste("echo !nope\ntouch ran"), "\r"]);
    await session.shows(/!nope: event not found\n.*>$/);
    await session.type([...paste("true\necho !!\ntouch ran"), "\r"]);
    await session.shows(/> echo true$/);
    assertEquals(await session.enter("<ctrl-u>ls"), "keyline");
  },
  ["bash"],
);

inEachShell("a reference in a block is refused, and the text comes back", async (shell, folder) => {
  using session = await start(shell, folder);
  await session.type([...paste("foreach n (1)\necho !$\nend"), "\r"]);
  await session.shows(
    /cannot be given a history reference.*\n~> foreach n \(1\)\n +echo !\$\n +end$/,
  );
}, ["tcsh"]);

inEachShell("fc -p puts lines aside, and fc -P brings them back", async (shell, folder) => {
  using session = await start(shell, folder);
  for (const line of ["echo one", "fc -p", "echo private", "fc -P"]) await session.enter(line);
  await assertEdits(session, [["echo ", "echo one"]]);
  await leave(session);
  assertEquals((await kept(folder)).match(/^echo .*/gm), ["echo one"]);
}, ["zsh"]);
