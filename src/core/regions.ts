/** Asks the plugins' regions what they show, and sorts that by place. */
import type { Block, Scene } from "../render/scene.ts";
import type { StyledLine } from "../text/style.ts";
import { parseStyled, styledLines, UNSEEN } from "../text/styled_text.ts";
import type { Context } from "./context.ts";
import { marginView, viewOf } from "./line_handles.ts";
import type { Palette } from "./palette.ts";
import type { Region, View } from "./plugin.ts";

type Places = Pick<Scene, "above" | "below" | "right" | "after" | "margin" | "popups">;

function linesOf(region: Region, view: View, palette: Palette): StyledLine[] {
  const given = region.render(view) || [];
  if (typeof given !== "string") return given.map((line) => palette.line(line));
  // What stands at the right is often a shell's prompt, with its notices to the terminal.
  const lines = region.place === "right"
    ? [parseStyled(given, "prompt").filter(([, style]) => style !== UNSEEN)]
    : styledLines(given);
  return lines.map((line) => palette.line(line));
}

function joined(lines: StyledLine[], separator: string): StyledLine {
  return lines.flatMap((line, index) => index === 0 ? line : [[separator, ""], ...line]);
}

export function regionsOf(context: Context, palette: Palette): Places {
  const view = viewOf(context);
  const all = context.editor.plugins.flatMap(({ regions = [] }) => regions)
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  const at = (place: Region["place"]) => all.filter((region) => region.place === place);
  const shown = (place: Region["place"]) =>
    at(place).map((region) => ({ region, lines: linesOf(region, view, palette) }))
      .filter(({ lines }) => lines.length > 0);
  const blocks = (place: Region["place"]): Block[] =>
    shown(place).map(({ region, lines }) => ({ lines, isEssential: !!region.essential }));
  const margins = at("margin").reverse();
  const margin = (index: number) =>
    margins.flatMap((region) => linesOf(region, marginView(context, index), palette)[0] ?? []);
  return {
    above: blocks("above"),
    below: blocks("below"),
    right: joined(shown("right").map(({ lines }) => lines[0]), " "),
    after: shown("after").flatMap(({ lines }) => joined(lines, "\n")),
    margin: margins.length > 0 ? margin : undefined,
    popups: shown("popup").map(({ region, lines }) => ({
      lines,
      anchor: context.line.snap(region.anchor?.(view) ?? context.line.cursor),
    })),
  };
}
