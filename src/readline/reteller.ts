/**
 * A prompt library draws the line itself, and takes each `keypress` at face value: to it, vi's escape
 * cancels, and only return submits. So the editor gets each key first, and the library hears what
 * that has done.
 */
import { type Key, keyFor } from "./key_names.ts";
import { emitKey } from "./keypress.ts";
import type { LineObserver, OpenLine } from "./line.ts";
import { type LineState, plainKeys } from "./plain_keys.ts";
import type { Input } from "./streams.ts";

/** The program that hears the keys. */
export interface Audience {
  input: Input;
  /** False if it edits a text of its own, as prompts and enquirer do. */
  readsLine(): boolean;
  /** Gives a key to the editor. */
  edit(key: Key): void;
}

/** A key that means nothing, and only makes a program read the line again. */
const NO_KEY = "";
/** These end a prompt, so they are heard only if they have kept that meaning. */
const ENDING_KEYS = ["\r", "\n", "\x03"];
/** Ctrl with b, f, k, r, u, w, y, ^ or _ is for editing. Where it cannot, prompts would insert it. */
const EDITING_KEYS = "\x02\x06\x0b\x12\x15\x17\x19\x1e\x1f";
/** With these a program may take up a default, or go to another field. */
const TEXT_CHANGING_KEYS = ["tab", "up", "down"];
/** Ctrl-a and ctrl-e. Only the program can find the ends of a text that the line is a part of. */
const KEYS_TO_ENDS = ["\x01", "\x05"];

export class Reteller implements LineObserver {
  /** Only `./readline/register` asks for this. A program that imports the stand-in hears real keys. */
  static isWanted = false;
  readonly #emitted = new WeakSet<Key>();
  /** The line as the program knows it, while a key is still at work. */
  #known: LineState | undefined;
  /** The keys that stand for what has been done besides editing. */
  #deeds: string[] = [];
  /** The last key that was taken, and whether it has submitted the line. */
  #key: Key | undefined;
  #hasAccepted = false;
  /** Whether the program's own text may hold more than the line, on either side. */
  #isPartial = false;

  constructor(private readonly line: OpenLine, private readonly audience: Audience) {
    line.observer = this;
  }

  /** Whether an event is this one's, so that the editor has had its key. */
  hasEmitted(key: Key): boolean {
    return this.#emitted.has(key);
  }

  take(key: Key): void {
    const { line, audience } = this;
    const { mode, isPending } = line.status;
    if (!isPending && !audience.readsLine() && this.#isProgramsOwn(key)) {
      if (key.sequence !== " ") return this.#passOn(key);
      line.insert(" ");
      return this.#emit(key);
    }
    this.#known ??= this.#state();
    this.#key = key;
    this.#hasAccepted = false;
    audience.edit(key);
    const { status } = line;
    const isPartOfCommand = isPending || status.isPending || status.mode !== mode;
    const [edits, deeds] = this.#takeNews();
    if (this.#hasAccepted) return this.#tell([...edits, ...deeds]);
    const retold = this.#retold(key, edits, deeds, isPartOfCommand);
    if (deeds.length > 0) this.#forgetText();
    if (retold) this.#tell(retold);
    else this.#passOn(key);
  }

  did(sequence: string): void {
    if (this.#known) this.#deeds.push(sequence);
  }

  willAccept(): boolean {
    if (!this.#known) return true;
    this.#tell(this.#edits(this.#known));
    // A program that refuses the answer goes on with its text, and one that takes it closes the line.
    return this.audience.readsLine();
  }

  accepted(): void {
    if (!this.#known) return;
    this.#hasAccepted = true;
    this.#tell([this.#key?.sequence === "\n" ? "\n" : "\r"]);
    // A refused answer that the program has written back is no news to it.
    this.#known = this.#state();
  }

  caughtUp(): void {
    if (this.#known) this.#tell(this.#takeNews().flat());
  }

  /** To a program with its own text, a tab is a command. So is a space in a list, in any mode. */
  #isProgramsOwn({ name, sequence }: Key): boolean {
    return name === "tab" || sequence === " " && this.line.buffer.text.trim() === "";
  }

  #passOn(key: Key): void {
    if (this.#isPartial || TEXT_CHANGING_KEYS.includes(key.name ?? "")) this.#forgetText();
    this.#emit(key);
  }

  /** What is typed from now on is still right to edit, as edits are told from the cursor. */
  #forgetText(): void {
    if (this.audience.readsLine()) return;
    this.#isPartial = true;
    this.#known = undefined;
    this.line.drop();
  }

  /** What the program is to hear in place of a key, or nothing if it is to hear that key. */
  #retold(
    { sequence = "", ctrl }: Key,
    edits: string[],
    deeds: string[],
    isPartOfCommand: boolean,
  ): string[] | undefined {
    if (deeds.length > 0) return [...edits, ...deeds];
    const isTaken = isPartOfCommand || ENDING_KEYS.includes(sequence);
    if (this.audience.readsLine()) return isTaken ? edits : undefined;
    const { wasUsersKey } = this.line.status;
    if (this.#isPartial && KEYS_TO_ENDS.includes(sequence) && !wasUsersKey) return undefined;
    const isText = sequence >= " " && sequence !== "\x7f";
    const isEditingKey = EDITING_KEYS.includes(sequence) || ctrl && wasUsersKey;
    return edits.length > 0 || isTaken || isText || isEditingKey ? edits : undefined;
  }

  /** What has happened since the program last heard. A pending command may bring more. */
  #takeNews(): [edits: string[], deeds: string[]] {
    const edits = this.#edits(this.#known!);
    this.#known = this.line.status.isPending ? this.#state() : undefined;
    return [edits, this.#deeds.splice(0)];
  }

  #edits(known: LineState): string[] {
    const now = this.#state();
    const isTextSame = now.text === known.text;
    if (this.audience.readsLine()) return isTextSame && now.cursor === known.cursor ? [] : [NO_KEY];
    // The spaces that tick a list's choices are no text to move in.
    return isTextSame && now.text.trim() === "" ? [] : plainKeys(known, now);
  }

  #state(): LineState {
    const { text, cursor } = this.line.buffer;
    return { text, cursor };
  }

  #tell(sequences: string[]): void {
    for (const sequence of sequences) this.#emit(keyFor(sequence));
  }

  #emit(key: Key): void {
    this.#emitted.add(key);
    emitKey(this.audience.input, key);
  }
}
