/** The variables of tcsh's that stand for some of keyline's. */
import type { SettingName } from "../../settings/settings.ts";
import type { Statement } from "../shared/loading/statement.ts";

function settingsFor(name: string, value: string): Partial<Record<SettingName, string>> {
  switch (name) {
    case "autolist":
      return { [value === "ambiguous" ? "show-all-if-unmodified" : "show-all-if-ambiguous"]: "on" };
    case "complete":
      if (value === "igncase") return { "completion-ignore-case": "on" };
      return /^enhance$/i.test(value)
        ? { "completion-ignore-case": "on", "completion-map-case": "on" }
        : {};
    case "nobeep":
      return { "bell-style": "none" };
    case "visiblebell":
      return { "bell-style": "visible" };
    default:
      return {};
  }
}

/** What `set name = value` means to the editor. */
export function effectsOfSetting(name: string, value: string): Statement[] {
  return Object.entries(settingsFor(name, value))
    .map(([name, value]) => ({ kind: "set", name, value }));
}
