/** Saving and leaving, without ever dropping changes unasked. */
import { reasonOf } from "../../host/errors.ts";
import { normalizePath } from "../../host/paths.ts";
import { replaceFile, statIfExists } from "../../platform/deno/files.ts";
import type { TextBuffer } from "../../text/buffer.ts";
import type { Context } from "../../widgets/context.ts";
import { choose } from "../../widgets/dialogue.ts";
import type { Document } from "./document.ts";

/** Up to this size the status line compares the text itself, and so notices an undone change. */
const COMPARED_LIMIT = 50_000;

export class Saving {
  #savedVersion = -1;
  /** Set once the user has chosen to leave. */
  hasQuit = false;

  constructor(readonly document: Document) {}

  markSaved(line: TextBuffer): void {
    this.#savedVersion = line.version;
  }

  isModified(line: TextBuffer, mayGuess = false): boolean {
    if (line.version === this.#savedVersion) return false;
    return line.length !== this.document.text.length ||
      (mayGuess && line.length > COMPARED_LIMIT) || line.text !== this.document.text;
  }

  /** With the name of another file, writes a copy there. */
  async save(context: Context, isForced = false, name = ""): Promise<boolean> {
    const { document } = this;
    const path =
      name && normalizePath(name, Deno.cwd()) !== normalizePath(document.path, Deno.cwd())
        ? name
        : undefined;
    const { line } = context;
    try {
      const clash = path
        ? statIfExists(path) && `${path} exists`
        : document.wasChangedOutside && `${document.path} was changed by someone else`;
      if (
        clash && !isForced && !await choose(context, `${clash}. Overwrite it? (y or n)`, "yY", "nN")
      ) {
        return context.fail(`not saved: ${clash}`);
      }
      if (path) replaceFile(path, document.encode(line.text));
      else document.save(line.text);
    } catch (error) {
      return context.fail(`not saved: ${reasonOf(error)}`);
    }
    if (!path) this.markSaved(line);
    context.decorations.say(`saved ${path ?? document.path}`);
    return true;
  }

  leave(context: Context): void {
    this.hasQuit = true;
    context.ending = "accepted";
  }

  async saveAndLeave(context: Context, isForced = false, name = ""): Promise<boolean | void> {
    return await this.save(context, isForced, name) && this.leave(context);
  }

  async askAndLeave(context: Context): Promise<boolean | void> {
    if (!this.isModified(context.line)) return this.leave(context);
    const answer = await choose(
      context,
      `Save the changes to ${this.document.path}? (y, n, or ctrl-g to go back)`,
      "yYnN",
      "c",
    );
    if (answer) return /y/i.test(answer) ? this.saveAndLeave(context) : this.leave(context);
  }
}
