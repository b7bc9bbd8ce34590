import { ALT, ESCAPE, normalize, PASTE, type Stroke } from "../keys/key.ts";
import type { Behaviour, BindingRules } from "./behaviour.ts";

/** A widget and its parameters. Macros and commands are widgets too, with their text as one. */
export interface Call {
  widget: string;
  args: readonly string[];
  /** That of the dialect whose name it was; keyline's usual one otherwise. */
  behaviour?: Behaviour;
  /** The words that ask for that behaviour in a config file, where it makes a difference. */
  manner?: string;
}

/** Where in a config file something was said. */
export interface Origin {
  rules: BindingRules;
  file: string;
  line: number;
  column: number;
}

export interface Binding {
  keys: readonly Stroke[];
  /** What the keys were decoded from, in a dialect that binds bytes. */
  bytes?: string;
  calls: readonly Call[];
  /** The mode to change to afterwards. */
  setsMode?: string;
  origin?: Origin;
  /** The name of the plugin that has made it. */
  plugin?: string;
}

/** Reads `"forward-word big"` as a call. */
export function parseCall(text: string): Call {
  const words = text.split(" ");
  return { widget: words[0], args: words.slice(1) };
}

export function formatCall({ widget, args, manner }: Call): string {
  const shown = args.map((arg) => /^[^\s"\p{Cc}]+$/u.test(arg) ? arg : JSON.stringify(arg));
  return [widget, ...shown, ...manner ? [manner] : []].join(" ");
}

/** Spells `escape,b` as `alt-b`: most terminals send both alike, so they are one binding. */
export function foldEscapes(keys: readonly Stroke[]): Stroke[] {
  const folded: Stroke[] = [];
  for (const key of keys) {
    const joins = folded.at(-1) === ESCAPE && typeof key === "number" && !(key & ALT) &&
      key !== PASTE;
    if (joins) folded[folded.length - 1] = normalize(key | ALT);
    else folded.push(key);
  }
  return folded;
}

export function describeBinding({ calls, setsMode }: Binding): string {
  return calls.map(formatCall).join("; ") +
    (setsMode === undefined ? "" : ` (then mode ${setsMode})`);
}
