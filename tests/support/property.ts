import { fc } from "./deps.ts";

/** `deno task fuzz` sets these; otherwise every run is the same, and quick. */
const SECONDS = Number(Deno.env.get("KEYLINE_FUZZ_SECONDS") ?? 0);
const SEED = Number(Deno.env.get("KEYLINE_FUZZ_SEED") ?? 1);

export function property(name, runs, arbitraries, check) {
  const limits = SECONDS
    ? { numRuns: 1e9, interruptAfterTimeLimit: SECONDS * 1000, markInterruptAsFailure: false }
    : { numRuns: runs };
  Deno.test(
    `property: ${name}`,
    { sanitizeOps: false, sanitizeResources: false },
    () =>
      fc.assert(
        fc.asyncProperty(...arbitraries, async (...values) => void await check(...values)),
        {
          seed: SEED,
          includeErrorInReport: true,
          ...limits,
        },
      ),
  );
}

/** Text made of the given pieces. */
export function piecesOf(pieces, maxLength = 30) {
  return fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((list) =>
    list.join("")
  );
}
