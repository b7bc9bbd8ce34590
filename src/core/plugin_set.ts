import type { Completer } from "../complete/completer.ts";
import type { Suggester } from "./features.ts";
import type { ActivePlugin } from "./own_plugin.ts";
import type { Diagnoser, Highlighter, Hooks, Mode, Plugin, Region } from "./plugin.ts";

/** The plugins of one read, sorted by what they give. Unless it is said otherwise, earlier ones come first. */
export class PluginSet {
  readonly hooks: { [Name in keyof Hooks]-?: NonNullable<Hooks[Name]>[] };
  /** From the line outwards. */
  readonly regions: Region[];
  /** The modes that put themselves in force. */
  readonly conditionalModes: (Mode & { name: string })[];
  readonly completers: Completer[];
  readonly highlighters: Highlighter[];
  /** keyline's own come last, so that nothing hides the selection. */
  readonly markers: NonNullable<Plugin["mark"]>[];
  /** The latest first. */
  readonly suggesters: Suggester[];
  readonly diagnosers: Diagnoser[];
  readonly find: Plugin["find"];

  constructor(readonly all: readonly ActivePlugin[]) {
    const hook = <Name extends keyof Hooks>(name: Name) =>
      all.flatMap(({ on }) => on?.[name] ?? []);
    this.hooks = {
      start: hook("start"),
      key: hook("key"),
      change: hook("change"),
      accept: hook("accept"),
      end: hook("end"),
    };
    this.regions = all.flatMap(({ regions = [] }) => regions)
      .sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
    this.conditionalModes = all.flatMap(({ modes = {} }) => Object.entries(modes))
      .flatMap(([name, mode]) => mode.when ? { ...mode, name } : []);
    this.completers = all.flatMap(({ complete }) => complete ?? []);
    this.highlighters = all.flatMap(({ highlight }) => highlight ?? []);
    this.markers = all.toSorted((a, b) => Number(!!a.isBuiltIn) - Number(!!b.isBuiltIn))
      .flatMap(({ mark }) => mark ?? []);
    this.suggesters = all.flatMap(({ suggest }) => suggest ?? []).reverse();
    this.diagnosers = all.flatMap(({ diagnose }) => diagnose ?? []);
    this.find = all.findLast(({ find }) => find)?.find;
  }

  modeNamed(name: string): Mode | undefined {
    return this.all.findLast(({ modes = {} }) => Object.hasOwn(modes, name))?.modes?.[name];
  }
}
