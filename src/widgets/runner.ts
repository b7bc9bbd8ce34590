import { type Checkpoint, checkpoint, returnTo } from "./checkpoint.ts";
import { reasonOf } from "../host/permissions.ts";
import { AFTER_WIDGET, ATTACH, BEFORE_WIDGET, INTERRUPT } from "../keys/key.ts";
import { describeKeys } from "../keys/notation.ts";
import type { Binding, Call } from "../keymap/binding.ts";
import type { Executor, InputFault } from "../keymap/dispatcher.ts";
import type { Input } from "../keymap/input.ts";
import { slotBinding } from "../keymap/matcher.ts";
import type { Trie } from "../keymap/trie.ts";
import type { Context } from "./context.ts";
import { currentSuggestion } from "./suggestions.ts";

/** Readline's wait on an ambiguous prefix. fish waits for ever unless told otherwise. */
const DEFAULT_SEQUENCE_TIMEOUT_MS = 500;

/** What one run of a binding needs to finish, or to be taken back. */
interface Run {
  binding: Binding;
  calls: readonly Call[];
  next: number;
  start: Checkpoint;
}

/** Runs bindings on a context: their widgets in order, as one step of undo. */
export class Runner implements Executor {
  #cached = { modes: -1, keymaps: -1, layers: [] as Trie[] };
  #attached: string | undefined;
  #current: Run | undefined;

  /** `settle` runs after each binding. `overlay` names a keymap to lay over the first mode. */
  constructor(
    private readonly context: Context,
    private readonly settle: (context: Context, succeeded: boolean) => void,
    private readonly overlay?: string,
  ) {}

  get isFinished(): boolean {
    return this.context.outcome !== undefined;
  }

  get sequenceTimeout(): number {
    const timeout = this.context.settings["sequence-timeout"];
    if (timeout >= 0) return timeout;
    return this.context.keymaps.family.name === "fish" ? 0 : DEFAULT_SEQUENCE_TIMEOUT_MS;
  }

  get layers(): readonly Trie[] {
    const { modes, keymaps, features } = this.context;
    if (this.#cached.modes !== modes.version || this.#cached.keymaps !== keymaps.version) {
      const layers = modes.active.flatMap((name) => this.#layersOf(name));
      this.#cached = { modes: modes.version, keymaps: keymaps.version, layers };
    }
    const { layers } = this.#cached;
    const offer = features.suggest ? keymaps.get("suggestion").user : undefined;
    return offer?.continues && currentSuggestion(this.context) ? [offer, ...layers] : layers;
  }

  #layersOf(name: string): Trie[] {
    const { keymaps } = this.context;
    const { layers } = keymaps.get(name);
    if (name === "vi-replace") return [...layers, ...this.#layersOf("vi-insert")];
    if (name !== keymaps.startMode || !this.overlay) return layers;
    return [...keymaps.get(this.overlay).layers, ...layers];
  }

  takesRuns({ calls, setsMode }: Binding): boolean {
    return calls.length === 1 && setsMode === undefined && this.context.argument === undefined &&
      this.context.workspace.widgets.get(calls[0].widget)?.kind === "typing" &&
      !slotBinding(this.layers, BEFORE_WIDGET, AFTER_WIDGET);
  }

  /** Queues the `__attach__` binding of the base mode, if that mode is new. */
  attach(): void {
    const { modes, keymaps, keyboard } = this.context;
    if (this.#attached === modes.base) return;
    this.#attached = modes.base;
    if (keymaps.get(modes.base).lookup([ATTACH])) keyboard.play([ATTACH]);
  }

  execute(binding: Binding, inputs: Input[]): Promise<void> | undefined {
    const { context, layers } = this;
    const before = slotBinding(layers, BEFORE_WIDGET)?.calls;
    const after = slotBinding(layers, AFTER_WIDGET)?.calls;
    this.#begin(inputs);
    context.calls = binding.calls;
    return this.#proceed(
      this.#current = {
        binding,
        calls: before || after
          ? [...before ?? [], ...binding.calls, ...after ?? []]
          : binding.calls,
        next: 0,
        start: checkpoint(context),
      },
    );
  }

  reject(fault: InputFault, inputs: Input[]): void {
    const { context } = this;
    const { settings } = context;
    // No mode, however empty, is a trap.
    if (inputs[0].key === INTERRUPT) context.outcome = "interrupted";
    if (fault === "unbound-key") {
      this.#begin(inputs);
      context.trail = undefined;
      this.#end(false, false);
    }
    if (settings[`${fault}-bell`]) context.display.bell();
    if (!settings[`${fault}-flash`]) return;
    const keys = fault === "invalid-byte"
      ? inputs[0].text
      : describeKeys(inputs.map(({ key }) => key));
    context.view.say(`${fault.replace("-", " ")}: ${keys}`, "reverse");
  }

  cancel(): void {
    this.#current = undefined;
    this.context.inputs = [];
    this.context.abortWork();
    this.#end(this.context.fail("interrupted"), false);
  }

  #begin(inputs: Input[]): void {
    const { context } = this;
    context.inputs = inputs;
    context.skipsRest = false;
    context.view.match = undefined;
    if (inputs[0].depth === 0) context.view.message = undefined;
    context.abortWork();
  }

  #proceed(run: Run): Promise<void> | undefined {
    const { context } = this;
    try {
      while (run.next < run.calls.length && !context.skipsRest && !this.isFinished) {
        const call = run.calls[run.next++];
        const widget = context.widget(call.widget);
        if (run.binding.calls.includes(call)) this.#prepare(widget.kind === "prefix");
        const result = widget.run(context, ...call.args);
        if (result instanceof Promise) return this.#await(run, result);
        context.status = result !== false;
      }
    } catch (error) {
      this.#takeBack(run, error);
    }
    const { setsMode, origin } = run.binding;
    if (setsMode !== undefined) context.run({ widget: "set-mode", args: [setsMode] });
    const isQuiet = origin ? origin.dialect === "fish" : context.keymaps.family.name === "fish";
    if (!context.status && !isQuiet) context.display.bell();
    this.#end(context.status, context.isPrefix && context.status);
  }

  #prepare(isPrefix: boolean): void {
    const { context } = this;
    context.isPrefix = isPrefix;
    if (isPrefix) return;
    context.previous = context.trail;
    context.trail = undefined;
    if (context.argument !== undefined) context.modes.pop("argument");
  }

  async #await(run: Run, result: Promise<boolean | void>): Promise<void> {
    try {
      const status = await result !== false;
      if (this.#current === run) this.context.status = status;
    } catch (error) {
      if (this.#current === run) this.#takeBack(run, error);
    }
    if (this.#current === run) await this.#proceed(run);
  }

  /** A widget that throws leaves the line as it found it. */
  #takeBack(run: Run, error: unknown): void {
    const { context } = this;
    returnTo(context, run.start);
    context.keyboard.queue.dropMacros();
    context.skipsRest = true;
    context.status = context.fail(reasonOf(error));
  }

  #end(succeeded: boolean, isPrefix: boolean): void {
    const { context } = this;
    if (!isPrefix) {
      context.modes.pop("argument");
      context.modes.afterBinding(succeeded);
      this.settle(context, succeeded);
      context.argument = undefined;
    }
    context.line.undoLog.commit();
    context.view.field?.buffer.undoLog.commit();
    this.attach();
  }
}
