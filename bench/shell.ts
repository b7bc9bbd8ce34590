/** `keyline shell` beside the shell alone: enter, a command's output, and tab. */
import { importFlag, ROOT } from "../tools/import_map.ts";
import { Driver } from "./driver.ts";
import { median, percentile, printTable } from "./measure.ts";

const PROMPT = "READY> ";
const COMPLETION = "/usr/share/bash-completion/bash_completion";
const FILES = {
  ".bashrc": `PS1='${PROMPT}'; [ ! -e ${COMPLETION} ] || . ${COMPLETION}`,
  ".zshrc": `PS1='${PROMPT}'; autoload -Uz compinit; compinit -u`,
  ".shrc": `PS1='${PROMPT}'`,
  ".tcshrc": `set prompt='${PROMPT}'`,
  ".config/fish/config.fish": `function fish_prompt; echo -n '${PROMPT}'; end`,
  // Without these, fish starts making completions in the background.
  ".local/share/fish/generated_completions/none": "",
  ".cache/fish/generated_completions/none": "",
  "quarterly-report.txt": "",
};
const SHELLS = ["/bin/bash", "/bin/zsh", "/usr/bin/fish", "/bin/tcsh", "/bin/sh"];
const keys = (text: string) => new TextEncoder().encode(text);

/** Types `line`, and gives the time from `key` until the output matches `awaited`. */
function timeKey(driver: Driver, line: string, key: string, awaited: RegExp): number {
  driver.type(keys(line));
  driver.drain(20);
  const started = performance.now();
  driver.type(keys(key));
  for (let output = "", piece; !awaited.test(output); output += piece) {
    if (!(piece = driver.read(5000))) {
      throw new Error(`${line}: no ${awaited} in ${JSON.stringify(output)}`);
    }
  }
  const time = performance.now() - started;
  driver.drain(10);
  return time;
}

/** An editor may draw the line once more as it takes it, so the prompt is sought in a later row. */
function timeEnter(driver: Driver): number {
  return timeKey(driver, "true", "\r", /\n[^]*READY>/);
}

function timeTab(driver: Driver, line: string, awaited: RegExp): number {
  const time = timeKey(driver, line, "\t", awaited);
  driver.type(keys("\x15"));
  driver.drain(10);
  return time;
}

/** A terminal that draws sets the pace of a command's output, so that one is timed in tmux. */
async function timeOutput(argv: string[]): Promise<number> {
  const tmux = (...args: string[]) =>
    new Deno.Command("tmux", { args: ["-S", `${home}/tmux`, "-f", "/dev/null", ...args] }).output();
  await tmux("new-session", "-d", "-x", "80", "-y", "24", ...argv);
  while (
    !new TextDecoder().decode((await tmux("capture-pane", "-p")).stdout).includes(PROMPT.trim())
  );
  await tmux("send-keys", "-l", `seq 1000000; tmux -S ${home}/tmux wait-for -S done`);
  await new Promise((resolve) => setTimeout(resolve, 300));
  const started = performance.now();
  await tmux("send-keys", "Enter", ";", "wait-for", "done");
  const time = performance.now() - started;
  await tmux("kill-server");
  await new Promise((resolve) => setTimeout(resolve, 200));
  return time;
}

/** The two take turns, so that both meet the same machine. */
async function compare<T>(
  name: string,
  pair: T[],
  rounds: number,
  measure: (each: T) => number | Promise<number>,
): Promise<(string | number)[]> {
  const times = pair.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, each] of pair.entries()) times[index].push(await measure(each));
  }
  const [alone, ours] = times.map(median);
  return [name, alone, ours, ours - alone, ours / alone, percentile(times[1], 0.95)];
}

const home = await Deno.makeTempDir();
for (const [name, text] of Object.entries(FILES)) {
  await Deno.mkdir(`${home}/${name}`.replace(/\/[^/]*$/, ""), { recursive: true });
  await Deno.writeTextFile(`${home}/${name}`, `${text}\n`);
}
const keyline = [Deno.execPath(), "run", "-A", await importFlag(), `${ROOT}/src/cli/main.ts`];
const cache = Deno.env.get("DENO_DIR") ?? `${Deno.env.get("HOME")}/.cache/deno`;
const hasTmux =
  (await new Deno.Command("sh", { args: ["-c", "command -v tmux"] }).output()).success;
Deno.chdir(home);

const tables: Record<string, (string | number)[][]> = {};
const add = (title: string, row: (string | number)[]) => (tables[title] ??= []).push(row);
for (const shell of Deno.args.length > 0 ? Deno.args : SHELLS) {
  if (!await Deno.stat(shell).catch(() => false)) continue;
  const name = shell.replace(/.*\//, "");
  const env = ["env", `DENO_DIR=${cache}`, `HOME=${home}`, `SHELL=${shell}`, `ENV=${home}/.shrc`];
  const commands = [[...env, shell, "-i"], [...env, ...keyline]];
  const drivers = commands.map((argv) => new Driver(argv));
  for (const driver of drivers) driver.waitFor(PROMPT.trim()), driver.drain(1000);
  add("Enter on `true` to the next prompt", await compare(name, drivers, 200, timeEnter));
  if (name !== "sh") {
    add(
      "Tab on a file's name",
      await compare(name, drivers, 50, (driver) => timeTab(driver, "cat quar", /rt\.txt/)),
    );
  }
  if (/bash|zsh|fish/.test(name)) {
    add(
      "Tab on `git cherry-p`",
      await compare(name, drivers, 50, (driver) => timeTab(driver, "git cherry-p", /ick/)),
    );
  }
  for (const driver of drivers) await driver.stop();
  if (hasTmux) {
    add("`seq 1000000` in tmux", await compare(name, commands, 11, timeOutput));
  }
}
Deno.chdir("/");
await Deno.remove(home, { recursive: true });
for (const [title, rows] of Object.entries(tables)) {
  printTable(title, [
    ["Shell", "alone, ms", "under keyline, ms", "added, ms", "ratio", "95th percentile, ms"],
    ...rows,
  ]);
}
