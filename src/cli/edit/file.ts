/** One open file. */
import type { LiveLine, Span, TextRange } from "../../../mod.ts";
import { reasonOf } from "../../host/errors.ts";
import { normalizePath } from "../../host/paths.ts";
import type { Clock } from "../../keys/clock.ts";
import { Claim } from "./claims.ts";
import { Colouring } from "./colour/colouring.ts";
import type { Grammar } from "./colour/grammar.ts";
import { spansByLine } from "./colour/line_rules.ts";
import type { Document } from "./document.ts";
import { type IndentStyle, indentStyleOf } from "./indent_style.ts";
import { howTo } from "./key_names.ts";
import { type Language, languageOf } from "./languages.ts";
import type { Place } from "./places.ts";
import { Saving } from "./saving.ts";

/** The same for every name that a file has. */
export function identityOf(path: string): string {
  try {
    return Deno.realPathSync(path);
  } catch {
    return normalizePath(path, Deno.cwd());
  }
}

export class OpenFile {
  readonly saving: Saving;
  readonly indentStyle: IndentStyle;
  language!: Language;
  #claim: Claim | undefined;
  #grammar: Grammar | undefined;
  #colouring: Colouring | undefined;
  #loading: Promise<string | void> | undefined;

  constructor(
    document: Document,
    private readonly place: Omit<Place, "path">,
    private readonly clock: Clock,
    public isReadOnly = false,
  ) {
    this.saving = new Saving(document, clock);
    this.takeName();
    this.indentStyle = indentStyleOf(
      normalizePath(this.path, Deno.cwd()),
      document.text,
      this.language,
    );
  }

  get path(): string {
    return this.saving.document.path;
  }

  /** The copies that are there to recover. Those of an editor that is still at work are not. */
  get left(): string[] {
    const others = this.#claim?.others() ?? [];
    return this.saving.left.filter((path) => !others.some((pid) => path.endsWith(`-${pid}`)));
  }

  /** Follows the file's name, which saving can change. */
  takeName(): void {
    const { path, text, isPiped } = this.saving.document;
    this.close();
    this.language = languageOf(
      normalizePath(path, Deno.cwd()),
      this.saving.content?.slice(0, 200) ?? text,
    );
    this.#grammar = this.#loading = undefined;
    this.#claim = isPiped ? undefined : new Claim(identityOf(path));
    if (!this.isReadOnly) this.#claim?.make();
  }

  allowChanges(isAllowed: boolean): void {
    this.isReadOnly = !isAllowed;
    if (isAllowed) this.#claim?.make();
  }

  /** Gives the reason, if it cannot. */
  loadGrammar(): Promise<string | void> {
    const { language } = this;
    return this.#loading ??= Promise.resolve(language.loadGrammar?.()).then(
      (grammar) => void (this.#grammar = language === this.language ? grammar : this.#grammar),
      (error) => `no colours, as the grammar cannot be loaded: ${reasonOf(error).split("\n")[0]}`,
    );
  }

  /** Puts the cursor where the command line has said, and gives what the user should know. */
  showFirst(line: LiveLine): string[] {
    const { content } = line;
    this.saving.markSaved(content);
    const start = content.startOfLine(this.place.line);
    const before = [...content.slice(start, this.place.column ? content.lineEnd(start) : start)]
      .slice(0, Math.max(0, (this.place.column ?? 1) - 1));
    line.cursor = start + before.join("").length;
    const [other] = this.#claim?.others() ?? [];
    const [left] = this.left;
    const offer = `takes the unsaved text from earlier in ${left}`;
    return [
      other ? `${this.path} is already open in another editor (process ${other})` : "",
      left ? howTo(line, "recover", "recover", offer) || `there is unsaved text in ${left}` : "",
      ...left ? this.saving.warningsAbout(left) : [],
    ].filter(Boolean);
  }

  spansIn(line: LiveLine, range: TextRange): Span[] {
    const { content } = line;
    this.#colouring ??= this.#grammar && new Colouring(this.#grammar, content, this.clock);
    return (this.#colouring?.spansIn(range, line.refresh) ?? [])
      .concat(spansByLine(content, range, this.language.rules ?? []));
  }

  close(): void {
    this.#colouring?.close();
    this.#colouring = undefined;
    this.#claim?.drop();
  }
}
