/** The plugins that every editor has. */
import type { ActivePlugin, OwnPlugin } from "../core/own_plugin.ts";
import { WidgetTable } from "../core/widget_table.ts";
import { DIALECTS } from "../dialects/registry.ts";
import { completion } from "../plugins/completion/plugin.ts";
import { editing } from "../plugins/editing/plugin.ts";
import { history } from "../plugins/history/plugin.ts";
import { messages } from "../plugins/messages/plugin.ts";
import { selection } from "../plugins/selection/plugin.ts";
import { suggestions } from "../plugins/suggestions/plugin.ts";
import { system } from "../plugins/system/plugin.ts";
import { vi } from "../plugins/vi/plugin.ts";
import { configWidgets } from "./config_widgets.ts";
import { plugInOwn } from "./plugging.ts";

export const OWN_PLUGINS: readonly OwnPlugin[] = [
  editing,
  selection,
  history,
  completion,
  suggestions,
  messages,
  system,
  { name: "config", ownWidgets: configWidgets },
  vi,
  ...DIALECTS.map(({ name, widgets = {} }) => ({ name, ownWidgets: widgets })),
];

export const BUILT_IN_WIDGETS: WidgetTable = new WidgetTable();

export const BUILT_IN_PLUGINS: readonly ActivePlugin[] = OWN_PLUGINS
  .map((plugin) => ({ ...plugInOwn(plugin, BUILT_IN_WIDGETS), isBuiltIn: true }));
