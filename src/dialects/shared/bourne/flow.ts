import { negated, type Verdict } from "../scripts/conditions.ts";
import type { Trace } from "../scripts/trace.ts";
import type { Expander } from "./expander.ts";
import { patternMatcher } from "./patterns.ts";
import type { Arm, Construct, RawWord, Step } from "./tree.ts";
import { ifKnown, UNKNOWN } from "./variables.ts";

/** Follows a script's blocks, without running anything. A test that cannot be decided counts as true. */
const ROUND_LIMIT = 1000;

export abstract class Flow {
  /** Set by `return`, `break` and `continue`, until what they leave is reached. */
  protected jump: string | undefined;

  constructor(protected readonly trace: Trace, readonly expander: Expander) {}

  protected abstract simple(words: RawWord[]): Verdict;
  protected abstract define(construct: Construct & { kind: "function" }, step: Step): void;
  protected abstract test(words: string[]): Verdict;

  protected run(steps: readonly Step[]): Verdict {
    const { trace } = this;
    let status: Verdict = true;
    for (let index = 0; index < steps.length && !this.jump; index++) {
      const step = steps[index];
      const { condition } = step;
      if (!condition) status = this.#step(step);
      else if (status === undefined) {
        // Only one outcome of the second command is the chain's, whatever the first gave.
        const own = condition === "and"
          ? trace.trusting(step.start, () => this.#step(step))
          : this.#passOver(step);
        status = own === (condition === "or") ? own : undefined;
      } else if (status === (condition === "and")) status = this.#step(step);
    }
    return status;
  }

  #passOver(step: Step): Verdict {
    const { kind } = step.construct;
    if (kind === "test" || kind === "arithmetic") return this.#step(step);
    this.trace.passOver(step.start, step.end, "the test before this cannot be decided");
  }

  #step(step: Step): Verdict {
    this.trace.steps++;
    try {
      const status = this.#construct(step);
      return step.isNegated ? negated(status) : status;
    } catch (error) {
      if (error !== UNKNOWN) this.trace.report(step.start, error);
      else if (step.construct.kind !== "simple") {
        this.trace.passOver(step.start, step.end, "this depends on a value that is not known");
      }
    }
  }

  #construct(step: Step): Verdict {
    const { construct } = step;
    switch (construct.kind) {
      case "simple":
        return this.simple(construct.words);
      case "test":
        return this.test(construct.words);
      case "arithmetic":
        return this.expander.number(construct.expression) !== 0;
      case "group":
        return this.run(construct.body);
      case "function":
        this.define(construct, step);
        return true;
      case "if":
        for (const { test, body } of construct.branches) {
          const verdict = this.run(test);
          if (verdict) return this.run(body);
          if (verdict === undefined) return this.#onTrust(step, body);
        }
        return true;
      case "case":
        return this.#case(construct, step);
      case "for":
        return this.#for(construct, step);
      case "while":
        return this.#while(construct, step);
      case "apart":
        return undefined;
    }
  }

  #onTrust(step: Step, body: readonly Step[]): undefined {
    this.trace.trusting(step.start, () => this.run(body));
    this.trace.passOver(
      body.at(-1)?.end ?? step.start,
      step.end,
      "the test of the branch before cannot be decided",
    );
  }

  #case({ subject, arms }: Construct & { kind: "case" }, step: Step): Verdict {
    const text = ifKnown(() => this.expander.text(subject));
    const matches = ({ patterns }: Arm) =>
      patterns === "*" ||
      (text !== undefined && ifKnown(() => patternMatcher(this.expander.pattern(patterns))(text)));
    const first = arms.findIndex(matches);
    if (text === undefined) {
      this.trace.passOver(
        step.start,
        arms[first]?.body[0]?.start ?? step.end,
        "the subject of this case is not known",
      );
    }
    let status: Verdict = true;
    for (const { body, fallsThrough } of first < 0 ? [] : arms.slice(first)) {
      status = text === undefined
        ? this.trace.trusting(step.start, () => this.run(body))
        : this.run(body);
      if (!fallsThrough) break;
    }
    return status;
  }

  /** Runs a loop's body, and says whether the loop goes on. */
  #round(body: readonly Step[], step: Step): boolean {
    if (!this.trace.hasBudget(step.start)) return false;
    this.run(body);
    const { jump } = this;
    if (jump !== "return") this.jump = undefined;
    return !jump || jump === "continue";
  }

  #for({ names, words, body }: Construct & { kind: "for" }, step: Step): Verdict {
    const values = words.flatMap(({ text }) => {
      const fields = ifKnown(() => this.expander.fields(text));
      if (!fields) {
        this.trace.passOver(step.start, step.end, "the items of this loop are not known");
      }
      return fields ?? [];
    });
    for (let index = 0; index < values.length && names.length > 0;) {
      for (const name of names) this.expander.variables.set(name, values[index++] ?? "");
      if (!this.#round(body, step)) break;
    }
    return true;
  }

  #while(
    { first, test, body, between, isUntil }: Construct & { kind: "while" },
    step: Step,
  ): Verdict {
    this.run(first);
    for (let round = 0; round < ROUND_LIMIT; round++) {
      const verdict = this.run(test);
      if (verdict === undefined) throw UNKNOWN;
      const doubts = this.trace.ignoredJumps;
      // A way out that could not be decided may well have been taken.
      if (verdict === isUntil || !this.#round(body, step) || this.trace.ignoredJumps > doubts) {
        break;
      }
      this.run(between);
    }
    return true;
  }
}
