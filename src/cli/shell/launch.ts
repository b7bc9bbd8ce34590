/** Chooses the shell, and starts it with the script that connects it to keyline. */
import { baseName } from "../../host/paths.ts";
import { statIfExists } from "../../platform/deno/files.ts";
import { singleQuoted } from "../../text/tokens.ts";
import { bashScript } from "./scripts/bash.ts";
import { commonCode, type ScriptSettings } from "./scripts/common.ts";
import { PIPED_INPUT, posixCode, posixStart, posixStep } from "./scripts/posix.ts";
import { zshScript } from "./scripts/zsh.ts";

export interface ShellProgram {
  kind: "bash" | "zsh" | "sh";
  path: string;
}

export interface Launched {
  child: Deno.ChildProcess;
  /** What to send a shell that takes whole texts, to have it come to its next prompt. */
  step: string;
}

/** The user's shell if it is bash or zsh, and otherwise sh. */
export function chooseShell(): ShellProgram {
  const path = Deno.env.get("SHELL") ?? "";
  const kind = baseName(path);
  const isKnown = (kind === "bash" || kind === "zsh") && statIfExists(path)?.isFile;
  return isKnown ? { kind, path } : { kind: "sh", path: "/bin/sh" };
}

/** Code that gives a variable back the value that it has in keyline's own environment. */
function restore(name: string): string {
  const value = Deno.env.get(name);
  return value === undefined ? `unset ${name}\n` : `${name}=${singleQuoted(value)}\n`;
}

interface Start {
  args: string[];
  env?: Record<string, string>;
  script: string;
}

function interactiveStart({ kind }: ShellProgram, settings: ScriptSettings, file: string): Start {
  if (kind === "zsh") {
    const script = zshScript(settings, Deno.env.get("ZDOTDIR"));
    return { args: ["-i"], env: { ZDOTDIR: settings.folder }, script };
  }
  if (kind === "sh") {
    const rc = settings.readsRc
      ? `eval "__keyline_rc=\\"\${ENV-}\\""; ` +
        // `.` would look for a bare name in PATH.
        `case $__keyline_rc in */*) ;; ?*) __keyline_rc=./$__keyline_rc ;; esac; ` +
        `[ ! -r "$__keyline_rc" ] || . "$__keyline_rc"`
      : ":";
    const code = commonCode(settings, "command") + posixCode(settings, "command");
    // A bash that is installed as sh would cut ~/.bash_history down to 500 lines.
    const sparing = '[ -z "${BASH_VERSINFO-}" ] || unset HISTFILE\n';
    const script = restore("ENV") + sparing + code + posixStart(rc);
    return { args: ["-i"], env: { ENV: file }, script };
  }
  if (settings.readsRc) return { args: ["--rcfile", file, "-i"], script: bashScript(settings) };
  // Under --rcfile Debian's bash reads the system's file too. Without an rc file's limits, bash
  // would cut the user's history file down to 500 lines.
  const env = { PROMPT_COMMAND: `. ${singleQuoted(file)}`, HISTFILE: "" };
  const script = `unset PROMPT_COMMAND\n${bashScript(settings)}__keyline_prompt\n`;
  return { args: ["--norc", "--noediting", "-i"], env, script };
}

/** A shell without a terminal reads the script, and then each step, from keyline's pipe. */
function plainStart({ kind, path }: ShellProgram, settings: ScriptSettings, word: string): Start {
  const redirect = `exec "$@" ${PIPED_INPUT}<&0 <"$0"`;
  const script = (kind === "bash" ? "shopt -s expand_aliases\n" : "") +
    // On a terminal, ctrl-c is for the command alone.
    (Deno.stdin.isTerminal() ? "trap : INT QUIT\n" : "") +
    commonCode(settings, word) + posixCode(settings, word) + "__keyline_first_prompt=${PS1-}\n";
  const flags = kind === "zsh" ? ["-f"] : [];
  return { args: ["-c", redirect, settings.requests, path, ...flags], script };
}

export function launch(program: ShellProgram, settings: ScriptSettings): Launched {
  const builtin = program.kind === "sh" ? "command" : "builtin";
  const file = `${settings.folder}/.zshenv`;
  const { args, env, script } = settings.terminal
    ? interactiveStart(program, settings, file)
    : plainStart(program, settings, builtin);
  Deno.writeTextFileSync(file, script);
  // To bash this is always new mail; see `__keyline_guard`.
  Deno.writeTextFileSync(`${settings.folder}/mail`, "\n");
  Deno.utimeSync(`${settings.folder}/mail`, 0, 2 ** 31 - 1);
  if (!settings.terminal) {
    Deno.writeTextFileSync(settings.requests, `. ${singleQuoted(file)}\n`);
  }
  const child = new Deno.Command(settings.terminal ? program.path : "/bin/sh", { args, env })
    .spawn();
  return { child, step: posixStep(settings, builtin) };
}
