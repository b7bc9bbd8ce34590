import { ALT, ESCAPE, normalize, PASTE, type Stroke } from "../keys/key.ts";

/** A widget and its parameters. Macros and commands are widgets too, with their text as one. */
export interface Call {
  widget: string;
  args: readonly string[];
}

/** The configuration languages that keyline reads and writes. */
export type Dialect = "inputrc" | "fish" | "tcsh" | "ble";

/** Where in a config file something was said. */
export interface Origin {
  dialect: Dialect;
  file: string;
  line: number;
  column: number;
}

export interface Binding {
  keys: readonly Stroke[];
  calls: readonly Call[];
  /** The mode to change to afterwards. */
  setsMode?: string;
  origin?: Origin;
}

/** Reads `"forward-word fish"` as a call. */
export function parseCall(text: string): Call {
  const [widget, ...args] = text.split(" ");
  return { widget, args };
}

export function formatCall({ widget, args }: Call): string {
  const shown = args.map((arg) => /^[^\s"\p{Cc}]+$/u.test(arg) ? arg : JSON.stringify(arg));
  return [widget, ...shown].join(" ");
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
