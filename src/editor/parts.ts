/** Makes the parts of an editor from its options, and those of one read from them. */
import { bufferOf } from "../core/content.ts";
import type { EditorParts } from "../core/context.ts";
import type { Plugin } from "../core/plugin.ts";
import { PluginSet } from "../core/plugin_set.ts";
import { Slots } from "../core/slots.ts";
import { WidgetTable } from "../core/widget_table.ts";
import { behaviourNamed, parseSpelling, presetNamed } from "../dialects/registry.ts";
import { assign } from "../dialects/shared/loading/changes.ts";
import { assignmentsFor } from "../dialects/shared/loading/variables.ts";
import type { HistoryOptions } from "../history/history.ts";
import { HistoryStore } from "../history/store.ts";
import { type Host, withoutChildren } from "../host/host.ts";
import { Keymaps } from "../keymap/keymaps.ts";
import { Trie } from "../keymap/trie.ts";
import type { Clock } from "../keys/clock.ts";
import { controlKey, SPACE } from "../keys/key.ts";
import { completionWhileTyping, popupMenu } from "../plugins/completion/plugin.ts";
import { diagnostics } from "../plugins/diagnostics/plugin.ts";
import { refusingChanges } from "../plugins/read_only/plugin.ts";
import { TEXT_AREA } from "../plugins/text_area/keys.ts";
import { textArea } from "../plugins/text_area/plugin.ts";
import { defaultSettings, formatSetting } from "../settings/settings.ts";
import type { LineSettings } from "../terminal/device.ts";
import { BUILT_IN_PLUGINS, BUILT_IN_WIDGETS } from "./built_in.ts";
import type { CommandReadOptions } from "./command_access.ts";
import { optionPlugin } from "./option_plugin.ts";
import type { AsyncOptions, EditorOptions, LineOptions, ReadOptions } from "./options.ts";
import { plugIn, plugInOwn } from "./plugging.ts";

export function historyOptions(history: LineOptions["history"]): HistoryOptions {
  if (typeof history === "string") return { file: history };
  return !history ? {} : Symbol.iterator in history ? { entries: history } : history;
}

/** `system` is what the host has unless the application replaces it. */
export function editorParts(
  options: AsyncOptions<EditorOptions>,
  system: Host,
  clock: Clock,
  warn: (message: string) => void,
): EditorParts {
  const widgets = new WidgetTable(BUILT_IN_WIDGETS);
  const { family, startMode } = presetNamed(options.preset ?? "emacs");
  const isMotion = (name: string) => ["motion", "operator"].includes(widgets.get(name)?.kind ?? "");
  const keymaps = new Keymaps(family, isMotion);
  keymaps.startMode = startMode;
  const settings = defaultSettings();
  const { mouse, closeBrackets, promptMarks, wordWrap, moveByRow, segmentWords, theme = {} } =
    options;
  const variables = {
    mouse,
    "close-brackets": closeBrackets,
    "prompt-marks": promptMarks,
    "word-wrap": wordWrap,
    "move-by-row": moveByRow,
    "segment-words": segmentWords,
    ...Object.fromEntries(Object.entries(theme).map(([name, style]) => [`color-${name}`, style])),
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
  const basics = { widgets, clock, warn, perEditor: new Slots() };
  const plugins = [...options.textArea ? [textArea()] : [], ...pluginsIn(options)]
    .map((plugin) => plugIn(plugin, basics));
  keymaps.plug(plugins);
  return {
    ...basics,
    plugins: new PluginSet(plugins),
    parseCall: parseSpelling,
    behaviourNamed,
    keymaps,
    settings,
    history,
    host,
    features: {},
    read: {},
  };
}

function pluginsIn({ plugins = [] }: Pick<LineOptions, "plugins">): readonly Plugin[] {
  if (!Array.isArray(plugins)) throw new TypeError("plugins is an array");
  return plugins;
}

function terminalKeysOf(characters: LineSettings["characters"] = []): Trie | undefined {
  const layer = new Trie();
  for (const [code, widget] of characters) {
    layer.add({ keys: [code < SPACE ? controlKey(code) : code], calls: [{ widget, args: [] }] });
  }
  return layer.continues ? layer : undefined;
}

export function keepsEditorPlugins(
  { password, inherit }: Pick<ReadOptions, "password" | "inherit">,
): boolean {
  return !password && inherit !== false;
}

/** `options.plugins` are those of the read alone. `characters` are the keys that stty has set. */
export function partsForRead(
  editor: EditorParts,
  options: AsyncOptions<CommandReadOptions>,
  history: HistoryStore,
  characters?: LineSettings["characters"],
): EditorParts {
  const { password, fullScreen, overlay, indent, tabWidth, resume, readOnly } = options;
  const rows = options.menu?.rows ?? 1;
  if (!(rows >= 1)) throw new RangeError(`a menu's rows is at least 1, not ${rows}`);
  if (!/^(\t| +)$/.test(indent ?? " ")) {
    throw new RangeError(`indent is a tab or some spaces, not ${JSON.stringify(indent)}`);
  }
  if (tabWidth !== undefined && !(Number.isInteger(tabWidth) && tabWidth >= 1)) {
    throw new RangeError(`tabWidth is a whole number of at least 1, not ${tabWidth}`);
  }
  const widgets = new WidgetTable(editor.widgets);
  const suggest = options.suggest ?? (editor.keymaps.family.rules.suggests || undefined);
  const outside = [
    ...editor.plugins.all.filter(({ isOwn }) => isOwn || keepsEditorPlugins(options)),
    ...pluginsIn(options).map((plugin) => plugIn(plugin, { ...editor, widgets })),
  ];
  const optional = [
    ...(options.completeWhileTyping || options.completeAfter) && !password
      ? [completionWhileTyping]
      : [],
    ...[options, ...outside].some(({ diagnose }) => diagnose) && !password ? [diagnostics] : [],
    ...options.menu?.atCursor ? [popupMenu] : [],
    ...readOnly ? [refusingChanges(readOnly)] : [],
    optionPlugin(options),
  ].map((plugin) => plugInOwn(plugin, widgets));
  const parts = {
    ...editor,
    widgets,
    history,
    plugins: new PluginSet([...BUILT_IN_PLUGINS, ...optional, ...outside]),
    features: { ...options, suggest },
    read: {
      fullScreen,
      overlay,
      indent,
      tabWidth,
      isDocument: outside.some(({ name, isOwn }) => isOwn && name === TEXT_AREA),
      resumed: resume && bufferOf(resume),
      terminalKeys: terminalKeysOf(characters),
    },
  };
  if (!password) return parts;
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
