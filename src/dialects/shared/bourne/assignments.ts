import type { Expander } from "./expander.ts";
import { BourneParser } from "./parser.ts";
import type { RawWord } from "./tree.ts";
import { ifKnown, UNKNOWN, type Value } from "./variables.ts";

/** Assignments, and the builtins that declare variables. */
export const ASSIGNMENT = /^([A-Za-z_]\w*)(?:\[([^\]]*\]?)\])?(\+?)=/;
const LIST_LIMIT = 10_000;

function itemsOf(list: string, isZsh: boolean): string[] {
  const scanner = new BourneParser(list.slice(1, -1), isZsh);
  const items = [];
  for (let item; scanner.nextOverLines() && (item = scanner.word(isZsh));) items.push(item);
  return items;
}

function tableOf(items: string[], expander: Expander): Map<string, string | null> {
  const table = new Map<string, string | null>();
  while (items.length > 0) {
    const [, key, value] = /^\[(.*?)\]=([^]*)$/.exec(items[0]) ??
      ["", items.shift()!, items[0] ?? ""];
    items.shift();
    table.set(expander.text(key), ifKnown(() => expander.text(value)) ?? null);
  }
  return table;
}

function newValue(word: string, expander: Expander): Value {
  const [head, name, subscript, appends] = ASSIGNMENT.exec(word)!;
  const given = word.slice(head.length);
  if (given[0] !== "(" && subscript === undefined && !appends) return expander.text(given);
  const old = appends ? expander.variables.get(name) : ifKnown(() => expander.variables.get(name));
  if (subscript !== undefined) {
    if (Array.isArray(old)) throw UNKNOWN;
    const table = old instanceof Map ? old : new Map<string, string | null>();
    return table.set(expander.text(subscript), ifKnown(() => expander.text(given)) ?? null);
  }
  const items = given[0] === "(" ? itemsOf(given, expander.isZsh) : [given];
  if (items.length > LIST_LIMIT) throw UNKNOWN;
  if (old instanceof Map) return new Map([...appends ? old : [], ...tableOf(items, expander)]);
  if (given[0] !== "(" && !Array.isArray(old)) return expander.text(`"\${${name}}"${given}`);
  const list = (appends && Array.isArray(old) ? old : []).concat(
    items.flatMap((item) => expander.fields(item)),
  );
  if (list.length > LIST_LIMIT) throw UNKNOWN;
  return list;
}

/** Carries out `NAME=VALUE` in any of its forms, and gives the name. */
export function assignWord(word: string, expander: Expander, isLocal = false): string {
  const name = ASSIGNMENT.exec(word)![1];
  let value: Value = null;
  try {
    value = ifKnown(() => newValue(word, expander)) ?? null;
  } finally {
    if (isLocal) expander.variables.makeLocal(name);
    expander.variables.set(name, value);
  }
  return name;
}

/** Carries out `export`, `local`, `typeset` and their like, and gives the names that got a value. */
export function declare(command: string, words: readonly RawWord[], expander: Expander): string[] {
  const { variables } = expander;
  const assigned = [];
  let flags = command === "export" || command === "readonly" ? "g" : "";
  for (const { text } of words) {
    if (text[0] === "-" || text[0] === "+") flags += text;
    else if (!/[fFp]/.test(flags)) {
      const name = /^\w*/.exec(text)![0];
      const isAssignment = ASSIGNMENT.test(text);
      const isLocal = !flags.includes("g");
      if (isLocal && (!isAssignment || flags.includes("A"))) variables.makeLocal(name);
      if (flags.includes("A") && !(ifKnown(() => variables.get(name)) instanceof Map)) {
        variables.set(name, new Map());
      }
      if (isAssignment) assigned.push(assignWord(text, expander, isLocal));
    }
  }
  return assigned;
}
