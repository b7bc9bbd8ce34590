/** The `bleopt` options that concern keys. */
import { unknownName } from "../../keys/spelling.ts";
import { formatSetting, type SettingName } from "../../settings/settings.ts";
import type { Statement, Surroundings } from "../shared/loading/statement.ts";
import { blaming } from "../shared/syntax/options.ts";

const FAULTS = { char: "invalid-byte", cseq: "unknown-sequence", kseq: "unbound-key" };
const RESPONSES = { abell: "bell", vbell: "flash", discard: "discard" };

/** Each option, and the setting that it is. */
export const BLE_OPTIONS: ReadonlyMap<string, string> = new Map([
  ["decode_isolated_esc", "isolated-escape"],
  ["decode_abort_char", "abort-character"],
  ["term_modifyOtherKeys_internal", "modify-other-keys"],
  ["term_modifyOtherKeys_external", "modify-other-keys-outside"],
  ...["decode_error", "error"].flatMap((prefix) =>
    Object.entries(FAULTS).flatMap(([kind, fault]) =>
      Object.entries(RESPONSES).map(([name, response]) =>
        [`${prefix}_${kind}_${name}`, `${fault}-${response}`] as const
      )
    )
  ),
]);

export function optionLine(name: string, value: string): string {
  return `bleopt ${name}=${value === "on" ? "1" : value === "off" ? "" : value}`;
}

export class DefaultKeymap {
  name = "auto";
  /** The mode that lines would start in by bash's own choice, once that is known. */
  ofBash: string | undefined;
}

function defaultKeymap(value: string, { perEditor, keymaps }: Surroundings): Statement[] {
  if (!["auto", "emacs", "vi", "safe"].includes(value)) {
    throw unknownName("keymap", value, ["auto", "emacs", "vi"]);
  }
  const choice = perEditor.get(DefaultKeymap);
  if (choice.name === "auto") choice.ofBash = keymaps.startMode;
  choice.name = value;
  return [{
    kind: "start-mode",
    mode: value === "auto" ? choice.ofBash! : value === "vi" ? "vi-insert" : value,
  }];
}

function option(name: string, value: string, surroundings: Surroundings): Statement[] {
  if (name === "default_keymap") return defaultKeymap(value, surroundings);
  const setting = BLE_OPTIONS.get(name);
  // The other options are about prompts, colours and completion, and are passed over.
  if (!setting && /^(decode_(is|ab|er)|error_|default_|term_modifyOtherKeys_[ie])/.test(name)) {
    throw unknownName("option", name, [...BLE_OPTIONS.keys(), "default_keymap"]);
  }
  if (!setting) return [];
  if (name.includes("error_")) value = value === "" ? "off" : "on";
  if (name.startsWith("term_") && !/^([012]|auto)$/.test(value)) value = "off";
  return [{ kind: "set", name: setting, value }];
}

export function bleopt(argv: string[], surroundings: Surroundings): Statement[] {
  const { settings, perEditor } = surroundings;
  const shown = [...BLE_OPTIONS].filter(([name]) =>
    argv.length === 1 ? !name.startsWith("error_") : argv.includes(name)
  );
  const lines = shown.map(([name, setting]) =>
    optionLine(name, formatSetting(settings[setting as SettingName]))
  );
  if (argv.length === 1 || argv.includes("default_keymap")) {
    lines.push(`bleopt default_keymap=${perEditor.get(DefaultKeymap).name}`);
  }
  return argv.flatMap<Statement>((argument, index) => {
    if (index === 0) return { kind: "print", lines };
    const [, name, value] = /^(\w+):?=(.*)$/s.exec(argument) ?? [];
    return name ? blaming(index, () => option(name, value, surroundings)) : [];
  });
}
