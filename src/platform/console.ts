/** Steps in front of the global `console`, so that its output does not land in the line. */

const TO_STDOUT = [
  "log",
  "info",
  "debug",
  "dir",
  "table",
  "count",
  "group",
  "timeLog",
  "timeEnd",
] as const;
const TO_STDERR = ["error", "warn", "trace"] as const;

/** Has `around` make each call whose stream is the terminal. Returns a function that undoes it. */
export function watchConsole(
  around: (write: () => void) => void,
  shown: { stdout: boolean; stderr: boolean },
): () => void {
  const methods = console as unknown as Record<string, (...values: unknown[]) => void>;
  let isActive = true;
  let isInside = false;
  const undoers = [...shown.stdout ? TO_STDOUT : [], ...shown.stderr ? TO_STDERR : []].map(
    (name) => {
      const original = methods[name];
      const wrapper = methods[name] = (...values) => {
        const write = () => {
          isInside = true;
          try {
            original.apply(console, values);
          } finally {
            isInside = false;
          }
        };
        // One method may call another, and the application may have kept this one.
        if (isInside || !isActive) original.apply(console, values);
        else around(write);
      };
      return () => methods[name] === wrapper && (methods[name] = original);
    },
  );
  return () => {
    isActive = false;
    for (const undo of undoers) undo();
  };
}
