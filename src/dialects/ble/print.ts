import { decodeStrokes, encodeStrokes } from "../../decode/strokes.ts";
import type { Call } from "../../keymap/binding.ts";
import type { Keymaps } from "../../keymap/keymaps.ts";
import { GENERIC, type Stroke } from "../../keys/key.ts";
import { singleQuoted } from "../../text/tokens.ts";
import { Inexpressible, nameOf } from "../shared/names/naming.ts";
import { lineOrExcuse, type Printer, soleCall } from "../shared/printing/printer.ts";
import { escapeBytes } from "../shared/syntax/escapes.ts";
import { BLE_KEYMAPS } from "./keymaps.ts";
import { formatKspecs } from "./keys.ts";
import { BLE_NAMES } from "./names.ts";
import { BLE_OPTIONS, optionLine } from "./options.ts";
import { WRAPPING_WIDGETS } from "./wrappers.ts";

const FLAGS = new Map([["macro", "-s"], ["run-command", "-c"], ["filter-line", "-x"]]);

function bleKeymapOf(keymap: string): string {
  const name = [...BLE_KEYMAPS].find(([, own]) => own === keymap)?.[0];
  if (!name) throw new Inexpressible("it has no such keymap");
  return name;
}

function widgetName(call: Call, differs: (remark: string) => void): string {
  const [inner, ...args] = WRAPPING_WIDGETS.has(call.widget) ? call.args : [];
  if (inner === undefined) return nameOf(call, BLE_NAMES, differs);
  const wrapper = [...BLE_NAMES].find(([name, own]) =>
    own === call.widget && BLE_NAMES.wraps(name)
  )!;
  return `${wrapper[0]} ${widgetName({ widget: inner, args }, differs)}`;
}

export const blePrinter: Printer = {
  names: BLE_NAMES,
  viKeys: "bleopt default_keymap=vi",
  binding({ keymap, binding }, _, differs) {
    const call = soleCall(binding);
    const flag = FLAGS.get(call.widget) ?? "-f";
    const text = call.args.join(" ");
    const target = flag === "-s"
      ? escapeBytes(text)
      : flag !== "-f"
      ? text
      : call.widget === "ble-widget"
      ? text
      : call.widget === "insert"
      ? `insert-string ${singleQuoted(text)}`
      : widgetName(call, differs);
    const keys = binding.keys[0] === GENERIC ? "__default__" : formatKspecs(binding.keys);
    return `ble-bind -m ${bleKeymapOf(keymap)} ${flag} ${singleQuoted(keys)} ${
      singleQuoted(target)
    }`;
  },
  decoding: (keymaps) => decodingLines(keymaps, keymaps.names, true),
  setting(name, value) {
    const option = [...BLE_OPTIONS].find(([, setting]) => setting === name)?.[0];
    if (!option) throw new Inexpressible("it has no such option");
    return optionLine(option, value);
  },
};

/** The timeouts of some keymaps, and the translations of keys, which only this dialect has. */
export function decodingLines(
  keymaps: Keymaps,
  names: string[],
  withTranslations: boolean,
): string[] {
  const kspecs = (keys: readonly Stroke[]) => singleQuoted(formatKspecs(keys));
  const timeouts = names.flatMap((name) =>
    [...keymaps.get(name).user.timeouts()].map(([keys, wait]) =>
      lineOrExcuse("a timeout", () => `ble-bind -m ${bleKeymapOf(name)} -T ${kspecs(keys)} ${wait}`)
    )
  );
  const translations = (withTranslations ? keymaps.translations.all : []).map(({ from, to }) =>
    lineOrExcuse(
      "a translation",
      () =>
        `ble-bind -k ${kspecs([...encodeStrokes(from)].flatMap(decodeStrokes))} ${kspecs([to])}`,
    )
  );
  return [...timeouts, ...translations];
}
