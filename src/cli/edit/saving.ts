/** Saving and leaving, without ever dropping changes unasked. */
import { reasonOf } from "../../host/errors.ts";
import { normalizePath } from "../../host/paths.ts";
import { type Clock, Timer } from "../../keymap/clock.ts";
import { statIfExists } from "../../platform/deno/files.ts";
import type { TextBuffer } from "../../text/buffer.ts";
import type { TextSource } from "../../text/graphemes.ts";
import type { Context } from "../../widgets/context.ts";
import { choose } from "../../widgets/dialogue.ts";
import { Document } from "./document.ts";

/** Up to this size the status line compares the text itself, and so notices an undone change. */
const COMPARED_LIMIT = 50_000;

const COPY_DELAY_MS = 2000;
/** A large file is copied less often, as that holds up typing. */
const CHARACTERS_PER_MS = 2000;

export class Saving {
  #saved: TextSource = "";
  #savedVersion = -1;
  #copiedVersion = -1;
  readonly #copyTimer: Timer;
  /** The exit status, once the user has chosen to leave. */
  status: number | undefined;

  constructor(public document: Document, clock: Clock) {
    this.#copyTimer = new Timer(clock);
  }

  /** Sees to it that a copy of any new change is kept soon. */
  watch(line: TextBuffer): void {
    if (this.#copyTimer.isRunning || line.version === this.#copiedVersion) return;
    if (line.version === this.#savedVersion) return;
    this.#copyTimer.start(COPY_DELAY_MS + line.length / CHARACTERS_PER_MS, () => {
      const { document } = this;
      this.#copiedVersion = line.version;
      try {
        if (this.isModified(line)) document.copies.keep(document.encodeCopy(line));
      } catch {
        // Saving says what is wrong with the disk, where this could only interrupt.
      }
    });
  }

  /** Stops keeping copies. Gives where unsaved text is, if the user has not chosen to drop it. */
  finish(line: TextBuffer): string | undefined {
    const { document } = this;
    this.#copyTimer.stop();
    const isLost = this.status === undefined && this.isModified(line);
    return isLost ? document.copies.rescue(document.encodeCopy(line)) : void document.copies.drop();
  }

  /** Takes the text that another editor has left, as a change that can be undone. */
  recover(context: Context): boolean | void {
    const { copies } = this.document;
    const { left } = copies;
    if (!left) return context.fail("there is no unsaved text from earlier");
    this.#load(context.line, new Document(left).text);
    copies.adopt(left);
    context.decorations.say(`took the text of ${left}`);
  }

  reread({ line }: Context): void {
    const document = new Document(this.document.path);
    this.document.copies.drop();
    this.document = document;
    this.#load(line, document.text);
    this.markSaved(line);
  }

  #load(line: TextBuffer, text: string): void {
    const number = line.lineNumber();
    line.replace(0, line.length, text);
    line.cursor = line.lineAfter(0, number);
  }

  markSaved(line: TextBuffer): void {
    this.#saved = line.snapshot();
    this.#savedVersion = line.version;
  }

  isModified(line: TextBuffer, mayGuess = false): boolean {
    if (line.version === this.#savedVersion) return false;
    if (line.length !== this.#saved.length || mayGuess && line.length > COMPARED_LIMIT) return true;
    for (let start = 0; start < line.length; start += COMPARED_LIMIT) {
      const end = start + COMPARED_LIMIT;
      if (line.slice(start, end) !== this.#saved.slice(start, end)) return true;
    }
    return false;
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
      if (path) document.write(path, line);
      else document.save(line, isForced);
    } catch (error) {
      const key = context.editor.keymaps.isVi ? ":w NAME" : "ctrl-x w";
      return context.fail(`not saved: ${reasonOf(error)}; ${key} saves elsewhere`);
    }
    if (!path) this.markSaved(line);
    context.decorations.say(`saved ${path ?? document.path}`);
    return true;
  }

  /** Saves under another name, and goes on with that file. */
  async saveAs(context: Context, name: string, isForced = false): Promise<boolean> {
    if (!name) return context.fail("not saved: a name is needed");
    if (!await this.save(context, isForced, name)) return false;
    this.document.moveTo(name);
    this.markSaved(context.line);
    return true;
  }

  leave(context: Context, status = 0): void {
    this.status = status;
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
