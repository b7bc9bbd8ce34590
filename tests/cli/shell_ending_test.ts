import { assertEquals, assertMatch } from "@std/assert";
import { run } from "../support/process.ts";
import {
  ALL_SHELLS,
  assertNothingIsLeft,
  contentOf,
  inEachShell,
  pipeFoldersIn,
  startShell,
  stillRunning,
  untilRunning,
} from "../support/shells.ts";

const KEEPING_STTY = [
  "sh",
  "-c",
  'stty -g >before; "$@"; code=$?; stty -g >after; exit $code',
  "sh",
];

for (const [line, status] of [["kill -9 $$", 137], ["exec sh -c 'stty raw; exit 5'", 5]]) {
  inEachShell(`after ${line} the terminal is sane`, async (shell, folder) => {
    using session = await startShell(shell, folder, { around: KEEPING_STTY });
    await session.type(`${line}<enter>`);
    assertEquals(await session.status(), status);
    assertEquals(
      await Deno.readTextFile(`${folder}/after`),
      await Deno.readTextFile(`${folder}/before`),
    );
    await assertNothingIsLeft(session, folder);
  });
}

inEachShell("a shell that is killed at the prompt ends keyline", async (shell, folder) => {
  using session = await startShell(shell, folder, { around: KEEPING_STTY });
  await run(["kill", "-9", await session.enter("echo $$")]);
  assertEquals(await session.status(), 137);
  assertEquals(
    await Deno.readTextFile(`${folder}/after`),
    await Deno.readTextFile(`${folder}/before`),
  );
});

for (const [ending, keys] of [["a hang-up", ""], ["a hang-up in a job", "sleep 61<enter>"]]) {
  inEachShell(`nothing is left running after ${ending}`, async (shell, folder) => {
    using session = await startShell(shell, folder);
    // sh tells only its running job of a hang-up.
    if (shell.name !== "sh") await session.startSleeping(60);
    await session.type(keys);
    if (keys) await untilRunning(session, /sleep 61/);
    await run(["kill", "-HUP", `${session.pty.pid}`]);
    assertEquals(await session.status(), 129);
    await assertNothingIsLeft(session, folder);
  });
}

const RC_WITHOUT_TRAP = "PS1='inner> ' HISTFILE=~/saved SAVEHIST=9";
const RC = `${RC_WITHOUT_TRAP}; ` +
  'zshexit() { /bin/echo bye >>~/trapped; }; [ "$ZSH_VERSION" ] || trap zshexit EXIT';

async function assertEndedInOrder(shell, folder, lines) {
  assertEquals(await contentOf(`${folder}/trapped`), "bye\n");
  if (shell.name !== "sh") assertEquals(await contentOf(`${folder}/saved`), lines);
}

inEachShell("a hang-up at the prompt keeps the shell's own history", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: RC });
  await session.enter("echo kept");
  await run(["kill", "-HUP", `${session.pty.pid}`]);
  assertEquals(await session.status(), 129);
  await assertEndedInOrder(shell, folder, "echo kept\n");
});

inEachShell("a hang-up does not wait for a slow completion", async (shell, folder) => {
  const rc = `${RC}; slow() { sleep 63; }; complete -F slow echo`;
  using session = await startShell(shell, folder, { rc });
  await session.enter("echo kept");
  await session.type("echo <tab>");
  await untilRunning(session, /sleep 63/);
  await run(["kill", "-HUP", `${session.pty.pid}`]);
  assertEquals(await session.status(), 129);
  assertEquals(await contentOf(`${folder}/trapped`), "bye\n");
  await assertNothingIsLeft(session, folder);
}, ["bash"]);

inEachShell(
  "SIGKILL at the prompt ends the shell, even one that traps HUP",
  async (shell, folder) => {
    const rc = /fish|tcsh/.test(shell.name) ? "" : "trap : HUP";
    using session = await startShell(shell, folder, { rc });
    await session.processes();
    Deno.kill(session.pty.pid, "SIGKILL");
    await session.until(async () => (await stillRunning(session)).length === 0, "the shell to end");
    await session.until(() => pipeFoldersIn(folder).length === 0, "the folder to go");
  },
  ALL_SHELLS,
);

const OUTER_BASH = ["env", "PS1=outer$ ", "HISTFILE=", "bash", "--norc", "--noediting", "-is"];

async function startInOuterShell(shell, folder, rc) {
  const session = await startShell(shell, folder, { around: OUTER_BASH, rc });
  await session.startSleeping(62);
  await session.type(['"$@"\r']);
  await session.shows(/inner>$/);
  await session.surveyed();
  return session;
}

for (const [place, line] of [["at the prompt", ""], ["in a job", "sleep 64"]]) {
  inEachShell(`closing the window ${place} saves history and ends jobs`, async (shell, folder) => {
    using session = await startInOuterShell(shell, folder, RC_WITHOUT_TRAP);
    await session.startSleeping(65);
    if (line) {
      await session.type(`${line}<enter>`);
      await untilRunning(session, /sleep 64/);
    }
    await session.closeWindow();
    await assertNothingIsLeft(session, folder);
    assertEquals(await contentOf(`${folder}/saved`), `sleep 65 &\n${line && `${line}\n`}`);
  }, ["bash", "zsh"]);
}

inEachShell("no_hup keeps a job running after a hang-up", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "setopt no_hup" });
  await session.enter("sh -c 'until [ -e go ]; do sleep 0.05; done; echo on >went' &");
  await run(["kill", "-HUP", `${session.pty.pid}`]);
  assertEquals(await session.status(), 129);
  await Deno.writeTextFile(`${folder}/go`, "");
  await session.until(async () => await contentOf(`${folder}/went`) === "on\n");
}, ["zsh"]);

inEachShell("a trap on HUP runs, and the shell still ends in order", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: `${RC}; trap 'echo up >>~/hung' HUP` });
  await session.enter("echo kept");
  await run(["kill", "-HUP", `${session.pty.pid}`]);
  assertEquals(await session.status(), 129);
  assertEquals(await contentOf(`${folder}/hung`), "up\n");
  await assertEndedInOrder(shell, folder, "echo kept\n");
}, ["bash", "zsh"]);

inEachShell(
  "a command that keyline carries out does not double the history",
  async (shell, folder) => {
    using session = await startShell(shell, folder, { rc: RC });
    await session.enter("bindkey -v");
    await session.type("exit<enter>");
    assertEquals(await session.status(), 0);
    assertEquals(await contentOf(`${folder}/saved`), "bindkey -v\nexit\n");
  },
  ["zsh"],
);

inEachShell("SIGKILL during a job takes the shell along, and no other", async (shell, folder) => {
  using session = await startInOuterShell(shell, folder, RC);
  const pid = await session.enter("echo $PPID");
  await session.type("sh -c 'until [ -e go ]; do sleep 0.05; done'<enter>");
  await untilRunning(session, /until/);
  await run(["kill", "-KILL", pid]);
  await session.shows(/outer\$$/);
  await session.until(() => pipeFoldersIn(folder).length === 0);
  await Deno.writeTextFile(`${folder}/go`, "");
  await session.until(async () => (await stillRunning(session)).length === 2, "the job to end");
  assertMatch(await session.enter("jobs"), /Running +sleep 62/);
});

/**
 * A shell ends if it reads while another group has the terminal, however briefly. This one watches
 * for that without a pause, and the trap draws the inner shell's end out.
 */
const KILL_AND_WATCH = "job=$(jobs -p %2); kill %2; lost=no; " +
  "while kill -0 $job 2>&-; do read -a stat </proc/$$/stat; ((stat[7] == $$)) || lost=yes; done; " +
  "echo lost: $lost\r";

for (const keys of ["<ctrl-z>", "suspend<enter>"]) {
  inEachShell(
    `killing keyline after ${keys} leaves the terminal with the shell that started it`,
    async (shell, folder) => {
      const rc = RC.replace("/bin/echo", "sleep 0.1; /bin/echo");
      using session = await startInOuterShell(shell, folder, rc);
      await session.enter("echo kept");
      await session.type(keys);
      await session.shows(/Stopped.*\nouter\$$/);
      await session.type([KILL_AND_WATCH]);
      await session.shows(/lost: \w+[^]*outer\$$/);
      assertMatch(session.screen.text, /lost: no/);
      await session.until(async () => (await stillRunning(session)).length === 2, "keyline to end");
      assertMatch(await session.enter("jobs"), /Running +sleep 62/);
      await assertEndedInOrder(shell, folder, `echo kept\n${keys[0] === "s" ? "suspend\n" : ""}`);
    },
    keys === "<ctrl-z>" ? undefined : ["bash", "zsh"],
  );
}

/** `wait` returns when the job has stopped again. */
async function tryInBackground(session, commandAfter) {
  await session.type("echo kept<ctrl-z>");
  await session.shows(/Stopped.*\nouter\$$/);
  await session.type([`bg %2; wait %2; clear; ${commandAfter} %2\r`]);
}

inEachShell("after bg, keyline stops again, and fg brings the line back", async (shell, folder) => {
  using session = await startInOuterShell(shell, folder, RC);
  await tryInBackground(session, "fg");
  await session.until(() => !session.screen.text.includes("Stopped"));
  await session.shows(/> echo kept$/);
  assertEquals(await session.enter(" too"), "kept too");
}, ["bash"]);

inEachShell("after bg, kill still ends keyline and its shell", async (shell, folder) => {
  using session = await startInOuterShell(shell, folder, RC);
  await tryInBackground(session, "kill");
  await session.until(async () => (await stillRunning(session)).length === 2, "keyline to end");
}, ["bash"]);
