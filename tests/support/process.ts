import { Libc } from "../../src/platform/deno/libc.ts";
import { Pty } from "../../src/platform/deno/pty.ts";
import { importFlag, ROOT } from "../../tools/import_map.ts";
import { Emulator } from "./emulator.ts";
import { readsFor } from "./tester.ts";

export { ROOT };
export const IMPORT_FLAG = await importFlag();
export const KEYLINE = [Deno.execPath(), "run", "-A", IMPORT_FLAG, `${ROOT}/src/cli/main.ts`];

const PATIENCE_MS = Number(Deno.env.get("KEYLINE_PATIENCE_MS") ?? 30_000);
/** Named, so that a test with a home of its own still finds Deno's cache. */
export const { denoDir: DENO_DIR } = JSON.parse(
  new TextDecoder().decode(
    new Deno.Command(Deno.execPath(), { args: ["info", "--json", "--no-config"] }).outputSync()
      .stdout,
  ),
);

export const IS_WINDOWS = Deno.build.os === "windows";
export const quote = (argv) => argv.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** An environment in which none of the user's own files are read or written. */
export function environment(folder, extra = {}) {
  const kept = Object.entries(Deno.env.toObject()).filter(([name]) =>
    !/^(NO_COLOR|VISUAL|EDITOR|INIT_CWD|ENV|PS1|ZDOTDIR|SSH_CONNECTION|KEYLINE)$/.test(name)
  );
  const places = {
    XDG_CONFIG_HOME: folder,
    XDG_STATE_HOME: folder,
    INPUTRC: "/dev/null",
    DENO_DIR,
  };
  return {
    ...Object.fromEntries(kept),
    ...places,
    TERM: "xterm-256color",
    LANG: "C.UTF-8",
    SHELL: "/bin/sh",
    ...extra,
  };
}

/** A shell that is still ending may write its history there meanwhile. */
async function removeFolder(folder) {
  for (let left = 100;; left--) {
    try {
      return await Deno.remove(folder, { recursive: true });
    } catch (error) {
      if (left === 0) throw error;
      await sleep(20);
    }
  }
}

/**
 * A test with a scratch folder. It may leave reads behind, which end with the programs they serve.
 * Deno 2.6 would blame those on a plain test that follows, so none does.
 */
export function withFolder(name, test, options = {}) {
  Deno.test(name, { sanitizeOps: false, sanitizeResources: false, ...options }, async (context) => {
    const folder = await Deno.realPath(await Deno.makeTempDir());
    try {
      await test(folder, context);
    } finally {
      await removeFolder(folder);
    }
  });
}

/** Runs a program with `input` piped in. */
export async function run([program, ...args], { input = "", cwd = "/", env } = {}) {
  const options = {
    args,
    cwd,
    env: environment(cwd, env),
    clearEnv: true,
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  };
  const child = new Deno.Command(program, options).spawn();
  const [{ code, stdout, stderr }] = await Promise.all([
    child.output(),
    new Blob([input]).stream().pipeTo(child.stdin).catch(() => {}),
  ]);
  return { code, out: new TextDecoder().decode(stdout), error: new TextDecoder().decode(stderr) };
}

export const keyline = (args, options) => run([...KEYLINE, ...args], options);

export async function isInstalled(program) {
  return !IS_WINDOWS && (await run(["sh", "-c", `command -v ${program}`])).code === 0;
}

let libc;

/** A program on a real pty, with an emulator at the other end. */
export class OnPty {
  output = "";
  #isClosing = false;
  #sessions = new Set();

  /** A mute terminal answers no query. */
  constructor(argv, folder, { columns = 80, rows = 24, isMute = false, env } = {}) {
    this.screen = new Emulator({ columns, rows, convertEol: false });
    const inFolder = ["sh", "-c", 'cd "$0" && exec "$@"', folder, ...argv];
    this.pty = new Pty(libc ??= new Libc("tests"), inFolder, environment(folder, env), {
      columns,
      rows,
    });
    if (!isMute) this.screen.terminal.onData((reply) => this.#isClosing || this.pty.write(reply));
    this.drained = this.#relay();
  }

  async #relay() {
    const decoder = new TextDecoder();
    for (let bytes; !this.#isClosing && (bytes = await this.pty.read());) {
      const text = decoder.decode(bytes, { stream: true });
      this.output += text;
      this.screen.write(text);
    }
  }

  async until(isSo, what = isSo) {
    for (const deadline = Date.now() + PATIENCE_MS; !await isSo(); await sleep(10)) {
      if (Date.now() > deadline) {
        throw new Error(`gave up waiting for ${what}; ${await this.#describe()}`);
      }
    }
  }

  /** Those of its session, and of any session that has been seen to start from there. */
  async processes() {
    const { out } = await run(["ps", "-e", "-o", "pid=,ppid=,sid=,stat=,args="]);
    const all = Array.from(
      out.matchAll(/^ *(\d+) +(\d+) +(\d+) +(\S+) +(.*)/gm),
      ([, pid, parent, session, stat, args]) => ({ pid, parent, session, stat, args }),
    );
    for (const session of this.#sessions.add(`${this.pty.pid}`)) {
      const members = all.filter((each) => each.session === session).map(({ pid }) => pid);
      for (const each of all) if (members.includes(each.parent)) this.#sessions.add(each.session);
    }
    return all.filter(({ session }) => this.#sessions.has(session));
  }

  /** What a rare failure needs to be understood from its log alone. */
  async #describe() {
    const out = (await this.processes()).map((each) => Object.values(each).join(" ")).join("\n");
    const state = await Promise.race([this.drained.then(() => "ended"), sleep(0)]) ?? "paused";
    const tail = JSON.stringify(this.output.slice(-200));
    return `the screen is:\n${this.screen.text}\nThe output has ${state} after ${tail}\n${out}`;
  }

  /** Waits until the screen holds some text, or matches a pattern. */
  shows(wanted) {
    return this.until(
      () =>
        typeof wanted === "string"
          ? this.screen.text.includes(wanted)
          : wanted.test(this.screen.text),
      wanted,
    );
  }

  /** Waits for the questions that keyline asks in its first pause, so that no key crosses their answers. */
  surveyed() {
    return this.until(() => this.output.includes("\x1b[c"), "keyline's questions");
  }

  async type(keys) {
    for (const read of readsFor(keys)) {
      // A tab or an escape means something else if it is read together with its neighbours.
      const standsAlone = read === "\t" || read === "\x1b";
      if (standsAlone) await this.#untilRead();
      const { length } = this.output;
      await this.pty.write(read);
      if (standsAlone) await this.#untilRead();
      if (read === "\x1b") await sleep(150);
      for (let left = 200; read === "\t" && this.output.length === length && left > 0; left--) {
        await sleep(10);
      }
    }
  }

  /** Waits until the program has taken what was typed, unless it is not reading at all. */
  async #untilRead() {
    const otherEnd = libc.openForPolling(this.pty.path);
    for (let left = 500; libc.isReadable(otherEnd, 0) && left > 0; left--) await sleep(10);
    libc.calls.close(otherEnd);
  }

  resize(columns, rows) {
    this.screen.terminal.resize(columns, rows);
    this.pty.resize({ columns, rows });
  }

  /** Hangs up, as closing a window does. A pending read would hold the pty open, so a byte ends that. */
  async closeWindow() {
    this.#isClosing = true;
    const otherEnd = libc.openForPolling(this.pty.path);
    await libc.calls.write(otherEnd, new Uint8Array(1), 1n);
    libc.calls.close(otherEnd);
    await this.drained;
    await this.pty.write("");
    this.pty.close();
  }

  async status() {
    let event;
    this.pty.wait().then((ended) => event = ended);
    await this.until(() => event, "the program to end");
    await Promise.race([this.drained, sleep(1000)]);
    return event.code;
  }

  [Symbol.dispose]() {
    // A closed descriptor's number may by now be another test's.
    if (!this.#isClosing) this.pty.signal(9);
    libc.calls.kill(this.pty.pid, 9);
  }
}

/** Writes a program that uses the library, and gives the command that runs it. */
export async function program(folder, source, ...flags) {
  const header = `import { completers, LineEditor, readLine } from ${
    JSON.stringify(import.meta.resolve("../../mod.ts"))
  };\n`;
  await Deno.writeTextFile(`${folder}/program.ts`, header + source);
  return [Deno.execPath(), "run", "--no-config", ...flags, `${folder}/program.ts`];
}
