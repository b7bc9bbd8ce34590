import { assertEquals } from "@std/assert";
import { NO_FISH_CHORES, writeFiles } from "./home.ts";
import { KEYLINE, OnPty, run, withFolder } from "./process.ts";

const pathOf = async (name) => (await run(["sh", "-c", `command -v ${name}`])).out.trim();

/** Such as 502 for bash 5.2. */
export const BASH_VERSION = Number(
  (await run(["bash", "-c", "echo $((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1]))"])).out,
);

/** Each with its rc file, and what that needs for a prompt like the others'. */
export const SHELLS = [
  { name: "bash", path: await pathOf("bash"), rc: ".bashrc" },
  { name: "zsh", path: await pathOf("zsh"), rc: ".zshrc" },
  { name: "sh", path: "/bin/sh", rc: ".shrc" },
  {
    name: "fish",
    path: await pathOf("fish"),
    rc: "fish/config.fish",
    prelude: "set fish_greeting; function fish_prompt; echo -n (prompt_pwd)'> '; end\n",
  },
  { name: "tcsh", path: await pathOf("tcsh"), rc: ".tcshrc", prelude: "set prompt='%~> '\n" },
];

export const ALL_SHELLS = SHELLS.map(({ name }) => name);

/** One test for each shell, or for those named. CI has them all, so there none is skipped. */
export function inEachShell(name, test, names = ["bash", "zsh", "sh"]) {
  for (const shell of SHELLS.filter((each) => names.includes(each.name))) {
    withFolder(`shell, ${shell.name}: ${name}`, (folder) => test(shell, folder), {
      ignore: !shell.path && !Deno.env.has("CI"),
    });
  }
}

/** A shell on a pty, in a home of its own: under keyline, or by itself if `isBare`. */
export class ShellSession extends OnPty {
  constructor(
    shell,
    home,
    { rc = "", args = [], env, isBare = false, around = [], isFirstStart = false } = {},
  ) {
    writeFiles(home, {
      [shell.rc]: `${shell.prelude ?? ""}${rc}\n`,
      ...!isFirstStart && { "keyline/greeted": "" },
      ...shell.name === "fish" && NO_FISH_CHORES,
    });
    // Keeps Debian's bash from giving advice about sudo.
    Deno.writeTextFileSync(`${home}/.hushlogin`, "");
    super([...around, ...isBare ? [shell.path, "-i"] : [...KEYLINE, ...args]], home, {
      columns: 120,
      env: {
        HOME: home,
        SHELL: shell.path,
        ENV: `${home}/.shrc`,
        TMPDIR: home,
        XDG_RUNTIME_DIR: home,
        ...env,
      },
    });
  }

  /** Waits for an empty prompt below the given row. */
  async atPrompt(below = -1) {
    const { screen } = this;
    const isThere = () => {
      const [row, column] = screen.cursor;
      const text = screen.rows[row] ?? "";
      return row > below && /[>$]$/.test(text) && column === text.length + 1;
    };
    await this.until(isThere, "a prompt");
    return this;
  }

  /** Types keys and enter, waits for the next prompt, and gives the rows in between. */
  async enter(keys) {
    const [row] = this.screen.cursor;
    await this.type(Array.isArray(keys) ? [`${keys[0]}\r`] : `${keys}<enter>`);
    await this.atPrompt(row);
    return this.screen.rows.slice(row + 1, -1).join("\n");
  }

  /** Waits for the job too: until it has left the shell's code, it may ignore a signal. */
  async startSleeping(seconds) {
    await this.enter(`sleep ${seconds} &`);
    await untilRunning(this, new RegExp(`^\\S+ +sleep ${seconds}$`));
  }
}

export async function startShell(...args) {
  const session = await new ShellSession(...args).atPrompt();
  if (session.output.includes("keyline shell:")) await session.surveyed();
  return session;
}

/** The processes of a session that have not ended. */
export async function stillRunning(session) {
  const running = (await session.processes()).map(({ stat, args }) => `${stat} ${args}`);
  return running.filter((line) => line[0] !== "Z" && !line.includes("keyline-watchdog"));
}

export const untilRunning = (session, pattern) =>
  session.until(async () => (await stillRunning(session)).some((line) => pattern.test(line)));

export const pipeFoldersIn = (folder) =>
  [...Deno.readDirSync(folder)].filter(({ name }) => /^\.keyline/.test(name));

export async function assertNothingIsLeft(session, folder) {
  await session.until(async () => (await stillRunning(session)).length === 0, "all to end");
  assertEquals(pipeFoldersIn(folder), []);
}

const GRAY = 8;

/** The cursor's row as it is, and without a suggestion, which may have come by now. */
function rowsOfLine(screen) {
  const [row, column] = screen.cursor;
  const text = screen.rows[row];
  return screen.cell(row, column)?.getFgColor() === GRAY ? [text, text?.slice(0, column)] : [text];
}

/** Types each line with its keys, waits until it has become `edited`, and clears it with `clearing`. */
export async function assertEdits(session, cases, clearing = "<ctrl-e><ctrl-u>") {
  for (const [keys, edited] of cases) {
    await session.type(keys);
    const { screen } = session;
    const isEdited = (row) => row?.endsWith(`> ${edited}`);
    await session.until(() => rowsOfLine(screen).some(isEdited), edited);
    await session.type(clearing);
    await session.atPrompt();
  }
}

export const paste = (text) => [`\x1b[200~${text}\x1b[201~`];
export const contentOf = (path) => Deno.readTextFile(path).catch(() => "");

/** The process id of the shell that keyline has started. */
export async function shellPid(session) {
  const all = await session.processes();
  const own = all.filter(({ pid, session: id, args }) =>
    pid === id && !args.includes("keyline-watchdog")
  );
  return Number(own.findLast(({ pid }) => pid !== `${session.pty.pid}`).pid);
}
