import { type Call, parseCall } from "../keymap/binding.ts";

/** A dialect's names, each with the widget and parameters that it means. */
export type NameTable = ReadonlyMap<string, string>;

/** `same` lists the names that mean keyline's widget of that name. The first name for a widget is the one printed. */
export function nameTable(same: string, others: Record<string, string>): NameTable {
  const names = same.split(/\s+/).filter(Boolean);
  return new Map([...names.map((name) => [name, name] as const), ...Object.entries(others)]);
}

/** What a name means in a dialect. A name that the dialect lacks is left as keyline's own. */
export function callFor(table: NameTable, name: string): Call {
  return parseCall(table.get(name) ?? name);
}
