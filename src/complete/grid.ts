/** Lays candidates out in columns, for both the listing and the menu. */
import { type Settings, widthRules } from "../settings/settings.ts";
import type { StyledLine } from "../text/style.ts";
import { fitWidth, textWidth } from "../text/width.ts";
import type { Candidate } from "./completer.ts";

const GAP = 2;
/** Column widths come from this many candidates; a longer one further on is cut. */
const MEASURED = 1000;

const KINDS = {
  "file": { mark: "", style: "" },
  "folder": { mark: "/", style: "@folder" },
  "program": { mark: "*", style: "@program" },
  "link": { mark: "@", style: "@link" },
  "linked-folder": { mark: "/", style: "@link" },
};

export function styleOf({ style, kind = "file" }: Candidate, settings: Settings): string {
  return typeof style === "string" ? style : settings["colored-stats"] ? KINDS[kind].style : "";
}

/** What follows a label, as Readline's variables ask. */
export function markOf({ kind = "file" }: Candidate, settings: Settings): string {
  const { mark } = KINDS[kind];
  return settings["visible-stats"] || (mark === "/" && settings["mark-directories"]) ? mark : "";
}

export class Grid {
  readonly columns: number;
  readonly #labelWidth: number;
  readonly #cellWidth: number;

  /** `shared` is how much of the start of each candidate's text all of them have in common. */
  constructor(
    private readonly items: readonly Candidate[],
    width: number,
    private readonly settings: Settings,
    private readonly shared = 0,
    maxColumns = Infinity,
  ) {
    const sample = items.slice(0, MEASURED);
    const widths = widthRules(settings);
    const widest = (texts: string[]) =>
      Math.max(0, ...texts.map((text) => textWidth(fitWidth(text, width, widths), widths)));
    const labels = widest(
      [...sample, ...items.slice(-1)].map((item) => this.#label(item).join("")),
    );
    const descriptions = widest(sample.map((item) => item.description ?? ""));
    this.#labelWidth = Math.min(
      labels,
      descriptions ? Math.max(width >> 1, width - descriptions - GAP) : width,
    );
    this.#cellWidth = Math.min(width, this.#labelWidth + (descriptions && descriptions + GAP));
    const fitting = Math.floor((width + GAP - 1) / (this.#cellWidth + GAP));
    this.columns = Math.max(1, Math.min(fitting, maxColumns));
  }

  /** Draws `count` items from `first`, down the columns unless the settings say across. */
  lines(first: number, count: number, selected = -1, across = false): StyledLine[] {
    const rows = Math.ceil(count / this.columns);
    return Array.from({ length: rows }, (_, row) => {
      const line: StyledLine = [];
      for (let column = 0; column < this.columns; column++) {
        const offset = across ? row * this.columns + column : column * rows + row;
        if (offset >= count) break;
        if (column > 0) line.push([" ".repeat(GAP), ""]);
        line.push(...this.#cell(this.items[first + offset], first + offset === selected));
      }
      return line;
    });
  }

  /** The shared part of a label, and the rest with its mark. */
  #label(item: Candidate): [string, string] {
    const { text, label = text } = item;
    const { settings } = this;
    const shared = text.endsWith(label) ? Math.max(0, this.shared - text.length + label.length) : 0;
    const longest = settings["completion-prefix-display-length"];
    const start = longest > 0 && shared > longest ? "..." : label.slice(0, shared);
    return [start, label.slice(shared) + markOf(item, settings)];
  }

  #cell(item: Candidate, isSelected: boolean): StyledLine {
    const [start, rest] = this.#label(item);
    const widths = widthRules(this.settings);
    const label = fitWidth(start + rest, this.#labelWidth, widths);
    const padding = " ".repeat(this.#labelWidth - textWidth(label, widths));
    const room = this.#cellWidth - this.#labelWidth;
    const note = fitWidth(item.description ? " ".repeat(GAP) + item.description : "", room, widths);
    const description = note + " ".repeat(room - textWidth(note, widths));
    if (isSelected) return [[label + padding + description, "@menu-selection"]];
    const style = styleOf(item, this.settings);
    const split = this.settings["colored-completion-prefix"] && label.startsWith(start)
      ? start.length
      : 0;
    return [
      [label.slice(0, split), "@menu-prefix"],
      [label.slice(split), style],
      [padding, ""],
      [description, item.description ? "@description" : ""],
    ];
  }
}
