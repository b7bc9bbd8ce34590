/**
 * Writes docs/widgets.md from the widget table. A test fails if that file is out of date.
 * @module
 */
import type { Widgets } from "../src/core/widget.ts";
import { DIALECTS } from "../src/dialects/registry.ts";
import { BUILT_IN_WIDGETS, OWN_PLUGINS } from "../src/editor/built_in.ts";
import { textAreaWidgets } from "../src/plugins/text_area/plugin.ts";

/** The dialects' names for a widget, where they are not its own. */
function otherNames(widget: string): string {
  return DIALECTS.flatMap(({ name: dialect, names: table }) => {
    const names = [...table].filter(([name, meaning]) =>
      name !== widget && meaning.replace("by-key ", "").split(" ")[0] === widget
    );
    return names.length > 0 && dialect !== "ble"
      ? `${dialect}: ${names.map(([name]) => `\`${name}\``).join(", ")}`
      : [];
  }).join("; ");
}

const INTRODUCTION = `# Widgets

<!-- Written by \`deno task docs\`; edit the widget table instead. -->

A widget is a named action that succeeds or fails. These names work in \`editor.bind\`, and in a
config file of any dialect that has no name of its own with that spelling.
\`keyline widgets --dialect D\` lists a dialect's names, ble.sh's among them. Each heading below is a
built-in [plugin](plugins.md), or a dialect that has widgets of its own.

Parameters follow the name: \`kill-word big\`. Word widgets take a rule:

| Rule | A word is |
| --- | --- |
| \`alphanumeric\` | letters and digits, as in Readline; the default |
| \`identifier\` | the same, with \`_\` |
| \`big\` | anything between spaces |
| \`filename\` | anything between spaces and slashes |
| \`token\` | a shell argument, with its quotes |
| \`inner-token\` | the same, within the parentheses around the cursor, as in fish 4 |
| \`ascii\`, \`ascii-identifier\` | ASCII letters and digits, the second with \`_\`; or a run of other non-blanks |
| \`unquoted\` | anything between spaces and a shell's operators |
| \`path\` | a path component, as in fish |
| \`fish\` | as in fish: each mark of punctuation is a step |
| \`tcsh\` | letters, digits and \`*?_-.[]~=\` |

A last parameter of \`fish\`, \`tcsh\`, \`zsh\` or \`ble\` asks for that editor's manner, such as which kills join in
the ring. Completion widgets take \`paths\`, \`patterns\`, \`commands\`, \`variables\`, \`users\`, \`hosts\` or \`shell\` (whichever fits the word) in place of the application's
completer. [\`keyline edit\`](edit.md) adds widgets for files. \`keyline widgets\` lists those too.
`;

export function widgetReference(): string {
  const groups = OWN_PLUGINS.map(({ name, ownWidgets }): [string, Widgets] => [
    name,
    Object.fromEntries(Object.keys(ownWidgets).map((name) => [name, BUILT_IN_WIDGETS.named(name)])),
  ]);
  groups.push(["in a text area", textAreaWidgets]);
  const sections = groups.map(([heading, widgets]) => {
    const rows = Object.entries(widgets).map(([name, { description }]) =>
      `| \`${name}\` | ${description} | ${otherNames(name)} |`
    );
    if (rows.length === 0) return "";
    return `\n## ${heading}\n\n| Widget | What it does | Also called |\n| --- | --- | --- |\n${
      rows.join("\n")
    }\n`;
  });
  return INTRODUCTION + sections.join("");
}

if (import.meta.main) {
  await Deno.writeTextFile(new URL("../docs/widgets.md", import.meta.url), widgetReference());
}
