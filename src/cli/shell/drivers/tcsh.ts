/** Drives tcsh by typing into its editor; `scripts/tcsh.ts` is the other side. */
import { findProgram } from "../../../host/paths.ts";
import { denoHost } from "../../../platform/deno/host.ts";
import { FATAL_SIGNALS } from "../../../platform/deno/signals.ts";
import { singleQuoted } from "../../../text/tokens.ts";
import type { Fields } from "../messages.ts";
import type { Stop } from "../relay/conversation.ts";
import { Drawing } from "../relay/drawing.ts";
import { paint, type PromptView, viewOf, withoutColours } from "../relay/prompt_view.ts";
import { tcshScripts } from "../scripts/tcsh.ts";
import {
  type Driver,
  type HistoryReport,
  type Job,
  nextOutput,
  type NotToRun,
  type Prompt,
  type ShellKind,
  type Stage,
  startPrompt,
  within,
} from "./driver.ts";
import { numberedEntries } from "./numbered_entries.ts";

/** tcsh's editor drops what is typed past some thousands of characters, and takes no newline. */
const TYPABLE = /^[^\0-\x08\n-\x1f\x7f]{0,1500}$/;
const OPENS_BLOCK = /\b(foreach|while|then|switch|goto)\b|<<|\\$/m;
const REFERENCE = /(?<![\\#$])![!$*^:\w?-]/;
const [QUOTE, KILL_LINE, END_OF_INPUT] = ["\x16", "\x15", "\x04"];
/** Typed behind other keys, it shows when those have been dealt with. */
const SENTINEL = { key: `${QUOTE}\x1f`, shown: "^_" };
const FUNCTION_KEYS: Record<string, string> = {
  "complete-word": "\t",
  "list-choices": END_OF_INPUT,
};
const DRAWING_MS = 1000;
const POLL_MS = 20;

const BUILTINS =
  `: @ alias alloc bg bindkey break breaksw builtins bye case cd chdir complete continue
  default dirs echo echotc else end endif endsw eval exec exit fg filetest foreach glob goto hashstat
  history hup if jobs kill limit log login logout ls-F nice nohup notify onintr popd printenv pushd
  rehash repeat sched set setenv settc setty shift source stop suspend switch telltc termname time
  umask unalias uncomplete unhash unlimit unset unsetenv wait where which while`.split(/\s+/);

/** Any key but a letter or a digit may have been bound. */
function asKeys(text: string): string {
  return text.replace(/[^\w\x80-\uffff]/g, `${QUOTE}$&`);
}

function tableIn(listing: string | undefined, separator: string): [string, string][] {
  const rows = listing?.matchAll(new RegExp(`^([^\\s${separator}]+)${separator}(.*)`, "gm")) ?? [];
  return Array.from(rows, ([, name, value]) => [name, value]);
}

function asAssignments(table: [string, string][]): string {
  return table.map(([name, value]) => `${name}=${singleQuoted(value)}\n`).join("");
}

/** tcsh lists a value of several words in parentheses. */
function listsIn(listing: string | undefined): [string, string][] {
  return tableIn(listing, "\t").map(([name, value]) => [name, value.replace(/^\((.*)\)$/, "$1")]);
}

class TcshDriver implements Driver {
  readonly drawsLine = false;
  readonly redrawsItself = true;
  #report: Fields = {};
  #hasSavedHistory = false;
  /** The texts that could not be typed, by the commands that have run them. */
  readonly #sourced = new Map<string, string>();

  constructor(private readonly stage: Stage) {}

  async atStop({ before }: Stop): Promise<Prompt | undefined> {
    const { terminal, process, talk, keys, output, settings } = this.stage;
    const [, ...parts] = before.split(new RegExp(`^${settings.token} (\\w+)\\n`, "m"));
    this.#report = {};
    for (let at = 0; at < parts.length; at += 2) this.#report[parts[at]] = parts[at + 1];
    startPrompt(this.stage);
    talk.goOn();
    keys.holdForPrompt();
    await within(DRAWING_MS, nextOutput(this.stage), talk.untilMoved());
    // The editor makes the terminal raw, and then writes its prompt in one piece.
    while (process.termios.isCanonical && !talk.hasMoved) {
      await within(POLL_MS, nextOutput(this.stage));
    }
    process.drainOutput();
    if (talk.hasMoved) return;
    keys.takeBack();
    const view = viewOf(new Drawing(terminal.size.columns, output.takeTail()), 0);
    terminal.postpone(terminal.eraseFrom(view.rowsAbove));
    return this.#prompt(view, "", "");
  }

  /** tcsh asks for the rest of a block without running a hook, so only a text with none can go line by line. */
  piecesOf(text: string): string[] | NotToRun {
    const pieces = OPENS_BLOCK.test(text) ? [text] : text.split("\n");
    if (pieces.every((piece) => TYPABLE.test(piece) || !REFERENCE.test(piece))) return pieces;
    const reason =
      "keyline: tcsh cannot be given a history reference in a block or a very long line";
    return { toCorrect: text, reason };
  }

  load(): undefined {}

  async start(job: Job, view: PromptView): Promise<Prompt | undefined> {
    const { process, talk, keys, output } = this.stage;
    if (job.is === "function") return await this.#complete(job, FUNCTION_KEYS[job.text], view);
    const keysToType = job.is === "accept" ? `${this.#asKeys(job)}\r` : END_OF_INPUT;
    const echoed = output.skipRow(job.is === "interrupt");
    if (job.is === "interrupt") process.signal(FATAL_SIGNALS.SIGINT);
    else process.type(keysToType);
    if (job.is === "accept") keys.typeWaiting();
    // Until then ctrl-c could cut the line in two.
    await within(DRAWING_MS, echoed);
    if (!talk.hasMoved) keys.pass();
  }

  ask(question: string, name = ""): Fields | undefined {
    const { aliases, exported, variables, jobs, output } = this.#report;
    const aliasTable = listsIn(aliases);
    const environment = tableIn(exported, "=");
    switch (question) {
      case "describe":
        return {
          commands: [...BUILTINS, ...aliasTable.map(([alias]) => alias)].join("\n"),
          aliases: asAssignments(aliasTable),
          exported: asAssignments(environment),
          path: new Map(environment).get("PATH"),
        };
      case "variables":
        return { variables: asAssignments([...environment, ...listsIn(variables)]) };
      case "find":
        return { found: findProgram(name, denoHost) ?? "" };
      default:
        return { jobs, output };
    }
  }

  history(): HistoryReport {
    const variables = new Map(tableIn(this.#report.variables, "\t"));
    const saves = variables.has("savehist") && variables.get("savehist") !== "0";
    const file = variables.get("histfile") ?? `${variables.get("home")}/.history`;
    // tcsh comes without savehist, so only its loss says that nothing is to be kept.
    this.#hasSavedHistory ||= saves;
    const isKept = (saves || !this.#hasSavedHistory) && file !== "/dev/null";
    const { entries, count } = numberedEntries(this.#report.listing ?? "", /^ *(\d+)\t\S+\t/gm);
    const texts = entries.map((entry) => this.#sourced.get(entry) ?? entry);
    return { entries: texts, count, file: saves ? file : undefined, isKept };
  }

  changeFolder(path: string): string {
    return `cd ${singleQuoted(path)}`;
  }

  #prompt(view: PromptView, before: string, after: string): Prompt {
    return { view, before, after, report: { folder: this.#report.folder?.slice(0, -1) } };
  }

  #asKeys({ before, after }: Job): string {
    const text = before + after;
    if (TYPABLE.test(text)) return asKeys(text);
    const { folder } = this.stage.settings;
    const file = `${folder}/text${this.#sourced.size}`;
    const command = `source ${singleQuoted(file)}`;
    Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
    Deno.writeTextFileSync(file, `/bin/rm -f ${singleQuoted(file)}\n${text}\n`);
    this.#sourced.set(command, text);
    return asKeys(command);
  }

  /** Has tcsh complete the part of the cursor's line that is before it, and reads that back from the screen. */
  async #complete(
    { before, after }: Job,
    key: string,
    view: PromptView,
  ): Promise<Prompt | undefined> {
    const { terminal, terminal: { size: { columns } }, process, talk, keys, output } = this.stage;
    const earlier = before.slice(0, before.lastIndexOf("\n") + 1);
    const typed = before.slice(earlier.length);
    if (!TYPABLE.test(typed) || typed === "") return this.#prompt(view, before, after);
    output.takeTail();
    output.show(paint(view, columns));
    process.type(asKeys(typed) + key + SENTINEL.key);
    keys.holdForPrompt();
    const drawn = () => new Drawing(columns, output.tail);
    const lineIn = (drawing: Drawing) =>
      withoutColours(drawing.textFrom(drawing.lineStart())).replace(/^[^]*\n/, "");
    while (!lineIn(drawn()).endsWith(SENTINEL.shown) && !talk.hasMoved) {
      // The sentinel may have been taken for the answer to a question, such as whether to list so many.
      await within(DRAWING_MS, nextOutput(this.stage), talk.untilMoved());
    }
    if (talk.hasMoved) return;
    keys.takeBack();
    const lastLine = withoutColours(view.prompt).replace(/^[^]*\n/, "");
    const completed = lineIn(drawn()).slice(lastLine.length, -SENTINEL.shown.length);
    process.type(KILL_LINE);
    await within(DRAWING_MS, nextOutput(this.stage));
    terminal.postpone(terminal.eraseFrom(view.rowsAbove));
    return this.#prompt(view, earlier + completed, after);
  }
}

export const TCSH: ShellKind = {
  language: { answer: () => "", goOn: "go" },
  hasEditor: true,
  scripts: tcshScripts,
  start: ({ folder, isLogin }) => ({ args: [isLogin ? "-l" : "-i"], env: { HOME: folder } }),
  drive: (stage) => new TcshDriver(stage),
};
