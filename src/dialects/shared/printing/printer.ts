import { type Binding, type Call, describeBinding } from "../../../keymap/binding.ts";
import type { LayerName } from "../../../keymap/keymap.ts";
import type { Keymaps } from "../../../keymap/keymaps.ts";
import { describeKeys } from "../../../keys/notation.ts";
import type { NameTable } from "../names/name_table.ts";
import { Inexpressible } from "../names/naming.ts";

/** A binding and where it lives. */
export interface Entry {
  keymap: string;
  layer: LayerName;
  binding: Binding;
}

/** Writes one dialect. Its methods throw {@link Inexpressible} for what that cannot say. */
export interface Printer {
  names: NameTable;
  /** The line that chooses vi keys. */
  viKeys: string;
  /** `differs` is told where the result is only close. */
  binding(entry: Entry, isVi: boolean, differs: (remark: string) => void): string;
  /** Takes out of the bindings' lines what need not be said again. */
  tidy?(lines: string[]): string[];
  setting(name: string, value: string): string;
  /** The lines for timeouts and translations of keys, if the dialect has those. */
  decoding?(keymaps: Keymaps): string[];
}

/** The one call of a binding, for dialects that have no lists and no modes. */
export function soleCall({ calls, setsMode }: Binding): Call {
  // This is how a dialect with modes of its own spells leaving insert mode.
  if (
    setsMode === "vi-normal" &&
    calls.every(({ widget }) => /^(backward-char|repaint)$/.test(widget))
  ) return { widget: "vi-normal-mode", args: [] };
  if (setsMode !== undefined) throw new Inexpressible("its bindings do not change modes");
  if (calls.length !== 1) throw new Inexpressible("it binds only one function to a key");
  return calls[0];
}

/** A line of the dialect, or a comment that says why there is none. */
export function lineOrExcuse(subject: string, write: () => string): string {
  try {
    return write();
  } catch (error) {
    if (!(error instanceof Inexpressible)) throw error;
    return `# cannot express ${subject}: ${error.message}`.replace(/\n/g, " ");
  }
}

/** Of the dialect's own preset, it leaves out what keyline has added and the editor has no name for. */
export function printEntries(
  printer: Printer,
  entries: readonly Entry[],
  { isVi, family }: Keymaps,
): string[] {
  let addedCount = 0;
  const lines = entries.flatMap((entry) => {
    const remarks: string[] = [];
    const subject = `${describeKeys(entry.binding.keys)} in ${entry.keymap} (${
      describeBinding(entry.binding)
    })`;
    const text = lineOrExcuse(
      subject,
      () => printer.binding(entry, isVi, (remark) => remarks.push(`# ${remark}`)),
    );
    const isDefault = family.names === printer.names && entry.layer === "preset" &&
      !entry.binding.origin && !entry.binding.plugin;
    if (!text.startsWith("#")) return isDefault ? [text] : [...remarks, text];
    if (isDefault) addedCount++;
    return isDefault ? [] : [text];
  });
  const added = addedCount > 0
    ? [`# keyline adds ${addedCount} more; "keyline bindings" lists all`]
    : [];
  return [...printer.tidy?.(lines) ?? lines, ...added];
}
