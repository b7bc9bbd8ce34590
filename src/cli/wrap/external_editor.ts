/** The user's editor, found and started as rlwrap does it. */
import type { Host, Line } from "../../../mod.ts";
import { denoHost } from "../../platform/deno/host.ts";

const VARIABLES = ["RLWRAP_EDITOR", "EDITOR", "VISUAL"];
const USUAL_EDITOR = "vi +%L";

/** A plain name stays bare, so that it may also stand inside the user's own quotes. */
function shellWord(path: string): string {
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

/** The command for sh. Lines and columns count from 1, and columns in bytes, as Vim's do. */
function commandFor(template: string, beforeCursor: string, path: string): string {
  const lines = beforeCursor.split("\n");
  const values: Record<string, string> = {
    "%L": `${lines.length}`,
    "%C": `${new TextEncoder().encode(lines.at(-1)).length + 1}`,
    "%F": shellWord(path),
  };
  const whole = template.includes("%F") ? template : `${template} %F`;
  return whole.replace(/%[LCF]/g, (field) => values[field]);
}

export class ExternalEditor {
  /** The text up to the cursor, while the line is being edited. */
  #beforeCursor: string | undefined;

  /** `ending` is put after the name of the editor's file. */
  constructor(private readonly ending = "") {}

  /** Takes the place of the widget `edit-externally`, which still makes the file and lends the terminal. */
  async edit(line: Line): Promise<boolean> {
    this.#beforeCursor = line.text.slice(0, line.cursor);
    try {
      return await line.next();
    } finally {
      this.#beforeCursor = undefined;
    }
  }

  /** During `edit`, the one program that is run is the editor, with the file as its last argument. */
  readonly run: Host["run"] = async (argv, options) => {
    if (this.#beforeCursor === undefined) return denoHost.run(argv, options);
    const template = VARIABLES.map((name) => denoHost.env(name)?.trim()).find(Boolean) ??
      USUAL_EDITOR;
    const path = argv.at(-1)!;
    const named = path + this.ending;
    const command = commandFor(template, this.#beforeCursor, named);
    await Deno.rename(path, named);
    const result = await denoHost.run(["/bin/sh", "-c", command], options)
      .finally(() => Deno.rename(named, path));
    if (result.code !== 0) throw new Error(`${template} failed; the line is unchanged`);
    return result;
  };
}
