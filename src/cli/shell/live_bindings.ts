/** The bindings of the running bash or zsh, whatever its start-up files did to make them. */
import { changes, defaultListing, type Lister, type Listing } from "../../dialects/lister.ts";
import { type Dialect, dialectNamed } from "../../dialects/registry.ts";
import { accessTo } from "../../editor/command_access.ts";
import type { LineEditor } from "../../editor/line_editor.ts";
import type { ConfigSource } from "../../editor/options.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { singleQuoted } from "../../text/tokens.ts";
import { ShellCode } from "../../widgets/shell_code.ts";
import { addBashKeys, KEYS_FOR_MACROS } from "./bash_keys.ts";
import type { Inquiry } from "./inquiry.ts";
import type { LiveShell } from "./live_shell.ts";
import { expandInZsh } from "./zsh_expansion.ts";

export class LiveBindings {
  #lister!: Lister;
  #listing: Listing = new Map();

  constructor(
    private readonly shell: LiveShell,
    private readonly inquiry: Inquiry,
    private readonly editor: LineEditor,
  ) {}

  get #dialect(): Dialect {
    return this.shell.program.kind === "bash" ? "ble" : "zsh";
  }

  /** Has the editor's own config take the shell's word, in place of reading its files. */
  async start(shellStart: Promise<void>): Promise<void> {
    const { shell, shell: { program: { kind, path } } } = this;
    const access = accessTo(this.editor);
    const dialect = dialectNamed(this.#dialect);
    this.#lister = await dialect.shell!.loadLister();
    const [defaults] = await Promise.all([
      defaultListing(path, this.#lister, denoHost),
      shellStart,
    ]);
    this.#listing = defaults;
    if (shell.readsLines) {
      access.parts.perEditor.get(ShellCode).live = {
        shell: kind,
        historySyntax: dialect.names.manner!.behaviour.historySyntax,
        aliases: () => this.inquiry.knowledge.aliases,
        expand: kind === "zsh"
          ? (word, signal) => expandInZsh(word, this.inquiry, signal)
          : undefined,
        run: (args, setUp) => shell.runKey(args, setUp),
      };
    }
    if (kind === "bash") addBashKeys(access.parts.keymaps);
    access.configuration.asShell = {
      live: (files) => [
        this.#source([
          ...kind === "bash" ? KEYS_FOR_MACROS : [],
          ...changes(defaults, this.#ask()),
        ]),
        // Only ble.sh would have run its own file.
        ...files.filter((file) => kind === "bash" && !file.endsWith("/.bashrc")).map((file) => ({
          file,
          dialect: this.#dialect,
        })),
      ],
    };
    await access.ready();
  }

  /** Takes what has changed, after a sourced file or a function has bound keys. */
  async update(): Promise<void> {
    await this.editor.configure(this.#source(changes(this.#listing, this.#ask())));
  }

  #ask(): Listing {
    const output = this.inquiry.askNow(
      `__keyline_output listing eval ${singleQuoted(this.#lister.script)}`,
    )?.fields[1];
    return this.#listing = output ? this.#lister.read(output) : this.#listing;
  }

  #source(lines: string[]): ConfigSource {
    const { kind } = this.shell.program;
    // bash's own editor is off, and it reports a choice of keys by itself.
    const text = lines.filter((line) => !line.startsWith("set -o")).join("\n");
    return { text, file: `(${kind})`, dialect: this.#dialect };
  }
}
