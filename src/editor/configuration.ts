/** Loading an editor's config: its own at the start, and more when it is asked to. */
import { defaultFiles } from "../dialects/defaults.ts";
import { Loader } from "../dialects/loader.ts";
import { type Steps, takeSteps } from "../dialects/steps.ts";
import { reasonOf } from "../host/errors.ts";
import type { Host } from "../host/host.ts";
import type { EditorParts } from "../widgets/context.ts";
import { Reloader } from "./config_widgets.ts";
import type { ConfigSource, EditorOptions } from "./options.ts";

export class Configuration {
  #isLoaded: void | Promise<void> | false = false;

  /** `ownFiles` reads the files that the application names, even where the editor's host has none. */
  constructor(
    private readonly parts: EditorParts,
    private readonly options: EditorOptions,
    private readonly ownFiles: Host,
    private readonly warn: (message: string) => void,
  ) {
    parts.perEditor.get(Reloader).reload = async () => await takeSteps(this.#loadOwn());
  }

  /** Loads the editor's own config, once. That waits until now so that it can name the application's widgets. */
  ready(): void | Promise<void> {
    if (this.#isLoaded === false) this.#isLoaded = takeSteps(this.#loadAndWarn());
    return this.#isLoaded;
  }

  /** Rejects if the file cannot be read at all. */
  async load(source: ConfigSource): Promise<Loader> {
    return await takeSteps(this.#load(source));
  }

  *#load({ file, text, dialect }: ConfigSource): Steps<Loader> {
    const loader = new Loader(
      { ...this.parts, host: this.ownFiles },
      this.options.application ?? "keyline",
    );
    if (text !== undefined) yield* loader.loadText(text, file ?? "config", dialect);
    else if (file !== undefined) yield* loader.loadFile(file, dialect);
    return loader;
  }

  *#loadAndWarn(): Steps {
    for (const problem of yield* this.#loadOwn()) this.warn(problem);
  }

  *#loadOwn(): Steps<string[]> {
    const problems: string[] = [];
    for (const source of this.#ownSources()) {
      try {
        problems.push(...(yield* this.#load(source)).problems);
      } catch (error) {
        problems.push(reasonOf(error));
      }
    }
    return problems;
  }

  #ownSources(): ConfigSource[] {
    const { config } = this.options;
    if (config === undefined) return defaultFiles(this.parts.host);
    if (!config) return [];
    return [typeof config === "string" ? { file: config } : config];
  }
}
