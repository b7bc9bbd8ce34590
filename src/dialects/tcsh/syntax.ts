import { strokesToBind } from "../../decode/aliases.ts";
import { encodeStrokes } from "../../decode/strokes.ts";
import type { Syntax } from "../dialect.ts";
import { textByText } from "../shared/loading/statement.ts";
import { escape, unescape } from "./keys.ts";
import { parseTcshrc } from "./parse.ts";
import { tcshPrinter } from "./print.ts";

export { tcshLister } from "./lister.ts";

export const tcshSyntax: Syntax = {
  parse: textByText(parseTcshrc),
  printer: tcshPrinter,
  nameKey: (key) => escape(encodeStrokes([key])),
  recogniseKeys: (text) => /^\^./.test(text) ? strokesToBind(unescape(text)) : undefined,
};
