/** Writes src/text/width_table.ts from Unicode's data: `deno task widths`. */
// It stays out of deno.json, so that no import map has to repeat it.
// deno-lint-ignore no-import-prefix
import { eastAsianWidthType } from "npm:get-east-asian-width@1.7.0";

/** Marks and format characters, less the soft hyphen and the signs that stand before a number. */
const ZERO =
  /(?![\xad\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u{110bd}\u{110cd}])[\p{Mn}\p{Me}\p{Cf}]/u;
/** The vowels and finals of Hangul, which join the initial before them. */
const JOINING_JAMO = /[\u1160-\u11ff\ud7b0-\ud7ff]/;

const KINDS: Record<string, (code: number) => boolean> = {
  ZERO: (code) => [ZERO, JOINING_JAMO].some((pattern) => pattern.test(String.fromCodePoint(code))),
  WIDE: (code) => /wide|fullwidth/.test(eastAsianWidthType(code)),
  AMBIGUOUS: (code) => eastAsianWidthType(code) === "ambiguous",
};

function edgesOf(belongs: (code: number) => boolean): number[] {
  const edges: number[] = [];
  for (let code = 0; code <= 0x10ffff; code++) {
    if (belongs(code) !== (edges.length % 2 === 1)) edges.push(code);
  }
  return edges;
}

const lists = Object.entries(KINDS).map(([name, belongs]) => {
  const rows = edgesOf(belongs).map((edge) => `0x${edge.toString(16)},`).join(" ").match(
    /\S.{0,95},/g,
  )!;
  return `// deno-fmt-ignore\nexport const ${name}: readonly number[] = [\n  ${
    rows.join("\n  ")
  }\n];\n`;
});
const heading =
  "/** Written by `deno task widths`. Each list has where its ranges start, and end, in turn. */\n";
await Deno.writeTextFile(
  new URL("../src/text/width_table.ts", import.meta.url),
  [heading, ...lists].join("\n"),
);
