/** Windows' cmd, which cannot be kept waiting on a pipe: each line has its own, and hands on its state. */
import type { Backend, ShellState } from "./backend.ts";

/** The batch file that runs a line. Its report is missing if the line ends cmd. */
function batchFor(line: string, report: string): string {
  const lines = ["@echo off", line, `(echo %errorlevel%& cd& set) >"${report}"`];
  return `${lines.join("\n").replaceAll("\n", "\r\n")}\r\n`;
}

export class CommandPrompt implements Backend {
  state: ShellState = { status: 0, folder: Deno.cwd() };
  readonly #ending = new AbortController();

  get ended(): AbortSignal {
    return this.#ending.signal;
  }

  start(): Promise<void> {
    return Promise.resolve();
  }

  async run(text: string): Promise<void> {
    const folder = await Deno.makeTempDir({ prefix: "keyline-" });
    try {
      await Deno.writeTextFile(`${folder}\\line.cmd`, batchFor(text, `${folder}\\report`));
      const { code } = await new Deno.Command(Deno.env.get("COMSPEC") ?? "cmd.exe", {
        args: ["/d", "/c", `${folder}\\line.cmd`],
      }).spawn().status;
      const report = await Deno.readTextFile(`${folder}\\report`).catch(() => undefined);
      if (report !== undefined) this.#adopt(report.split(/\r?\n/));
      else if (/(^|[&|(])\s*exit\b/i.test(text)) this.#ending.abort(code);
      else this.state.status = code;
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  }

  interrupt(): Promise<void> {
    return Promise.resolve();
  }

  endInput(): Promise<void> {
    this.#ending.abort(this.state.status);
    return Promise.resolve();
  }

  #adopt([status, folder, ...assignments]: string[]): void {
    const variables = new Map<string, string>();
    for (const assignment of assignments) {
      const [, name, value] = /^([^=]+)=(.*)/.exec(assignment) ?? [];
      if (name) variables.set(name, value);
    }
    for (const name of Object.keys(Deno.env.toObject())) {
      if (!variables.has(name) && name[0] !== "=") Deno.env.delete(name);
    }
    // cmd writes in the console's code page, so a value outside ASCII may not have come through.
    for (const [name, value] of variables) if (!value.includes("\ufffd")) Deno.env.set(name, value);
    if (!folder.includes("\ufffd")) Deno.chdir(folder);
    this.state = { status: Number(status), folder: Deno.cwd() };
  }
}
