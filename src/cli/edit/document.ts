import { reasonOf } from "../../host/errors.ts";
import { readRange, replaceFile, statIfExists } from "../../platform/deno/files.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { isReplaceable, overwriteFile } from "../../platform/deno/overwrite.ts";
import { decodeText, encodeText } from "../../text/encoding.ts";
import { isLowSurrogate, type TextSource } from "../../text/graphemes.ts";
import { Copies } from "./copies.ts";
import { type Format, UTF8 } from "./format.ts";

export const FILE_LIMIT = 128 << 20;
/** The name of standard input and output. */
export const PIPED = "-";
const OWNER_WRITES = 0o200;
/** Text is encoded in pieces of this length, so that saving makes no second copy of it all. */
const PIECE = 1 << 16;
const SAMPLE_BYTES = 1 << 13;

function stampOf(info: Deno.FileInfo | undefined): string {
  return info ? `${info.ino} ${info.size} ${info.mtime?.getTime()}` : "";
}

function isWritable(path: string): boolean {
  try {
    Deno.openSync(path, { write: true }).close();
    return true;
  } catch {
    return false;
  }
}

function contentOf(path: string, info: Deno.FileInfo): Uint8Array {
  if (!info.isFile) {
    throw new Error(info.isDirectory ? "it is a folder" : "it is not a regular file");
  }
  using file = Deno.openSync(path);
  const sample = readRange(file, 0, SAMPLE_BYTES);
  if (sample.some((byte, index) => byte === 0 && index % 2 === 0 && sample[index + 1] === 0)) {
    throw new Error("it is a binary file");
  }
  return denoHost.readFile(path, FILE_LIMIT);
}

/** A file's text with plain newlines, and all that it takes to write it back as it was. */
export class Document {
  /** The text as it was read. */
  readonly text: string = "";
  format: Format = { encoding: UTF8, lineEnd: "\n" };
  /** Set after a save that has left the file with neither the old text nor the new. */
  isHalfWritten = false;
  #endsInNewline = true;
  #isOneEmptyLine = false;
  #isReadOnly = false;
  #stamp: string;
  copies: Copies;
  /** What is to go to standard output, if the text has come from standard input. */
  output: Uint8Array[] | undefined;

  /** Throws if the file cannot or should not be edited. A missing one is new. `input` stands in for a file. */
  constructor(public path: string, input?: Uint8Array) {
    this.copies = new Copies(input ? "stdin" : path);
    this.output = input && [input];
    const info = input ? undefined : statIfExists(path);
    this.#stamp = stampOf(info);
    const bytes = info ? contentOf(path, info) : input;
    if (!bytes) return;
    let { text, encoding } = decodeText(bytes);
    // Frees them now, where the collector might not until much more has been allocated.
    if (info) (bytes.buffer as ArrayBuffer).transfer(0);
    if (text.includes("\0")) throw new Error("it is a binary file");
    this.format.encoding = encoding;
    this.#isReadOnly = !!info && !isWritable(path);
    // With mixed line ends each CR stays in the text, where it is shown and saved as it is.
    if (text.includes("\r") && !/(?<!\r)\n/.test(text)) {
      this.format.lineEnd = text.includes("\n") ? "\r\n" : "\r";
      text = text.replaceAll(this.format.lineEnd, "\n");
    }
    this.#endsInNewline = text === "" || text.endsWith("\n");
    this.text = text.endsWith("\n") ? text.slice(0, -1) : text;
    this.#isOneEmptyLine = text === "\n";
  }

  /** How it is stored, where that is anything but UTF-8 with newlines. */
  get description(): string {
    const { encoding: { name, hasBom }, lineEnd } = this.format;
    const ends = { "\r\n": "CRLF", "\r": "CR" }[lineEnd];
    return [
      name !== "utf-8" && name,
      hasBom && "BOM",
      ends,
      this.#stamp === "" && !this.isPiped && "new",
      this.#isReadOnly && "read-only",
    ].filter(
      Boolean,
    ).join(" ");
  }

  get isPiped(): boolean {
    return this.output !== undefined && this.path === PIPED;
  }

  get wasChangedOutside(): boolean {
    return !this.isPiped && stampOf(statIfExists(this.path)) !== this.#stamp;
  }

  *#encode(
    text: TextSource,
    { encoding, lineEnd }: Format,
    hasMore: boolean,
  ): Generator<Uint8Array> {
    const following = { ...encoding, hasBom: false };
    yield encodeText("", encoding);
    for (let start = 0, end; start < text.length; start = end) {
      end = start + PIECE;
      if (isLowSurrogate(text.charCodeAt(end))) end++;
      yield encodeText(text.slice(start, end).replaceAll("\n", lineEnd), following);
    }
    if (hasMore || this.#endsInNewline && (text.length > 0 || this.#isOneEmptyLine)) {
      yield encodeText(lineEnd, following);
    }
  }

  /** The bytes of a text, which can be gone through more than once. `hasMore` if other lines follow it. */
  bytesOf(text: TextSource, format: Format, hasMore = false): Iterable<Uint8Array> {
    return { [Symbol.iterator]: () => this.#encode(text, format, hasMore) };
  }

  /** Makes this the document of another file, to which it has just been written. */
  moveTo(path: string, format: Format): void {
    this.path = path;
    this.noteWritten(format);
    this.copies = new Copies(path);
    this.#isReadOnly = false;
  }

  /** `isForced` lifts the file's own lack of write permission for the moment, if it is the user's. */
  save(text: TextSource, isForced = false, format: Format = this.format): void {
    if (this.isPiped) {
      // This throws for a text that the encoding cannot hold.
      this.output = [...this.bytesOf(text, format)];
      this.format = format;
      return;
    }
    const mode = statIfExists(this.path)?.mode ?? undefined;
    const unlocks = isForced && mode !== undefined && !isWritable(this.path);
    if (unlocks) Deno.chmodSync(this.path, mode | OWNER_WRITES);
    try {
      this.write(this.path, text, format);
    } finally {
      if (unlocks) Deno.chmodSync(this.path, mode);
    }
    this.noteWritten(format);
  }

  /** For when the file has been given the text. */
  noteWritten(format: Format): void {
    this.format = format;
    this.isHalfWritten = false;
    this.#stamp = stampOf(statIfExists(this.path));
    this.copies.drop();
  }

  /** Writes so that a kill at any step leaves a whole text, in the file or in a copy. */
  write(path: string, text: TextSource, format: Format): void {
    const bytes = this.bytesOf(text, format);
    // Replacing needs only the folder's permission, and must not get round the file's.
    if (statIfExists(path)) Deno.openSync(path, { write: true }).close();
    if (isReplaceable(path)) return replaceFile(path, bytes);
    const copy = this.copies.keep(bytes);
    try {
      overwriteFile(path, bytes);
    } catch (error) {
      this.isHalfWritten ||= path === this.path;
      this.#stamp = stampOf(statIfExists(this.path));
      throw new Error(
        `${reasonOf(error)}; the file may be half written, and the text is whole in ${copy}`,
      );
    }
  }

  /** The text as bytes for a copy, which Latin-1 may not be able to hold. */
  encodeCopy(text: TextSource): Iterable<Uint8Array> {
    const { encoding, lineEnd } = this.format;
    return this.bytesOf(text, { encoding: encoding.name === "latin1" ? UTF8 : encoding, lineEnd });
  }
}
