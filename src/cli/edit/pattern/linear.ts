/** Matching in a time that grows only with the text, by RE2's rules. */
// A bare name would have to be in every import map that a user gives.
// deno-lint-ignore no-import-prefix
import { RE2JS } from "npm:re2js@2.10.0";
import type { FindNext, Scan } from "./scan.ts";

export type LinearPattern = (scan: Scan) => FindNext;

/** Gives nothing for what RE2 cannot express, such as a back-reference or a look ahead. */
export function linearPattern({ source, ignoreCase }: RegExp): LinearPattern | undefined {
  let compiled: RE2JS;
  try {
    compiled = RE2JS.compile(source, RE2JS.MULTILINE | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0));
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
