/** Timing and printing that the benchmarks share. */

/** The value below which `fraction` of the samples lie. */
export function percentile(samples: readonly number[], fraction: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * fraction))];
}

export function median(samples: readonly number[]): number {
  return percentile(samples, 0.5);
}

/** How many milliseconds `work` takes. */
export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The milliseconds that each of `count` runs takes. */
export async function sample(count: number, work: (round: number) => unknown): Promise<number[]> {
  const times: number[] = [];
  for (let round = 0; round < count; round++) times.push(await timed(() => work(round)));
  return times;
}

/** Prints a Markdown table, with numbers to three significant digits. */
export function printTable(title: string, rows: (string | number)[][]): void {
  const cell = (value: string | number) =>
    typeof value === "string" ? value : Number.isNaN(value) ? "-" : `${+value.toPrecision(3)}`;
  const [header, ...body] = rows.map((row) => `| ${row.map(cell).join(" | ")} |`);
  console.log([`\n${title}\n`, header, `|${"---|".repeat(rows[0].length)}`, ...body].join("\n"));
}

/** The items with their indexes, starting one later each round so that none is always first. */
export function inTurn<T>(items: readonly T[], round: number): [number, T][] {
  const entries = [...items.entries()];
  const first = Math.abs(round) % items.length;
  return [...entries.slice(first), ...entries.slice(0, first)];
}

export function shuffled<T>(items: readonly T[]): T[] {
  return items.map((item) => ({ item, rank: Math.random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
