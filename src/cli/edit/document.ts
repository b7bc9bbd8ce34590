import { denoHost } from "../../platform/deno/host.ts";
import { readRange, replaceFile, statIfExists } from "../../platform/deno/files.ts";
import { decodeText, encodeText, type Encoding } from "../../text/encoding.ts";

const FILE_LIMIT = 128 << 20;
const SAMPLE_BYTES = 1 << 13;

function stampOf(info: Deno.FileInfo | undefined): string {
  return info ? `${info.ino} ${info.size} ${info.mtime?.getTime()}` : "";
}

/** A file's text with plain newlines, and all that it takes to write it back as it was. */
export class Document {
  /** The text as it is on disk. */
  text = "";
  #encoding: Encoding = { name: "utf-8", hasBom: false };
  #lineEnd = "\n";
  #endsInNewline = true;
  #isOneEmptyLine = false;
  #stamp: string;

  /** Throws if the file cannot or should not be edited. A missing one is new. */
  constructor(readonly path: string) {
    const info = statIfExists(path);
    this.#stamp = stampOf(info);
    if (!info) return;
    if (!info.isFile) {
      throw new Error(info.isDirectory ? "it is a folder" : "it is not a regular file");
    }
    {
      using file = Deno.openSync(path);
      const sample = readRange(file, 0, SAMPLE_BYTES);
      if (sample.some((byte, index) => byte === 0 && index % 2 === 0 && sample[index + 1] === 0)) {
        throw new Error("it is a binary file");
      }
    }
    let { text, encoding } = decodeText(denoHost.readFile(path, FILE_LIMIT));
    if (text.includes("\0")) throw new Error("it is a binary file");
    this.#encoding = encoding;
    // With mixed line ends each CR stays in the text, where it is shown and saved as it is.
    if (text.includes("\r") && !/(?<!\r)\n/.test(text)) {
      this.#lineEnd = text.includes("\n") ? "\r\n" : "\r";
      text = text.replaceAll(this.#lineEnd, "\n");
    }
    this.#endsInNewline = text === "" || text.endsWith("\n");
    this.text = text.endsWith("\n") ? text.slice(0, -1) : text;
    this.#isOneEmptyLine = text === "\n";
  }

  /** How it is stored, where that is anything but UTF-8 with newlines. */
  get format(): string {
    const { name, hasBom } = this.#encoding;
    const ends = { "\r\n": "CRLF", "\r": "CR" }[this.#lineEnd];
    return [name !== "utf-8" && name, hasBom && "BOM", ends, this.#stamp === "" && "new"].filter(
      Boolean,
    ).join(" ");
  }

  get wasChangedOutside(): boolean {
    return stampOf(statIfExists(this.path)) !== this.#stamp;
  }

  encode(text: string, encoding: Encoding = this.#encoding): Uint8Array {
    const whole = this.#endsInNewline && (text !== "" || this.#isOneEmptyLine) ? `${text}\n` : text;
    return encodeText(
      this.#lineEnd === "\n" ? whole : whole.replaceAll("\n", this.#lineEnd),
      encoding,
    );
  }

  save(text: string): void {
    // Replacing needs only the folder's permission, and must not get round the file's.
    if (statIfExists(this.path)) Deno.openSync(this.path, { write: true }).close();
    replaceFile(this.path, this.encode(text));
    this.text = text;
    this.#stamp = stampOf(statIfExists(this.path));
  }

  /** Writes unsaved text to a new file beside the original or in a temporary folder, and gives its path. */
  rescue(text: string): string {
    const bytes = this.encode(
      text,
      this.#encoding.name === "latin1" ? { name: "utf-8", hasBom: false } : undefined,
    );
    let path = `${this.path}.recovered`;
    for (let number = 2; statIfExists(path); number++) path = `${this.path}.recovered${number}`;
    try {
      Deno.writeFileSync(path, bytes, { createNew: true, mode: 0o600 });
    } catch {
      Deno.writeFileSync(
        path = Deno.makeTempFileSync({ prefix: "keyline-", suffix: ".recovered" }),
        bytes,
      );
    }
    return path;
  }
}
