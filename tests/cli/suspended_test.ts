import { assertEquals } from "@std/assert";
import {
  isInstalled,
  KEYLINE,
  OnPty,
  program,
  quote,
  sleep,
  withFolder,
} from "../support/process.ts";
import { stillRunning, untilRunning } from "../support/shells.ts";

const options = { ignore: !await isInstalled("bash") };

function startInBash(folder, args, terminal) {
  const session = new OnPty(["env", "PS1=$ ", "bash", "--norc", "--noediting"], folder, terminal);
  session.type([`${quote([...KEYLINE, ...args])}\n`]);
  return session;
}

const COMMANDS = [
  [["read", "-p", "ask> "], /^ask>/m],
  [["edit", "file"], /saves/],
  [["wrap", "sh", "-c", "printf 'ask> '; cat"], /^ask>/m],
];

/** `wait` returns when the job has stopped again. */
const TRY_IN_BACKGROUND = "bg; wait %1;";
const WAITS = [["ctrl-z", ""], ["bg", TRY_IN_BACKGROUND]];

async function startAndSuspend(folder, args, started) {
  const session = startInBash(folder, args);
  await session.shows(started);
  await session.type("typed<ctrl-z>");
  await session.shows("Stopped");
  return session;
}

for (const [args, started] of COMMANDS) {
  for (const [after, commands] of WAITS) {
    withFolder(`${args[0]}: kill ends it after ${after}`, async (folder) => {
      using session = await startAndSuspend(folder, args, started);
      await session.type([`${commands} kill %1\n`]);
      await session.until(async () => (await stillRunning(session)).length === 1, "keyline to end");
      await session.type(["echo al''ive\n"]);
      await session.shows("alive");
      if (args[0] === "edit") {
        assertEquals(await Deno.readTextFile(`${folder}/file.recovered`), "typed\n");
      }
    }, options);
  }

  withFolder(`${args[0]}: after bg, fg brings the text back`, async (folder) => {
    using session = await startAndSuspend(folder, args, started);
    await session.type([`${TRY_IN_BACKGROUND} ${TRY_IN_BACKGROUND} clear; fg\n`]);
    await session.until(() => !session.pty.termios.isCanonical, "raw mode");
    await session.type("<left>-");
    await session.shows("type-d");
  }, options);
}

withFolder(
  "wrap: after kill, it waits in the background for a program that ends slowly",
  async (folder) => {
    const script = "trap 'sleep 1.5; exit' TERM; printf 'ask> '; cat";
    using session = await startAndSuspend(folder, ["wrap", "sh", "-c", script], /^ask>/m);
    await session.type(["kill %1\n"]);
    await session.until(async () => (await stillRunning(session)).length === 1, "keyline to end");
  },
  options,
);

/** As an editor does at ctrl-z, it stops itself. */
async function wrapWhatStops(folder) {
  const script = "stty raw; printf 'ask> '; head -c 1 >key; stty sane; kill -STOP $$; " +
    "printf 'more> '; read line; echo got $line";
  const session = startInBash(folder, ["wrap", "sh", "-c", script]);
  await session.shows(/^ask>/m);
  await session.until(() => !session.pty.termios.isCanonical, "raw mode");
  await session.type("x");
  await session.shows("Stopped");
  return session;
}

for (const [after, commands] of WAITS) {
  withFolder(
    `wrap: when the program has stopped, kill ends both after ${after}`,
    async (folder) => {
      using session = await wrapWhatStops(folder);
      await session.type([`${commands} kill %1\n`]);
      await session.until(async () => (await stillRunning(session)).length === 1, "both to end");
    },
    options,
  );

  withFolder(`wrap: when the program has stopped, fg goes on after ${after}`, async (folder) => {
    using session = await wrapWhatStops(folder);
    await session.type([`${commands} fg\n`]);
    await session.shows(/more>$/);
    await session.until(() => !session.pty.termios.isCanonical, "raw mode");
    await session.type("ne<ctrl-a>o<enter>");
    await session.shows(/^got one$/m);
  }, options);
}

withFolder("wrap: what a program writes before it stops is shown first", async (folder) => {
  const script = "printf 'ask> '; read line; seq 50000; kill -STOP $$";
  using session = startInBash(folder, ["wrap", "sh", "-c", script]);
  await session.shows(/^ask>/m);
  await session.until(() => !session.pty.termios.isCanonical, "raw mode");
  await session.type("<enter>");
  await session.shows(/^50000\n+.*Stopped/m);
}, options);

/** As less does, it tidies up at ctrl-z, asks in vain to be stopped, and draws again. */
const PAGER = String.raw`draw() { printf '\033[?1049hpage %s:' $((n += 1)); }
  trap 'printf "\033[?1049l"; draw' TSTP
  stty -icanon -echo; draw; until read -r key; do :; done
  printf '\033[?1049l'; stty sane; printf 'ask> '; read -r key`;

withFolder("wrap: ctrl-z stops a full-screen program, and fg has it draw again", async (folder) => {
  await Deno.writeTextFile(`${folder}/pager`, PAGER);
  using session = startInBash(folder, ["wrap", "sh", "pager"]);
  await session.shows("page 1:");
  await session.until(() => session.pty.termios.isRaw, "raw mode");
  await session.type("<ctrl-z>");
  await session.shows(/pager[^]*Stopped[^]*\$$/);
  assertEquals(session.screen.terminal.buffer.active.type, "normal");
  await session.type(["fg\n"]);
  await session.shows("page 3:");
  await session.type("<enter>");
  await session.shows(/^ask>$/m);
}, options);

withFolder("wrap: ctrl-z stops the job of a shell, and not the shell", async (folder) => {
  const job = "stty -icanon; echo up; exec sleep 63";
  using session = startInBash(folder, ["wrap", "env", "PS1=inner> ", "sh", "-i"]);
  await session.shows(/^inner>$/m);
  await session.until(() => !session.pty.termios.isCanonical, "raw mode");
  await session.type(`sh -c '${job}'<enter>`);
  await session.shows(/^up$/m);
  await session.type("<ctrl-z>");
  await untilRunning(session, /^T.*sleep 63$/);
  await sleep(600);
  assertEquals((await stillRunning(session)).filter((line) => line[0] === "T").length, 1);
}, options);

withFolder("library: after a delayed suspend, bg lets the program work on", async (folder) => {
  const source =
    `const editor = new LineEditor({ config: { text: "C-y: delayed-suspend", dialect: "inputrc" } });
    const line = await editor.read("ask> ");
    setTimeout(() => console.log("worked on", line), 1500);`;
  using session = new OnPty(["env", "PS1=$ ", "bash", "--norc", "--noediting"], folder);
  await session.type([`${quote(await program(folder, source, "-A"))}\n`]);
  await session.shows(/^ask>/m);
  await session.surveyed();
  await session.type("one<ctrl-y><enter>");
  await session.shows("Stopped");
  await session.type(["bg\n"]);
  await session.shows("worked on one");
}, options);

withFolder("read: a reply right behind ctrl-z does not reach the shell", async (folder) => {
  using session = startInBash(folder, COMMANDS[0][0], { isMute: true });
  // This terminal sends ctrl-z at the moment that it is first asked something.
  let keys = "\x1a";
  session.screen.terminal.onData((reply) => {
    session.pty.write(keys + reply);
    keys = "";
  });
  await session.shows("Stopped");
  await session.type(["echo al''ive\n"]);
  await session.shows(/^alive$/m);
}, options);

withFolder("wrap: started in the background, it edits lines after fg", async (folder) => {
  using session = new OnPty(["env", "PS1=$ ", "bash", "--norc"], folder);
  const command = quote([...KEYLINE, "wrap", "sh", "-c", "printf 'ask> '; read a; echo got $a"]);
  await session.shows(/^\$$/);
  await session.type([`${command} &\r`]);
  await untilRunning(session, /^T.* wrap /);
  await session.type(["fg\r"]);
  await session.shows(/^ask>$/m);
  await session.until(() => !session.pty.termios.isCanonical);
  await session.type("ne<ctrl-a>o<enter>");
  await session.shows(/^got one$/m);
}, options);

withFolder(
  "library: started in the background, it leaves the usual modes after a line",
  async (folder) => {
    const source =
      `await readLine("ask> "); console.log("plain"); await Deno.stdin.read(new Uint8Array(9));`;
    const command = quote(await program(folder, source, "--allow-ffi"));
    using session = new OnPty(["env", "PS1=$ ", "bash", "--norc"], folder);
    await session.shows(/^\$$/);
    await session.type([`${command} &\r`]);
    await untilRunning(session, /^T.*program/);
    await session.type(["fg\r"]);
    await session.shows(/^ask>$/m);
    await session.surveyed();
    await session.type("one<enter>");
    await session.shows(/^plain$/m);
    const { isCanonical, echoes } = session.pty.termios;
    assertEquals([isCanonical, echoes], [true, true]);
  },
  options,
);
