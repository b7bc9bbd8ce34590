/** Removes keyline's temporary folder if keyline is killed outright. */

const SCRIPT = 'read -r _; command -p rm -rf "$1"';

/** Returns a function that calls the watch off, or nothing if no process can be started. */
export function watchOver(folder: string): (() => void) | undefined {
  const command = new Deno.Command("/bin/sh", {
    args: ["-c", SCRIPT, "keyline-watchdog", folder],
    cwd: "/",
    // Its input ends when keyline does.
    stdin: "piped",
    stdout: "null",
    stderr: "null",
    detached: true,
  });
  try {
    const watchdog = command.spawn();
    let hasEnded = false;
    watchdog.status.then(() => hasEnded = true);
    return () => hasEnded || watchdog.kill("SIGKILL");
  } catch {
    return undefined;
  }
}
