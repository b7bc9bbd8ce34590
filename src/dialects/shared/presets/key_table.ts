import type { Binding } from "../../../keymap/binding.ts";
import { parseKeys } from "../../../keys/notation.ts";
import { NameTable } from "../names/name_table.ts";

/** For each list of widgets, separated by `;`, its key sequences, separated by spaces. */
export type KeyTable = Record<string, string>;

const OWN_NAMES = new NameTable();

/** The bindings of a table whose widgets have the names of a dialect. */
export function bindingsOf(table: KeyTable = {}, names: NameTable = OWN_NAMES): Binding[] {
  return Object.entries(table).flatMap(([widgets, sequences]) => {
    const calls = widgets.split("; ").map((name) => names.call(name));
    return sequences.split(" ").map((sequence) => ({ keys: parseKeys(sequence), calls }));
  });
}

/** Each digit, with a prefix. */
export function digits(prefix = "", from = 0): string {
  return [..."0123456789".slice(from)].map((digit) => prefix + digit).join(" ");
}
