/** Shows the git branch at the right of the line, with a star if files have changed. No key waits for git. */
import type { Plugin } from "../../mod.ts";

let shown = "";
let asking = new AbortController();

async function describeBranch(signal: AbortSignal): Promise<string> {
  const args = ["--no-optional-locks", "status", "--porcelain=v2", "--branch", "-uno"];
  const { stdout } = await new Deno.Command("git", { args, stdin: "null", signal }).output();
  const status = new TextDecoder().decode(stdout);
  const branch = /^# branch\.head (.*)/m.exec(status)?.[1] ?? "";
  return branch + (/^[^#\n]/m.test(status) ? "*" : "");
}

export default {
  name: "git-branch",
  commands: ["shell"],
  on: {
    async start(line) {
      const { signal } = asking = new AbortController();
      const branch = await describeBranch(signal);
      if (signal.aborted) return;
      shown = branch;
      line.refresh();
    },
    end: () => asking.abort(),
  },
  regions: [{ place: "right", render: () => shown && [[[shown, "magenta"]]] }],
} satisfies Plugin;
