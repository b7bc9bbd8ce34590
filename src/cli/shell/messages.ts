/** What a shell sends to keyline: fields that each end in NUL, between `<TOKEN` and `TOKEN>`. */
import { joinBytes } from "../../decode/utf8.ts";
import { decodeKeepingBytes } from "./quoting.ts";

export interface Message {
  kind: string;
  fields: string[];
  /** What came between the last message and this one. tcsh, which can print no NUL, reports so. */
  before: string;
}

export type Fields = Record<string, string | undefined>;

/** The fields of a message that holds names and values in turn. */
export function recordOf({ fields }: Message): Fields {
  const record: Fields = {};
  for (let index = 0; index + 1 < fields.length; index += 2) {
    record[fields[index]] = fields[index + 1];
  }
  return record;
}

export class MessageReader {
  #unended: Uint8Array = new Uint8Array(0);
  #fields: string[] = [];

  constructor(private readonly token: string) {}

  /** The messages that these bytes complete. */
  add(bytes: Uint8Array): Message[] {
    const messages: Message[] = [];
    let rest = joinBytes(this.#unended, bytes);
    for (let end; (end = rest.indexOf(0)) >= 0; rest = rest.subarray(end + 1)) {
      const field = decodeKeepingBytes(rest.subarray(0, end));
      if (field === `${this.token}>`) messages.push(...this.#finish());
      else this.#fields.push(field);
    }
    this.#unended = rest;
    return messages;
  }

  #finish(): Message[] {
    const all = this.#fields.splice(0);
    // An earlier opening is of a message that an interrupt cut short.
    const start = all.lastIndexOf(`<${this.token}`);
    const [kind, ...fields] = all.slice(start + 1, -1);
    return start < 0 ? [] : [{ kind, fields, before: all[start - 1] ?? "" }];
  }
}
