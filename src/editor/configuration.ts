import type { EditorParts } from "../core/context.ts";
import { Slots } from "../core/slots.ts";
import { type Dialect, FIRST_DIALECT, OWN_DIALECT, presetNamed } from "../dialects/registry.ts";
import {
  type FoundShell,
  inputrcOf,
  ownConfigOf,
  shellOf,
  SYSTEM_INPUTRC,
} from "../dialects/shared/loading/finding.ts";
import { isImportCurrent } from "../dialects/shared/loading/imported.ts";
import { Loader, type LoadRules } from "../dialects/shared/loading/loader.ts";
import { type Steps, takeSteps } from "../dialects/shared/loading/steps.ts";
import { reasonOf } from "../host/errors.ts";
import type { Host } from "../host/host.ts";
import { Observer } from "../host/observations.ts";
import { isPlainFile } from "../host/paths.ts";
import { Keymaps } from "../keymap/keymaps.ts";
import { platform } from "../platform/current.ts";
import { ShellCode } from "../plugins/system/shell_code.ts";
import { KEEPS_PRESET } from "./command_access.ts";
import { Reloader } from "./config_widgets.ts";
import { FoundCache } from "./found_cache.ts";
import type { AsyncOptions, ConfigSource, EditorOptions } from "./options.ts";

/** Loading an editor's config: its own at the start, and more when it is asked to. */
const FINDING = "read-shell-files";

/** One step of loading an editor's own config. */
export interface Loaded {
  loader: Loader;
  /** Set for a shell's files, of which nothing is said unless the user asks. */
  isFound: boolean;
}

/** What a command of keyline's that is itself a shell has to say about the user's shell. */
export interface ShellRole {
  /** What the running shell has said of its bindings, in place of its files. */
  live?(files: string[]): ConfigSource[];
}

export class Configuration {
  /** What the editor's own config came to, in order. */
  loaded: Loaded[] = [];
  /** Set by `keyline shell`, which also takes macros and keys that run programs. */
  asShell: ShellRole | undefined;
  /** Unset by a command that wants to know how the files were read. */
  usesCache = true;
  /** Settles once the cache has been written. */
  caching: Promise<void> | undefined;
  /** As with `rl_parse_and_bind`, an `$if` or a `set keymap` holds for the single lines that follow. */
  readonly #series = new Slots();
  #isLoaded: void | Promise<void> | false = false;

  /** `ownFiles` reads the files that the application names, even where the editor's host has none. */
  constructor(
    private readonly parts: EditorParts,
    private readonly options: AsyncOptions<EditorOptions>,
    private readonly ownFiles: Host,
    private readonly warn: (message: string) => void,
  ) {
    parts.perEditor.get(Reloader).reload = async () => await takeSteps(this.#loadOwn());
    parts.perEditor.get(ShellCode).configure = (text, dialect) =>
      this.load({ text, file: "key", dialect: dialect as Dialect });
  }

  /** Loads the editor's own config, once. That waits until now so that it can name the application's widgets. */
  ready(): void | Promise<void> {
    if (this.#isLoaded === false) this.#isLoaded = takeSteps(this.#loadAndWarn());
    return this.#isLoaded;
  }

  /** Rejects if the file cannot be read at all. */
  async load(source: ConfigSource): Promise<Loader> {
    const isOneLine = source.file === undefined && !source.text?.trim().includes("\n");
    return await takeSteps(
      this.#load(source, this.#loader(isOneLine ? { series: this.#series } : {})),
    );
  }

  #loader(rules: Partial<LoadRules> = {}, parts: Partial<EditorParts> = {}): Loader {
    return new Loader({ ...this.parts, host: this.ownFiles, ...parts }, {
      application: this.options.application ?? "keyline",
      ...rules,
    });
  }

  *#load({ file, text, dialect }: ConfigSource, loader: Loader): Steps<Loader> {
    if (text !== undefined) yield* loader.loadText(text, file ?? "config", dialect);
    else if (file !== undefined) yield* loader.loadFile(file, dialect);
    return loader;
  }

  *#loadAndWarn(): Steps {
    for (const problem of yield* this.#loadOwn()) this.warn(problem);
  }

  *#step(
    source: ConfigSource,
    rules?: Partial<LoadRules>,
    isFound: boolean = rules !== undefined,
  ): Steps {
    const loader = this.#loader(rules);
    this.loaded.push({ loader, isFound });
    try {
      yield* this.#load(source, loader);
    } catch (error) {
      loader.problems.push(reasonOf(error));
    }
  }

  *#loadOwn(): Steps<string[]> {
    const { config } = this.options;
    const { host } = this.parts;
    this.loaded = [];
    if (config) yield* this.#step(typeof config === "string" ? { file: config } : config);
    else if (config === undefined) {
      const [inputrc, own] = [inputrcOf(host), ownConfigOf(host)];
      if (inputrc) yield* this.#step({ file: inputrc, dialect: FIRST_DIALECT });
      const shell = shellOf(host);
      if (shell) yield* this.#loadShell(shell, yield* this.#mayFind(own));
      if (own) {
        yield* this.#step({ file: own, dialect: OWN_DIALECT }, {
          ignoresPreset: KEEPS_PRESET in this.options,
        }, false);
      }
      if (inputrc && !this.parts.keymaps.family.rules.yieldsToSystem) this.#uncoverPreset();
    }
    return this.loaded.flatMap(({ loader, isFound }) => isFound ? [] : loader.problems);
  }

  /** Takes back what /etc/inputrc has bound over keys of the preset's. */
  #uncoverPreset(): void {
    const { keymaps } = this.parts;
    for (const { keymap, binding } of this.loaded[0].loader.made) {
      if (binding.origin?.file !== SYSTEM_INPUTRC) continue;
      const { user, preset } = keymaps.get(keymap);
      const covers = user.find(binding.keys)?.binding === binding &&
        preset.find(binding.keys)?.binding;
      if (covers) keymaps.erase(keymap, binding.keys, "user");
    }
  }

  *#loadFound(files: string[], dialect: string, rules: Partial<LoadRules>): Steps {
    const { parts, options } = this;
    // An application's own file system is no place to keep anything about.
    const mayCache = this.usesCache && rules.onlyEditing &&
      parts.host.readFile === platform.host.readFile;
    const cache = mayCache
      ? new FoundCache(parts, [files, rules, options.application, options.preset])
      : undefined;
    if (cache?.restore()) return;
    const observer = new Observer(this.ownFiles);
    const loader = this.#loader(rules, { host: observer.host });
    this.loaded.push({ loader, isFound: true });
    yield* loader.loadTogether(files, dialect);
    this.caching = cache?.keep(observer, loader.changes);
  }

  /** keyline's own file comes last, so it is tried out first if it has a word on this. */
  *#mayFind(own: string | undefined): Steps<boolean> {
    const { settings, keymaps, host } = this.parts;
    const trial = {
      settings: { ...settings },
      keymaps: new Keymaps(keymaps.family, () => false),
      perEditor: new Slots(),
    };
    try {
      const hasSay = own && new TextDecoder().decode(host.readFile(own, 1 << 20)).includes(FINDING);
      if (hasSay) yield* this.#loader({}, trial).loadFile(own, OWN_DIALECT);
    } catch {
      // It is reported when the file's turn comes.
    }
    return trial.settings[FINDING];
  }

  *#loadShell(shell: FoundShell, mayFind: boolean): Steps {
    const { dialect, files, imported } = shell;
    const { keymaps, host } = this.parts;
    const rules = { onlyEditing: !this.asShell, keepsPreset: this.options.preset !== undefined };
    const live = mayFind ? this.asShell?.live?.(files) : undefined;
    const hasImport = !live && isPlainFile(imported, host);
    const hasFiles = mayFind && files.length > 0;
    if ((hasImport || hasFiles) && !rules.keepsPreset) {
      keymaps.useFamily(presetNamed(dialect.shell!.preset(files)).family);
    }
    for (const source of live ?? []) yield* this.#step(source, rules);
    if (hasImport) yield* this.#step({ file: imported, dialect: dialect.name as Dialect }, rules);
    // The shell's own word is exact, for as long as its files are as they were.
    if (hasFiles && !live && !(hasImport && isImportCurrent(shell, host))) {
      yield* this.#loadFound(files, dialect.name, { ...rules, isFound: true });
    }
  }
}
