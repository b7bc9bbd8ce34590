import { reasonOf } from "../../../host/errors.ts";
import type { Host } from "../../../host/host.ts";
import { expandTilde, folderOf, isAbsolute } from "../../../host/paths.ts";
import { decodeLines } from "../../../text/encoding.ts";

/** The texts of one load. Each has its own stretch of offsets, so one number names file and place. */
const FILE_LIMIT = 1 << 20;
const DEPTH_LIMIT = 16;
const COUNT_LIMIT = 256;

export interface Source {
  file: string;
  text: string;
  /** The offset of its first character. */
  base: number;
  /** For code from a string: the offset of the command that ran it. */
  ranAt?: number;
}

export interface Place {
  file: string;
  line: number;
  column: number;
}

export class Sources {
  /** The files that have been read, in order. */
  readonly files: string[] = [];
  readonly #all: Source[] = [];
  readonly #open: string[] = [];
  /** Where the last search for a line ended, since most come in order. */
  #last = { base: -1, line: 1, start: 0 };

  constructor(private readonly host: Host, private readonly onDoubt: (offset: number) => void) {}

  /** All that has been read, as one text. */
  get text(): string {
    return this.#all.map(({ text }) => text).join("\n");
  }

  add(file: string, given: string, ranAt?: number): Source {
    if (given.length > FILE_LIMIT) {
      throw new RangeError(`${file} is larger than the limit of 1 MiB`);
    }
    const last = this.#all.at(-1);
    const text = given.slice(given[0] === "\ufeff" ? 1 : 0).replaceAll("\r\n", "\n");
    const source = { file, text, base: last ? last.base + last.text.length + 1 : 0, ranAt };
    this.#all.push(source);
    return source;
  }

  /** @throws If it cannot be read, or is no text. */
  read(file: string): Source {
    if (this.files.length >= COUNT_LIMIT) throw new Error(`over ${COUNT_LIMIT} files are included`);
    let text;
    let doubtfulLine: number | undefined;
    try {
      text = decodeLines(this.host.readFile(file, FILE_LIMIT), (line, number) => {
        if (!/^\s*#/.test(line)) doubtfulLine ??= number;
      });
    } catch (error) {
      throw new Error(`cannot read ${file}: ${reasonOf(error)}`);
    }
    if (text.includes("\0")) throw new Error(`cannot read ${file}: it is not a text file`);
    this.files.push(file);
    const source = this.add(file, text);
    if (doubtfulLine) {
      const before = source.text.split("\n", doubtfulLine - 1);
      this.onDoubt(before.reduce((offset, line) => offset + line.length + 1, source.base));
    }
    return source;
  }

  /**
   * The file that a command at `offset` names, if it exists. A relative path is looked for beside the
   * file that names it, and then in the working folder.
   */
  find(path: string, offset: number): string | undefined {
    const named = expandTilde(path, this.host);
    for (
      const file of isAbsolute(named) ? [named] : [folderOf(this.at(offset).file) + named, named]
    ) {
      const kind = this.host.stat(file);
      if (kind?.isSpecial && file !== "/dev/null") {
        throw new Error(`cannot read ${file}: it is a pipe or a device, not a file`);
      }
      if (kind) return file;
    }
  }

  /** Notes that a file is being followed, and gives the function that ends that. */
  enter(file: string): () => void {
    const identity = file.replace(/(^|\/)(\.\/)+/g, "$1");
    if (this.#open.includes(identity)) throw new Error(`${file} includes itself: a cycle`);
    if (this.#open.length >= DEPTH_LIMIT) {
      throw new Error(`includes are nested over ${DEPTH_LIMIT} deep: is there a cycle?`);
    }
    this.#open.push(identity);
    return () => this.#open.pop();
  }

  at(offset: number): Source {
    return this.#all.findLast(({ base }) => base <= offset)!;
  }

  slice(start: number, end: number): string {
    const { text, base } = this.at(start);
    return text.slice(start - base, end - base);
  }

  locate(offset: number): Place {
    const { file, text, base, ranAt } = this.at(offset);
    if (ranAt !== undefined) return this.locate(ranAt);
    const index = offset - base;
    let { line, start } = this.#last.base === base && this.#last.start <= index
      ? this.#last
      : { line: 1, start: 0 };
    for (let end; (end = text.indexOf("\n", start)) >= 0 && end < index; start = end + 1) line++;
    this.#last = { base, line, start };
    return { file, line, column: index - start + 1 };
  }
}
