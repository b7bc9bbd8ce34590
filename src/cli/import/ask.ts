import type { Lister } from "../../dialects/shared/loading/lister.ts";
import { startTimeout } from "../../keys/timers.ts";
import { spawn } from "../../platform/deno/host.ts";
import { singleQuoted } from "../../text/tokens.ts";

/** Starts the user's shell with its start-up files, away from the terminal, and asks it a question. */
const PATIENCE_SECONDS = 15;

export interface Answer {
  listing: string;
  functions: Map<string, string>;
}

export async function askShell(program: string, lister: Lister): Promise<Answer> {
  const folder = await Deno.makeTempDir({ prefix: "keyline-" });
  const { args, input = "" } = lister.start(
    singleQuoted(`${folder}/listing`),
    singleQuoted(`${folder}/functions`),
  );
  // In a session of its own it cannot take the terminal, and all that it starts can be ended.
  const child = spawn(program, {
    args,
    stdin: "piped",
    stdout: "null",
    stderr: "null",
    detached: true,
  });
  let wasStopped = false;
  const stop = () => {
    wasStopped = true;
    Deno.kill(-child.pid, "SIGKILL");
  };
  const timer = startTimeout(stop, PATIENCE_SECONDS * 1000);
  Deno.addSignalListener("SIGINT", stop);
  try {
    child.ref();
    new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
    const { code } = await child.status;
    if (wasStopped) {
      throw new Error(
        `${program} hung in its start-up files and was stopped; it gets ${PATIENCE_SECONDS} seconds. Nothing was written`,
      );
    }
    const [listing, sources] = await Promise.all(
      ["listing", "functions"].map((name) =>
        Deno.readTextFile(`${folder}/${name}`).catch(() => "")
      ),
    );
    if (listing === "") {
      throw new Error(
        `${program} ended with status ${code} before it could be asked: do its start-up files exit, or exec another program?`,
      );
    }
    return {
      listing,
      functions: new Map(
        Array.from(
          sources.matchAll(/([^\0]*)\0([^\0]*)\0/g),
          ([, name, source]) => [name, source.trimEnd()],
        ),
      ),
    };
  } finally {
    timer.cancel();
    Deno.removeSignalListener("SIGINT", stop);
    await Deno.remove(folder, { recursive: true });
  }
}
