import type { Host } from "../../../host/host.ts";
import { combined, decide, matchesRegExp, negated, type Verdict } from "../scripts/conditions.ts";
import type { Expander } from "./expander.ts";
import { expandParameter } from "./parameters.ts";
import { patternMatcher } from "./patterns.ts";
import { ifKnown } from "./variables.ts";

/** Decides `[[ … ]]`. */
const WORD_LIMIT = 256;

/** `isOn` says whether a shell option is set. */
export function decideTest(
  given: readonly string[],
  expander: Expander,
  host: Host,
  isOn: (option: string) => Verdict,
): Verdict {
  const words = given.slice(0, WORD_LIMIT);
  const comparison = ([first, second, third]: string[]): Verdict => {
    if (second === undefined) return expander.text(first) !== "";
    if (first === "-o") return isOn(expander.text(second));
    if (first === "-v") return expandParameter(`+${expander.text(second)}`, expander) === "1";
    if (third === undefined) return decide([first, expander.text(second)], host);
    const subject = expander.text(first);
    if (second === "=~") {
      return matchesRegExp(subject, /^['"$]/.test(third) ? expander.text(third) : third);
    }
    if (/^(==?|!=)$/.test(second)) {
      return patternMatcher(expander.pattern(third))(subject) === (second !== "!=");
    }
    return decide([subject, second, expander.text(third)], host);
  };
  const operand = (): Verdict => {
    if (words[0] === "!" && words.shift()) return negated(operand());
    if (words[0] === "(" && words.shift()) return [either(), words.shift()][0] as Verdict;
    const end = words.findIndex((word) => word === "&&" || word === "||" || word === ")");
    const own = words.splice(0, end < 0 ? words.length : end);
    return own.length === 0 ? undefined : ifKnown(() => comparison(own));
  };
  const joined = (joint: string, side: () => Verdict): Verdict => {
    const sides = [side()];
    while (words[0] === joint && words.shift()) sides.push(side());
    return combined(sides, joint === "||");
  };
  const either = (): Verdict => joined("||", () => joined("&&", operand));
  return either();
}
