/** What config does to an editor, in a form that needs no parser to do again. */
import type { EditorParts } from "../../../core/context.ts";
import type { Binding, Origin } from "../../../keymap/binding.ts";
import { Abbreviations } from "../../../plugins/editing/abbreviations.ts";
import { assignSetting } from "../../../settings/settings.ts";
import { usePreset } from "../../registry.ts";
import type { Statement } from "./statement.ts";
import type { Assignment } from "./variables.ts";

type Changing = Exclude<
  Statement,
  { kind: "include" | "print" | "remark" | "problem" | "failure" }
>;

export interface Change {
  statement: Changing;
  origin?: Origin;
}

export function assign(
  { keymaps, settings }: Pick<EditorParts, "keymaps" | "settings">,
  assignment: Assignment,
): void {
  if (assignment.kind === "set") assignSetting(settings, assignment.name, assignment.value);
  else if (assignment.kind === "start-mode") keymaps.startMode = assignment.mode;
  else usePreset(keymaps, assignment.name);
}

/** Gives the binding, if it makes one. */
export function applyChange(
  parts: EditorParts,
  { statement, origin }: Change,
): Binding | undefined {
  const { keymaps } = parts;
  switch (statement.kind) {
    case "bind": {
      const { keymap, keys, bytes, calls, setsMode, layer } = statement;
      return keymaps.bind(keymap, { keys, bytes, calls, setsMode, origin }, layer);
    }
    case "unbind":
      return void keymaps.unbind(statement.keymap, statement.keys);
    case "erase":
      return void keymaps.erase(statement.keymap, statement.keys, statement.layer);
    case "timeout":
      return void keymaps.setWait(statement.keymap, statement.keys, statement.milliseconds);
    case "cursor":
      return void keymaps.setCursorShape(statement.keymap, statement.shape);
    case "abbreviation": {
      const { byName } = parts.perEditor.get(Abbreviations);
      byName.delete(statement.name);
      return void (statement.abbreviation && byName.set(statement.name, statement.abbreviation));
    }
    case "translate":
      return void keymaps.translations.set(statement.from, statement.to);
    default:
      return void assign(parts, statement);
  }
}
