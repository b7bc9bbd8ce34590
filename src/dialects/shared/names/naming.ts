/** From a dialect's names to widgets, and back. */
import { type Call, formatCall } from "../../../keymap/binding.ts";
import { unknownName } from "../../../keys/spelling.ts";
import type { Surroundings } from "../loading/statement.ts";
import { KINDRED } from "./kindred.ts";
import type { NameTable } from "./name_table.ts";

/** The call for a name of the dialect, or else for one of keyline's or the application's. */
export function resolveName(
  name: string,
  table: NameTable,
  { widgets }: Surroundings,
  kind: string,
): Call {
  if (table.has(name) || widgets.has(name)) return table.call(name);
  throw unknownName(kind, name, [...table.keys(), ...widgets.keys()]);
}

/** Thrown by a printer for what its dialect has no way to say. */
export class Inexpressible extends Error {}

function isCallOf(call: string, stem: string): boolean {
  return `${call} `.startsWith(`${stem} `);
}

/** A dialect's name for a call. If it has only a near one, `differs` is told so. */
export function nameOf(call: Call, table: NameTable, differs: (remark: string) => void): string {
  const wanted = formatCall(call);
  const entries = [...table];
  const exact = entries.filter(([, meaning]) => meaning.startsWith(call.widget)).find(([name]) =>
    formatCall(table.call(name)) === wanted
  );
  if (exact) return exact[0];
  const kindred = KINDRED.filter((group) => group.some((stem) => isCallOf(wanted, stem))).flat();
  for (const stem of [call.widget, ...kindred]) {
    const near = entries.filter(([, meaning]) => isCallOf(meaning.replace("by-key ", ""), stem))
      .sort(([a], [b]) => Number(b === stem) - Number(a === stem) || a.length - b.length);
    const [name] = near.find(([, meaning]) => call.args[0] === "big" && meaning.includes(" big")) ??
      near[0] ?? [];
    if (!name) continue;
    differs(`${name} is only close: details such as what a word is may differ from the original`);
    return name;
  }
  throw new Inexpressible(`it has no function for ${formatCall(call)}`);
}
