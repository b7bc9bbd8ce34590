/** ctrl-a and ctrl-x: adding to decimal, hexadecimal and binary numbers. */
import type { Range } from "../../text/buffer.ts";
import { firstOf } from "../../text/sequences.ts";

/** The first number in `text` that ends after `from`, and what it becomes with `amount` added. */
export function addToNumber(
  text: string,
  from: number,
  amount: number,
): Range & { sum: string } | undefined {
  const match = firstOf(
    text.matchAll(/0x[\da-f]+|0b[01]+|-?\d+/gi),
    ({ index, 0: found }) => index + found.length > from,
  );
  if (!match) return undefined;
  const { index: start, 0: found } = match;
  const [, prefix = "", digits] = /^(0[xb]|-)?(.*)$/i.exec(found)!;
  const radix = { x: 16, b: 2 }[prefix.slice(1).toLowerCase()];
  const value = BigInt(found) + BigInt(amount);
  const magnitude = radix ? BigInt.asUintN(64, value) : value < 0n ? -value : value;
  const padded = magnitude.toString(radix).padStart(
    radix || digits[0] === "0" ? digits.length : 0,
    "0",
  );
  const isUpper = /[A-FX][^a-f]*$/.test(found);
  const sum = radix
    ? prefix + (isUpper ? padded.toUpperCase() : padded)
    : (value < 0n ? "-" : "") + padded;
  return { start, end: start + found.length, sum };
}
