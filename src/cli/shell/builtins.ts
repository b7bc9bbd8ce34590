/** The commands that a child could not carry out for us. Each returns its status. */
import type { Dialect, LineEditor } from "../../../mod.ts";
import { normalizePath } from "../../host/paths.ts";
import { describeJob, type Jobs } from "./jobs.ts";

export interface Shell {
  editor: LineEditor;
  jobs: Jobs;
  /** The lines that the running builtin has printed. */
  output: string[];
  status: number;
  isOver: boolean;
  /** Set when leaving has been put off once because jobs are stopped. */
  hasWarned: boolean;
}

/** The binding commands, whose lines are read as a config file of their dialect would be. */
export const BINDING_COMMANDS: ReadonlyMap<string, Dialect> = new Map([
  ["bind", "fish"],
  ["bindkey", "tcsh"],
  ["ble-bind", "ble"],
  ["bleopt", "ble"],
]);

export function changeFolder(path: string): void {
  const from = Deno.env.get("PWD") ?? Deno.cwd();
  // As in other shells, `..` goes back the way we came, through any symbolic link.
  const to = Deno.build.os === "windows" ? Deno.realPathSync(path) : normalizePath(path, from);
  Deno.chdir(to);
  Deno.env.set("OLDPWD", from);
  Deno.env.set("PWD", to);
}

export function leave(shell: Shell): void {
  shell.isOver = shell.jobs.stopped.length === 0 || shell.hasWarned;
  shell.hasWarned = true;
  if (!shell.isOver) console.error("There are stopped jobs; exit again to end them.");
}

export const BUILTINS: Record<string, (args: string[], shell: Shell) => number | Promise<number>> =
  {
    cd(args, { output }) {
      const [path = Deno.env.get("HOME") ?? "/", ...more] = args.slice(args[0] === "--" ? 1 : 0);
      if (more.length > 0) throw new Error("too many arguments");
      const target = path === "-" ? Deno.env.get("OLDPWD") ?? "." : path;
      try {
        changeFolder(target);
      } catch (error) {
        throw new Error(`${target}: ${(error as Error).message}`);
      }
      if (path === "-") output.push(Deno.env.get("PWD")!);
      return 0;
    },
    export(assignments, { output }) {
      if (assignments.length === 0) {
        for (const pair of Object.entries(Deno.env.toObject()).sort()) {
          output.push(pair.join("="));
        }
      }
      for (const assignment of assignments) {
        const [, name, value] = /^([A-Za-z_]\w*)(?:=(.*))?$/s.exec(assignment) ?? [];
        if (!name) throw new Error(`${assignment}: not NAME=VALUE`);
        if (value !== undefined) Deno.env.set(name, value);
      }
      return 0;
    },
    exit([code], shell) {
      if (code !== undefined && !/^\d+$/.test(code)) throw new Error(`${code}: not a number`);
      leave(shell);
      return code === undefined ? shell.status : Number(code) & 255;
    },
    jobs(_, { output, jobs }) {
      for (const job of jobs.stopped) output.push(describeJob(job));
      return 0;
    },
    fg([name], { editor, jobs }) {
      const wanted = name?.replace(/^%/, "");
      const job = jobs.stopped.findLast(({ number, line }) =>
        !wanted || `${number}` === wanted || line.startsWith(wanted)
      );
      if (!job) throw new Error(name ? `${name}: no such job` : "no job is stopped");
      editor.print(job.line);
      return jobs.foreground(job);
    },
  };
