/** Notes what is asked of a host, so that one digest can later tell whether any answer has changed. */
import type { FileKind, Host } from "./host.ts";
import { folderOf } from "./paths.ts";

export type Question = [method: "env" | "stat" | "list" | "readFile", subject: string];

const FILE_LIMIT = 1 << 20;

/** Sixty-four bits that change with any byte. `crypto.subtle` would make the start wait. */
export class Digest {
  #low = 0x811c9dc5;
  #high = 0x9e3779b9;

  add(data: Uint8Array | string): this {
    const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
    const words = new Int32Array(Math.ceil(bytes.length / 4) + 1);
    new Uint8Array(words.buffer).set(bytes);
    words[words.length - 1] = bytes.length;
    let [low, high] = [this.#low, this.#high];
    const { imul } = Math;
    for (let index = 0, count = words.length; index < count; index++) {
      low = imul(low ^ words[index], 0x85ebca6b);
      low ^= low >>> 15;
      high = imul(high ^ low, 0xc2b2ae35) ^ (high >>> 13);
    }
    [this.#low, this.#high] = [low, high];
    return this;
  }

  toString(): string {
    return `${(this.#low >>> 0).toString(36)}-${(this.#high >>> 0).toString(36)}`;
  }
}

function answerTo([method, subject]: Question, host: Host): Uint8Array | string {
  try {
    return method === "readFile"
      ? host.readFile(subject, FILE_LIMIT)
      : JSON.stringify(host[method](subject)) ?? "";
  } catch {
    return "refused";
  }
}

export function digestOfAnswers(questions: readonly Question[], host: Host): string {
  const digest = new Digest();
  // A file is asked about only after its kind, so one that has become a pipe is never opened.
  let isPipe = false;
  for (const question of questions) {
    const answer: Uint8Array | string = isPipe && question[0] === "readFile"
      ? ""
      : answerTo(question, host);
    isPipe ||= typeof answer === "string" && answer.includes('"isSpecial":true') &&
      question[1] !== "/dev/null";
    digest.add(answer);
  }
  return `${digest}`;
}

/** A host that answers each question once, and remembers the answer. */
export class Observer {
  readonly questions: Question[] = [];
  readonly host: Host;
  readonly #digest = new Digest();
  readonly #answers = new Map<string, () => unknown>();

  constructor(private readonly real: Host) {
    this.host = {
      ...real,
      env: (name) => this.#ask("env", name),
      list: (path) => this.#ask("list", path),
      stat: (path) => this.#stat(path),
      readFile: (path) => (this.#stat(path), this.#ask("readFile", path)),
    };
  }

  /** That of the answers as they were given, which a file that changed meanwhile will not match. */
  get digest(): string {
    return `${this.#digest}`;
  }

  /** One missing folder answers for all that would be in it. */
  #stat(path: string): FileKind | undefined {
    const folder = folderOf(path).slice(0, -1);
    const isInMissing = folder.includes("/") && !this.#answers.has(`stat ${path}`) &&
      this.#isMissing(folder);
    return isInMissing ? undefined : this.#ask("stat", path);
  }

  #isMissing(folder: string): boolean {
    try {
      return this.#stat(folder) === undefined;
    } catch {
      return false;
    }
  }

  #ask<Method extends Question[0]>(method: Method, subject: string): ReturnType<Host[Method]> {
    const key = `${method} ${subject}`;
    if (!this.#answers.has(key)) {
      this.questions.push([method, subject]);
      try {
        const answer = this.real[method](subject, FILE_LIMIT);
        this.#digest.add(answer instanceof Uint8Array ? answer : JSON.stringify(answer) ?? "");
        this.#answers.set(key, () => answer);
      } catch (error) {
        this.#digest.add("refused");
        this.#answers.set(key, () => {
          throw error;
        });
      }
    }
    return this.#answers.get(key)!() as ReturnType<Host[Method]>;
  }
}
