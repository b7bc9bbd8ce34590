/** The two named pipes between keyline and its shell, in a private folder. */
import { writeAll } from "../../platform/deno/files.ts";
import { singleQuoted } from "../../text/tokens.ts";

/** What the shell has sent. `said` is whatever it wrote to its standard error in between. */
export interface Message {
  kind: string;
  fields: string[];
}

const READ_BYTES = 1 << 16;
/** An empty pipe takes this much without waiting for its reader, on any system. */
const PIPE_BYTES = 4096;

/** Text as one word for the shell, on one line. */
export function shellWord(text: string): string {
  return singleQuoted(text.replaceAll("\0", "")).replaceAll("\n", `'"$__keyline_newline"'`);
}

/** The fields of a message that holds names and values in turn. */
export function recordOf({ fields }: Message): Record<string, string | undefined> {
  const record: Record<string, string> = {};
  for (let index = 0; index + 1 < fields.length; index += 2) {
    record[fields[index]] = fields[index + 1];
  }
  return record;
}

function makeFolder(): string {
  // The dot keeps it out of the way of `rm -rf /tmp/*`.
  const prefix = ".keyline-";
  try {
    return Deno.makeTempDirSync({ prefix, dir: Deno.env.get("XDG_RUNTIME_DIR") || undefined });
  } catch {
    return Deno.makeTempDirSync({ prefix, dir: "/tmp" });
  }
}

/** On Linux, a path to an open file that still works once the folder has been tidied away. */
function lastingPath(path: string): string {
  const folder = `/proc/${Deno.pid}/fd`;
  try {
    for (const { name } of Deno.readDirSync(folder)) {
      if (Deno.readLinkSync(`${folder}/${name}`) !== path) continue;
      // Deno 2.6 lets a program list this folder that it will not let open anything there.
      Deno.openSync(`${folder}/${name}`, { read: true, write: true }).close();
      return `${folder}/${name}`;
    }
  } catch {
    // There is no /proc, or no permission for it.
  }
  return path;
}

export class Channel {
  readonly folder: string = Deno.realPathSync(makeFolder());
  /** Tells messages and requests from any other text. */
  readonly token: string = `keyline${crypto.randomUUID().slice(0, 8)}`;
  readonly eventsPath: string;
  readonly requestsPath: string;
  readonly #events: Deno.FsFile;
  readonly #requests: Deno.FsFile;
  readonly #buffer = new Uint8Array(READ_BYTES);
  readonly #decoder = new TextDecoder();
  #received = "";
  #reading: Promise<void> | undefined;
  #writing: Promise<void> | undefined;

  constructor() {
    const [events, requests] = [`${this.folder}/events`, `${this.folder}/requests`];
    const args = ["-c", 'command -p mkfifo -m 600 "$@"', "sh", events, requests];
    const { success, stderr } = new Deno.Command("/bin/sh", { args }).outputSync();
    if (!success) {
      Deno.removeSync(this.folder, { recursive: true });
      throw new Error(`cannot make a pipe to the shell: ${new TextDecoder().decode(stderr)}`);
    }
    // With both ends open, opening never waits, and the pipes outlast the shell's use of them.
    this.#events = Deno.openSync(events, { read: true, write: true });
    this.#requests = Deno.openSync(requests, { read: true, write: true });
    this.eventsPath = lastingPath(events);
    this.requestsPath = lastingPath(requests);
  }

  /** Sends text for the shell to read, after all that was sent before. */
  write(text: string): void {
    const bytes = new TextEncoder().encode(text);
    if (!this.#writing && bytes.length <= PIPE_BYTES) return writeAll(this.#requests, bytes);
    const writing = this.#writing = (this.#writing ?? Promise.resolve()).then(async () => {
      for (let done = 0; done < bytes.length;) {
        done += await this.#requests.write(bytes.slice(done));
      }
      if (this.#writing === writing) this.#writing = undefined;
    });
  }

  /** The line that has the shell run `code` while it waits at its prompt. */
  request(code: string): string {
    return `\n${this.token} ${code}\n`;
  }

  /** Has the shell run `code` while it waits at its prompt. */
  sendRequest(code: string): void {
    this.write(this.request(code));
  }

  /** Whether all that was sent has gone into the pipe, and nothing is waiting on the other. */
  get isIdle(): boolean {
    return !this.#writing && !this.#reading;
  }

  /** Waits for more from the shell. A read that loses a race is used by the next call. */
  receive(): Promise<void> {
    return this.#reading ??= this.#events.read(this.#buffer).then((count) => {
      this.#reading = undefined;
      this.#add(count);
    });
  }

  /** The same, blocking. */
  receiveNow(): void {
    this.#add(this.#events.readSync(this.#buffer));
  }

  /** The next whole message among what has been received. */
  take(): Message | undefined {
    const [lead, closing] = [`<${this.token}`, `:${this.token}>`];
    const text = this.#received;
    const start = text.indexOf(lead);
    const saidLength = start < 0 ? text.length - partialOpening(text, lead) : start;
    if (saidLength > 0) {
      this.#received = text.slice(saidLength);
      return { kind: "said", fields: [text.slice(0, saidLength)] };
    }
    const [mark, prompt] = /^<\w+=(\w+)>/.exec(text) ?? [];
    const end = mark ? mark.length : text.indexOf(closing) + closing.length;
    if (!mark && end < closing.length) return undefined;
    this.#received = text.slice(end);
    if (mark) return { kind: prompt!, fields: [] };
    // A message that an interrupt cut short is dropped.
    const bodyStart = text.lastIndexOf(`${lead}:`, end - 1) + lead.length + 1;
    const [kind, ...fields] = text.slice(bodyStart, end - closing.length).split("\0");
    return { kind, fields: fields.slice(0, -1) };
  }

  remove(): void {
    try {
      Deno.removeSync(this.folder, { recursive: true });
    } catch {
      // Someone has tidied it away already.
    }
  }

  #add(count: number | null): void {
    this.#received += this.#decoder.decode(this.#buffer.subarray(0, count ?? 0), { stream: true });
  }
}

/** How much of the end of `text` could be the start of `opening`. */
function partialOpening(text: string, opening: string): number {
  const tail = text.slice(Math.max(text.lastIndexOf(opening[0]), text.length - opening.length, 0));
  return opening.startsWith(tail) ? tail.length : 0;
}
