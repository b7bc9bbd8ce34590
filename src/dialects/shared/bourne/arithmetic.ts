import { UNKNOWN } from "./variables.ts";

/** The whole numbers of `(( ))`, with the operators that start-up files use. */
const TOKEN_LIMIT = 256;
const TOKEN = /\w+(?:\[[^\]]*\])?|\+\+|--|&&|\|\||[-+<>=!]=|\S/g;

type Operation = (left: number, right: number) => number | boolean;

/** Loosest first. */
const LEVELS: Record<string, Operation>[] = [
  { "||": (a, b) => !!a || !!b },
  { "&&": (a, b) => !!a && !!b },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
];

export interface Operands {
  get(name: string): string;
  set(name: string, value: string): void;
}

export function calculate(expression: string, operands: Operands): number {
  const tokens: string[] = expression.match(TOKEN) ?? ["0"];
  if (tokens.length > TOKEN_LIMIT) throw UNKNOWN;
  const store = (name: string, value: number) => (operands.set(name, `${value}`), value);
  const operand = (): number => {
    const token = tokens.shift() ?? "";
    if (token === "!") return Number(!operand());
    if (token === "-") return -operand();
    if (token === "++" || token === "--") {
      return store(tokens[0], operand() + Number(`${token[0]}1`));
    }
    if (token === "(") return [binary(0), tokens.shift()][0] as number;
    if (!/^\w/.test(token)) throw UNKNOWN;
    if (tokens[0] === "=" && tokens.shift()) return store(token, binary(0));
    const value = Number(/^\d/.test(token) ? token : operands.get(token));
    if (Number.isNaN(value)) throw UNKNOWN;
    const change = /^([-+])[-+=]$/.test(tokens[0] ?? "") && tokens.shift();
    if (!change) return value;
    const changed = store(
      token,
      value + Number(`${change[0]}1`) * (change[1] === "=" ? binary(0) : 1),
    );
    return change[1] === "=" ? changed : value;
  };
  const binary = (level: number): number => {
    if (level === LEVELS.length) return operand();
    let value = binary(level + 1);
    while (Object.hasOwn(LEVELS[level], tokens[0])) {
      value = Number(LEVELS[level][tokens.shift()!](value, binary(level + 1)));
    }
    return value;
  };
  const result = binary(0);
  if (tokens.length > 0 || !Number.isFinite(result)) throw UNKNOWN;
  return result;
}
