/** Takes plugins into an editor or a read. */
import type { EditorParts } from "../core/context.ts";
import type { WidgetFunction } from "../core/line.ts";
import { outsideWidget } from "../core/outside_widget.ts";
import type { ActivePlugin, OwnPlugin } from "../core/own_plugin.ts";
import type { Keys, Plugin } from "../core/plugin.ts";
import { guarded } from "../core/plugin_guard.ts";
import type { WidgetTable } from "../core/widget_table.ts";
import { reasonOf } from "../host/errors.ts";
import { type Call, foldEscapes } from "../keymap/binding.ts";
import { BORROWERS } from "../keymap/keymaps.ts";
import { Trie } from "../keymap/trie.ts";
import { callsOf, placesOf } from "./binder.ts";
import { checkPlugin } from "./plugin_check.ts";

/** The functions whose failure has been reported. A region may fail at every key. */
class Reported {
  readonly parts = new Set<string>();
}

function isOwn(plugin: Plugin): plugin is OwnPlugin {
  return "ownWidgets" in plugin;
}

/** Defines its widgets. keyline's own plugins are neither checked nor guarded. */
export function plugInOwn(plugin: OwnPlugin, widgets: WidgetTable): ActivePlugin {
  for (const [name, given] of Object.entries(plugin.ownWidgets)) {
    widgets.define(name, typeof given === "function" ? given(widgets.named(name)) : given);
  }
  return { ...plugin, layers: layersOf(plugin, widgets), isOwn: true };
}

/** @throws {TypeError} If it is no plugin. */
export function plugIn(
  plugin: Plugin,
  { widgets, perEditor, clock, warn }: Pick<
    EditorParts,
    "widgets" | "perEditor" | "clock" | "warn"
  >,
): ActivePlugin {
  checkPlugin(plugin);
  if (isOwn(plugin)) return plugInOwn(plugin, widgets);
  const report = (part: string, error: unknown) => {
    const { parts } = perEditor.get(Reported);
    const subject = `plugin ${plugin.name}: ${part}`;
    if (!parts.has(subject)) warn(`${subject} failed: ${reasonOf(error)}`);
    parts.add(subject);
  };
  const active: ActivePlugin = { ...guarded(plugin, report, clock), layers: new Map() };
  const suspect = plugin.trusted ? undefined : active;
  for (const [name, given] of Object.entries(plugin.widgets ?? {})) {
    const { description = `From the plugin ${plugin.name}`, isMotion, run } =
      typeof given === "function" ? { run: given } : given;
    const definition = { description, isMotion, run: run.bind(given) };
    widgets.define(name, outsideWidget(definition, widgets.get(name), suspect));
  }
  active.layers = layersOf(plugin, widgets, suspect);
  return active;
}

/** A key's function becomes a widget, named after the plugin and the key. */
function layersOf(plugin: Plugin, widgets: WidgetTable, suspect?: ActivePlugin): Map<string, Trie> {
  const layers = new Map<string, Trie>();
  const layerFor = (keymap: string) =>
    layers.get(keymap) ?? layers.set(keymap, new Trie()).get(keymap)!;
  const asWidget = (run: WidgetFunction, ...place: string[]): Call[] => {
    let name = [plugin.name, ...place].join(":").replace(/\s/g, "-");
    while (widgets.has(name)) name += "+";
    const description = `A key of the plugin ${plugin.name}`;
    widgets.define(name, outsideWidget({ description, run }, undefined, suspect));
    return [{ widget: name, args: [] }];
  };
  const add = (keys: Keys = {}, mode?: string) => {
    for (const [sequence, target] of Object.entries(keys)) {
      const calls = typeof target === "function"
        ? asWidget(target, ...mode ? [mode] : [], sequence)
        : callsOf(target);
      for (const { keymap, keys } of placesOf(sequence, { keymap: mode })) {
        const binding = { keys: foldEscapes(keys), calls, plugin: plugin.name };
        const isMotion = calls.length === 1 && widgets.get(calls[0].widget)?.kind === "motion";
        for (
          const borrower of keymap === "vi-normal" && isMotion && !isOwn(plugin) ? BORROWERS : []
        ) {
          if (!layerFor(borrower).find(binding.keys)) layerFor(borrower).add(binding);
        }
        layerFor(keymap).add(binding);
      }
    }
  };
  add(plugin.keys);
  for (const [name, { keys }] of Object.entries(plugin.modes ?? {})) add(keys, name);
  return layers;
}
