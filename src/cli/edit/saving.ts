/** Saving and leaving, without ever dropping changes unasked. */
import type { Content, Line, LiveLine } from "../../../mod.ts";
import { reasonOf } from "../../host/errors.ts";
import { normalizePath } from "../../host/paths.ts";
import { type Clock, Timer } from "../../keys/clock.ts";
import { statIfExists } from "../../platform/deno/files.ts";
import { Unencodable } from "../../text/encoding.ts";
import { Document } from "./document.ts";
import { type Format, UTF8 } from "./format.ts";
import { choose, currentLine, say } from "./lines.ts";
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

async function confirm(line: Line, question: string): Promise<boolean> {
  return await choose(line, `${question} (y or n)`, "yY", "nN") !== "";
}

export class Saving {
  #saved: Pick<Content, "length" | "slice"> = "";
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
  watch(content: Content): void {
    if (this.#copyTimer.isRunning || content.version === this.#triedVersion) return;
    if (content.version === this.#savedVersion) return;
    this.#copyTimer.start(COPY_DELAY_MS + content.length / CHARACTERS_PER_MS, () => {
      const { document } = this;
      this.#triedVersion = content.version;
      try {
        if (!this.isModified(content)) return;
        document.copies.keep(document.encodeCopy(content));
        this.#copiedVersion = content.version;
      } catch {
        // Saving says what is wrong with the disk, where this could only interrupt.
      }
    });
  }

  /** Stops keeping copies. Says what became of unsaved text, unless the user chose to drop it. */
  finish(content: Content): string | undefined {
    const { document, document: { copies } } = this;
    this.#copyTimer.stop();
    if (this.status !== undefined || !this.isModified(content)) {
      if (this.status === 0 && this.isModified(content)) this.#recoveries.settle();
      return void copies.drop();
    }
    try {
      return `the unsaved text is in ${copies.rescue(document.encodeCopy(content))}`;
    } catch (error) {
      if (copies.own && this.#copiedVersion === content.version) {
        return `the unsaved text is in ${copies.own}`;
      }
      const earlier = copies.own ? `; an earlier state of it is in ${copies.own}` : "";
      return `the unsaved text is lost: ${reasonOf(error)}${earlier}`;
    }
  }

  /** Takes the text that another editor has left, as a change that can be undone. */
  recover(line: Line): boolean | void {
    const taken = this.#recoveries.inForce();
    const left = this.document.copies.left.find((path) => !taken.includes(path));
    if (!left) return line.fail("there is no unsaved text from earlier");
    const { text } = new Document(left);
    this.#recoveries.add(left, line.content, text);
    this.#load(line, text);
    // The file has that text already, so no question will be asked about it.
    if (!this.isModified(line.content)) this.#recoveries.settle();
    say(line, `took the text of ${left}`);
  }

  setFormat(format: Partial<Format>): void {
    this.document.format = { ...this.document.format, ...format };
    this.#hasNewFormat = true;
  }

  reread(line: LiveLine): void {
    const document = new Document(this.document.path);
    this.document.copies.drop();
    this.#recoveries.forget();
    this.document = document;
    this.#load(line, document.text);
    this.markSaved(line.content);
  }

  #load(line: LiveLine, text: string): void {
    const number = currentLine(line);
    line.replace(text);
    line.cursor = line.content.startOfLine(number);
  }

  markSaved(content: Content): void {
    this.#saved = content.snapshot();
    this.#savedVersion = content.version;
    this.#hasNewFormat = false;
  }

  isModified(content: Content, mayGuess = false): boolean {
    if (this.#hasNewFormat || this.document.isHalfWritten) return true;
    if (content.version === this.#savedVersion) return false;
    if (content.length !== this.#saved.length || mayGuess && content.length > COMPARED_LIMIT) {
      return true;
    }
    for (let start = 0; start < content.length; start += COMPARED_LIMIT) {
      const end = start + COMPARED_LIMIT;
      if (content.slice(start, end) !== this.#saved.slice(start, end)) return true;
    }
    return false;
  }

  /** With the name of another file, writes a copy there. */
  async save(line: Line, request: SaveRequest = {}): Promise<boolean> {
    return await this.#write(line, request) !== undefined;
  }

  /** Saves under another name, and goes on with that file. */
  async saveAs(line: Line, request: SaveRequest): Promise<boolean> {
    if (!request.name) return line.fail("not saved: a name is needed");
    const format = await this.#write(line, request);
    if (!format) return false;
    this.document.moveTo(request.name, format);
    this.#noteSaved(line.content);
    return true;
  }

  /** Gives the format that it has written, or nothing if it has not. */
  async #write(line: Line, request: SaveRequest): Promise<Format | undefined> {
    const { document } = this;
    const { name, isForced } = request;
    const isOther = name &&
      normalizePath(name, Deno.cwd()) !== normalizePath(document.path, Deno.cwd());
    const path = isOther ? name : document.path;
    const write = (format: Format) =>
      isOther
        ? document.write(path, line.content, format)
        : document.save(line.content, isForced, format);
    let format = { ...document.format, ...request.format };
    try {
      const clash = isOther
        ? statIfExists(path) && `${path} exists`
        : document.wasChangedOutside && `${path} was changed by someone else`;
      if (clash && !isForced && !await confirm(line, `${clash}. Overwrite it?`)) {
        return void line.fail(`not saved: ${clash}`);
      }
      try {
        write(format);
      } catch (error) {
        if (!(error instanceof Unencodable)) throw error;
        if (!await confirm(line, `${error.message}. Save as UTF-8?`)) {
          return void line.fail(`not saved: ${error.message}`);
        }
        write(format = { ...format, encoding: UTF8 });
      }
    } catch (error) {
      const key = line.mode.startsWith("vi-") ? ":w NAME" : "ctrl-x w";
      return void line.fail(`not saved: ${reasonOf(error)}; ${key} saves elsewhere`);
    }
    if (!isOther) this.#noteSaved(line.content);
    say(line, `saved ${path}`);
    return format;
  }

  #noteSaved(content: Content): void {
    this.markSaved(content);
    this.#recoveries.settle();
  }

  leave(line: Line, status = 0): void {
    this.status = status;
    line.submit();
  }

  async saveAndLeave(line: Line, request: SaveRequest = {}): Promise<boolean | void> {
    return await this.save(line, request) && this.leave(line);
  }

  async askAndLeave(line: Line): Promise<boolean | void> {
    if (!this.isModified(line.content)) return this.leave(line);
    const answer = await choose(
      line,
      `Save the changes to ${this.document.path}? (y, n, or ctrl-g to go back)`,
      "yYnN",
      "c",
    );
    if (answer) return /y/i.test(answer) ? this.saveAndLeave(line) : this.leave(line);
  }
}
