/** Matching in a time that grows only with the text, by RE2's rules. */
// deno-lint-ignore no-import-prefix
import type { RE2JS } from "npm:re2js@2.10.0";
import { LINEAR_ENGINE } from "../../late_packages.ts";
import type { FindNext, Scan } from "./scan.ts";

export type Engine = typeof RE2JS;
export type LinearPattern = (scan: Scan) => FindNext;

/** Gives nothing if it cannot be fetched. */
export function loadEngine(): Promise<Engine | undefined> {
  return import(LINEAR_ENGINE).then((module) => module.RE2JS, () => undefined);
}

/** Gives nothing for what RE2 cannot express, such as a back-reference or a look ahead. */
export function linearPattern(
  engine: Engine,
  { source, ignoreCase }: RegExp,
): LinearPattern | undefined {
  let compiled: RE2JS;
  try {
    compiled = engine.compile(
      source,
      engine.MULTILINE | (ignoreCase ? engine.CASE_INSENSITIVE : 0),
    );
  } catch {
    return undefined;
  }
  return ({ text, wantsGroups }) => {
    const matcher = compiled.matcher(text);
    const length = wantsGroups ? compiled.groupCount() + 1 : 0;
    return (from) => {
      if (!matcher.find(from)) return undefined;
      const groups = [];
      for (let index = 0; index < length; index++) groups.push(matcher.group(index) ?? undefined);
      return { start: matcher.start(), end: matcher.end(), groups };
    };
  };
}
