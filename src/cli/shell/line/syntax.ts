/**
 * Asks whether a text is complete, of the user's shell with its aliases and options but unable to
 * run anything. At enter it blocks, since an editor that waits reads on, and would take a command's keys.
 */
import type { Diagnostic } from "../../../../mod.ts";
import { singleQuoted } from "../../../text/tokens.ts";
import { within } from "../drivers/driver.ts";
import type { Knowledge, Oracle } from "../inquiry.ts";

/** Words alone, which are a whole command unless the first is an alias or a reserved word. */
const PLAIN_WORDS = /^[\w \t./=:,+@%~-]*$/;
/** Outside quotes, what a command that goes on in the next line needs. */
const MAY_GO_ON = /['"`\\({[]|<<|(\||&&)\s*(#.*\s*)*$/;
const RESERVED =
  /\b(if|for|foreach|while|until|case|select|repeat|function|coproc|then|else|elif|fi|do|done|esac|begin|switch)\b/;

/** How bash and dash say that a text stops too soon, in the first line of their complaint. */
const STOPS_TOO_SOON =
  /^.*(unexpected (end of file|EOF)|by end-of-file|end of file unexpected|Unterminated quoted|EOF in backquote|Missing '|: unmatched )/;

const MAY_BE_WRONG = /[|&;<>(){}]/;
const UNEXPECTED = /^.*(?:(?:unexpected token|parse error near) `(.+)'|: "(.+)" unexpected)/;
const PAUSE_MS = 150;

/** The options that change what parses. */
const SYNTAX_OPTIONS =
  /^(extglob|rcquotes|cshjunkie(loops|quotes)|ignore(close)?braces|kshglob|shglob|extendedglob)$/;

/** zsh takes a text that ends in an operator as whole when it is not reading from a person. */
const ZSH_ENDS_IN_OPERATOR =
  `words=(\${(Z+Cn+)"$(<$0)"}); while [[ $words[-1] == ';' ]] shift -p words
  [[ $words[-1] == (\\&\\&|\\|\\|) ]] && print -n yes >&2`;

export class SyntaxCheck {
  /** The last text that was found to be inside a here-document. */
  #inDocument: string | undefined;
  #lastAsked = { text: "", complaint: "" };

  /** `folder` is a private one, for the text to be read from. */
  constructor(
    private readonly shell: Oracle,
    private readonly folder: string,
    private readonly know: () => Knowledge,
  ) {}

  /** For a shell with an editor, which asks for more by itself if this is wrong. */
  isComplete(text: string): boolean {
    const { kind } = this.shell.program;
    if (kind === "sh") return this.isWhole(text);
    const bare = text.replace(/\\.|'[^']*'|"(?:\\.|[^"`$]|\$(?![({]))*"/gs, "x");
    if (kind === "tcsh" || !(MAY_GO_ON.test(bare) || RESERVED.test(bare))) return true;
    return kind === "fish" ? this.shell.ask("check", text)?.validity !== "2" : this.isWhole(text);
  }

  isWhole(text: string): boolean {
    const isPlain = PLAIN_WORDS.test(text) && !RESERVED.test(text);
    if (isPlain && !this.know().aliases.has(text.trim().split(" ")[0])) return true;
    try {
      return !this.#staysInDocument(text) && this.#ask(text);
    } catch {
      // Running the line will show the cause.
      return true;
    }
  }

  /** The shell's complaint, if it could not run the text as it is. */
  errorIn(text: string): string | undefined {
    if (PLAIN_WORDS.test(text) && !RESERVED.test(text)) return undefined;
    const complaint = text === this.#lastAsked.text
      ? this.#lastAsked.complaint
      : this.#complaintAbout(text);
    const [first] = complaint.split("\n").filter((line) => !line.includes("warning:"));
    return first?.replace(/^.*?\/check: ?(line )?\d+:/, `${this.shell.program.kind}:`) || undefined;
  }

  /** Saves asking again for each line of a long here-document. */
  #staysInDocument(text: string): boolean {
    const before = this.#inDocument;
    const added = before !== undefined && text.startsWith(`${before}\n`)
      ? text.slice(before.length + 1).trim()
      : "\n";
    const openings = (before?.match(/<<.*/g) ?? []).join("").replace(/["'\\]/g, "");
    const stays = !added.includes("\n") && !openings.includes(added);
    this.#inDocument = stays ? text : undefined;
    return stays;
  }

  #ask(text: string): boolean {
    const complaint = this.#complaintAbout(`${text}\n\n`);
    this.#lastAsked = { text, complaint };
    const isDocumentOpen = complaint === ""
      // `fi` alone is always an error, unless a here-document or a backslash swallows it.
      ? /<<|\\$/.test(text) && this.#complaintAbout(`${text}\nfi\n`) === ""
      : /^.*by end-of-file/.test(complaint);
    if (isDocumentOpen && !text.endsWith("\\")) this.#inDocument = text;
    if (isDocumentOpen || STOPS_TOO_SOON.test(complaint)) return false;
    if (this.shell.program.kind !== "zsh") return true;
    // zsh only names the place, which is past the text's end if more lines move it.
    if (complaint !== "") return complaint === this.#complaintAbout(`${text}\n\n\n`);
    return !/(&&|\|\|)\s*(#.*\s*)*$/.test(text) ||
      this.#errorsOf(["-fc", ZSH_ENDS_IN_OPERATOR], text) !== "yes";
  }

  /** The word that the shell cannot take, found on another thread. A text that only stops too soon has none. */
  async diagnose(text: string, signal: AbortSignal): Promise<Diagnostic[]> {
    if (
      /fish|tcsh/.test(this.shell.program.kind) || !(MAY_BE_WRONG.test(text) || RESERVED.test(text))
    ) return [];
    await within(PAUSE_MS);
    const wordIn = async (start: string) =>
      signal.aborted
        ? undefined
        : UNEXPECTED.exec(await this.#complaintLater(start, signal))?.findLast(Boolean);
    const word = await wordIn(text);
    for (
      let start = -1, tries = 0;
      word && tries < 8 && (start = text.indexOf(word, start + 1)) >= 0;
      tries++
    ) {
      const end = start + word.length;
      // zsh names the last word of a text that is unfinished, and more of it shows that.
      if (await wordIn(`${text.slice(0, end)} x\n`) !== word) continue;
      return [{ start, end, message: `syntax error near ${word}` }];
    }
    return [];
  }

  async #complaintLater(text: string, signal: AbortSignal): Promise<string> {
    const [flags, script] = this.#parsing(text);
    const file = `${this.folder}/check-${crypto.randomUUID()}`;
    try {
      await Deno.writeTextFile(file, script);
      const options = { args: [...flags, file], clearEnv: true, stdin: "null" as const, signal };
      return new TextDecoder().decode(
        (await new Deno.Command(this.shell.program.path, options).output()).stderr,
      );
    } catch {
      // Running the line will show what is wrong.
      return "";
    } finally {
      await Deno.remove(file).catch(() => {});
    }
  }

  #complaintAbout(text: string): string {
    return this.#errorsOf(...this.#parsing(text));
  }

  /** The flags and the script that have the shell parse a text. */
  #parsing(text: string): [flags: string[], script: string] {
    const { kind } = this.shell.program;
    const { aliases, options } = this.know();
    const chosen = options.filter((option) => SYNTAX_OPTIONS.test(option)).join(" ");
    const setup = [
      kind === "bash"
        ? `shopt -s expand_aliases ${chosen}`
        : kind === "zsh"
        ? `setopt aliases ${chosen}`
        : "",
      ...Array.from(aliases, (alias) => `\\alias ${singleQuoted(alias.join("="))} 2>/dev/null`),
    ].join("\n");
    // From `set -n` on, a shell that is not interactive only parses. Should that fail, it exits.
    const guard = "\\set -n\n\\exit\n";
    return [kind === "zsh" ? ["-f"] : [], `${setup}\n${guard}${text}`];
  }

  #errorsOf(flags: string[], script: string): string {
    const file = `${this.folder}/check`;
    Deno.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    Deno.writeTextFileSync(file, script);
    const { stderr } = new Deno.Command(this.shell.program.path, {
      args: [...flags, file],
      clearEnv: true,
      stdin: "null",
    }).outputSync();
    Deno.removeSync(file);
    return new TextDecoder().decode(stderr);
  }
}
