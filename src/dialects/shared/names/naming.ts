/** From a dialect's names to widgets, and back. */
import { type Call, formatCall } from "../../../keymap/binding.ts";
import { unknownName } from "../../../keys/spelling.ts";
import type { Surroundings } from "../loading/statement.ts";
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

/** Widgets that do much the same job, for when a dialect has only one of them. */
const KINDRED = [
  ["unix-line-discard", "backward-kill-line"],
  ["unix-word-rubout", "unix-filename-rubout", "backward-kill-word"],
  ["complete", "complete-menu", "menu-complete"],
  ["previous-history", "up-line-or-history"],
  ["next-history", "down-line-or-history"],
  ["history-search-backward", "history-substring-search-backward"],
  ["history-search-forward", "history-substring-search-forward"],
  ["reverse-search-history", "history-pager"],
  ["delete-or-exit", "delete-char"],
  ["redo", "vi-redo"],
  ["beginning-of-line", "beginning-of-text"],
  ["transpose-words", "transpose-tokens"],
  ["yank-last-arg", "history-token-search-backward", "insert-last-words", "insert-last-word"],
];

/** A dialect's name for a call. If it has only a near one, `differs` is told so. */
export function nameOf(call: Call, table: NameTable, differs: (remark: string) => void): string {
  const wanted = formatCall(call);
  const entries = [...table];
  const exact = entries.filter(([, meaning]) => meaning.startsWith(call.widget)).find(([name]) =>
    formatCall(table.call(name)) === wanted
  );
  if (exact) return exact[0];
  for (
    const widget of [
      call.widget,
      ...KINDRED.find((group) => group.includes(call.widget)) ?? [],
    ]
  ) {
    const near = entries.filter(([, meaning]) =>
      meaning.replace("by-key ", "").split(" ")[0] === widget
    )
      .sort(([a], [b]) => Number(b === widget) - Number(a === widget) || a.length - b.length);
    const [name] = near.find(([, meaning]) => call.args[0] === "big" && meaning.includes(" big")) ??
      near[0] ?? [];
    if (!name) continue;
    differs(`${name} is only close: details such as what a word is may differ from the original`);
    return name;
  }
  throw new Inexpressible(`it has no function for ${formatCall(call)}`);
}
