/** Makes the parts of an editor from its options, and those of one read from them. */
import type { EditorParts } from "../core/context.ts";
import { Slots } from "../core/slots.ts";
import { WidgetTable } from "../core/widget.ts";
import { behaviourNamed, presetNamed } from "../dialects/registry.ts";
import { assign } from "../dialects/shared/loading/changes.ts";
import { assignmentsFor } from "../dialects/shared/loading/variables.ts";
import type { HistoryOptions } from "../history/history.ts";
import { HistoryStore } from "../history/store.ts";
import { type Host, withoutChildren } from "../host/host.ts";
import type { Clock } from "../keymap/clock.ts";
import { Keymaps } from "../keymap/keymaps.ts";
import { defaultSettings, formatSetting } from "../settings/settings.ts";
import { ALL_WIDGETS } from "./all_widgets.ts";
import type { EditorOptions, LineOptions, ReadOptions } from "./options.ts";

export function historyOptions(history: LineOptions["history"]): HistoryOptions {
  if (typeof history === "string") return { file: history };
  return !history ? {} : Symbol.iterator in history ? { entries: history } : history;
}

/** `system` is what the host has unless the application replaces it. */
export function editorParts(
  options: EditorOptions,
  system: Host,
  clock: Clock,
  warn: (message: string) => void,
): EditorParts {
  const widgets = new WidgetTable(ALL_WIDGETS);
  const { family, startMode } = presetNamed(options.preset ?? "emacs");
  const isMotion = (name: string) => ["motion", "operator"].includes(widgets.get(name)?.kind ?? "");
  const keymaps = new Keymaps(family, isMotion);
  keymaps.startMode = startMode;
  const settings = defaultSettings();
  const { mouse, closeBrackets, promptMarks } = options;
  const variables = {
    mouse,
    "close-brackets": closeBrackets,
    "prompt-marks": promptMarks,
    ...options.settings,
  };
  for (const [name, value] of Object.entries(variables)) {
    if (value === undefined) continue;
    for (const each of assignmentsFor(name, formatSetting(value))) {
      assign({ keymaps, settings }, each);
    }
  }
  const host = { ...system, ...options.host };
  const history = new HistoryStore(historyOptions(options.history), warn, host);
  return {
    widgets,
    behaviourNamed,
    keymaps,
    settings,
    history,
    host,
    clock,
    features: {},
    perEditor: new Slots(),
  };
}

export function partsForRead(
  parts: EditorParts,
  options: ReadOptions,
  history: HistoryStore,
): EditorParts {
  if (!options.password) {
    const suggest = options.suggest ?? parts.keymaps.family.rules.suggests;
    return { ...parts, history, features: { ...options, suggest } };
  }
  // The same keys, with nothing that could keep a password or pass it on.
  return {
    ...parts,
    history: new HistoryStore(),
    features: { validate: options.validate },
    isSecret: true,
    perEditor: new Slots(),
    host: { ...parts.host, ...withoutChildren("that is not done with a password") },
  };
}
