/** ctrl-r: a list of history under the line, which is meanwhile what is searched for. */
import type {
  HistoryEntry,
  Keys,
  Line,
  LiveLine,
  Plugin,
  StyledLine,
  View,
} from "../../../../mod.ts";
import { FuzzySearch } from "../../../history/fuzzy_search.ts";
import type { Runs } from "../../../history/runs.ts";
import type { HistoryStore } from "../../../history/store.ts";
import { type Cancellable, startTimeout } from "../../../keys/timers.ts";
import { fitWidth } from "../../../text/width.ts";
import { previewOf, rowOf } from "./history_rows.ts";

const MODE = "history-list";
const ROWS = 10;
/** A key waits no longer for matches. The search goes on between keys. */
const SLICE_MS = 6;
const SCOPES = ["everywhere", "this folder", "this window"] as const;

interface Sources {
  history: HistoryStore;
  runs: Runs;
  folder: string;
}

interface Open {
  /** The line from before, which escape brings back. */
  original: { text: string; cursor: number };
  scope: number;
  query?: string;
  search?: FuzzySearch;
  index: number;
  top: number;
}

export class HistoryList {
  #open: Open | undefined;
  #line: LiveLine | undefined;
  #timer: Cancellable | undefined;

  constructor(private readonly sources: () => Sources, private readonly isOn: () => boolean) {}

  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  plugin(): Plugin {
    const moving = (steps: number) => (line: Line) => this.#move(line, steps);
    const each = (names: string, run: Keys[string]) =>
      Object.fromEntries(names.split(" ").map((name) => [name, run]));
    const keys: Keys = {
      ...each("up ctrl-p ctrl-s", moving(-1)),
      ...each("down ctrl-n ctrl-r", moving(1)),
      ...each("enter ctrl-j", (line) => this.#take(line)),
      ...each("escape ctrl-g ctrl-c", (line) => this.#cancel(line)),
      ...each("shift-delete alt-delete", (line) => this.#delete(line)),
      "pageup": moving(-ROWS),
      "pagedown": moving(ROWS),
      "tab": () => this.#restart({ scope: (this.#open!.scope + 1) % SCOPES.length }),
    };
    return {
      name: "history list",
      trusted: true,
      widgets: {
        [MODE]: {
          description: "Search history in a list",
          run: (line) => this.isOn() ? this.#start(line) : line.next(),
        },
      },
      keys: { "ctrl-r": MODE },
      modes: { [MODE]: { keys, leave: () => this.#close() } },
      regions: [{
        place: "below",
        order: -20,
        essential: true,
        render: (view) => this.#open && this.#rows(view),
      }],
      on: { start: (line) => this.#line = line },
    };
  }

  #start(line: Line): void {
    this.#open = { original: { text: line.text, cursor: line.cursor }, scope: 0, index: 0, top: 0 };
    line.run("dismiss-suggestion");
    line.pushMode(MODE);
  }

  #close(): void {
    this.#timer?.cancel();
    this.#open = undefined;
    this.#line?.refresh();
  }

  #restart(changes: Partial<Open>): void {
    Object.assign(this.#open!, { search: undefined, index: 0, top: 0 }, changes);
  }

  #searchFor(query: string): FuzzySearch {
    const open = this.#open!;
    if (open.query !== query) this.#restart({ query });
    const [scope, { history, runs, folder }] = [SCOPES[open.scope], this.sources()];
    const isWanted = (entry: HistoryEntry) =>
      scope === "everywhere" ||
      (scope === "this folder"
        ? runs.lastIn(folder, entry.text) !== undefined
        : history.window.hasAdded(entry));
    return open.search ??= new FuzzySearch(history, query, isWanted);
  }

  /** Keys may come faster than matches. */
  async #matchesTo(line: Line, index: number): Promise<HistoryEntry[]> {
    const search = this.#searchFor(line.text);
    while (search.advance(index + 1, SLICE_MS), !search.isDone && search.found.length <= index) {
      await new Promise((resolve) => setTimeout(resolve));
      line.signal.throwIfAborted();
    }
    return search.found;
  }

  async #move(line: Line, steps: number): Promise<void> {
    this.#searchFor(line.text);
    const open = this.#open!;
    const { length } = await this.#matchesTo(line, open.index + steps);
    open.index = Math.max(0, Math.min(length - 1, open.index + steps));
  }

  async #current(line: Line): Promise<HistoryEntry | undefined> {
    this.#searchFor(line.text);
    const { index } = this.#open!;
    return (await this.#matchesTo(line, index))[index];
  }

  async #take(line: Line): Promise<void> {
    const entry = await this.#current(line);
    line.popMode();
    if (entry) line.replace(entry.text);
  }

  #cancel(line: Line): void {
    const { text, cursor } = this.#open!.original;
    line.popMode();
    if (line.text !== text) line.replace(text);
    line.cursor = cursor;
  }

  async #delete(line: Line): Promise<boolean> {
    const entry = await this.#current(line);
    if (!entry) return false;
    const open = this.#open!;
    open.search!.found.splice(open.index, 1);
    this.sources().history.delete(entry.text);
    await this.#move(line, 0);
    return true;
  }

  #rows({ text: query, width: columns, height }: View): StyledLine[] {
    const search = this.#searchFor(query);
    const open = this.#open!;
    const count = Math.max(1, Math.min(ROWS, height - 4));
    open.top = Math.min(open.index, Math.max(open.top, open.index - count + 1));
    search.advance(open.top + count, SLICE_MS);
    const shown = search.found.slice(open.top, open.top + count);
    const isSearching = !search.isDone && shown.length < count;
    this.#timer?.cancel();
    if (isSearching) this.#timer = startTimeout(() => this.#line?.refresh());
    const { runs, folder } = this.sources();
    const rows = shown.map((entry, index) => {
      const here = SCOPES[open.scope] === "this folder" && runs.lastIn(folder, entry.text);
      const look = { query, columns, isCurrent: open.top + index === open.index };
      return rowOf(entry, here || runs.of(entry.text).at(-1), look);
    });
    const state = isSearching ? ", searching…" : shown.length === 0 ? ", no match" : "";
    const tab = open.scope < SCOPES.length - 1 ? "narrows" : "widens";
    const help = `history, ${SCOPES[open.scope]}${state} · tab ${tab} · shift-delete deletes`;
    const isCut = rows[open.index - open.top]?.isCut;
    return [
      [[fitWidth(help, columns - 1), "@hint"]],
      ...rows.map(({ row }) => row),
      ...isCut ? previewOf(search.found[open.index].text, columns, height - 2 - rows.length) : [],
    ];
  }
}
