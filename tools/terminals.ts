/**
 * Types real keys into real terminals, each on an X server of its own: `deno task terminals [NAME]`.
 * It needs the terminals, Xvfb, xdotool, xclip and ImageMagick, and leaves screenshots in dist/.
 */
import { ROOT } from "./import_map.ts";

const XTERM = ["xterm", "-fa", "Monospace", "-fs", "9", "-xrm", "*metaSendsEscape:true", "-e"];
const TERMINALS: Record<string, string[]> = {
  xterm: XTERM,
  kitty: ["kitty", "--config", "NONE"],
  alacritty: ["alacritty", "-e"],
  urxvt: ["urxvt", "-pe", "-confirm-paste", "-e"],
  qterminal: ["qterminal", "-e"],
  tmux: [...XTERM, "tmux", "-L", "keyline-terminals", "-f", "/dev/null", "new"],
  screen: [...XTERM, "screen", "-c", "/dev/null"],
};

const LONG = "0123456789".repeat(20);
const PASTED = "pasted\tover\ntwo lines";

/** Each trial's xdotool commands, and the line that they must make. */
const TRIALS: Record<string, [commands: string[], line: string]> = {
  modifiers: [
    ["type one,two,three", "key ctrl+Left X alt+b alt+b Y End Z Return"],
    "one,Ytwo,XthreeZ",
  ],
  resize: [[
    `type ${LONG}`,
    ...[328, 480].flatMap((width) => [`getwindowfocus windowsize ${width} 760`, "sleep 0.7"]),
    "screenshot",
    "key Return",
  ], LONG],
  "ctrl-[": [["type ab,cd", "key ctrl+bracketleft b X Return"], "ab,Xcd"],
  keypad: [["key KP_1 KP_Add KP_2 KP_Enter"], "1+2"],
  "dead keys": [["key dead_acute e dead_diaeresis u Return"], "éü"],
  paste: [["click 2", "sleep 0.5", "key Return"], PASTED],
};

const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function waitFor(isSo: () => boolean, seconds: number): Promise<boolean> {
  for (let left = seconds * 20; left > 0 && !isSo(); left--) await sleep(50);
  return isSo();
}

function linesIn(log: string): string[] | undefined {
  try {
    return Deno.readTextFileSync(log).split("\n").slice(0, -1).map((line) => JSON.parse(line));
  } catch {
    return undefined;
  }
}

async function tryTerminal(name: string, display: string): Promise<boolean> {
  const home = await Deno.makeTempDir();
  const env = { DISPLAY: display, XDG_CONFIG_HOME: home, LANG: "C.UTF-8", LC_ALL: "C.UTF-8" };
  const start = ([program, ...args]: string[]) =>
    new Deno.Command(program, { args, env, stdout: "null", stderr: "null" }).spawn();
  const log = `${home}/log`;
  const children = [start(["Xvfb", display, "-noreset", "-screen", "0", "800x780x24"])];
  try {
    await sleep(1500);
    // The international layout has dead keys, so that xdotool need not make them up.
    await start(["setxkbmap", "us", "-variant", "intl"]).status;
    await Deno.writeTextFile(`${home}/pasted`, PASTED);
    children.push(start(["xclip", "-quiet", `${home}/pasted`]));
    const probe = [Deno.execPath(), "run", "-A", `${ROOT}/tools/terminal_probe.ts`, log];
    children.push(start([...TERMINALS[name], ...probe]));
    if (!await waitFor(() => linesIn(log) !== undefined, 30)) {
      throw new Error(`${name} did not start`);
    }
    await sleep(1500);
    const focus = "mousemove 100 100 search --onlyvisible --maxdepth 1 --name . windowfocus %@";
    await start(["xdotool", ...focus.split(" ")]).status;
    let isRight = true;
    for (const [trial, [commands, wanted]] of Object.entries(TRIALS)) {
      const count = linesIn(log)!.length;
      for (const command of commands) {
        const screenshot = ["import", "-window", "root", `${ROOT}/dist/terminal-${name}.png`];
        await start(command === "screenshot" ? screenshot : ["xdotool", ...command.split(" ")])
          .status;
      }
      await waitFor(() => linesIn(log)!.length > count, 3);
      const got = linesIn(log)![count];
      console.log(`${name}: ${trial}: ${got === wanted ? "ok" : `got ${JSON.stringify(got)}`}`);
      isRight &&= got === wanted;
    }
    await start(["xdotool", "key", "ctrl+u", "ctrl+d", "sleep", "0.3"]).status;
    return isRight;
  } finally {
    await Promise.allSettled(
      children.reverse().map(async (child) => {
        child.kill();
        await child.status;
      }),
    );
    await Deno.remove(home, { recursive: true });
  }
}

await Deno.mkdir(`${ROOT}/dist`, { recursive: true });
const names = Deno.args.length > 0 ? Deno.args : Object.keys(TERMINALS);
const results = await Promise.all(names.map((name, index) => tryTerminal(name, `:${70 + index}`)));
Deno.exit(results.every(Boolean) ? 0 : 1);
