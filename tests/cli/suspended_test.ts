import { assertEquals } from "@std/assert";
import { isInstalled, KEYLINE, OnPty, program, quote, withFolder } from "../support/process.ts";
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

for (const [args, started] of COMMANDS) {
  withFolder(`${args[0]}: kill ends it after ctrl-z`, async (folder) => {
    using session = startInBash(folder, args);
    await session.shows(started);
    await session.type("typed<ctrl-z>");
    await session.shows("Stopped");
    await session.type(["kill %1\n"]);
    await session.until(async () => (await stillRunning(session)).length === 1, "keyline to end");
    await session.type(["echo al''ive\n"]);
    await session.shows("alive");
    if (args[0] === "edit") {
      assertEquals(await Deno.readTextFile(`${folder}/file.recovered`), "typed\n");
    }
  }, options);
}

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
