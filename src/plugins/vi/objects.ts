/** Text objects, by the character that names each. */
import { brackets } from "./objects/brackets.ts";
import type { TextObject } from "./objects/object.ts";
import { paragraph, sentence } from "./objects/prose.ts";
import { quotation } from "./objects/quotation.ts";
import { tag } from "./objects/tag.ts";
import { shellArgument, word } from "./objects/word.ts";

/** The pair of brackets that each character names, in text objects and surround alike. */
export function bracketPair(name: string): string | undefined {
  const alias = { b: "(", B: "{", r: "[", a: "<" }[name] ?? name;
  return ["()", "[]", "{}", "<>"].find((pair) => pair.includes(alias));
}

export function textObject(name: string): TextObject | undefined {
  if (name === "w" || name === "W") return word(name === "W");
  if (name === "argument") return shellArgument;
  if (name === "s") return sentence;
  if (name === "t") return tag;
  if (name === "p") return paragraph;
  if ("\"'`".includes(name)) return quotation(name);
  const pair = bracketPair(name);
  return pair ? brackets(pair) : undefined;
}
