/** The files that are open, and going from one to another without ever dropping changes unasked. */
import type { Line, TextRange } from "../../../mod.ts";
import { reasonOf } from "../../host/errors.ts";
import type { Clock } from "../../keys/clock.ts";
import { Document, PIPED } from "./document.ts";
import { identityOf, OpenFile } from "./file.ts";
import { choose, type Outcome } from "./lines.ts";
import type { Place } from "./places.ts";
import type { SaveRequest } from "./saving.ts";
import { Patterns } from "./search.ts";
import type { Substitution } from "./substitute.ts";

export class Desk {
  readonly files: OpenFile[] = [];
  /** Set by a widget that ends the read of one file, which nothing else may do. */
  next: { file: OpenFile | undefined } | undefined;
  /** Set if the user has left with a failure, as for git to give up a commit. */
  isAbandoned = false;
  /** The text from standard input, even once it is closed. */
  piped: OpenFile | undefined;
  /** The file that is shown. */
  file!: OpenFile;
  readonly patterns: Patterns = new Patterns(() => this.redraw());
  /** For the matches that are only marked, which are looked for while a search goes on. */
  readonly markedPatterns: Patterns = new Patterns(() => this.redraw());
  /** Deno wipes the screen when it loads a package. */
  redraw: () => void = () => {};
  numbersLines = false;
  lastSubstitution: Substitution | undefined;
  /** The match that a question is about. */
  asksAbout: TextRange | undefined;

  constructor(private readonly clock: Clock, private readonly isReadOnly = false) {}

  /** Gives a file that is open already as it is. `input` is the text for `-`. */
  open(place: Place, input?: Uint8Array): OpenFile {
    const { path } = place;
    if (path === "") throw new Error("a file needs a name");
    const known = this.files.find((file) => identityOf(file.path) === identityOf(path));
    if (known) return known;
    try {
      const document = new Document(path, path === PIPED ? input : undefined);
      const file = new OpenFile(document, place, this.clock, this.isReadOnly);
      this.files.push(file);
      if (document.isPiped) this.piped = file;
      return file;
    } catch (error) {
      throw new Error(`cannot edit ${path}: ${reasonOf(error)}`);
    }
  }

  show(line: Line, file: OpenFile | undefined): Outcome {
    if (file === this.file) return;
    this.next = { file };
    return line.submit();
  }

  /** After the last comes the first. */
  step(line: Line, distance: number): Outcome {
    const { files, files: { length } } = this;
    if (length === 1) return line.fail("no other file is open");
    return this.show(line, files.at((files.indexOf(this.file) + distance) % length));
  }

  /** With the name of another file, writes a copy there. */
  async save(line: Line, request: SaveRequest = {}, file: OpenFile = this.file): Promise<boolean> {
    const isOwn = !request.name || identityOf(request.name) === identityOf(file.path);
    if (isOwn && file.isReadOnly) return line.fail("not saved: the file was opened read-only");
    return await file.saving.save(line, request);
  }

  async saveAs(line: Line, request: SaveRequest): Promise<boolean> {
    const { file } = this;
    const holder = this.files.find(({ path }) =>
      identityOf(path) === identityOf(request.name ?? "")
    );
    if (holder === file) return await this.save(line, { ...request, name: undefined });
    if (holder) return line.fail(`not saved: ${holder.path} is open here too`);
    if (!await file.saving.saveAs(line, request)) return false;
    file.isReadOnly = false;
    file.takeName();
    file.loadGrammar().then(this.redraw);
    return true;
  }

  async saveAll(line: Line, request: SaveRequest = {}): Promise<boolean> {
    for (const file of this.files.filter(({ saving }) => saving.isModified())) {
      if (!await this.save(line, request, file)) return false;
    }
    return true;
  }

  /** Drops their changes. The editor ends with the last file. */
  close(line: Line, files: readonly OpenFile[]): Outcome {
    const index = this.files.indexOf(this.file);
    for (const file of [...files]) {
      // Its copy is needed until the output has been written.
      if (file !== this.piped) file.saving.finish(!this.isAbandoned);
      file.close();
      this.files.splice(this.files.indexOf(file), 1);
    }
    return this.show(line, this.files[index] ?? this.files.at(-1));
  }

  /** If the user goes back at any question, all of the files stay open. */
  async askAndClose(line: Line, files: readonly OpenFile[]): Promise<boolean | void> {
    for (const file of files.filter(({ saving }) => saving.isModified())) {
      const question = `Save the changes to ${file.path}? (y, n, or escape to go back)`;
      const answer = await choose(line, question, "yYnN", "c");
      if (!answer) return;
      if (/y/i.test(answer) && !await this.save(line, {}, file)) return false;
    }
    return await this.close(line, files);
  }
}
