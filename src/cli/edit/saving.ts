/** Saving and leaving, without ever dropping changes unasked. */
import type { Context } from "../../core/context.ts";
import { choose } from "../../core/dialogue.ts";
import { reasonOf } from "../../host/errors.ts";
import { normalizePath } from "../../host/paths.ts";
import { type Clock, Timer } from "../../keys/clock.ts";
import { statIfExists } from "../../platform/deno/files.ts";
import type { TextBuffer } from "../../text/buffer.ts";
import { Unencodable } from "../../text/encoding.ts";
import type { TextSource } from "../../text/graphemes.ts";
import { Document } from "./document.ts";
import { type Format, UTF8 } from "./format.ts";
import { Recoveries } from "./recoveries.ts";

/** Up to this size the status line compares the text itself, and so notices an undone change. */
const COMPARED_LIMIT = 50_000;

const COPY_DELAY_MS = 2000;
/** A large file is copied less often, as that holds up typing. */
const CHARACTERS_PER_MS = 2000;

export interface SaveRequest {
  /** Another file than the one being edited. */
  name?: string;
  isForced?: boolean;
  /** How it is to differ from the way that the file is stored now. */
  format?: Partial<Format>;
}

async function confirm(context: Context, question: string): Promise<boolean> {
  return await choose(context, `${question} (y or n)`, "yY", "nN") !== "";
}

export class Saving {
  #saved: TextSource = "";
  #savedVersion = -1;
  /** Set once the user has chosen another format, which the file has yet to get. */
  #hasNewFormat = false;
  /** The versions of which a copy was last tried, and last made. */
  #triedVersion = -1;
  #copiedVersion = -1;
  readonly #recoveries = new Recoveries();
  readonly #copyTimer: Timer;
  /** The exit status, once the user has chosen to leave. */
  status: number | undefined;

  constructor(public document: Document, clock: Clock) {
    this.#copyTimer = new Timer(clock);
  }

  /** Sees to it that a copy of any new change is kept soon. */
  watch(line: TextBuffer): void {
    if (this.#copyTimer.isRunning || line.version === this.#triedVersion) return;
    if (line.version === this.#savedVersion) return;
    this.#copyTimer.start(COPY_DELAY_MS + line.length / CHARACTERS_PER_MS, () => {
      const { document } = this;
      this.#triedVersion = line.version;
      try {
        if (!this.isModified(line)) return;
        document.copies.keep(document.encodeCopy(line));
        this.#copiedVersion = line.version;
      } catch {
        // Saving says what is wrong with the disk, where this could only interrupt.
      }
    });
  }

  /** Stops keeping copies. Says what became of unsaved text, unless the user chose to drop it. */
  finish(line: TextBuffer): string | undefined {
    const { document, document: { copies } } = this;
    this.#copyTimer.stop();
    if (this.status !== undefined || !this.isModified(line)) {
      if (this.status === 0 && this.isModified(line)) this.#recoveries.settle(line);
      return void copies.drop();
    }
    try {
      return `the unsaved text is in ${copies.rescue(document.encodeCopy(line))}`;
    } catch (error) {
      if (copies.own && this.#copiedVersion === line.version) {
        return `the unsaved text is in ${copies.own}`;
      }
      const earlier = copies.own ? `; an earlier state of it is in ${copies.own}` : "";
      return `the unsaved text is lost: ${reasonOf(error)}${earlier}`;
    }
  }

  /** Takes the text that another editor has left, as a change that can be undone. */
  recover(context: Context): boolean | void {
    const { line } = context;
    const taken = this.#recoveries.inForce(line);
    const left = this.document.copies.left.find((path) => !taken.includes(path));
    if (!left) return context.fail("there is no unsaved text from earlier");
    this.#load(line, new Document(left).text);
    this.#recoveries.add(left, line);
    // The file has that text already, so no question will be asked about it.
    if (!this.isModified(line)) this.#recoveries.settle(line);
    context.decorations.say(`took the text of ${left}`);
  }

  setFormat(format: Partial<Format>): void {
    this.document.format = { ...this.document.format, ...format };
    this.#hasNewFormat = true;
  }

  reread({ line }: Context): void {
    const document = new Document(this.document.path);
    this.document.copies.drop();
    this.#recoveries.forget();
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
    this.#hasNewFormat = false;
  }

  isModified(line: TextBuffer, mayGuess = false): boolean {
    if (this.#hasNewFormat || this.document.isHalfWritten) return true;
    if (line.version === this.#savedVersion) return false;
    if (line.length !== this.#saved.length || mayGuess && line.length > COMPARED_LIMIT) return true;
    for (let start = 0; start < line.length; start += COMPARED_LIMIT) {
      const end = start + COMPARED_LIMIT;
      if (line.slice(start, end) !== this.#saved.slice(start, end)) return true;
    }
    return false;
  }

  /** With the name of another file, writes a copy there. */
  async save(context: Context, request: SaveRequest = {}): Promise<boolean> {
    return await this.#write(context, request) !== undefined;
  }

  /** Saves under another name, and goes on with that file. */
  async saveAs(context: Context, request: SaveRequest): Promise<boolean> {
    if (!request.name) return context.fail("not saved: a name is needed");
    const format = await this.#write(context, request);
    if (!format) return false;
    this.document.moveTo(request.name, format);
    this.#noteSaved(context.line);
    return true;
  }

  /** Gives the format that it has written, or nothing if it has not. */
  async #write(context: Context, request: SaveRequest): Promise<Format | undefined> {
    const { document } = this;
    const { name, isForced } = request;
    const isOther = name &&
      normalizePath(name, Deno.cwd()) !== normalizePath(document.path, Deno.cwd());
    const path = isOther ? name : document.path;
    const write = (format: Format) =>
      isOther
        ? document.write(path, context.line, format)
        : document.save(context.line, isForced, format);
    let format = { ...document.format, ...request.format };
    try {
      const clash = isOther
        ? statIfExists(path) && `${path} exists`
        : document.wasChangedOutside && `${path} was changed by someone else`;
      if (clash && !isForced && !await confirm(context, `${clash}. Overwrite it?`)) {
        return void context.fail(`not saved: ${clash}`);
      }
      try {
        write(format);
      } catch (error) {
        if (!(error instanceof Unencodable)) throw error;
        if (!await confirm(context, `${error.message}. Save as UTF-8?`)) {
          return void context.fail(`not saved: ${error.message}`);
        }
        write(format = { ...format, encoding: UTF8 });
      }
    } catch (error) {
      const key = context.editor.keymaps.isVi ? ":w NAME" : "ctrl-x w";
      return void context.fail(`not saved: ${reasonOf(error)}; ${key} saves elsewhere`);
    }
    if (!isOther) this.#noteSaved(context.line);
    context.decorations.say(`saved ${path}`);
    return format;
  }

  #noteSaved(line: TextBuffer): void {
    this.markSaved(line);
    this.#recoveries.settle(line);
  }

  leave(context: Context, status = 0): void {
    this.status = status;
    context.ending = "accepted";
  }

  async saveAndLeave(context: Context, request: SaveRequest = {}): Promise<boolean | void> {
    return await this.save(context, request) && this.leave(context);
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
