/** Saving one file, and keeping its unsaved text safe. */
import type { Content, Line, LiveLine, TextRange } from "../../../mod.ts";
import { reasonOf } from "../../host/errors.ts";
import { normalizePath } from "../../host/paths.ts";
import { type Clock, Timer } from "../../keys/clock.ts";
import { statIfExists } from "../../platform/deno/files.ts";
import { Unencodable } from "../../text/encoding.ts";
import { Document } from "./document.ts";
import { type Format, UTF8 } from "./format.ts";
import { howTo } from "./key_names.ts";
import { choose, currentLine, say } from "./lines.ts";
import { Recoveries } from "./recoveries.ts";
import { sudoProgram, writeAsRoot } from "./sudo.ts";

/** Up to this size the status line compares the text itself, and so notices an undone change. */
const COMPARED_LIMIT = 50_000;

const COPY_DELAY_MS = 2000;
/** A large file is copied less often, as that holds up typing. */
const CHARACTERS_PER_MS = 2000;

export interface SaveRequest {
  /** Another file than the one being edited. */
  name?: string;
  isForced?: boolean;
  /** With a name: the part that is to be written there, if not all. */
  range?: TextRange;
  /** How it is to differ from the way that the file is stored now. */
  format?: Partial<Format>;
}

async function confirm(line: Line, question: string): Promise<boolean> {
  return await choose(line, `${question} (y or n)`, "yY", "nN") !== "";
}

export class Saving {
  #saved: Pick<Content, "length" | "slice"> = "";
  #savedVersion = -1;
  #hasSaved = false;
  /** Set while the user has been told, after a failed save, that a copy has the text. */
  #hasPromisedCopy = false;
  /** Set once the user has chosen another format, which the file has yet to get. */
  #hasNewFormat = false;
  /** The versions of which a copy was last tried, and last made. */
  #triedVersion = -1;
  #copiedVersion = -1;
  readonly #recoveries = new Recoveries();
  readonly #copyTimer: Timer;
  /** The text, once it has been shown. */
  content: Content | undefined;

  constructor(public document: Document, clock: Clock) {
    this.#copyTimer = new Timer(clock);
  }

  /** Sees to it that a copy of any new change is kept soon. */
  watch({ version, length }: Content): void {
    if (this.#copyTimer.isRunning || version === this.#triedVersion) return;
    if (version === this.#savedVersion) return;
    this.#copyTimer.start(COPY_DELAY_MS + length / CHARACTERS_PER_MS, () => this.#keepCopy());
  }

  /** Gives its path, if there is one. Saving says what is wrong with the disk, where this could only interrupt. */
  #keepCopy(): string | undefined {
    const { document, content } = this;
    this.#triedVersion = content!.version;
    try {
      if (!this.#isUnwritten) return undefined;
      const path = document.copies.keep(document.encodeCopy(content!));
      this.#copiedVersion = content!.version;
      return path;
    } catch {
      return undefined;
    }
  }

  /** What is saved of standard input is written only at the end. */
  get #isUnwritten(): boolean {
    return this.isModified() || this.document.isPiped && this.#hasSaved;
  }

  /** For when the user has chosen to leave. With `wasAsked`, they have declined any unsaved text. */
  finish(wasAsked: boolean): void {
    this.#copyTimer.stop();
    if (this.#hasPromisedCopy && this.isModified()) return;
    if (wasAsked && this.isModified()) this.#recoveries.settle();
    this.document.copies.drop();
  }

  /** For any other end. Says what has become of unsaved text. */
  rescue(): string | undefined {
    const { document, document: { copies }, content } = this;
    if (!content || !this.#isUnwritten) return void this.finish(false);
    this.#copyTimer.stop();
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

  /** The copies that other editors have left, newest first, without those that have been taken. */
  get left(): string[] {
    const taken = this.#recoveries.inForce();
    return this.document.copies.left.filter((path) => !taken.includes(path));
  }

  /** To be said with a copy's name. */
  warningsAbout(copy: string): string[] {
    const [copiedAt, savedAt] = [copy, this.document.path].map((path) => statIfExists(path)?.mtime);
    return copiedAt && savedAt && savedAt > copiedAt
      ? ["the file has changed since then, and that text lacks those changes"]
      : [];
  }

  /** Takes the text of the first of some copies, as a change that can be undone. */
  recover(line: Line, [left]: string[]): boolean | void {
    if (!left) return line.fail("there is no unsaved text from earlier");
    const { text } = new Document(left);
    this.#recoveries.add(left, line.content, text);
    this.#load(line, text);
    // The file has that text already, so no question will be asked about it.
    if (!this.isModified()) this.#recoveries.settle();
    say(line, [`took the text of ${left}`, ...this.warningsAbout(left)].join("\n"));
  }

  setFormat(format: Partial<Format>): void {
    this.document.format = { ...this.document.format, ...format };
    this.#hasNewFormat = true;
  }

  reread(line: LiveLine): void {
    if (this.document.isPiped) throw new Error("standard input cannot be read again");
    const document = new Document(this.document.path);
    document.output = this.document.output;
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
    this.content = content;
    this.#saved = content.snapshot();
    this.#savedVersion = content.version;
    this.#hasNewFormat = false;
  }

  isModified(mayGuess = false): boolean {
    const { content } = this;
    if (!content) return false;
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
    this.#noteSaved();
    return true;
  }

  /** Gives the format that it has written, or nothing if it has not. */
  async #write(line: Line, request: SaveRequest): Promise<Format | undefined> {
    const { document } = this;
    const { name, isForced } = request;
    const isOther = name &&
      normalizePath(name, Deno.cwd()) !== normalizePath(document.path, Deno.cwd());
    const path = isOther ? name : document.path;
    let format = { ...document.format, ...request.format };
    try {
      const clash = isOther
        ? statIfExists(path) && `${path} exists`
        : document.wasChangedOutside && `${path} was changed by someone else`;
      if (clash && !isForced && !await confirm(line, `${clash}. Overwrite it?`)) {
        return void line.fail(`not saved: ${clash}`);
      }
      try {
        await this.#writeTo(line, path, format, request);
      } catch (error) {
        if (!(error instanceof Unencodable)) throw error;
        if (!await confirm(line, `${error.message}. Save as UTF-8?`)) {
          return void line.fail(`not saved: ${error.message}`);
        }
        await this.#writeTo(line, path, format = { ...format, encoding: UTF8 }, request);
      }
    } catch (error) {
      const reason = reasonOf(error);
      const copy = this.#keepCopy();
      this.#hasPromisedCopy ||= copy !== undefined;
      const advice = [
        copy && !reason.includes(copy) && `the text is in ${copy}`,
        howTo(line, "save-as", "w NAME", "saves elsewhere"),
      ].filter(Boolean).join("; ");
      return void line.fail(`not saved: ${reason}${advice && `\n${advice}`}`);
    }
    if (!isOther) this.#noteSaved();
    say(
      line,
      !isOther && document.isPiped ? "saved; it is printed when you quit" : `saved ${path}`,
    );
    return format;
  }

  async #writeTo(
    line: Line,
    path: string,
    format: Format,
    { isForced, range }: SaveRequest,
  ): Promise<void> {
    const { document, content: whole = document.text } = this;
    const content = range ? whole.slice(range.start, range.end) : whole;
    const isOwn = path === document.path;
    try {
      if (isOwn) document.save(content, isForced, format);
      else document.write(path, content, format);
    } catch (error) {
      const program = error instanceof Deno.errors.PermissionDenied && sudoProgram();
      if (!program) throw error;
      // Whatever happens while it has the terminal, the text is somewhere.
      this.#keepCopy();
      if (!await confirm(line, `not saved: ${reasonOf(error)}. Save with ${program}?`)) throw error;
      await writeAsRoot(line, program, path, document.bytesOf(content, format));
      if (isOwn) document.noteWritten(format);
    }
  }

  #noteSaved(): void {
    const { document, content } = this;
    [this.#hasSaved, this.#hasPromisedCopy] = [true, false];
    if (content) this.markSaved(content);
    // Under whatever name standard input is saved, that is what goes out.
    if (content) document.output &&= [...document.bytesOf(content, document.format)];
    this.#recoveries.settle();
    if (this.document.isPiped) this.#keepCopy();
  }
}
