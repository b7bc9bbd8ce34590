// deno-lint-ignore-file no-import-prefix
import { assertEquals } from "@std/assert";
import { spansOf } from "../../src/repl/colours.ts";
import { language } from "../../src/repl/language.ts";
import { Packages } from "../../src/repl/packages.ts";
import { callAt, Signatures } from "../../src/repl/signature.ts";
import { withSizeLimits } from "../../src/repl/size_limits.ts";
import { summaryOf } from "../../src/repl/summary.ts";

const packages = new Packages({
  parser: () => import("npm:@babel/parser@7.29.21"),
  grammar: () => import("npm:@lezer/javascript@1.5.8"),
}, () => {});
await packages.ready();
const { isComplete, diagnose } = language(packages, undefined, []);

Deno.test("repl: a text is unfinished only if more could mend it", () => {
  const unfinished = [
    "f(",
    "[1,",
    "{a: 1,",
    "{a: 1, b: 2,",
    "if (a) {",
    "`a",
    "`${",
    "/* a",
    "1 +",
    "a.",
    "x =>",
    "class K<T>",
    "'a\\",
    "if (a) // b",
    "type T =",
    "try {}",
  ];
  const finished = [
    "",
    "1",
    "'a",
    "/(/",
    "'{'",
    "// {",
    "1 +* 2",
    "const a",
    "}",
    "{a: 1}",
    "{a: 1, b 2",
    ".help (",
  ];
  assertEquals(unfinished.filter(isComplete), []);
  assertEquals(finished.filter((text) => !isComplete(text)), []);
});

Deno.test("repl: a syntax error is underlined, unless it is still being typed", () => {
  const underlined = (text) =>
    diagnose(text).map(({ start, end }) => text.slice(start, end)).join();
  const rows = {
    "1 +* 2": "*",
    "let a; let a; 1": "a",
    "{a: 1, b 2, c}": "2",
    "f(": "",
    "const a": "",
    "a ins": "",
    "'ab": "",
    "1)": ")",
  };
  assertEquals(Object.keys(rows).map(underlined), Object.values(rows));
});

Deno.test("repl: colours follow the grammar, in an unfinished text too", () => {
  const text = "let type: T = a.if / 2 + /x/ + `s${1}t` // c\nf('";
  const found = spansOf(packages.treeOf(text)).map(({ start, end, style }) =>
    text.slice(start, end) + style
  );
  assertEquals(found, [
    "let@keyword",
    "T@type",
    "2@number",
    "/x/@operator",
    "`s@string",
    "t`@string",
    "1@number",
    "// c@comment",
    "'@string",
  ]);
});

Deno.test("repl: the call at the cursor, and its parameters", () => {
  const callIn = (marked) => {
    const text = marked.replace("|", "");
    return callAt(packages.treeOf(text), text, marked.indexOf("|"));
  };
  assertEquals(
    ["a.f(|", "f(1, [2, |3])", "f(g(1), |", "new K<T>(|)", "f(1)|", "f(() => { |"].map(callIn),
    [
      { callee: "a.f", index: 0 },
      { callee: "f", index: 1 },
      { callee: "f", index: 1 },
      { callee: "K", index: 0 },
      undefined,
      undefined,
    ],
  );
  const shown = (code, index = 0) =>
    new Signatures().line({ callee: "x.f", index }, eval(`(${code})`), packages.grammar)
      .map(([text, style]) => style === "@current" ? `*${text}` : text).join("");
  assertEquals(shown("function (a, { b, c } = {}) {}", 1), "f(a, *{ b, c } = {})");
  assertEquals(shown("async x => x"), "f(*x)");
  assertEquals(shown("{ m(a, ...b) {} }.m", 5), "f(a, *...b)");
  assertEquals(shown("class extends (class { m(z) {} constructor(a) {} }) {}"), "f(*a)");
  assertEquals(shown("Math.pow"), "f(*arg1, arg2, …)");
});

Deno.test("repl: a summary runs none of a value's code", () => {
  const ran = [];
  const note = () => ran.push(1);
  const trap = new Proxy({}, { get: note, ownKeys: note, getPrototypeOf: note });
  const values = [
    {
      a: [1, { b: 2 }],
      get c() {
        return note();
      },
      toString: note,
      [Symbol.for("Deno.customInspect")]: note,
    },
    [trap, Object.create(trap)],
    new Map([["k", new Set([1])]]),
    new Uint8Array(1e6),
    Object.defineProperty(new RangeError("x"), "name", { get: note }),
  ];
  assertEquals(values.map((value) => summaryOf(value)), [
    "{ a: [ 1, [Object] ], c: [Getter], toString: [Function: note] }",
    "[ Proxy, {} ]",
    'Map(1) { "k" => Set(1) { 1 } }',
    "Uint8Array(1000000) [ 0, 0, 0, 0, 0, 0, 0, 0, … ]",
    "Error: x",
  ]);
  assertEquals(ran, []);
});

Deno.test("repl: the limits on sizes last only for a try", () => {
  const { fill } = Array.prototype;
  const attempt = (work) => {
    try {
      return withSizeLimits(work);
    } catch (error) {
      return error.message;
    }
  };
  const large = [
    () => "ab".repeat(2e5),
    () => Array(1e8).fill(0),
    () => Array.from({ length: 1e8 }),
  ];
  assertEquals(large.map(attempt), large.map(() => "too large for a preview"));
  assertEquals([attempt(() => "a".repeat(3).split("")), Array.prototype.fill], [
    ["a", "a", "a"],
    fill,
  ]);
});
