import type { EditorParts } from "../../core/context.ts";
import { hasProgram } from "../../host/paths.ts";
import type { Binding } from "../../keymap/binding.ts";
import { keyName } from "../../keys/notation.ts";
import type { Syntax } from "../dialect.ts";
import { parseFishKeys } from "./keys.ts";
import { parseFishConfig } from "./parse.ts";
import { fishPrinter } from "./print.ts";
import { Definitions } from "./script/definitions.ts";
import { reachOf } from "./script/reach.ts";

/** fish's own one-word commands that make sense on a key without arguments. */
const OWN_COMMANDS = `abbr alias bg bind cd cdh commandline dirh dirs disown exit fg functions help
  history jobs la ll nextd popd prevd pushd set status suspend wait`.split(/\s+/);

function unknownCommand({ calls }: Binding, { host, perEditor }: EditorParts): string | undefined {
  const names = calls.filter(({ widget, args }) =>
    widget === "fish-script" && /^\w[\w-]*$/.test(args[0]) && !OWN_COMMANDS.includes(args[0])
  ).map(({ args }) => args[0]);
  const unknown = names.find((name) =>
    !perEditor.get(Definitions).find(name, host) && !hasProgram(name, host)
  );
  return unknown &&
    `unknown name "${unknown}": it is no widget, no function of this file and no program`;
}

export { fishLister } from "./lister.ts";

export const fishSyntax: Syntax = {
  parse: parseFishConfig,
  printer: fishPrinter,
  nameKey: keyName,
  recogniseKeys: (text) => parseFishKeys(text.replace(/(?<=.) +/g, ","), false),
  onlyEdits: ({ widget, args }, surroundings) =>
    widget === "fish-script" && reachOf(args[0], surroundings).onlyEdits,
  lint: unknownCommand,
};
