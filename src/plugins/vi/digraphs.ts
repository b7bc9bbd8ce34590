/** Two-character names for other characters, after RFC 1345. */
import type { Context } from "../../core/context.ts";
import { readCharacter } from "../../core/dialogue.ts";
import { widget, type Widgets } from "../../core/widget.ts";
import { typedText } from "../editing/typing.ts";

/** A letter followed by one of these takes that combining accent. */
const ACCENTS: Record<string, string> = {
  "!": "\u0300",
  "`": "\u0300",
  "'": "\u0301",
  ">": "\u0302",
  "^": "\u0302",
  "?": "\u0303",
  "~": "\u0303",
  "-": "\u0304",
  "(": "\u0306",
  ".": "\u0307",
  ":": "\u0308",
  "2": "\u0309",
  "0": "\u030a",
  '"': "\u030b",
  "<": "\u030c",
  "9": "\u031b",
  ",": "\u0327",
  ";": "\u0328",
  "_": "\u0331",
};

/** A Latin letter followed by one of these is the letter below it. */
const ALPHABETS: Record<string, [latin: string, other: string]> = {
  "*": ["abgdezyhiklmncoprstufxqw", "αβγδεζηθικλμνξοπρστυφχψω"],
  "=": ["abvgdezijklmnoprstufhcy", "абвгдезийклмнопрстуфхцы"],
  "%": ["zcs", "жчш"],
  "/": ["odlht", "øđłħŧ"],
};

/** Each entry is the two characters, then the one that they name. */
const OTHERS =
  "aaå AAÅ aeæ AEÆ oeœ OEŒ ssß thþ THÞ d-ð D-Ð i.ı ijĳ IJĲ ngŋ NGŊ ioё IOЁ juю JUЮ jaя JAЯ " +
  "scщ ScЩ jeэ JEЭ *sς NS\u00a0 !I¡ ?I¿ Ct¢ Pd£ Cu¤ Ye¥ Eu€ =e€ =R₽ BB¦ SE§ Co© Rg® TM™ PI¶ " +
  "<<« >>» NO¬ DG° +-± 1S¹ 2S² 3S³ 0S⁰ nSⁿ 1s₁ 2s₂ Myµ .M· 14¼ 12½ 34¾ 13⅓ 23⅔ *X× -:÷ -aª -oº " +
  "-N– -M— '6‘ '9’ \"6“ \"9” :9„ .9‚ ,.… /-† /=‡ %0‰ oo• Sb∙ N0№ <-← -!↑ ->→ -v↓ <>↔ UD↕ <=⇐ =>⇒ " +
  "==⇔ FA∀ dP∂ TE∃ /0∅ DE∆ NB∇ (-∈ -)∋ *P∏ +Z∑ -2− RT√ 00∞ AN∧ OR∨ (U∩ )U∪ In∫ .:∴ ?2≈ ?=≅ " +
  "!=≠ =3≡ =<≤ >=≥ (C⊂ )C⊃ (_⊆ )_⊇ hh─ vv│ dr┌ dl┐ ur└ ul┘ FB█ fS■ OS□ 0M● 0m○ *2★ *1☆ " +
  "cS♠ cH♡ cD♢ cC♣ OK✓ XX✗ Nb# DO$ At@ <([ )>] (!{ !)} !!| //\\ '?~ '>^ '!`";

function lookUp(first: string, second: string): string | undefined {
  const other = OTHERS.split(" ").find((entry) => entry.startsWith(first + second));
  if (other) return other.slice(2);
  if (!/^[a-z]$/i.test(first)) return undefined;
  const [latin, letters] = ALPHABETS[second] ?? ["", ""];
  const letter = letters[latin.indexOf(first.toLowerCase())];
  if (letter) return first < "a" ? letter.toUpperCase() : letter;
  const accented = (first + (ACCENTS[second] ?? "  ")).normalize();
  return accented.length === 1 ? accented : undefined;
}

/** The character that two name, in either order; the second if they name none. */
export function digraph(first: string, second: string): string {
  return lookUp(first, second) ?? lookUp(second, first) ?? second;
}

/** Reads a character for a command such as `f` or `r`, where ctrl-k starts a digraph. */
export async function readTarget(context: Context): Promise<string | undefined> {
  const character = await readCharacter(context);
  if (character !== "\v") return character;
  const first = await readCharacter(context);
  const second = first && await readCharacter(context);
  return second && digraph(first, second);
}

class FirstHalf {
  character = "";
}

export const digraphWidgets = {
  "vi-digraph": widget("Read two characters and insert the one that they name", (context) => {
    context.perLine.get(FirstHalf).character = "";
    context.modes.push({ keymap: "vi-digraph" });
  }),
  "vi-digraph-code": widget(
    "End a digraph with the character whose number is the parameter",
    (context, code) => {
      context.modes.pop("vi-digraph");
      context.buffer.insert(String.fromCodePoint(Number(code)));
    },
  ),
  "vi-digraph-character": widget("Take the key as part of a digraph", (context) => {
    const half = context.perLine.get(FirstHalf);
    const typed = typedText(context.perKey.input);
    if (typed && !half.character) {
      half.character = typed;
      return;
    }
    context.modes.pop("vi-digraph");
    if (typed) context.buffer.insert(digraph(half.character, typed));
  }),
} satisfies Widgets;
