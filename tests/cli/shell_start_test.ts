/** Starting `keyline shell` as a shell is started, and what happens if the shell cannot be had. */
import { assertEquals, assertMatch } from "@std/assert";
import { writeFiles } from "../support/home.ts";
import { KEYLINE, keyline, quote, ROOT, withFolder } from "../support/process.ts";
import {
  ALL_SHELLS,
  inEachShell,
  shellPid,
  SHELLS,
  ShellSession,
  startShell,
  stillRunning,
} from "../support/shells.ts";

const PROMPTS = { bash: "PS1='> '", zsh: "PS1='> '" };
const IS_LOGIN = {
  bash: "shopt -q login_shell && echo login",
  zsh: "[[ -o login ]] && echo login",
  fish: "status is-login; and echo login",
  tcsh: "if ($?loginsh) echo login",
};
const greetings = (session) => session.screen.text.split("keyline shell:").length - 1;

inEachShell(
  "-c runs a command in the user's shell, with its arguments and status",
  async (shell, cwd) => {
    const env = { SHELL: shell.path, HOME: cwd };
    const args = /fish|tcsh/.test(shell.name)
      ? ["echo $argv[1] $KEYLINE; exit 3", "x"]
      : ['echo "$1" $KEYLINE; exit 3', "name", "x"];
    for (const lead of [["-c"], ["shell", "-c"]]) {
      const { code, out } = await keyline([...lead, ...args], { cwd, env });
      assertMatch(`${code} ${out}`, /^3 x \d+\n$/);
    }
  },
  ALL_SHELLS,
);

inEachShell("-lc and -ic read the files that they read in a shell", async (shell, cwd) => {
  writeFiles(cwd, { ".bash_profile": "A=login", ".bashrc": "A=rc", ".hushlogin": "" });
  const outputOf = async (args, input) =>
    (await keyline(args, { cwd, input, env: { SHELL: shell.path, HOME: cwd } })).out;
  assertEquals(await outputOf(["-lc", "echo $A"]), "login\n");
  assertEquals(await outputOf(["-i", "-c", "echo $A"]), "rc\n");
  assertEquals(await outputOf(["-i"], "echo $A"), "rc\n");
  assertMatch((await keyline(["-c"])).error, /-c needs a command/);
  assertMatch((await keyline(["shell", "word"])).error, /unexpected argument "word"/);
}, ["bash"]);

const LOGINS = {
  bash: [
    { ".bash_profile": "A=login; PS1='> '" },
    "shopt -q login_shell && [[ ! -o posix ]] && echo $A ${HISTFILE##*/}",
    "login .bash_history",
  ],
  zsh: [{ ".zprofile": "A=login" }, "[[ -o login ]] && echo $A", "login"],
  sh: [{ ".profile": "A=login; PS1='> '" }, "echo $A", "login"],
  fish: [{}, "status is-login; and echo login", "login"],
  tcsh: [{ ".login": "set A = login" }, "echo $A $?loginsh", "login 1"],
};

inEachShell("-l starts a login shell", async (shell, folder) => {
  const [files, line, output] = LOGINS[shell.name];
  writeFiles(folder, files);
  using session = await startShell(shell, folder, { args: ["-l"] });
  assertEquals(await session.enter(line), output);
}, ALL_SHELLS);

inEachShell(
  "the documented line starts keyline once, and exec comes back to it",
  async (shell, folder) => {
    const page = Deno.readTextFileSync(`${ROOT}/docs/shell.md`);
    const file = shell.name === "fish" ? "config.fish" : shell.rc;
    const line = new RegExp(`^# .*${file}.*\\n(.*exec keyline.*)$`, "m").exec(page)[1];
    writeFiles(folder, { "bin/keyline": `#!/bin/sh\nexec ${quote(KEYLINE)} "$@"` });
    Deno.chmodSync(`${folder}/bin/keyline`, 0o755);
    const env = { PATH: `${folder}/bin:${Deno.env.get("PATH")}` };
    using session = await startShell(shell, folder, { rc: line, isBare: true, env });
    assertMatch(await session.enter("printenv KEYLINE"), /^\d+$/);
    assertEquals(greetings(session), 1);
    await session.enter("exec $SHELL");
    assertEquals(greetings(session), 2);
    await session.type("exit<enter>");
    assertEquals(await session.status(), 0);

    using without = await startShell(shell, folder, {
      rc: `${line}\n${PROMPTS[shell.name] ?? ""}`,
      isBare: true,
    });
    assertEquals(await without.enter("echo on"), "on");
    const login = { rc: line, isBare: true, env, around: ["sh", "-c", 'exec "$1" -l', "sh"] };
    if (shell.name === "bash") {
      writeFiles(folder, { ".bash_profile": `PATH=${env.PATH}; . ~/.bashrc; PS1='> '` });
    }
    if (shell.name === "zsh") writeFiles(folder, { ".zprofile": `PATH=${env.PATH}` });
    using loggedIn = await startShell(shell, folder, login);
    assertEquals([greetings(loggedIn), await loggedIn.enter(IS_LOGIN[shell.name])], [1, "login"]);
  },
  ["bash", "zsh", "fish", "tcsh"],
);

inEachShell(
  "a shell that is killed is started again, with the typed text",
  async (shell, folder) => {
    using session = await startShell(shell, folder, { around: ["sh", "-c", '"$@"; exit', "sh"] });
    await session.type("echo not lo");
    await session.shows(/not lo$/);
    Deno.kill(await shellPid(session), "SIGKILL");
    await session.shows(/was ended by signal 9, and is started again\n+.*> echo not lo$/);
    assertEquals(await session.enter("st"), "not lost");
  },
  ALL_SHELLS,
);

inEachShell("a shell that is killed does not take the window along", async (shell, folder) => {
  using session = await startShell(shell, folder);
  assertMatch(await session.enter("kill -9 $$"), /signal 9, and is started again/);
  assertEquals(await session.enter("echo on"), "on");
}, ["bash"]);

inEachShell("TMOUT logs out, and the text that was not run is shown", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.type(["TMOUT=1\recho half"]);
  await session.status();
  assertMatch(session.screen.text, /this was not run: echo half$/);
  assertEquals(await stillRunning(session), []);
}, ["bash", "zsh"]);

const EDITING = { bash: ["set +o emacs", "set -o emacs"], zsh: ["unsetopt zle", "setopt zle"] };

inEachShell("while its editor is off, the shell reads its own lines", async (shell, folder) => {
  const [off, on] = EDITING[shell.name];
  using session = await startShell(shell, folder);
  assertMatch(await session.enter(off), /^keyline: \w+ reads its own lines, as .* off/);
  assertEquals(await session.enter("echo alone"), "alone");
  await session.enter(on);
  assertEquals(await session.enter("cho back<ctrl-a>e"), "back");
}, ["bash", "zsh"]);

withFolder("shell: a temporary folder that cannot be used is passed over", async (folder) => {
  const env = { TMPDIR: "/proc", XDG_RUNTIME_DIR: `${folder}/missing` };
  using session = await startShell(SHELLS[0], folder, { env });
  assertEquals(await session.enter("cho on<ctrl-a>e"), "on");
});

withFolder("shell: on a dumb terminal the shell reads its own lines", async (folder) => {
  using session = new ShellSession(SHELLS[0], folder, { rc: "PS1='own> '", env: { TERM: "dumb" } });
  await session.atPrompt();
  assertMatch(session.screen.rows[0], /bash reads its own lines, as this terminal/);
  assertEquals(await session.enter("echo on"), "on");
});
