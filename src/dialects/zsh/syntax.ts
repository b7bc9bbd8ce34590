import { encodeStrokes } from "../../decode/strokes.ts";
import type { Syntax } from "../dialect.ts";
import { writeKeyText } from "./keys.ts";
import { parseZshrc } from "./parse.ts";
import { zshPrinter } from "./print.ts";

export { zshLister } from "./lister.ts";

export const zshSyntax: Syntax = {
  parse: parseZshrc,
  printer: zshPrinter,
  nameKey: (key) => writeKeyText(encodeStrokes([key])).slice(1, -1),
};
