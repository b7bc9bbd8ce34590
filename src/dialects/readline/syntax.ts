import { strokesToBind } from "../../decode/aliases.ts";
import { decodeStrokes, encodeStrokes } from "../../decode/strokes.ts";
import type { Syntax } from "../dialect.ts";
import { textByText } from "../shared/loading/statement.ts";
import { escapeBytes } from "../shared/syntax/escapes.ts";
import { parseKeyName, unescape } from "./keys.ts";
import { parseInputrc } from "./parse.ts";
import { inputrcPrinter } from "./print.ts";

export const inputrcSyntax: Syntax = {
  parse: textByText(parseInputrc),
  printer: inputrcPrinter,
  nameKey: (key) => `"${escapeBytes(encodeStrokes([key]))}"`,
  recogniseKeys(text) {
    if (/^(Control|Meta)-|^(Tab|Rubout|Return|Escape|Space)$/.test(text)) {
      return decodeStrokes(parseKeyName(text));
    }
    if (!/^\\.|^"\\|\p{Cc}/u.test(text)) return undefined;
    // fish 3's `\cx` and `\e\[A` are near enough to be read here too.
    const unquoted = text.replace(/^"(.*)"$/, "$1");
    return strokesToBind(unescape(unquoted.replaceAll("\\c", "\\C-").replaceAll("\\[", "[")));
  },
};
