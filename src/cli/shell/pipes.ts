/** The named pipes between keyline and its shell, in a private folder with the shell's scripts. */
import { reasonOf } from "../../host/errors.ts";

const PIPE_NAMES = ["events", "requests", "steps"] as const;
type PipeName = typeof PIPE_NAMES[number];

/** What scripts need to know of the pipes. `steps` is the standard input of a shell without an editor. */
export interface PipePaths extends Record<PipeName, string> {
  folder: string;
  /** Tells messages and requests from any other text. */
  token: string;
}

/** On Linux, a path to an open file that still works once the folder has been tidied away. */
function lastingPath(path: string): string {
  const folder = `/proc/${Deno.pid}/fd`;
  try {
    for (const { name } of Deno.readDirSync(folder)) {
      if (Deno.readLinkSync(`${folder}/${name}`) !== path) continue;
      // Deno 2.6 lets a program list this folder that it will not let open anything there.
      Deno.openSync(`${folder}/${name}`, { read: true, write: true }).close();
      return `${folder}/${name}`;
    }
  } catch {
    // There is no /proc, or no permission for it.
  }
  return path;
}

function makePipes(paths: string[]): void {
  const args = ["-c", 'command -p mkfifo -m 600 "$@"', "sh", ...paths];
  const { success, stderr } = new Deno.Command("/bin/sh", { args }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr).trim());
}

export class Pipes {
  readonly paths: PipePaths;
  /** With both ends open, opening never waits, and the pipes outlast the shell's use of them. */
  readonly files = {} as Record<PipeName, Deno.FsFile>;

  /** Uses the first temporary folder that has room. `scripts` gives files to put there, by name. */
  static open(scripts: (paths: PipePaths) => Record<string, string>): Pipes {
    const parents = [Deno.env.get("XDG_RUNTIME_DIR"), Deno.env.get("TMPDIR"), "/tmp", "/var/tmp"];
    const problems = [];
    for (const parent of new Set(parents)) {
      try {
        if (parent) return new Pipes(parent, scripts);
      } catch (error) {
        problems.push(`${parent}: ${reasonOf(error)}`);
      }
    }
    throw new Error(`no temporary folder can be used (${problems.join("; ")})`);
  }

  private constructor(parent: string, scripts: (paths: PipePaths) => Record<string, string>) {
    // The dot keeps it out of the way of `rm -rf /tmp/*`.
    const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: ".keyline-", dir: parent }));
    const token = `keyline${crypto.randomUUID().slice(0, 8)}`;
    this.paths = { folder, token } as PipePaths;
    try {
      makePipes(PIPE_NAMES.map((name) => `${folder}/${name}`));
      for (const name of PIPE_NAMES) {
        this.files[name] = Deno.openSync(`${folder}/${name}`, { read: true, write: true });
        this.paths[name] = lastingPath(`${folder}/${name}`);
      }
      for (const [name, text] of Object.entries(scripts(this.paths))) {
        Deno.writeTextFileSync(`${folder}/${name}`, text);
      }
    } catch (error) {
      for (const file of Object.values(this.files)) file.close();
      this.remove();
      throw error;
    }
  }

  /** The line that has the shell run `code`, unless it has come to another stop since that one. */
  request(stop: string, code: string): string {
    return `${this.paths.token}:${stop} ${code}\n`;
  }

  remove(): void {
    try {
      Deno.removeSync(this.paths.folder, { recursive: true });
    } catch {
      // Someone has tidied it away already.
    }
  }
}
