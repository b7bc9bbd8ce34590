/**
 * Questions with one answer, several, or yes or no. They use the user's own keys, and can be asked
 * while a line is being read.
 *
 * @example
 * ```ts
 * import { confirm, multiselect, select } from "@keyline/keyline/prompts";
 *
 * const size = await select("Size?", ["small", "large"]); // "small", "large" or null
 * const extras = await multiselect("Extras?", [{ value: 1, label: "cheese" }, { value: 2, label: "ham" }]);
 * if (await confirm("Order?", { default: true })) console.log(size, extras);
 * ```
 *
 * @module
 */
import type { Line } from "../../mod.ts";
import { type Choice, ChoiceList, itemOf } from "./choices.ts";
import { askFromList, USUAL_ROWS } from "./list.ts";
import { ask, asText, type QuestionOptions } from "./question.ts";

export type { Choice, QuestionOptions };

/** The value that choosing `Offered` gives. */
export type ValueOf<Offered> = Offered extends { value: infer Value } ? Value : Offered;

/** Options of a question with a list. */
export interface ListOptions<Default> extends QuestionOptions {
  /** What is chosen to begin with. */
  default?: Default;
  /** How many choices are in view at most; 10 unless given. */
  rows?: number;
}

/** Options of {@link confirm}. */
export interface ConfirmOptions extends QuestionOptions {
  /** What enter answers. Without it, the user must press y or n. */
  default?: boolean;
}

function listOf(choices: Iterable<unknown>): ChoiceList {
  if (typeof choices !== "object") throw new TypeError("the choices are an array");
  const list = new ChoiceList();
  list.add(Array.from(choices, itemOf));
  if (!list.current) throw new RangeError("there is nothing that could be chosen");
  return list;
}

function rowsOf({ rows = USUAL_ROWS }: ListOptions<unknown>): number {
  if (!(rows >= 1)) throw new RangeError(`rows is at least 1, not ${rows}`);
  return Math.floor(rows);
}

/**
 * Asks for one of the choices. Typing filters them. Resolves to null on escape, and rejects with an
 * `InterruptError` on ctrl-c. Off a terminal it reads a line with a choice's label or number.
 */
export async function select<const Offered extends string | number | Choice<unknown>>(
  message: string,
  choices: Iterable<Offered>,
  options: ListOptions<NoInfer<ValueOf<Offered>>> = {},
): Promise<ValueOf<Offered> | null> {
  const list = listOf(choices);
  const index = list.all.findIndex(({ value, disabled }) => value === options.default && !disabled);
  list.hasDefault = "default" in options && list.goTo(index, 1);
  const look = { rows: rowsOf(options), isMultiple: false };
  const items = await askFromList(message, list, look, options);
  return items && items[0].value as ValueOf<Offered>;
}

/**
 * Asks for any number of the choices, which tab marks. Gives them in the list's order, or null on
 * escape. Off a terminal it reads a line of labels or numbers, with commas between.
 */
export async function multiselect<const Offered extends string | number | Choice<unknown>>(
  message: string,
  choices: Iterable<Offered>,
  options: ListOptions<readonly NoInfer<ValueOf<Offered>>[]> = {},
): Promise<ValueOf<Offered>[] | null> {
  const list = listOf(choices);
  const defaults = new Set<unknown>(options.default);
  for (const item of list.all) if (defaults.has(item.value)) list.marked.add(item);
  const look = { rows: rowsOf(options), isMultiple: true };
  const items = await askFromList(message, list, look, options);
  return items && items.map(({ value }) => value as ValueOf<Offered>);
}

/** Asks for y or n. Resolves to null on escape. Off a terminal it reads a line with y, yes, n or no. */
export function confirm(message: string, options: ConfirmOptions = {}): Promise<boolean | null> {
  const { default: usual } = options;
  const prompt = `${asText(message)} (${usual ? "Y" : "y"}/${usual === false ? "N" : "n"}) `;
  return ask(message, {
    prompt,
    plainPrompt: prompt,
    parse(text): boolean {
      if (text === "" && usual !== undefined) return usual;
      if (/^(y|yes|n|no)$/i.test(text)) return /^y/i.test(text);
      throw new RangeError(`the answer is yes or no, not ${JSON.stringify(text)}`);
    },
    plugin(answer) {
      let given: boolean | null | undefined = usual;
      let hasStrayText = false;
      const giving =
        (value: boolean | null) => (line: Line) => (given = value, line.run("accept-line"));
      return {
        name: "confirm",
        widgets: {
          "accept-line"(line): boolean | Promise<boolean> {
            // The rest of a "no" that was typed at the question before must not answer this one.
            const isStray = hasStrayText && /^(enter|ctrl-j)$/.test(line.keys);
            hasStrayText = false;
            if (isStray || given === undefined) return line.fail("press y or n");
            answer(given, given === null ? "" : given ? "yes" : "no");
            return line.next();
          },
        },
        keys: {
          y: giving(true),
          Y: giving(true),
          n: giving(false),
          N: giving(false),
          escape: giving(null),
        },
        // There is no text to edit, whatever a key or a paste has put there.
        on: {
          key(line): void {
            if (line.text === "") return;
            hasStrayText = true;
            line.replace("");
          },
        },
      };
    },
  }, options);
}
