/** What differs between shells in how keyline takes a prompt over, and hands a line back. */
import type { LineEditor } from "../../../../mod.ts";
import { startTimeout } from "../../../keys/timers.ts";
import type { Fields } from "../messages.ts";
import type { Conversation, Language, Stop } from "../relay/conversation.ts";
import type { KeyRelay } from "../relay/key_relay.ts";
import type { OutputRelay } from "../relay/output_relay.ts";
import type { PromptView } from "../relay/prompt_view.ts";
import type { ShellProcess } from "../relay/shell_process.ts";
import type { UserTerminal } from "../relay/user_terminal.ts";
import type { ScriptSettings } from "../scripts/common.ts";

/** A line, on either side of its cursor. */
export interface SplitLine {
  before: string;
  after: string;
}

/** What keyline asks of the shell's editor. */
export type Job =
  & SplitLine
  & { given?: Fields }
  & (
    /** `isOwn` is set for a line of keyline's, which is neither shown nor kept in history. */
    | { is: "accept"; isOwn?: boolean }
    | { is: "interrupt" | "end of input" }
    /** The user's code for a key, or the name of a function of the editor's. */
    | { is: "code" | "function"; text: string }
  );

/** A shell that wants a line. */
export interface Prompt extends SplitLine {
  view: PromptView;
  /** What its editor shows under the line. */
  below?: string;
  /** Set if the shell has part of a command, and waits for the rest. */
  isContinuation?: boolean;
  /** Set if the prompt says which of vi's modes is on. */
  showsMode?: boolean;
  /** Set if a key's code has had the terminal report its status, which is a way to press another key. */
  hasAskedForStatus?: boolean;
  report: Fields;
}

export interface NotToRun {
  /** What the next line starts with. */
  toCorrect: string;
  reason?: string;
}

export interface Stage {
  terminal: UserTerminal;
  process: ShellProcess;
  talk: Conversation;
  keys: KeyRelay;
  output: OutputRelay;
  settings: ScriptSettings;
  styled: LineEditor["styled"];
}

export interface HistoryReport {
  /** Oldest first. */
  entries: string[];
  /** Grows with each entry that is added, in a shell that counts them. */
  count?: number;
  file?: string;
  /** Unset if the shell has been told to save no history. */
  isKept: boolean;
  /** Set if it will not save the last line. */
  isLastRefused?: boolean;
  /** Set if it shows other windows' lines as its own. */
  isShared?: boolean;
}

export interface Driver {
  /** Whether the shell's editor draws the line that is entered. If not, keyline's drawing stays. */
  readonly drawsLine: boolean;
  /** Whether that editor may draw its prompt anew while keyline edits. */
  readonly redrawsItself: boolean;
  /** Deals with a stop. At a prompt, leaves the screen erased from the prompt's first row on. */
  atStop(stop: Stop): Promise<Prompt | undefined> | Prompt | undefined;
  /** For a shell that must be given some texts a line at a time. An interrupt drops the lines that are left. */
  piecesOf?(text: string): string[] | NotToRun;
  /** Code that prepares a job. It must run nothing of the user's, as the job may yet be called off. */
  load(job: Job): string | undefined;
  /** Starts a job that was loaded. If the shell will come to no stop after it, gives the next prompt. */
  start(job: Job, view: PromptView): Promise<Prompt | undefined | void> | void;
  /** Calls one of the functions that the shell's script has for questions. */
  ask(question: string, ...args: string[]): Fields | undefined;
  /** The last entries of the shell's history, or all. Nothing for a shell that has none. */
  history(count?: number): HistoryReport | undefined;
  /** Changes the folder, or gives a line that does. */
  changeFolder(path: string): string;
  /** Before a hang-up, for a shell that would not end in order while it waits for keyline. */
  stopWaiting?(): Promise<void>;
  /** Lets the shell's prompt follow the editor's mode. */
  showMode?(mode: string): void;
  /** Set if the shell has come to a new prompt without taking the line that was started. */
  readonly hasMissedLine?: boolean;
  /** Set if the shell has said that it will not save the line that it is running. */
  readonly hasRefusedLine?: boolean;
}

export interface ShellStart {
  args: string[];
  env?: Record<string, string>;
}

export interface ShellKind {
  language: Language;
  /** Whether it has an editor that keyline can have complete, or run a key. */
  hasEditor: boolean;
  /** Code that keeps `KEYLINE` out of the environment until the next prompt. */
  hideVariable?: string;
  scripts(settings: ScriptSettings): Record<string, string>;
  start(settings: ScriptSettings): ShellStart;
  drive(stage: Stage): Driver;
}

/** Resolves at the first of `events`, or after `milliseconds`. */
export async function within(milliseconds: number, ...events: Promise<unknown>[]): Promise<void> {
  const late = Promise.withResolvers<void>();
  const timer = startTimeout(late.resolve, milliseconds);
  await Promise.race([...events, late.promise]);
  timer.cancel();
}

/** The same, at the shell's next output. */
export function nextOutput({ output }: Stage): Promise<void> {
  return new Promise((resolve) => output.onOutput = resolve);
}

/** Readies the terminal for the prompt of a shell that does not see to that itself, as fish and zsh do. */
export function startPrompt({ terminal, process, output }: Stage): void {
  process.termios = process.termios.makeUsable();
  // sh has yet to name the job that was stopped, in that row.
  if (!output.takeTail().endsWith("^Z")) terminal.startRow();
}
