/** Asks the plugins' regions what they show, and puts that in its place. */
import type { Scene } from "../render/scene.ts";
import type { StyledLine } from "../text/style.ts";
import { parseStyled, styledLines, UNSEEN } from "../text/styled_text.ts";
import type { Context } from "./context.ts";
import { lineFromOutside } from "./line_handles.ts";
import type { Palette } from "./palette.ts";
import type { Region, View } from "./plugin.ts";
import { marginView, popupView, viewOf } from "./view_handle.ts";

function linesOf(region: Region, view: View, palette: Palette): StyledLine[] | undefined {
  const given = region.render(view);
  if (!given || given.length === 0) return undefined;
  if (typeof given !== "string") return given.map((line) => palette.line(line));
  // What stands at the right is often a shell's prompt, with its notices to the terminal.
  const lines = region.place === "right"
    ? [parseStyled(given, "prompt").filter(([, style]) => style !== UNSEEN)]
    : styledLines(given);
  return lines.map((line) => palette.line(line));
}

function addMargin(scene: Scene, region: Region, context: Context, palette: Palette): void {
  const inner = scene.margin;
  scene.margin = (index) => [
    ...linesOf(region, marginView(context, index), palette)?.[0] ?? [],
    ...inner?.(index) ?? [],
  ];
}

function addLines(scene: Scene, region: Region, lines: StyledLine[], context: Context): void {
  const { place, order = 0, essential: isEssential = false } = region;
  const onClick = region.click && ((row: number) => region.click!(lineFromOutside(context), row));
  if (place === "above" || place === "below") {
    (scene[place] ??= []).push({ lines, isEssential, order, onClick });
  } else if (place === "left-edge") scene.leftEdge = lines[0].concat(scene.leftEdge ?? []);
  else if (place === "right-edge") scene.rightEdge = scene.rightEdge?.concat(lines[0]) ?? lines[0];
  else if (place === "right") scene.right = scene.right?.concat([[" ", ""]], lines[0]) ?? lines[0];
  else {
    const pieces = lines.reduce((all, line) => all.concat([["\n", ""]], line));
    scene.after = scene.after?.concat(pieces) ?? pieces;
  }
}

function addPopup(scene: Scene, region: Region, context: Context, palette: Palette): void {
  const { line } = context;
  (scene.popups ??= []).push({
    lines: (room) => linesOf(region, popupView(context, room), palette) ?? [],
    anchor: () => line.snap(region.anchor?.(viewOf(context)) ?? line.cursor),
  });
}

export function addRegions(scene: Scene, context: Context, palette: Palette): void {
  const view = viewOf(context);
  for (const region of context.editor.plugins.regions) {
    if (region.place === "margin") addMargin(scene, region, context, palette);
    else if (region.place === "popup") addPopup(scene, region, context, palette);
    else {
      const lines = linesOf(region, view, palette);
      if (lines) addLines(scene, region, lines, context);
    }
  }
}
