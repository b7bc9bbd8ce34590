/** The bindings of the running shell, whatever has made them: its start-up files, a line or a key. */
import type { ConfigSource, LineEditor } from "../../../mod.ts";
import { type Dialect, dialectNamed } from "../../dialects/registry.ts";
import {
  changes,
  defaultListing,
  type Lister,
  type Listing,
} from "../../dialects/shared/loading/lister.ts";
import type { ShellLink } from "../../editor/shell_link.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { formatSetting } from "../../settings/settings.ts";
import type { Oracle } from "./inquiry.ts";
import { EMACS_KEYS, KEYS_FOR_MACROS } from "./line/bash_keys.ts";

const OWN_KEYS = /^(# .*|.*(\[97\d\d~|23.?;8~|ctrl-alt-shift-f11|__keyline_).*)\n/gm;

/** bash sets this from HISTSIZE, which is about its own history and not keyline's. */
const HISTORY_SIZE = /^set history-size .*\n/gm;

/** Readline takes some milliseconds to list a keymap, so all are listed only if one in use has changed. */
const KEYS_IN_USE = "builtin bind -psvX; [[ ! -o vi ]] || builtin bind -m vi-command -psX";

/** Readline completes, so it must know of these where only keyline's config sets them. */
const COMPLETION_VARIABLES = [
  "completion-ignore-case",
  "completion-map-case",
  "completion-query-items",
  "colored-stats",
  "mark-directories",
  "mark-symlinked-directories",
  "match-hidden-files",
  "page-completions",
  "show-all-if-ambiguous",
  "show-all-if-unmodified",
  "skip-completed-text",
  "visible-stats",
] as const;

export function dialectOf({ program: { kind } }: Oracle): Dialect {
  return kind === "bash" || kind === "sh" ? "ble" : kind;
}

export class LiveBindings {
  #output = "";
  #abbreviations = "";
  #keysInUse: string | undefined;
  #listing: Listing = new Map();

  private constructor(
    private readonly shell: Oracle,
    private readonly editor: LineEditor,
    private readonly lister: Lister,
  ) {}

  static async start(shell: Oracle, link: ShellLink): Promise<LiveBindings> {
    const { kind, path } = shell.program;
    const { editor } = link;
    const lister = await dialectNamed(dialectOf(shell)).shell!.loadLister();
    const bindings = new LiveBindings(shell, editor, lister);
    bindings.#ask();
    const defaults = await defaultListing(path, lister, denoHost, bindings.#listing);
    if (kind === "bash") link.addEmacsKeys(EMACS_KEYS, "inputrc");
    link.takeBindingsFrom((files) => [
      bindings.#source([
        ...kind === "bash" ? KEYS_FOR_MACROS : [],
        ...lister.preamble?.(bindings.#listing) ?? [],
        ...changes(defaults, bindings.#listing),
      ]),
      // Only ble.sh would have run its own file.
      ...files.filter((file) => kind === "bash" && !file.endsWith("/.bashrc"))
        .map((file) => ({ file, dialect: dialectOf(shell) })),
    ]);
    await editor.configure({});
    if (kind === "bash") bindings.#tellReadline();
    return bindings;
  }

  /** Takes what has changed since the last call. */
  async update(): Promise<void> {
    const before = this.#listing;
    this.#ask();
    if (before !== this.#listing) {
      await this.editor.configure(this.#source(changes(before, this.#listing)));
    }
  }

  /** `listing` has fish's commands for all that it has now. */
  async takeAbbreviations(listing: string): Promise<void> {
    if (listing === this.#abbreviations) return;
    const erasing = this.#abbreviations.replace(/^abbr /gm, "abbr --erase ");
    this.#abbreviations = listing;
    await this.editor.configure(this.#source([erasing, listing]));
  }

  #ask(): void {
    if (this.shell.program.kind === "bash") {
      const keysInUse = this.shell.ask("run", KEYS_IN_USE)?.output?.replace(OWN_KEYS, "");
      if (keysInUse === this.#keysInUse) return;
      this.#keysInUse = keysInUse;
    }
    const output = this.shell.ask("run", this.lister.script)?.output;
    if (!output || output === this.#output) return;
    this.#output = output;
    this.#listing = this.lister.read(output.replace(OWN_KEYS, "").replace(HISTORY_SIZE, ""));
  }

  #source(lines: string[]): ConfigSource {
    const { shell } = this;
    return { text: lines.join("\n"), file: `(${shell.program.kind})`, dialect: dialectOf(shell) };
  }

  #tellReadline(): void {
    const lines = COMPLETION_VARIABLES.map((name) =>
      `bind 'set ${name} ${formatSetting(this.editor.setting(name)!)}'`
    )
      .filter((line, index) => this.#listing.get(COMPLETION_VARIABLES[index])?.line !== line);
    if (lines.length > 0) this.shell.ask("run", lines.map((line) => `builtin ${line}`).join("\n"));
  }
}
