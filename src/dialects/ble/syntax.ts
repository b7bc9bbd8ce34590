import { decodeStrokes } from "../../decode/strokes.ts";
import type { Syntax } from "../dialect.ts";
import { charactersOf, formatKspecs, parseKspecs } from "./keys.ts";
import { parseBlerc } from "./parse.ts";
import { blePrinter } from "./print.ts";

export { bashLister } from "./lister.ts";

export const bleSyntax: Syntax = {
  parse: parseBlerc,
  printer: blePrinter,
  nameKey: (key) => formatKspecs([key]),
  recogniseKeys(text) {
    if (text.startsWith("ESC ")) return decodeStrokes(charactersOf(text));
    return /(^| )([CMSAH]-.|[A-Z]{2,3}\b)/.test(text) ? parseKspecs(text) : undefined;
  },
};
