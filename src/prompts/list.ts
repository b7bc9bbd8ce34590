/** The question that `select` and `multiselect` ask. */
import type { Line, LiveLine, Plugin, WidgetFunction } from "../../mod.ts";
import { unknownName } from "../keys/spelling.ts";
import type { ChoiceList, Item } from "./choices.ts";
import { type ListLook, rowsOfList } from "./list_rows.ts";
import { ask, asText, type QuestionOptions } from "./question.ts";

/** The widgets that a user's keys for moving may run, in one preset or another. */
const UP = `up-line up-line-or-history previous-history history-search-backward
  history-substring-search-backward vi-up menu-complete-backward complete-and-search`;
const DOWN = `down-line down-line-or-history next-history history-search-forward
  history-substring-search-forward vi-down`;
const TAB = "complete complete-menu menu-complete";
export const USUAL_ROWS = 10;
/** A plain prompt lists no more choices than this. */
const LISTED_LIMIT = 100;

function each(names: string, run: WidgetFunction): Record<string, WidgetFunction> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, run]));
}

function pluginFor(
  list: ChoiceList,
  look: ListLook,
  answer: (items: Item[] | null, shown: string) => void,
): Plugin {
  const { rows, isMultiple } = look;
  let isCancelled = false;
  // Keys may come faster than the screen is drawn.
  const fresh = (line: LiveLine) => (list.filter(line.text), list);
  const moving = (direction: number) => (line: Line) =>
    fresh(line).move(direction * (/^page/.test(line.keys) ? rows : line.count));
  const mark = (line: LiveLine) => fresh(line).toggle() && list.move(1);
  const chosen = (line: Line) => {
    if (isMultiple) return list.all.filter((item) => list.marked.has(item));
    const { current } = fresh(line);
    return current && [current];
  };
  const cancel = (line: Line) => (isCancelled = true, line.run("accept-line"));
  return {
    name: "choices",
    widgets: {
      ...each(UP, moving(-1)),
      ...each(DOWN, moving(1)),
      ...each(TAB, isMultiple ? mark : moving(1)),
      ...each("insert-newline insert-comment", () => false),
      "accept-line"(line): boolean | Promise<boolean> {
        const items = isCancelled ? null : chosen(line);
        if (items === undefined) return false;
        answer(items, items?.map(({ text }) => text).join(", ") ?? "");
        line.replace("");
        return line.next();
      },
    },
    keys: {
      "escape": cancel,
      "ctrl-p": moving(-1),
      "ctrl-n": moving(1),
      "up": moving(-1),
      "down": moving(1),
      "pageup": moving(-1),
      "pagedown": moving(1),
      "wheelup": moving(-1),
      "wheeldown": moving(1),
      "tab": "complete",
      "space": (line) => isMultiple && line.text === "" ? list.toggle() : line.next(),
    },
    regions: [{
      place: "below",
      essential: true,
      order: -20,
      render: (view) => (list.filter(view.text), rowsOfList(list, look, view)),
      click(line, row): void {
        const index = list.top + row;
        if (row >= list.rowsInView || list.shown[index].disabled) return;
        list.goTo(index, 1);
        if (isMultiple) list.toggle();
        else line.run("accept-line");
      },
    }],
  };
}

/** By its label, or else by its number, counted from 1. */
function itemNamed({ all }: ChoiceList, name: string): Item {
  const item = all.find(({ text }) => text === name) ??
    all.find(({ value }) => `${value}` === name) ??
    (/^\d+$/.test(name) ? all[Number(name) - 1] : undefined);
  if (!item) throw unknownName("choice", name, all.map(({ text }) => text));
  if (item.disabled) throw new RangeError(`${JSON.stringify(item.text)} cannot be chosen`);
  return item;
}

export function askFromList(
  message: string,
  list: ChoiceList,
  look: ListLook,
  options: QuestionOptions,
): Promise<Item[] | null> {
  const listing = list.all.slice(0, LISTED_LIMIT).map(({ text }, index) =>
    `${index + 1}. ${text}\n`
  );
  return ask(message, {
    prompt: `${asText(message)} `,
    plainPrompt: `${listing.join("")}${asText(message)} `,
    hasMouse: true,
    plugin: (answer) => pluginFor(list, look, answer),
    parse(text): Item[] {
      const isOne = !look.isMultiple || list.all.some((item) => item.text === text);
      if (text === "" && look.isMultiple) return [...list.marked];
      if (text === "" && list.hasDefault) return [list.current!];
      return (isOne ? [text] : text.split(",")).map((name) => itemNamed(list, name.trim()));
    },
  }, options);
}
