/**
 * What an editor is told by a real shell that it serves: its bindings, its aliases, the code of its
 * keys, and what its history keeps. This is not public, as it follows the scripts in `cli/shell/`.
 */
import type { Line } from "../core/line.ts";
import { lineForWidget } from "../core/line_handles.ts";
import { type Dialect, dialectNamed, presetNamed } from "../dialects/registry.ts";
import { bindingsOf, type KeyTable } from "../dialects/shared/presets/key_table.ts";
import { expandHistory, LastUsed } from "../history/references/expand.ts";
import type { HistoryStore } from "../history/store.ts";
import { type HistorySyntax, USUAL_HISTORY_SYNTAX } from "../keymap/history_syntax.ts";
import { type LiveRunner, ShellCode, type ShellFacts } from "../plugins/system/shell_code.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { accessTo, type CommandAccess, ON_TERMINAL } from "./command_access.ts";
import type { ShellRole } from "./configuration.ts";
import { LineEditor } from "./line_editor.ts";
import type { EditorOptions } from "./options.ts";

export interface RunningShell extends Omit<LiveRunner, "historySyntax" | "runKey"> {
  dialect: Dialect;
  runKey(line: Line, code: string, given?: ShellFacts): Promise<ShellFacts | undefined>;
}

export class ShellLink {
  readonly editor: LineEditor;
  readonly history: HistoryStore;
  readonly #access: CommandAccess;
  readonly #code: ShellCode;

  /** Makes an editor that also takes macros and keys that run programs from the shell's files. */
  constructor(options: EditorOptions, terminal?: Terminal) {
    const onTerminal = { ...options, [ON_TERMINAL]: terminal };
    this.editor = new LineEditor(onTerminal);
    const { parts, configuration } = this.#access = accessTo(this.editor);
    this.history = parts.history;
    this.#code = parts.perEditor.get(ShellCode);
    configuration.asShell = {};
  }

  /** Has the editor's own config take the shell's word, in place of reading its files. */
  takeBindingsFrom(live: ShellRole["live"]): void {
    this.#access.configuration.asShell = { live };
  }

  /** Adds keys to the Emacs preset alone. */
  addEmacsKeys(keys: KeyTable, dialect: Dialect): void {
    const bindings = bindingsOf(keys, dialectNamed(dialect).names);
    this.#access.parts.keymaps.addDefaults(presetNamed("emacs").family, "emacs", bindings);
  }

  /** From now on, the shell itself runs the code of its keys. */
  attach(shell: RunningShell): void {
    this.#code.live = {
      ...shell,
      historySyntax: dialectNamed(shell.dialect).names.manner!.behaviour.historySyntax,
      runKey: (context, code, given) =>
        shell.runKey(lineForWidget(context, () => false), code, given),
    };
  }

  /** History references count every line, with the repeats that history drops. */
  noteRun(text: string, typed: string = text): void {
    if (typed !== text && /!|^\s*\^/.test(typed)) this.#code.typedAs.set(text, typed);
    this.#code.linesRun.push(text);
  }

  /** @throws {RangeError} If a reference finds nothing. */
  expandHistory(text: string, syntax: Partial<HistorySyntax>, onPrint: () => void): string {
    const { history, host, perEditor } = this.#access.parts;
    return expandHistory(text, {
      history,
      end: history.endId,
      ownLines: this.#code.linesRun,
      syntax: { ...USUAL_HISTORY_SYNTAX, ...syntax },
      host,
      lastUsed: perEditor.get(LastUsed),
      onPrint,
    });
  }
}
